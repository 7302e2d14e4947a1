"""What a stage takes, gives and can be told, read from the function itself."""

from __future__ import annotations

import inspect
import re
import sys
import typing
from collections import abc
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from inspect import Parameter
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin, get_type_hints

from ..report.errors import RecipeError
from ..report.phrases import exception_text
from .options import OptionType, option_type
from .registry import BUILT_IN_PACKAGE, find_stage, stage_names
from .spelling import option_name

_SHAPE = "a stage looks like `def mirror(drawing: Drawing, *, axis: str = 'x') -> Drawing`"


class Option(NamedTuple):
    parameter: str
    type: OptionType
    default: Any
    help: str

    @property
    def required(self) -> bool:
        return self.default is Parameter.empty


@dataclass(frozen=True)
class Stage:
    name: str
    function: Callable[..., Any]
    takes: tuple[type, ...]
    gives: tuple[type, ...]
    options: Mapping[str, Option]
    doc: str
    """The docstring without its `Options:` section."""
    check_options: Callable[..., object] | None
    """For a stage `f`, its module's `check_f_options`, which sees every option before the run."""

    @property
    def built_in(self) -> bool:
        return str(getattr(self.function, "__module__", "")).startswith(f"{BUILT_IN_PACKAGE}.")

    @property
    def summary(self) -> str:
        return " ".join(self.doc.partition("\n\n")[0].split())

    def accepts(self, kinds: tuple[type, ...]) -> bool:
        return all(issubclass(kind, self.takes) for kind in kinds)


def describe(name: str, function: Callable[..., Any]) -> Stage:
    """Raises RecipeError if `function` is not shaped like a stage."""

    def unfit(reason: str) -> RecipeError:
        return RecipeError(f"'{name}' is not a stage: {reason}", hint=_SHAPE)

    if not (inspect.isfunction(inspect.unwrap(function)) or inspect.ismethod(function)):
        raise unfit("it is not a function")
    try:
        hints = _type_hints(function)
    except Exception as error:  # Annotations are arbitrary expressions.
        raise unfit(f"its annotations cannot be read ({exception_text(error)})") from error

    def ir_types(key: str, what: str) -> tuple[type, ...]:
        if key not in hints:
            raise unfit(f"{what} has no annotation")
        hint = get_args(hints[key])[0] if get_origin(hints[key]) is Annotated else hints[key]
        kinds = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
        for kind in kinds:
            if not isinstance(kind, type) or kind.__module__ in ("builtins", "typing"):
                raise unfit(f"{what} is {getattr(kind, '__name__', kind)}, which is no IR type")
        return kinds

    parameters = list(inspect.signature(function).parameters.values())
    if not parameters or parameters[0].kind > Parameter.POSITIONAL_OR_KEYWORD:
        raise unfit("it has no first parameter to receive a value")
    takes = ir_types(parameters[0].name, f"its parameter '{parameters[0].name}'")
    gives = ir_types("return", "its result")
    doc, helps = _split_docstring(inspect.getdoc(function) or "")
    options = {}
    for parameter in parameters[1:]:
        if parameter.kind is not Parameter.KEYWORD_ONLY:
            raise unfit(f"its parameter '{parameter.name}' is not keyword-only")
        try:
            kind = option_type(hints.get(parameter.name, Any))
        except TypeError as error:
            raise unfit(f"option '{parameter.name}': {error}") from error
        option = option_name(parameter.name.rstrip("_"))
        options[option] = Option(parameter.name, kind, parameter.default, helps.get(option, ""))
    check = inspect.unwrap(function).__globals__.get(f"check_{function.__name__}_options")
    return Stage(name, function, takes, gives, options, doc, check)


def _type_hints(function: Callable[..., Any]) -> dict[str, Any]:
    try:
        return get_type_hints(function, include_extras=True)
    except NameError:  # Linters move imports that only annotations use under TYPE_CHECKING.
        package = sys.modules[__name__.partition(".")[0]]
        ours = {name: getattr(package, name) for name in package.__all__}
        usual = {**vars(typing), **vars(abc), "Path": Path, package.__name__: package}
        return get_type_hints(function, usual | ours | inspect.unwrap(function).__globals__)


def registered_stages() -> dict[str, Stage | RecipeError]:
    """Every built-in and installed stage, or why it cannot be loaded."""
    found: dict[str, Stage | RecipeError] = {}
    for name in stage_names():
        try:
            found[name] = describe(name, find_stage(name))
        except RecipeError as error:
            found[name] = error
    return found


def _split_docstring(doc: str) -> tuple[str, dict[str, str]]:
    """The text around the `Options:` section, and that section's `name: text` entries."""
    section = re.search(r"^Options: *\n((?: +.*\n?|\n)*)", doc, re.MULTILINE)
    if not section:
        return doc, {}
    entries = re.split(r"^([\w-]+):", inspect.cleandoc("\n" + section[1]), flags=re.MULTILINE)
    helps = {
        option_name(name.rstrip("_")): " ".join(text.split())
        for name, text in zip(entries[1::2], entries[2::2], strict=True)
    }
    return (doc[: section.start()] + doc[section.end() :]).strip(), helps
