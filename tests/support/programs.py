"""Outside programs. A missing one skips its test, but fails it in CI."""

import os
import shutil
import subprocess

import pytest


def run_program(name, *arguments, cwd=None, stdin=None):
    """Its standard output; the test fails if the program does."""
    if not shutil.which(name):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    command = [name, *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, input=stdin, capture_output=True, timeout=300)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")[-3000:]
    return done.stdout


def pdflatex(source):
    """The PDF made from this .tex file."""
    run_program(
        "pdflatex", "-halt-on-error", "-interaction=nonstopmode", source.name, cwd=source.parent
    )
    return source.with_suffix(".pdf")
