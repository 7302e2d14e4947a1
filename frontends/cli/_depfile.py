"""Dependency files, in the Makefile syntax that Make and Ninja both read."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...pipeline.io.atomic import STANDARD_OUTPUT, replace_files
from ...pipeline.recipe.model import Recipe
from ...pipeline.report.errors import InputError
from ..cache.inputs import input_files

Rule = tuple[list[str], list[str]]
"""Targets and prerequisites, escaped."""


def rule(
    recipe: Recipe,
    graph: str,
    outputs: Sequence[str],
    formats: Iterable[str | None],
    series: Sequence[str] = (),
) -> Rule:
    """Targets are spelt as they were given, since that is how the build tool knows them."""
    targets = [output for output in outputs if output not in STANDARD_OUTPUT]
    if not targets:
        raise InputError("--depfile needs an output file to be its target", hint="add -o FILE")
    files = [graph] * (graph != "-") + [*series] + [_near(f) for f in input_files(recipe, formats)]
    return list(map(_escaped, targets)), list(map(_escaped, dict.fromkeys(files)))


def write_depfile(path: str, rules: Sequence[Rule]) -> None:
    named = {os.path.abspath(file) for each in rules for files in each for file in files}
    if os.path.abspath(_escaped(path)) in named:
        raise InputError(f"--depfile would write over {path}", hint="give it a name of its own")
    lines = [f"{' '.join(targets)}: " + " \\\n  ".join(needs) for targets, needs in rules]
    # Without an empty rule of its own, a prerequisite that is deleted would stop Make.
    lines += dict.fromkeys(f"{need}:" for _, needs in rules for need in needs)
    replace_files({path: os.fsencode("\n".join(lines) + "\n")})


def _near(file: Path) -> str:
    """Relative if it is under the working folder, so that the project can be moved."""
    whole = file.absolute()
    return str(whole.relative_to(Path.cwd()) if whole.is_relative_to(Path.cwd()) else whole)


def _escaped(path: str) -> str:
    if re.search(r"[\n\r\t]", path):
        raise InputError(f"a depfile cannot name {path!r}, which holds a tab or a line break")
    return re.sub(r"([ #:])", r"\\\1", path.replace(os.sep, "/")).replace("$", "$$")
