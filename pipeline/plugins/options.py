"""The types that an option may have: how each reads a value, and how it is described.

YAML would guess types from spelling (`no` is false, `010` is 8, `1e3` is text). Here an unquoted
scalar stays `Plain` text until the option's annotation says what it is.
"""

from __future__ import annotations

import math
import re
from collections import abc
from collections.abc import Callable
from enum import Enum
from fractions import Fraction
from numbers import Integral, Rational, Real
from pathlib import Path, PurePath
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from gmpy2 import mpq

from ..ir.drawing import Drawing
from ..ir.frozen import FrozenDict
from ..ir.style import Style
from ..report.phrases import series
from .spelling import TRUTH, Plain

_NULL = ("null", "none", "~")
_INTEGER = re.compile(r"[-+]?[0-9]+(_[0-9]+)*")
# A short exponent, so that 1e999999999 is refused instead of being worked out.
_NUMBER = re.compile(r"[-+]?([0-9]+/[0-9]+|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?)")


class OptionType(NamedTuple):
    description: str
    schema: dict[str, Any]
    read: Callable[[Any], Any]
    """Gives the value as the stage wants it, or raises ValueError."""
    choices: tuple[str, ...] = ()
    greed: int = 0
    """In a union, the types that accept the most spellings are tried last."""


def option_type(annotation: Any) -> OptionType:
    """Raises TypeError if no recipe could give a value of this type."""
    origin, arguments = get_origin(annotation) or annotation, get_args(annotation)
    if origin is Annotated:
        own = [extra for extra in arguments if isinstance(extra, OptionType)]
        return own[0] if own else option_type(arguments[0])
    if origin in (Union, UnionType):
        return _union([option_type(argument) for argument in arguments])
    if origin is Literal:
        return _choice({value: value for value in arguments})
    if isinstance(origin, type) and issubclass(origin, Enum):
        return _choice({member.value: member for member in origin})
    if origin is tuple and arguments and arguments[-1] is not ...:
        return _fixed([option_type(argument) for argument in arguments])
    if origin in (list, tuple, set, frozenset, abc.Sequence, abc.Collection, abc.Iterable):
        container = origin if origin in (list, set, frozenset) else tuple
        return _list(option_type(arguments[0] if arguments else Any), container)
    if origin in (dict, abc.Mapping):
        key, value = arguments or (str, Any)
        return _mapping(option_type(key), option_type(value))
    if origin in _SIMPLE:
        return _SIMPLE[origin]
    raise TypeError(f"a recipe cannot give a value of type {getattr(origin, '__name__', origin)}")


