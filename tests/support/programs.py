"""Outside programs. A missing one skips its test, which CI does not allow."""

import os
import re
import shutil
import subprocess

import pytest


def run_program(name, *arguments, cwd=None, stdin=None):
    """Its standard output; the test fails if the program does."""
    if not shutil.which(name):
        pytest.skip(f"{name} is not installed")
    command = [name, *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, input=stdin, capture_output=True, timeout=300)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")[-3000:]
    return done.stdout


def require_tex(*files):
    """Skip unless TeX has these files: its smallest installations have no TikZ."""
    if not shutil.which("kpsewhich"):
        pytest.skip("TeX is not installed")
    found = subprocess.run(["kpsewhich", "latex.ltx", *files], capture_output=True, text=True)
    if missing := set(files) - set(map(os.path.basename, found.stdout.splitlines())):
        pytest.skip(f"TeX lacks {', '.join(sorted(missing))}")


def tex_files_of(source):
    """The class and the packages that a .tex file loads."""
    loads = re.findall(
        r"^ *\\(documentclass|usepackage)(?:\[.*?\])?\{(.*?)\}",
        source.read_text(encoding="utf-8").replace("}\\usepackage", "}\n\\usepackage"),
        re.MULTILINE,
    )
    ending = {"documentclass": ".cls", "usepackage": ".sty"}
    return [name.strip() + ending[kind] for kind, names in loads for name in names.split(",")]


def pdflatex(source):
    """The PDF made from this .tex file."""
    require_tex(*tex_files_of(source))
    run_program(
        "pdflatex", "-halt-on-error", "-interaction=nonstopmode", source.name, cwd=source.parent
    )
    return source.with_suffix(".pdf")
