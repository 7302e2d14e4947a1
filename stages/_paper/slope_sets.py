"""The slope sets of the SPQ layout, as t = dx/dy in a root triangle with sides t = ±1.

The paper's angles are irrational. An affine map keeps planarity and the number of slopes, and the
proofs use only the order of the slopes, so rationals in the same order serve as well.
"""

from __future__ import annotations

import math
from typing import Protocol

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, slope
from ...pipeline.ir.frames import FrameLayout


class Palette(Protocol):
    def magenta(self, level: int) -> mpq:
        """1 at level 0, and flatter at each level."""

    def orange(self, children: int) -> list[mpq]:
        """From left to right, the rays that part the children of a P-node."""


class PaperPalette:
    """The paper's slopes: O(Δ²) of them, most of them red."""

    def __init__(self, max_degree: int, path_degree: int) -> None:
        self._steps = 2 * max_degree + 1
        self._levels = path_degree

    def magenta(self, level: int) -> mpq:
        angle = (self._levels - level) * math.pi / (3 * self._levels)
        # Levels differ by more than 2/δ*, so rounding this finely keeps them in order.
        unit = 4 << self._levels.bit_length()
        return mpq(round(unit * math.sqrt(3) / math.tan(angle)), unit)

    def orange(self, children: int) -> list[mpq]:
        return [1 - mpq(2 * i, self._steps) for i in range(1, children)]


class LinearPalette:
    """O(Δ) slopes.

    Magenta slopes double, so raising both levels moves a root straight down: there is one central
    red slope. The outer children of a P-node meet only three orange rays, so there are few others.
    """

    def __init__(self, most_children: int) -> None:
        self._steps = 1 << (most_children - 1).bit_length()

    def magenta(self, level: int) -> mpq:
        return mpq(1 << level)

    def orange(self, children: int) -> list[mpq]:
        if children == 2:
            return [mpq(0)]
        return [1 - mpq(2 * i, self._steps) for i in (*range(1, children - 1), self._steps - 1)]


def slope_classes(layout: FrameLayout, points: list[Point]) -> tuple[str, ...] | None:
    """The paper's class of each edge, if a layout stage has named any."""
    plane = layout.contraction.plane
    classes_at = {
        v: placement.slope_classes
        for component, placement in zip(plane.components, layout.placements, strict=True)
        if placement and placement.slope_classes
        for v in component.vertices
    }
    if not classes_at:
        return None
    return tuple(
        classes_at.get(u, {}).get(slope(points[u], points[v]), "other")
        for u, v, *_ in plane.graph.edges
    )
