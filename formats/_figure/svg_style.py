"""The properties of an SVG element: from its attributes, the style sheets and its parents."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from ...pipeline.io.values import colour_in
from .matrices import IDENTITY, Matrix, matrix_of, shift, times, turn

Style = dict[str, str]

INITIAL: Style = {"fill": "black", "stroke": "none", "font-size": "16", "color": "black"}
_INHERITED = {
    "fill", "stroke", "stroke-width", "stroke-dasharray", "fill-opacity", "stroke-opacity", "color",
    "visibility", "font-size", "text-anchor", "dominant-baseline", "marker", "marker-start",
    "marker-mid", "marker-end",
}  # fmt: skip
_KNOWN = _INHERITED | {"display", "opacity", "clip-path", "alignment-baseline", "font"}
_PIXELS = {"pt": 4 / 3, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}
_NUMBER = r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]{1,2})?"
_LENGTH = re.compile(rf"\s*({_NUMBER})\s*([a-z%]*)")
_SIMPLE_SELECTOR = re.compile(r"([\w-]*|\*)((?:[.#][\w-]+)*)")


def local_name(element: Any) -> str:
    """Empty for a comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(_NUMBER, text)]


def length(text: str | None, default: float = 0.0, em: float = 16, whole: float = 0.0) -> float:
    """In user units. `whole` is what 100% stands for."""
    match = _LENGTH.match(text or "")
    if not match:
        return default
    units = _PIXELS | {"em": em, "ex": em / 2, "%": whole / 100}
    return float(match[1]) * units.get(match[2], 1)


def transform_of(text: str) -> Matrix:
    matrix = IDENTITY
    for name, inside in re.findall(r"\b(\w++)\s*+\(([^()]*+)\)", text):
        match name, numbers(inside):
            case "matrix", values:
                step = matrix_of(values)
            case "translate", [x, *y]:
                step = shift(x, y[0] if y else 0)
            case "scale", [x, *y]:
                step = x, 0, 0, y[0] if y else x, 0, 0
            case "rotate", [degrees]:
                step = turn(math.radians(degrees))
            case "rotate", [degrees, a, b]:
                step = times(times(shift(-a, -b), turn(math.radians(degrees))), shift(a, b))
            case "skewX", [degrees]:
                step = 1, 0, math.tan(math.radians(degrees)), 1, 0, 0
            case "skewY", [degrees]:
                step = 1, math.tan(math.radians(degrees)), 0, 1, 0, 0
            case _:
                raise ValueError(f"{name}({inside}) is no transformation")
        matrix = times(step, matrix)
    return matrix


def colour_of(style: Style, key: str) -> str | None:
    """Of `fill` or `stroke`; None if nothing is painted. A gradient counts as black."""
    text = style[key].lower()
    clear = re.fullmatch(r"none|transparent|(?:rgb|hsl)a\(.*,\s*0\.?0*\s*\)|#[0-9a-f]{6}00", text)
    if clear or length(style.get(f"{key}-opacity"), 1, whole=1) == 0:
        return None
    if text.startswith("rgb") and len(channels := numbers(text)[:3]) == 3:
        scale = 2.55 if "%" in text.partition(",")[0] else 1
        return "#" + bytes(round(min(255, max(0, scale * part))) for part in channels).hex()
    return colour_in(style["color"] if text == "currentcolor" else text) or "#000000"


class _Step(NamedTuple):
    """One word of a selector, such as `g.node`."""

    tag: str
    marks: frozenset[str]

    def fits(self, element: Any) -> bool:
        return self.tag in ("", "*", local_name(element)) and self.marks <= _marks(element)


class _Rule(NamedTuple):
    rank: tuple[int, int, int, int]
    steps: list[_Step]
    style: Style

    def fits(self, element: Any) -> bool:
        ancestors = element.iterancestors()
        return self.steps[-1].fits(element) and all(
            any(map(step.fits, ancestors)) for step in self.steps[-2::-1]
        )


class Sheet:
    """The rules that select by tag, class, id and ancestors. No other file is ever loaded."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._rules: dict[str, list[_Rule]] = defaultdict(list)
        text = re.sub(r"(?s)/\*.*?(?:\*/|\Z)", "", "\n".join(texts))
        for order, rule in enumerate(text.split("}")):
            selectors, _, body = rule.partition("{")
            for selector in selectors.split(",") if "{" not in body else ():
                self._add(selector, _declarations(body), order)

    def _add(self, selector: str, style: Style, order: int) -> None:
        words = list(map(_SIMPLE_SELECTOR.fullmatch, selector.replace(">", " ").split()))
        if not style or not words or not all(words):
            return
        steps = [_Step(w[1], frozenset(re.findall(r"[.#][\w-]+", w[2]))) for w in words if w]
        tags = sum(step.tag not in ("", "*") for step in steps)
        rule = _Rule((selector.count("#"), selector.count("."), tags, order), steps, style)
        self._rules[min(steps[-1].marks, default=steps[-1].tag)].append(rule)

    def style_of(self, element: Any, parent: Style) -> Style:
        own = {key: value.strip() for key, value in element.items() if key in _KNOWN}
        keys = ("*", local_name(element), *_marks(element)) if self._rules else ()
        rules = (rule for key in keys for rule in self._rules.get(key, ()) if rule.fits(element))
        for rule in sorted(rules, key=lambda rule: rule.rank):
            own |= rule.style
        own |= _declarations(element.get("style", ""))
        if size := re.search(r"(?<![\w.])[0-9.]++(?:px|pt|em)", own.get("font", "")):
            own.setdefault("font-size", size[0])
        if "font-size" in own:
            em = float(parent["font-size"])
            own["font-size"] = str(length(own["font-size"], em, em, em))
        inherited = {key: value for key, value in parent.items() if key in _INHERITED}
        return inherited | {key: value for key, value in own.items() if value != "inherit"}


def _marks(element: Any) -> set[str]:
    return {f"#{element.get('id')}", *(f".{name}" for name in element.get("class", "").split())}


def _declarations(text: str) -> Style:
    pairs = (part.partition(":") for part in text.replace("!important", "").split(";"))
    return {key.strip(): value.strip() for key, _, value in pairs if key.strip() in _KNOWN}
