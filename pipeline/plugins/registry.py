"""Finds stages and formats: built in, by entry point, by module path, or in a local file."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Collection
from contextlib import redirect_stdout
from functools import cache
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, Literal

from ..report.errors import Place, RecipeError
from ..report.phrases import exception_text, series, suggestion

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

ROOT = Path(__file__).parents[2]
BUILT_IN_RECIPES = ROOT / "recipes"
BUILT_IN_PACKAGE = "fewslopes.stages"

_FIRST_STAGES = frozenset((
    "aim", "anneal", "arrange", "choose-embedding", "contract", "embed", "explain", "export",
    "halin-layout", "lower-bound", "make-exact", "parse", "readd-edge", "reinsert-flags", "snap",
    "split-frames", "spq-layout", "spread", "verify",
))  # fmt: skip
"""Those of the first release. A plug-in may have taken the name of any other before we did."""

Kind = Literal["stage", "format"]


def public_modules(folder: Path) -> list[str]:
    """The modules of a package that do not start with `_`, spelt with hyphens."""
    files = (name for name in os.listdir(folder) if name.endswith(".py") and name[0].isalpha())
    return sorted(name.removesuffix(".py").replace("_", "-") for name in files)


@cache
def built_in_stages() -> tuple[str, ...]:
    return tuple(public_modules(ROOT / "stages"))


def installed(kind: Kind, built_in: Collection[str] = ()) -> dict[str, list[EntryPoint]]:
    """What other packages register, by name, apart from the names `built_in`."""
    from importlib.metadata import entry_points  # Slow, so only for names that are not ours.

    found: dict[str, list[EntryPoint]] = {}
    for entry in sorted(entry_points(group=f"fewslopes.{kind}s"), key=lambda entry: entry.name):
        if entry.name not in built_in:
            found.setdefault(entry.name, []).append(entry)
    return found


def stage_names() -> list[str]:
    return [*built_in_stages(), *installed("stage", built_in_stages())]


def is_our_stage(name: str, folder: Path) -> bool:
    """Whether `name` means a built-in stage to a recipe in `folder`."""
    if name not in built_in_stages():
        return False
    return name in _FIRST_STAGES or folder == BUILT_IN_RECIPES or name not in installed("stage")


def is_code(name: str) -> bool:
    """Whether `name` points at Python code directly, instead of at something registered."""
    return ":" in name


def is_local(name: str) -> bool:
    return name.rpartition(":")[0].endswith(".py")


def short_name(name: str) -> str:
    return name.rpartition(":")[2].replace("_", "-")


def find_stage(name: str, folder: Path = BUILT_IN_RECIPES) -> Callable[..., Any]:
    """Import the function that `name` stands for. Local files are relative to `folder`."""
    module = name.replace("-", "_")
    function: Callable[..., Any] = (
        getattr(import_module(f"{BUILT_IN_PACKAGE}.{module}"), module)
        if is_our_stage(name, folder)
        else load_plug_in("stage", name, folder)
    )
    return function


def load_plug_in(kind: Kind, name: str, folder: Path = Path()) -> Any:
    """Import a plug-in. Whatever goes wrong is a RecipeError that names it."""
    where, attribute = _target(kind, name)
    who = f"plug-in {kind} '{name}'" + ("" if is_code(name) else f" ({where}:{attribute})")
    if where.endswith(".py") and not (folder / where).is_file():
        raise RecipeError(f"{who}: there is no file {(folder / where).absolute()}")
    try:
        with redirect_stdout(sys.stderr):
            module = _module(where, folder)
    except (Exception, SystemExit) as error:
        cause = f"{who} cannot be loaded: {exception_text(error)}"
        file = plug_in_file(kind, name, folder)
        hint = raised_at(error, file)
        if not file and (folder / f"{where}.py").is_file():
            hint = f"for the file of that name, write ./{where}.py:{attribute}"
        raise RecipeError(cause, hint=hint) from error
    try:
        return attrgetter(attribute)(module)
    except AttributeError:
        homes = (module.__name__, "fewslopes.pipeline.io.format")
        own = [n for n, v in vars(module).items() if getattr(v, "__module__", None) in homes]
        nearest = suggestion(attribute, own, "it defines") if own else None
        raise RecipeError(f"{who}: {where} has no '{attribute}'", hint=nearest) from None


def plug_in_file(kind: Kind, name: str, folder: Path = Path()) -> Path | None:
    """The source file of a plug-in, found without importing it or its package."""
    from importlib.machinery import PathFinder
    from importlib.util import find_spec

    if kind == "stage" and is_our_stage(name, folder):
        return None
    if kind == "format" and not is_code(name) and name not in installed(kind):
        return None
    where = _target(kind, name)[0]
    if where.endswith(".py"):
        return folder / where
    top, *parts = where.split(".")
    try:
        spec = find_spec(top)
    except (ImportError, ValueError):
        return None
    for part in parts:
        if spec is None or spec.submodule_search_locations is None:
            return None
        spec = PathFinder.find_spec(part, list(spec.submodule_search_locations))
    return Path(spec.origin) if spec and spec.origin and spec.has_location else None


def raised_at(error: BaseException, file: Path | None) -> str | None:
    """A hint that names the last line of `file` through which `error` passed."""
    from traceback import walk_tb

    frames = walk_tb(error.__traceback__)
    wanted = file and file.resolve()
    lines = [line for frame, line in frames if Path(frame.f_code.co_filename).resolve() == wanted]
    return f"it was raised at {Place(str(file), lines[-1])}" if lines else None


def _target(kind: Kind, name: str) -> tuple[str, str]:
    """The module or file, and the function in it."""
    if is_code(name):
        where, _, attribute = name.rpartition(":")
        return where, attribute
    entries = installed(kind).get(name)
    if not entries:
        if "." in name:
            hint = "name the function too, as in ./file.py:function or package.module:function"
        else:
            names = stage_names() if kind == "stage" else installed(kind)
            hint = suggestion(name, names, f"the {kind}s are")
        raise RecipeError(f"there is no {kind} '{name}'", hint=hint)
    targets = sorted({entry.value for entry in entries})
    if len(targets) > 1:
        hint = f"write {series(targets, 'or')} instead"
        raise RecipeError(f"several installed packages register a {kind} '{name}'", hint=hint)
    where, _, attribute = targets[0].partition(":")
    return where.strip(), attribute.partition("[")[0].strip()


def _module(where: str, folder: Path) -> ModuleType:
    if not where.endswith(".py"):
        return import_module(where)
    from .local import load_file

    return load_file(folder / where)
