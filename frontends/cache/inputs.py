"""The files, besides the graph, on which a figure depends. Nothing here runs a plug-in."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...pipeline.plugins.registry import ROOT, is_code, plug_in_file
from ...pipeline.recipe.model import Recipe, Setting, Step

FILE_OPTIONS = {"aim": ("like",), "export": ("font",)}
"""The options of our own stages that may name a file. A cache hit must not import the stages."""


def input_files(recipe: Recipe, formats: Iterable[str | None] = ()) -> list[Path]:
    """The recipe files, the code of plug-ins, and the files that their options name."""
    return [*recipe.sources, *code_files(recipe, formats), *data_files(recipe)]


def code_files(recipe: Recipe, formats: Iterable[str | None] = ()) -> list[Path]:
    """Each plug-in's file, the rest of its package, and the user's modules that these import."""
    named = (plug_in_file("format", name) for name in formats if name)
    waiting = [f for f in (*recipe.files(), *named) if f and f not in recipe.sources]
    found: dict[str, Path] = {}
    packages = set()
    for file in waiting:
        if os.path.realpath(file) not in found:
            found[os.path.realpath(file)] = file
            if (package := _package_of(file)) and package not in packages:
                packages.add(package)
                waiting += _modules_in(package)
            if not _is_library(file):
                waiting += _imported_by(file)
    return list(found.values())


def data_files(recipe: Recipe) -> list[Path]:
    """Only a plug-in knows which of its options are paths, so any that names a file counts."""
    paths = (
        setting.folder / text
        for step in recipe.steps
        for setting in _file_settings(step)
        for value in leaves(setting.value)
        for text in (str(value), str(value).rpartition(":")[0] if is_code(str(value)) else "")
    )
    return list(dict.fromkeys(path for path in paths if os.path.isfile(path)))


def _file_settings(step: Step) -> list[Setting]:
    if step.function or plug_in_file("stage", step.name, step.folder):
        return list(step.settings.values())
    return [
        step.settings[name] for name in FILE_OPTIONS.get(step.name, ()) if name in step.settings
    ]


def leaves(value: Any) -> Iterator[Any]:
    """The single values in an option, which may be a list or a mapping."""
    if hasattr(value, "items"):
        value = list(value.items())
    if isinstance(value, list | tuple):
        for item in value:
            yield from leaves(item)
    else:
        yield value


def _package_of(file: Path) -> Path | None:
    package = None
    for folder in file.absolute().parents:
        if not (folder / "__init__.py").is_file():
            break
        package = folder
    return None if package and package.samefile(ROOT) else package


def _modules_in(package: Path) -> Iterator[Path]:
    yield from sorted(package.glob("*.py"))
    for marker in sorted(package.glob("*/__init__.py")):
        if not marker.parent.is_symlink():
            yield from _modules_in(marker.parent)


def _is_library(file: Path) -> bool:
    return bool({"site-packages", "dist-packages"} & set(file.parts))


def _imported_by(file: Path) -> Iterator[Path]:
    """Libraries are left out: those of Python, ours, and whatever pip has put in place."""
    import ast

    names = set()
    with suppress(OSError, SyntaxError, ValueError):  # Loading the plug-in will say what is wrong.
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level <= 1:
                inner = (f"{node.module or ''}.{alias.name}".lstrip(".") for alias in node.names)
                names |= {node.module or "", *inner}
    for name in sorted(names - {""}):
        if name.partition(".")[0] in (*sys.stdlib_module_names, "fewslopes"):
            continue
        # A local stage may put its own folder on the path.
        beside = file.parent / name.replace(".", "/")
        places = (beside.with_suffix(".py"), beside / "__init__.py")
        home = next(filter(os.path.isfile, places), None) or plug_in_file("stage", f"{name}:")
        if home and not _is_library(home):
            yield home
