"""Reads the steps of a recipe, from YAML or from Python."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from ..ir.frozen import FrozenDict
from ..plugins.registry import short_name
from ..plugins.spelling import option_name
from ..report.errors import Place, RecipeError
from .model import Setting, Step
from .nodes import Node

StageLike: TypeAlias = str | Callable[..., Any]
StepLike: TypeAlias = (
    StageLike | tuple[StageLike, Mapping[str, Any]] | Mapping[Any, Mapping[str, Any]]
)


def read_step(node: Node, folder: Path) -> Step:
    """`name`, or `name: {option: value}`."""
    if not isinstance(node.content, dict) or not node.content:
        return Step(node.text("the name of a stage"), place=node.place, folder=folder)
    (name, options), *others = node.content.items()
    if others:
        key, extra = others[0]
        hint = f"indent '{key}' further if it is an option of '{name}', or give it its own dash"
        raise RecipeError("one entry names two stages", extra.key_place, hint)
    return Step(str(name), read_settings(name, options, folder), options.key_place, folder)


def read_settings(stage: str, node: Node, folder: Path) -> Mapping[str, Setting]:
    settings: dict[str, Setting] = {}
    if node.content is not None:
        what = f"the options of '{stage}', as in `{stage}: {{option: value}}`"
        for key, value in node.mapping(what).items():
            if option_name(key) in settings:
                raise RecipeError(f"duplicate key '{key}'", value.key_place, "_ and - are the same")
            settings[option_name(key)] = read_setting(value, folder)
    return FrozenDict(settings)


def read_setting(node: Node, folder: Path) -> Setting:
    return Setting(node.value(), node.key_place, node.place, folder)


def python_step(entry: StepLike, index: int) -> Step:
    """A name or a function, alone, paired with its options, or mapped to them as in YAML."""
    place = Place(f"recipe[{index}]")
    stage: Any = entry
    options: Any = {}
    if isinstance(entry, Mapping) and len(entry) == 1:
        [(stage, options)] = entry.items()
    elif isinstance(entry, tuple) and len(entry) == 2:
        stage, options = entry
    if not (isinstance(stage, str) or callable(stage)) or not isinstance(options, Mapping):
        hint = "give a name, a function, or a pair of one of these and a dict of options"
        raise RecipeError(f"{entry!r} is not a stage", place, hint)
    settings = FrozenDict(
        {option_name(str(k)): Setting(v, place, place) for k, v in options.items()}
    )
    if isinstance(stage, str):
        return Step(stage, settings, place)
    return Step(
        short_name(getattr(stage, "__name__", repr(stage))), settings, place, function=stage
    )
