"""Run a command of this checkout in an environment of its own, made on first use.

    python3 .ci/env.py fewslopes draw examples/graphs/florentine-families.graphml -o florence.pdf
    python3 .ci/env.py pytest

This file sticks to old syntax, so that an old Python gets as far as the message about its age.
"""

import hashlib
import os
import shutil
import subprocess
import sys

ROOT = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
HOME = os.path.join(ROOT, ".venv-fewslopes")
SCRIPTS = os.path.join(HOME, "Scripts" if os.name == "nt" else "bin")
# Drawing does not wait for the tools that only the tests or the linters need.
EXTRAS = {"pytest": "test", "ruff": "lint", "mypy": "lint", "pyproject-build": "lint"}
SCRIPT_EXTRAS = {"tests": "test", "benchmarks": "bench"}


def extra_for(command):
    """By the program, or for `python SCRIPT` by the script's folder in the checkout."""
    if command[0] == "python" and command[1:]:
        folder = os.path.realpath(command[1])[len(os.path.realpath(ROOT)) + 1 :].split(os.sep)[0]
        return SCRIPT_EXTRAS.get(folder)
    return EXTRAS.get(command[0])


def step(message, command, advice):
    sys.stderr.write(message + "\n")
    if subprocess.call(command, stdout=sys.stderr):
        sys.exit("error: that failed; " + advice)


def prepare(extra):
    """Install the checkout, unless that was done for this folder and this pyproject.toml."""
    python = shutil.which("python", path=SCRIPTS)
    # An environment holds its own path, so one that was moved or half made is made again.
    made = stamp("made", HOME + sys.version)
    if not (python and os.path.exists(made)):
        advice = "on Debian and Ubuntu, install the package python3-venv"
        step("Creating " + HOME, [sys.executable, "-m", "venv", "--clear", HOME], advice)
        open(made, "w").close()
        python = shutil.which("python", path=SCRIPTS)
    with open(os.path.join(ROOT, "pyproject.toml"), encoding="utf-8") as file:
        installed = stamp(extra or "base", file.read())
    if not os.path.exists(installed):
        target = ROOT + ("[" + extra + "]" if extra else "")
        pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        pip.extend(["--editable", target])
        step("Installing " + target, pip, "pip's message is above")
        open(installed, "w").close()


def stamp(name, text):
    return os.path.join(HOME, name + "-" + hashlib.sha256(os.fsencode(text)).hexdigest()[:16])


def main(command):
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("error: fewslopes needs Python 3.11 or newer, not " + sys.version.split()[0])
    if not command or command[0].startswith("-"):
        sys.exit(__doc__.rsplit("\n\n", 1)[0])
    prepare(extra_for(command))
    os.environ["PATH"] = SCRIPTS + os.pathsep + os.environ.get("PATH", "")
    program = shutil.which(command[0])
    if not program:
        sys.exit("error: there is no command " + command[0])
    command[0] = program
    if os.name == "nt":  # There, exec does not wait for the program.
        sys.exit(subprocess.call(command))
    os.execv(program, command)


if __name__ == "__main__":
    main(sys.argv[1:])
