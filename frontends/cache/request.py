"""What is asked of the cache, and the key under which the answer is kept."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ... import __version__
from ...pipeline.io.source import Source
from ...pipeline.plugins.registry import ROOT, installed, is_our_stage
from ...pipeline.recipe.model import Recipe
from ...pipeline.report.messages import Message, collected, emit
from .inputs import code_files, data_files

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from ...pipeline.engine.runner import Observer
    from ...pipeline.ir.drawing import Drawing
    from ...pipeline.recipe.checking import Call

_OWN_CODE = ("pipeline", "formats", "stages", "recipes", "frontends")
_latest_series: dict[tuple[str, ...], tuple[list[Drawing], list[Message]]] = {}
"""Its figures are asked for one by one, and are laid out only once. The first has its messages."""


@dataclass(frozen=True)
class Request:
    """A graph to be drawn by a recipe, in some formats."""

    recipe: Recipe
    source: Source
    formats: Sequence[str]
    trusted: bool = True
    """Whether options may hand paths to a plug-in, which might write to them or run them."""
    series: Sequence[Request] = ()
    """All the figures that share a layout with this one, and this one too. They have no series."""

    @cached_property
    def code(self) -> list[Path]:
        return code_files(self.recipe, [self.source.format, *self.formats])

    @cached_property
    def keys(self) -> dict[str, str]:
        """By format. No folder is part of a key, so a project can move with its cache."""
        steps = [
            (step.name, {name: _tagged(s.value) for name, s in step.settings.items()})
            for step in self.recipe.steps
        ]
        shared = {
            "fewslopes": _own_digest(),
            # The name may settle the format, and messages quote it.
            "graph": (digest(self.source.data), self.source.name, self.source.format),
            "steps": steps,
            "files": [file_digest(file) for file in (*self.code, *data_files(self.recipe))],
            "plug-ins": _installed_plug_ins(self.recipe),
            "series": [replace(member, formats=["svg"]).keys for member in self.series],
            "trusted": self.trusted or not self.code,
        }
        date = os.environ.get("SOURCE_DATE_EPOCH")
        return {
            name: digest(json.dumps([shared, name, name != "svg" and date]).encode())
            for name in self.formats
        }

    def drawing(self, calls: Sequence[Call], observer: Observer | None) -> Drawing:
        """Run the recipe, which `calls` is, on the bytes that are in the key."""
        from ...pipeline.engine.runner import run_calls
        from ...pipeline.recipe.checking import check_recipe
        from ..series import run_series

        if not self.series:
            return run_calls(calls, replace(self.source, content=self.source.data), observer)
        keys = [replace(m, formats=["svg"], series=()).keys["svg"] for m in (self, *self.series)]
        if (key := tuple(keys[1:])) not in _latest_series or observer:
            recipes = [check_recipe(member.recipe) for member in self.series]
            sources = [replace(m.source, content=m.source.data) for m in self.series]
            _latest_series.clear()
            with collected() as said:
                _latest_series[key] = run_series(recipes, sources, observer), said
        drawings, said = _latest_series[key]
        for message in said if keys[0] == keys[1] else ():
            emit(message)
        return drawings[key.index(keys[0])]


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:32]


def file_digest(file: Path) -> str | None:
    with suppress(OSError):
        return digest(file.read_bytes())
    return None


def _tagged(value: Any) -> Any:
    """To an option, an unquoted 1 is not a quoted one."""
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, list | tuple):
        return [type(value).__name__, *map(_tagged, value)]
    return f"{type(value).__name__} {value!r}"


@cache
def _own_digest() -> str:
    """The version, and the code too, which changes under one version in a checkout."""
    files = (
        Path(home, name)
        for part in _OWN_CODE
        for home, _, names in os.walk(ROOT / part)
        for name in names
        if name.endswith((".py", ".yaml"))
    )
    return digest(json.dumps([__version__, *sorted(map(str, map(file_digest, files)))]).encode())


def _installed_plug_ins(recipe: Recipe) -> list[object]:
    """The installed stages that are used, and all the formats, as any may claim the input."""
    names = [s.name for s in recipe.steps if not is_our_stage(s.name, s.folder)]
    stages = [entry for name in names for entry in installed("stage").get(name, ())]
    formats = _installed_formats()
    found: list[object] = [(e.name, e.value, e.dist and e.dist.version) for e in stages + formats]
    for entry in formats:
        found += map(file_digest, code_files(Recipe("", ()), [f"{entry.module}:"]))
    return found


@cache
def _installed_formats() -> list[EntryPoint]:
    return [entry for entries in installed("format").values() for entry in entries]
