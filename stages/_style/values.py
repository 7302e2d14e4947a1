"""The values that a style rule may hold. Each reader raises ValueError for a wrong one."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Mapping, Set
from fractions import Fraction
from typing import Any, Literal

from ...pipeline.io.values import colour_in
from ...pipeline.ir.frozen import FrozenDict
from ...pipeline.ir.rules import By, Dash, Degrees, Pair, Range, ShapeName, Side
from ...pipeline.ir.style import in_points
from ...pipeline.plugins.options import OptionType, option_type
from ...pipeline.plugins.spelling import Plain

LARGEST_MARK = 200.0
"""In points."""

TEXT, NAME = option_type(str), option_type(Hashable)
NUMBER, TRUTH = option_type(Fraction), option_type(bool)
_NAMES = option_type(tuple[Hashable, ...])
_INNER = option_type(Literal["inner"])
_SCALAR = {"type": ["string", "number", "boolean"]}
_SOME = {"type": ["string", "number", "boolean", "array"]}


def _is_list(value: Any) -> bool:
    """networkx's views of nodes and edges are sets as well as mappings."""
    plain = isinstance(value, Collection) and not isinstance(value, str | Mapping)
    return plain or isinstance(value, Set)


def _some(value: Any) -> list[Any]:
    """One value stands for a list of one."""
    if _is_list(value):
        return list(value)
    if isinstance(value, Mapping):
        raise ValueError
    return [value]


def _colour(value: Any) -> str:
    if colour := colour_in(value):
        return colour
    raise ValueError


def _length(value: Any) -> float:
    length = in_points(value)
    if not length or length > LARGEST_MARK:
        raise ValueError
    return length


def _label(value: Any) -> str | bool:
    """Of YAML's truths only true and false count, since `yes` and `no` are common labels."""
    if isinstance(value, bool) or (isinstance(value, Plain) and value in ("true", "false")):
        return bool(TRUTH.read(value))
    return str(value) if isinstance(value, float) else str(TEXT.read(value))


def _vertices(value: Any) -> tuple[Hashable, ...]:
    if isinstance(value, Plain) and "," not in value:
        return (str(value),)  # New York is one vertex.
    return tuple(_NAMES.read(value if isinstance(value, Plain) else _some(value)))


def _edges(value: Any) -> tuple[Pair, ...]:
    items = _some(value)
    if len(items) == 2 and not any(_is_list(item) or _typed_edge(item) for item in items):
        items = [items]
    return tuple(_typed_edge(item) or _pair(item) for item in items)


def _typed_edge(item: Any) -> Pair | None:
    parts = re.split(r"\s*(--|->)\s*", item) if isinstance(item, str) else []
    return Pair(parts[0], parts[2], parts[1] == "->") if len(parts) == 3 else None


def _pair(item: Any) -> Pair:
    source, target = _NAMES.read(_some(item))
    return Pair(source, target)


def _faces(value: Any) -> tuple[str | tuple[Hashable, ...], ...]:
    def is_word(item: Any) -> bool:
        return isinstance(item, str) and bool(re.fullmatch(r"inner|outer|f\d{1,9}", item))

    items = _some(value)
    if not all(is_word(item) or _is_list(item) for item in items):
        items = [items]
    return tuple(str(item) if is_word(item) else _NAMES.read(item) for item in items)


def _slope(value: Any) -> Fraction | Degrees | None:
    if value in ("horizontal", "vertical"):
        return Fraction(0) if value == "horizontal" else None
    if angle := re.fullmatch(r"(-?\d{1,3}(?:\.\d+)?) ?(?:deg|°)", str(value)):
        return Degrees(float(angle[1]))
    return Fraction(NUMBER.read(value))


def _where(value: Any) -> Mapping[str, tuple[Any, ...] | Range]:
    if not isinstance(value, Mapping):
        raise ValueError
    return FrozenDict({str(attribute): _condition(test) for attribute, test in value.items()})


def _condition(test: Any) -> tuple[Any, ...] | Range:
    if not isinstance(test, Mapping):
        return tuple(map(NAME.read, _some(test)))
    if not test or not set(test) <= set(Range._fields):
        raise ValueError
    return Range(**{limit: NUMBER.read(number) for limit, number in test.items()})


def _style_name(value: Any) -> str:
    if not re.fullmatch("[A-Za-z][A-Za-z0-9 -]{0,40}", name := str(TEXT.read(value))):
        raise ValueError
    return " ".join(name.split())


def _or_by(plain: OptionType, *, ranged: bool = False) -> OptionType:
    """Also takes {by: ATTRIBUTE}, perhaps with the look of each value, or with a range."""
    keys = {"by": {"type": "string"}, "values": {"type": "object"}}
    keys |= {"range": {"type": "array"}} if ranged else {}

    def read(value: Any) -> Any:
        if not isinstance(value, Mapping):
            return plain.read(value)
        chosen = value.get("values", {})
        if "by" not in value or not set(value) <= set(keys) or not isinstance(chosen, Mapping):
            raise ValueError
        values = FrozenDict({str(key): plain.read(look) for key, look in chosen.items()})
        by = By(TEXT.read(value["by"]), values or None)
        if "range" in value:
            least, most = map(plain.read, _some(value["range"]))
            return by._replace(range=(least, most))
        return by

    by = {"type": "object", "properties": keys, "required": ["by"], "additionalProperties": False}
    more = "values: {VALUE: ...}" + (" or range: [LEAST, MOST]" if ranged else "")
    description = f"{plain.description}, or {{by: ATTRIBUTE}}, perhaps with {more}"
    return OptionType(description, {"anyOf": [plain.schema, by]}, read, plain.choices)


_COLOUR = OptionType("a colour such as red or '#1f77b4'", {"type": "string"}, _colour)
_LENGTH = OptionType(f"a length up to {LARGEST_MARK:g}pt, such as 2 or 0.5mm", _SCALAR, _length)

SUBJECTS = {
    "vertices": OptionType("all, a vertex, or a list of vertices", _SOME, _vertices),
    "edges": OptionType("all, or edges written [a, b], a -- b or a -> b", _SOME, _edges),
    "path": _NAMES,
    "faces": OptionType("all, inner, outer, names such as f2, or lists of vertices", _SOME, _faces),
    "dual": OptionType("all or inner", {"enum": ["all", "inner"]}, lambda v: (_INNER.read(v),)),
}
FILTERS = {
    "where": OptionType(
        "{ATTRIBUTE: ...}, each with a value, a list, or limits such as {min: 1, below: 5}",
        {"type": "object"},
        _where,
    ),
    "slope": OptionType(
        "slopes such as horizontal, vertical, -1/2 or 60deg",
        _SOME,
        lambda value: tuple(map(_slope, _some(value))),
    ),
    "role": OptionType(
        "roles such as cycle or tree", _SOME, lambda value: tuple(map(TEXT.read, _some(value)))
    ),
}
LOOKS = {
    "colour": _or_by(_COLOUR),
    "fill": _or_by(_COLOUR),
    "width": _or_by(_LENGTH, ranged=True),
    "dash": _or_by(option_type(Dash)),
    "shape": _or_by(option_type(ShapeName)),
    "size": _or_by(_LENGTH, ranged=True),
    "label": _or_by(OptionType("text, true or false", _SCALAR, _label)),
    "label-side": option_type(Side),
    "label-colour": _COLOUR,
    "arrows": TRUTH,
    "hide": TRUTH,
}
NOTES = {
    "key": TEXT,
    "name": OptionType("letters, digits, spaces and hyphens", {"type": "string"}, _style_name),
}