def spelt(value: Any) -> str:
    """A value as a recipe would write it."""
    if isinstance(value, Enum):
        return spelt(value.value)
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, abc.Mapping):
        return "{" + ", ".join(f"{spelt(k)}: {spelt(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple | set | frozenset):
        return "[" + ", ".join(map(spelt, value)) + "]"
    return str(value) or '""'


def _require(condition: object) -> None:
    if not condition:
        raise ValueError


def _null(value: Any) -> None:
    _require(value is None or (isinstance(value, Plain) and value.lower() in _NULL))


def _boolean(value: Any) -> bool:
    value = TRUTH.get(value.lower()) if isinstance(value, Plain) else value
    _require(isinstance(value, bool))
    return bool(value)


def _integer(value: Any) -> int:
    if isinstance(value, Plain):
        _require(_INTEGER.fullmatch(value))
    else:
        _require(isinstance(value, Integral) and not isinstance(value, bool))
    return int(value)


def _fraction(value: Any) -> Fraction:
    if isinstance(value, str):
        _require(_NUMBER.fullmatch(value) and not re.search(r"/0+$", value))
        return Fraction(value)
    _require(isinstance(value, Real) and not isinstance(value, bool))
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    _require(math.isfinite(value))
    return Fraction(repr(float(value)))


def _float(value: Any) -> float:
    _require(isinstance(value, Plain) or not isinstance(value, str))
    try:
        return float(_fraction(value))
    except OverflowError:
        raise ValueError from None


def _text(value: Any) -> str:
    # Vertices are often numbers in Python, and text in a file.
    _require(isinstance(value, str | Integral | PurePath) and not isinstance(value, bool))
    return str(value)


def _identifier(value: Any) -> Any:
    _require(isinstance(value, abc.Hashable))
    return str(value) if isinstance(value, Plain) else value


def _object(kind: type) -> OptionType:
    """A value that only a program can give."""

    def read(value: Any) -> Any:
        _require(isinstance(value, kind))
        return value

    return OptionType(f"a {kind.__name__} in Python", {"not": {}}, read)


def _anything(value: Any) -> Any:
    """With no type to go by, the reading is JSON's, and whatever else is text."""
    if isinstance(value, list):
        return [_anything(item) for item in value]
    if isinstance(value, dict):
        return {_identifier(key): _anything(item) for key, item in value.items()}
    if not isinstance(value, Plain):
        return value
    if re.fullmatch(r"true|false|null|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?", value):
        import json

        return json.loads(value)
    return str(value)


STYLE = _object(Style)
"""An option of this type that is not set is given the style of the recipe's next `export`."""

_RATIO = {"anyOf": [{"type": "number"}, {"type": "string", "pattern": f"^{_NUMBER.pattern}$"}]}
_SCALAR = {"type": ["string", "number"]}
_SIMPLE: dict[Any, OptionType] = {
    NoneType: OptionType("null", {"type": "null"}, _null, greed=1),
    bool: OptionType("true or false", {"type": "boolean"}, _boolean, greed=1),
    int: OptionType("a whole number", {"type": "integer"}, _integer, greed=1),
    float: OptionType("a number", _RATIO, _float, greed=2),
    Fraction: OptionType("a number or fraction", _RATIO, _fraction, greed=2),
    mpq: OptionType("a number or fraction", _RATIO, lambda v: mpq(_fraction(v)), greed=2),
    str: OptionType("text", _SCALAR, _text, greed=3),
    Path: OptionType("a path", _SCALAR, lambda value: Path(_text(value)), greed=3),
    Drawing: _object(Drawing),
    Style: STYLE,
    abc.Hashable: OptionType("a name", _SCALAR, _identifier, greed=5),
    Any: OptionType("any value", {}, _anything, greed=6),
    object: OptionType("any value", {}, _anything, greed=6),
}


def _choice(values: dict[Any, Any]) -> OptionType:
    def read(given: Any) -> Any:
        for key, value in values.items():
            try:
                if given is value or _SIMPLE[type(key)].read(given) == key:
                    return value
            except ValueError:
                continue
        raise ValueError

    names = tuple(map(spelt, values))
    return OptionType(series(names, "or"), {"enum": list(values)}, read, names)


def _union(members: list[OptionType]) -> OptionType:
    def read(value: Any) -> Any:
        if _SIMPLE[str] in members and isinstance(value, Plain) and re.fullmatch("0[0-9]+", value):
            return str(value)  # The vertex 007 is not the vertex 7.
        for member in sorted(members, key=lambda member: member.greed):
            try:
                return member.read(value)
            except ValueError:
                continue
        raise ValueError

    return OptionType(
        ", or ".join(dict.fromkeys(member.description for member in members)),
        {"anyOf": [member.schema for member in members]},
        read,
        tuple(choice for member in members for choice in member.choices),
        max(member.greed for member in members),
    )


def _items(value: Any) -> list[Any]:
    if isinstance(
        value, Plain
    ):  # `--set embed.outer=a,b,c` needs no brackets for the shell to eat.
        return [
            Plain(part.strip()) for part in (value.split(",") if "," in value else value.split())
        ]
    _require(isinstance(value, abc.Collection) and not isinstance(value, str | bytes | abc.Mapping))
    return list(value)


def _list(item: OptionType, container: Any) -> OptionType:
    return OptionType(
        f"a list (each {item.description})",
        {"type": "array", "items": item.schema},
        lambda value: container(map(item.read, _items(value))),
        greed=4,
    )


def _fixed(items: list[OptionType]) -> OptionType:
    count = len(items)
    return OptionType(
        f"[{', '.join(item.description for item in items)}]",
        {
            "type": "array",
            "items": [item.schema for item in items],
            "minItems": count,
            "maxItems": count,
        },
        lambda value: tuple(t.read(v) for t, v in zip(items, _items(value), strict=True)),
        greed=4,
    )


def _mapping(key: OptionType, item: OptionType) -> OptionType:
    def read(value: Any) -> Any:
        _require(isinstance(value, abc.Mapping))
        return FrozenDict({key.read(k): item.read(v) for k, v in value.items()})

    schema = {"type": "object", "additionalProperties": item.schema}
    return OptionType(f"a mapping (each value {item.description})", schema, read)
