"""Real document tools, run on a copy of the package that is installed as pyproject.toml says."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support.workshop import EXAMPLES, plug_in, put

ROOT = EXAMPLES.parent
TRIANGLE = "a b\nb c\nc a\n"
K5 = "".join(f"{u} {v}\n" for u in "abcde" for v in "abcde" if u < v)


def install(site):
    """Do what pip would, without its seconds. Returns the environment that finds the result."""
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())
    for package in settings["tool"]["setuptools"]["packages"]:
        parts = package.split(".")
        source, target = ROOT.joinpath(*parts[1:]), site.joinpath(*parts)
        data = settings["tool"]["setuptools"]["package-data"].get(package, [])
        for file in (file for pattern in ("*.py", *data) for file in source.glob(pattern)):
            copy = target / file.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(file, copy)
    groups = settings["project"]["entry-points"]
    entries = [f"[{g}]\n" + "".join(f"{k} = {v}\n" for k, v in groups[g].items()) for g in groups]
    put(site / "fewslopes-0.dist-info/METADATA", "Name: fewslopes\nVersion: 0\n")
    put(site / "fewslopes-0.dist-info/entry_points.txt", "".join(entries))
    for name, target in settings["project"]["scripts"].items():
        module, function = target.split(":")
        code = f"import sys; from {module} import {function}; sys.exit({function}())"
        script = f'#!/bin/sh\nexec "{sys.executable}" -P -c "{code}" "$@"\n'
        put(site / "bin" / name, script).chmod(0o755)
    unwanted = ("FEWSLOPES_", "PYTHONDONTWRITEBYTECODE")
    environment = {k: v for k, v in os.environ.items() if not k.startswith(unwanted)}
    path = f"{site / 'bin'}{os.pathsep}{os.environ['PATH']}"
    return {**environment, "PATH": path, "PYTHONPATH": str(site), "NO_COLOR": "1"}


def program(name):
    """The words that start a tool; a missing one skips the test."""
    if name in ("sphinx", "mkdocs"):
        pytest.importorskip(name)
        return [sys.executable, "-P", "-m", name]
    if name == "pandoc3":
        binary = Path(pytest.importorskip("pypandoc").__file__).parent / "files" / "pandoc"
        return [str(binary)] if binary.exists() else pytest.skip("pypandoc-binary is not installed")
    return [shutil.which(name) or pytest.skip(f"{name} is not installed")]


class Tools:
    """Runs tools in the working folder."""

    def __init__(self, environment):
        self.environment = dict(environment)

    def run(self, name, *words, fails=False):
        """All that the tool printed."""
        done = subprocess.run(
            [*program(name), *map(str, words)],
            env=self.environment,
            input="",
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=300,
        )
        assert fails in (None, bool(done.returncode)), done.stdout[-3000:]
        return done.stdout


def counting_stage(path="mine.py", sign=-1):
    """The stage `turn`, which leaves a mark for `runs` whenever it is run."""
    code = f"""
        def turn(drawing: Drawing) -> Drawing:
            with open({os.path.abspath("runs.log")!r}, "a") as log:
                log.write(".")
            positions = drawing.positions.items()
            return drawing.with_positions({{v: ({sign} * y, x) for v, (x, y) in positions}})
    """
    return plug_in(code, path)


def runs():
    return len(Path("runs.log").read_text()) if os.path.exists("runs.log") else 0


def turning_recipe(path="r.yaml", stage="./mine.py:turn"):
    return put(path, f"version: 1\nextends: certified\ninsert: {{stage: {stage}, after: verify}}\n")
