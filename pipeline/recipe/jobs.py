"""The files that a recipe's own `inputs` and `outputs` stand for."""

from __future__ import annotations

import glob
import os
import re
from pathlib import Path
from typing import NamedTuple

from ..io.files import output_formats
from ..report.errors import InputError, Place, RecipeError
from ..report.phrases import suggestion
from .model import Pattern, Recipe


class Job(NamedTuple):
    path: str
    format: str | None
    outputs: dict[str, str]
    """The name of each output's format, by its path."""


def jobs_of(recipe: Recipe) -> list[Job]:
    """A job for each input. No file is written twice, and no input is written over."""
    for key, patterns in (("inputs", recipe.inputs), ("outputs", recipe.outputs)):
        if not patterns:
            hint = "add `inputs:` and `outputs:`, or use `fewslopes draw INPUT --recipe RECIPE`"
            raise RecipeError(f"the recipe names no {key}", Place(recipe.name), hint)
    found: dict[str, tuple[str, Pattern]] = {}
    for pattern in recipe.inputs:
        for path in _matches(pattern):
            found.setdefault(os.path.realpath(path), (path, pattern))
    targets = {
        real: [(_filled(output, path, pattern), output) for output in recipe.outputs]
        for real, (path, pattern) in found.items()
    }
    # On a second run, a glob also finds what the first run wrote.
    made = {
        other
        for real in found
        for target, _ in targets[real]
        if (other := os.path.realpath(target)) != real
    }
    inputs = {k: v for k, v in found.items() if k not in made or not _is_glob(v[1])} or found

    jobs = []
    writers: dict[str, str] = {}
    for real, (path, pattern) in inputs.items():
        outputs = {}
        for target, output in targets[real]:
            key = os.path.realpath(target)
            if key in inputs:
                raise RecipeError(f"this would write over the input {target}", output.place)
            if key in writers:
                cause = f"{target} would be written twice, for {writers[key]} and for {path}"
                hint = "{stem} stands for the input's name, and {folder} for its folder"
                raise RecipeError(cause, output.place, hint)
            writers[key] = path
            outputs[target] = _format_name(target, output)
        jobs.append(Job(path, pattern.format, outputs))
    return jobs


def _is_glob(pattern: Pattern) -> bool:
    return glob.escape(pattern.text) != pattern.text and not os.path.isfile(
        pattern.folder / pattern.text
    )


def _matches(pattern: Pattern) -> list[str]:
    names = [pattern.text]
    if _is_glob(pattern):
        names = sorted(glob.glob(pattern.text, root_dir=pattern.folder, recursive=True))
    paths = [str(pattern.folder / name) for name in names if os.path.isfile(pattern.folder / name)]
    if not paths:
        hint = f"paths are relative to the recipe's folder, {pattern.folder.absolute()}"
        raise RecipeError(f"no file matches '{pattern.text}'", pattern.place, hint)
    return paths


def _filled(output: Pattern, path: str, source: Pattern) -> str:
    # The folder is counted from where the glob begins, so that outputs stay under theirs.
    start = os.path.dirname(re.split(r"[*?[]", source.text)[0] if _is_glob(source) else source.text)
    fields = {
        "stem": Path(path.removesuffix(".gz")).stem,
        "folder": os.path.relpath(Path(path).parent, source.folder / start),
    }

    def field(match: re.Match[str]) -> str:
        if match[1] not in fields:
            hint = suggestion(match[1], fields, "the placeholders are")
            raise RecipeError(f"unknown placeholder {match[0]}", output.place, hint)
        return fields[match[1]]

    return str(output.folder / re.sub(r"\{(\w*)\}", field, output.text))


def _format_name(target: str, output: Pattern) -> str:
    try:
        return output_formats([target], output.format)[target].name
    except InputError as error:
        hint = "`fewslopes formats` lists them; {path: ..., format: ...} names one outright"
        raise RecipeError(f"{output.text}: {error.cause}", output.place, hint) from error
