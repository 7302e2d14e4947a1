"""How much space a label takes, and the outline round it. Lengths are in ems."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import hypot
from typing import NamedTuple

from ..ir.rules import ShapeName
from .fonts import FontChoice
from .setting import Line, lines_of, set_line

SMALLER_TYPE = 0.875, 0.75
"""The shares of its size to which type may shrink, if the labels do not fit."""
_LEADING = 1.15
_LEAST_GAP = 0.04
"""Between lines with formulas that are too tall for the leading."""
_PADDING = 0.3
"""Between a label and its outline."""
_LEAST_RADIUS = 0.8
_WIDEST_IN_A_CIRCLE = 3.3
"""A longer label gets a pill, since its circle would be all air."""
DOUBLING = 0.22
"""Between the two lines of a double circle."""
SHOWN, SHOWN_WITH_HEAD = 1.2, 2.3
"""How much of an edge should show between two outlines."""


class Wording(NamedTuple):
    """The lines of a label, measured."""

    lines: Sequence[str]
    baselines: Sequence[float]
    """How far each is below the top."""
    width: float
    height: float
    math: bool

    @classmethod
    def of(cls, label: str, math: bool = False, font: FontChoice = "sans") -> Wording | None:
        """None for a label with nothing to print."""
        texts = lines_of(label)
        if not texts:
            return None
        lines: list[Line] = [set_line(text, math, font) for text in texts]
        baselines = [lines[0].ascent]
        for above, line in pairwise(lines):
            baselines.append(
                baselines[-1] + max(_LEADING, above.descent + line.ascent + _LEAST_GAP)
            )
        width = max(line.width for line in lines)
        return cls(texts, baselines, width, baselines[-1] + lines[-1].descent, math)


class Holders:
    """The outlines of a drawing. Circles are all of one size; if many labels are long, pills are
    the rule instead."""

    def __init__(self, inside: Iterable[tuple[ShapeName, Wording]]) -> None:
        round_ones = [wording for shape, wording in inside if "circle" in shape]
        short = [w for w in round_ones if w.width <= _WIDEST_IN_A_CIRCLE]
        self._pills = 3 * len(short) < 2 * len(round_ones)
        self._radius = max([_LEAST_RADIUS, *map(_radius_round, [] if self._pills else short)])

    def halves(self, shape: ShapeName, wording: Wording | None) -> tuple[float, float]:
        """Half the width and half the height; of the inner line, if there are two."""
        across = (wording.width / 2 if wording else 0.0) + _PADDING
        up = max(0.5, wording.height / 2 if wording else 0.0) + _PADDING
        match shape:
            case "box" | "none":
                return max(across + 0.15, up), up
            case "square":
                return max(across, up), max(across, up)
            case "diamond":
                return 1.6 * max(across, up), 2.0 * up if across > up else 1.6 * up
            case "triangle":
                return 2.3 * max(across, up) - 0.3, 2.3 * up - 0.3
            case "hexagon":
                return max(across, up) / 0.75, up
        if wording and (self._pills or _radius_round(wording) > self._radius):
            return max(across + 0.4 * up, up), up
        return self._radius, self._radius

    def extent(self, shape: ShapeName, wording: Wording | None) -> tuple[float, float]:
        """The same, of the outer line."""
        (across, up), more = self.halves(shape, wording), DOUBLING * (shape == "double-circle")
        return across + more, up + more


def _radius_round(wording: Wording) -> float:
    return hypot(wording.width, max(wording.height, 0.95)) / 2 + _PADDING * 0.8
