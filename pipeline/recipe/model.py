"""A recipe as it was written. Nothing here imports a stage."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ..ir.frozen import FrozenDict
from ..plugins.registry import (
    BUILT_IN_RECIPES,
    Kind,
    built_in_stages,
    is_code,
    is_our_stage,
    plug_in_file,
    short_name,
)
from ..plugins.spelling import option_name
from ..report.errors import Place, RecipeError
from ..report.phrases import suggestion

_ON_DEMAND = ("turn",)
"""Setting an option of such a stage adds it, before `export`, to a recipe that lacks it."""


class Reference(NamedTuple):
    """Something that a step loads by name."""

    kind: Kind
    name: str
    folder: Path
    place: Place | None


class Setting(NamedTuple):
    """The value given for an option, and where its name and its value stand."""

    value: Any
    name_place: Place | None = None
    value_place: Place | None = None
    folder: Path = Path()
    """What a path in the value is relative to."""


@dataclass(frozen=True)
class Step:
    """One stage of a recipe, with the options set for it."""

    name: str
    settings: Mapping[str, Setting] = field(default_factory=FrozenDict)
    place: Place | None = None
    folder: Path = Path()
    """What a `./file.py:function` is relative to."""
    function: Callable[..., Any] | None = None
    """The stage itself, in a recipe built in Python."""
    seam: Place | None = None
    """The edit, in an extending recipe, that changed which step comes before this one."""

    def references(self) -> Iterator[Reference]:
        """What this step loads by name: its stage, and the format that `parse` is told to use."""
        if not self.function:
            yield Reference("stage", self.name, self.folder, self.place)
        if self.name == "parse" and (setting := self.settings.get("format")):
            yield Reference("format", str(setting.value), setting.folder, setting.value_place)

    @contextmanager
    def located(self) -> Iterator[None]:
        """Place a RecipeError at the option that it names, or else at this step."""
        try:
            yield
        except RecipeError as error:
            words = re.findall(r"[\w-]+", option_name(error.cause))
            places = [self.settings[word].value_place for word in words if word in self.settings]
            # A line of one of our recipes is nothing that the user could mend.
            theirs = [
                place
                for place in (error.place, *places, self.place)
                if place and Path(place.file).parent != BUILT_IN_RECIPES
            ]
            error.place = theirs[0] if theirs else None
            raise


class Pattern(NamedTuple):
    """An entry of `inputs` or `outputs`."""

    text: str
    folder: Path
    place: Place
    format: str | None = None


@dataclass(frozen=True)
class Recipe:
    """Steps, with `extends` and settings already applied."""

    name: str
    steps: tuple[Step, ...]
    sources: tuple[Path, ...] = ()
    """The recipe's own file, then those that it extends."""
    inputs: tuple[Pattern, ...] = ()
    outputs: tuple[Pattern, ...] = ()
    series: bool = False
    """Whether the inputs share one layout, scale and frame."""

    @property
    def code(self) -> tuple[Reference, ...]:
        """Where the recipe names Python code by module path or local file."""
        return tuple(r for step in self.steps for r in step.references() if is_code(r.name))

    def files(self) -> tuple[Path, ...]:
        """The recipe files and the plug-ins' source files, found without running any of them."""
        files: list[Path | None] = list(self.sources)
        for step in self.steps:
            with step.located():
                files += (plug_in_file(r.kind, r.name, r.folder) for r in step.references())
        return tuple(dict.fromkeys(filter(None, files)))

    def find(self, name: str, place: Place | None) -> list[int]:
        """The indices of the steps called `name`; `mirror` also finds `./mine.py:mirror`."""
        names = [step.name for step in self.steps]
        short = [short_name(n) for n in names]
        found = [i for i, n in enumerate(names if name in names else short) if n == name]
        if not found:
            hint = suggestion(name, short, "its stages are")
            if name in built_in_stages():  # No slip of the pen, then.
                hint = f"that stage is in other recipes; here there are {', '.join(short)}"
            whose = f"recipe '{self.name}'" if self.sources else "this pipeline"
            raise RecipeError(f"{whose} has no stage '{name}'", place, hint)
        return found

    def with_settings(self, name: str, settings: Mapping[str, Setting], at: Place | None) -> Recipe:
        """This recipe with `settings` laid over those of every step called `name`.

        Style rules add up instead: they become a further step `style`, just before `export`.
        """
        steps = list(self.steps)
        named = [step for step in steps if short_name(step.name) == name]
        plugged_in = any(s.function or not is_our_stage(s.name, s.folder) for s in named)
        if (name == "style" and not plugged_in) or (name in _ON_DEMAND and not named):
            end = next((i for i, step in enumerate(steps) if step.name == "export"), len(steps))
            steps.insert(end, Step(name, FrozenDict(settings), at, BUILT_IN_RECIPES))
            return replace(self, steps=tuple(steps))
        for i in self.find(name, at):
            steps[i] = replace(steps[i], settings=FrozenDict({**steps[i].settings, **settings}))
        return replace(self, steps=tuple(steps))

    def with_setting(self, key: str, setting: Setting) -> Recipe:
        """This recipe with the option `key`, spelt STAGE.OPTION, set."""
        stage, _, option = key.rpartition(".")
        if not stage or not option:
            hint = "`fewslopes stages NAME` lists the options of a stage"
            raise RecipeError(f"'{key}' is not STAGE.OPTION", setting.name_place, hint)
        return self.with_settings(stage, {option_name(option): setting}, setting.name_place)
