"""Finds stages by name: built in, by entry point, by module path, or in a local file."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, cast

from .errors import Place, RecipeError
from .wording import exception_text, series, suggestion

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

ROOT = Path(__file__).parent.parent
BUILT_IN_PACKAGE = "fewslopes.stages"
ENTRY_POINT_GROUP = "fewslopes.stages"


def public_modules(folder: Path) -> list[str]:
    """The modules of a package that do not start with `_`, spelt with hyphens."""
    files = (name for name in os.listdir(folder) if name.endswith(".py") and name[0].isalpha())
    return sorted(name.removesuffix(".py").replace("_", "-") for name in files)


@cache
def built_in_stages() -> tuple[str, ...]:
    return tuple(public_modules(ROOT / "stages"))


def installed_stages() -> dict[str, list[EntryPoint]]:
    """The stages that other packages register. None of them can displace a built-in one."""
    from importlib.metadata import entry_points  # Slow, so only for names that are not ours.

    found: dict[str, list[EntryPoint]] = {}
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        if entry.name not in built_in_stages():
            found.setdefault(entry.name, []).append(entry)
    return found


def stage_names() -> list[str]:
    return [*built_in_stages(), *sorted(installed_stages())]


def is_code(name: str) -> bool:
    """Whether `name` points at Python code directly, instead of at a registered stage."""
    return ":" in name


def short_name(name: str) -> str:
    return name.rpartition(":")[2].replace("_", "-")


def find_stage(name: str, folder: Path = Path()) -> Callable[..., Any]:
    """Import the function that `name` stands for. Local files are relative to `folder`."""
    if name in built_in_stages():
        module = name.replace("-", "_")
        function: Callable[..., Any] = getattr(
            import_module(f"{BUILT_IN_PACKAGE}.{module}"), module
        )
        return function
    where, attribute = _target(name)
    if where.endswith(".py") and not (folder / where).is_file():
        hint = "the path is relative to the recipe that names it"
        raise RecipeError(f"stage '{name}': there is no file {folder / where}", hint=hint)
    try:
        found: Any = _run_file(folder / where) if where.endswith(".py") else import_module(where)
    except (Exception, SystemExit) as error:
        origin = "" if is_code(name) else f" ({where}:{attribute})"
        cause = f"plug-in stage '{name}'{origin} cannot be loaded: {exception_text(error)}"
        raise RecipeError(cause, hint=raised_at(error, stage_file(name, folder))) from error
    for part in attribute.split("."):
        if not hasattr(found, part):
            own = [
                n for n, f in vars(found).items() if getattr(f, "__module__", 0) == found.__name__
            ]
            hint = suggestion(part, own, "it defines") if own else "it defines no function"
            raise RecipeError(f"stage '{name}': {where} has no function '{attribute}'", hint=hint)
        found = getattr(found, part)
    return cast("Callable[..., Any]", found)


def stage_file(name: str, folder: Path) -> Path | None:
    """The source file of a plug-in stage, found without importing it or its package."""
    from importlib.machinery import PathFinder
    from importlib.util import find_spec

    if name in built_in_stages():
        return None
    where = _target(name)[0]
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


def _target(name: str) -> tuple[str, str]:
    """The module or file, and the function in it."""
    if is_code(name):
        where, _, attribute = name.rpartition(":")
        return where, attribute
    entries = installed_stages().get(name)
    if not entries:
        if name.endswith(".py") or "." in name:
            hint = "name the function too, as in ./file.py:function or package.module:function"
        else:
            hint = suggestion(name, stage_names(), "the stages are")
        raise RecipeError(f"there is no stage '{name}'", hint=hint)
    targets = sorted({entry.value for entry in entries})
    if len(targets) > 1:
        hint = f"write {series(targets, 'or')} instead"
        raise RecipeError(f"several installed packages register a stage '{name}'", hint=hint)
    where, _, attribute = targets[0].partition(":")
    return where.strip(), attribute.partition("[")[0].strip()


def _run_file(path: Path) -> ModuleType:
    """Run a file once for each content, so that a long-lived process sees an edit.

    The import system would trust a stale .pyc, and would leave one in the user's folder.
    """
    from hashlib import sha256

    source, path = path.read_bytes(), path.resolve()
    name = f"fewslopes_local_{sha256(os.fsencode(path) + source).hexdigest()[:16]}"
    if name not in sys.modules:
        module = sys.modules[name] = ModuleType(name)
        module.__file__ = str(path)
        try:
            exec(compile(source, path, "exec", dont_inherit=True), vars(module))
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]
