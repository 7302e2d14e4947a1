"""From the values of an attribute to looks, with the key that explains them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any, NamedTuple

from gmpy2 import mpq

from ....pipeline.io.values import exact
from ....pipeline.ir.rules import By, Kind, Rule
from ....pipeline.report.messages import warn
from ..palette import MOST_CLASSES, Palette
from .look import DASHES, HUE_GROWTH, HUE_WEIGHT, Look, Ramp, Sample

MOST_IN_KEY = 24
_MARKS = "dot", "square", "triangle", "diamond", "hexagon"
_RANGES = {"width": (0.5, 3.5), "size": (3.0, 11.0)}
"""In points, for the least value and the greatest."""
_FACE_TINT = 0.45
_RAMP_STEPS = 24

Changes = dict[str, Any]


class Scale(NamedTuple):
    changes: Mapping[str, Changes]
    """By the value, as text."""
    classes: bool
    """Whether the values are classes, each with its own entry in the key, or a range."""


def scale_of(
    rule: Rule, field: str, kind: Kind, values: Iterable[str], palette: Palette, usual: Look
) -> Scale:
    """For the field of `Look` that follows an attribute with these values."""
    by: By = rule.sets[field]
    if by.values:
        present = set(values)
        return Scale({t: {field: look} for t, look in by.values.items() if t in present}, True)
    texts = list(dict.fromkeys(values))
    numbers = {text: number for text in texts if (number := exact(text)) is not None}
    numeric = len(numbers) == len(texts)
    texts.sort(key=numbers.__getitem__ if numeric else str)
    if field in _RANGES:
        if not numeric:
            word = next(text for text in texts if text not in numbers)
            cause = f"a {field} follows numbers, but '{by.attribute}' has the value '{word}'"
            raise rule.error(cause, "give each value its own, with values: {VALUE: ...}")
        least, most = by.range or _RANGES[field]
        sizes = {t: {field: least + s * (most - least)} for t, s in _shares(texts, numbers).items()}
        return Scale(sizes, False)
    few = len(texts) <= MOST_CLASSES and all(n.denominator == 1 for n in numbers.values())
    if field in ("colour", "fill") and numeric and not few:
        shares = _shares(texts, numbers).items()
        return Scale({t: hue(kind, field, palette.ramp(s), palette) for t, s in shares}, False)
    stock = _stock(kind, field, len(texts), palette, usual)
    if len(texts) > len(stock):
        warn(
            f"the {len(texts):,} values of '{by.attribute}' share {len(stock)} looks, "
            "so some cannot be told apart"
        )
    return Scale(dict(zip(texts, cycle(stock))), True)


def hue(kind: Kind, field: str, colour: str, palette: Palette) -> Changes:
    if kind == "faces":
        return {"fill": palette.tint(colour, _FACE_TINT)}
    if kind == "edges":
        return {"colour": colour, "weight": HUE_WEIGHT}
    return {field: colour, "growth": HUE_GROWTH}


def key_of(
    scale: Scale, field: str, kind: Kind, palette: Palette, usual: Look
) -> list[Sample | Ramp]:
    texts = list(scale.changes)
    if not scale.classes and field in ("colour", "fill") and len(texts) > 1:
        return [_ramp(scale, kind, palette)]
    if not scale.classes and len(texts) > 4:
        texts = [texts[0], texts[len(texts) // 2], texts[-1]]
    key: list[Sample | Ramp] = [
        Sample(text, kind, usual.changed(scale.changes[text])) for text in texts[:MOST_IN_KEY]
    ]
    return key + [Sample(f"and {len(texts) - MOST_IN_KEY:,} more")] * (len(texts) > MOST_IN_KEY)


def _ramp(scale: Scale, kind: Kind, palette: Palette) -> Ramp:
    least, *_, most = scale.changes
    colours = [palette.ramp(k / (_RAMP_STEPS - 1)) for k in range(_RAMP_STEPS)]
    if kind == "faces":
        colours = [palette.tint(colour, _FACE_TINT) for colour in colours]
    return Ramp(least, most, tuple(colours))


def _shares(texts: Sequence[str], numbers: Mapping[str, mpq]) -> dict[str, float]:
    """From 0 for the first value to 1 for the last."""
    if not texts:
        return {}
    least, span = numbers[texts[0]], numbers[texts[-1]] - numbers[texts[0]]
    return {text: float((numbers[text] - least) / span) if span else 0.5 for text in texts}


def _stock(kind: Kind, field: str, count: int, palette: Palette, usual: Look) -> list[Changes]:
    """Looks for so many classes. When the colours run out, they come again in other forms."""
    shapes = ("circle", "box", "double-circle") if usual.holds_label else _MARKS
    forms: dict[str, list[Changes]] = {
        "dash": [{"dash": dash} for dash in DASHES],
        "shape": [{"shape": shape} for shape in shapes],
    }
    if field in forms:
        return forms[field]
    again = {"vertices": forms["shape"], "edges": forms["dash"]}.get(kind, [])[1:]
    colours = [hue(kind, field, colour, palette) for colour in palette.classes(count)]
    return colours + [colour | form for form in again for colour in colours]
