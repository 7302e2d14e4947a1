"""The place in a face that is farthest from its edges, where its label or dual vertex stands."""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence
from typing import NamedTuple

from ..scene import XY, Box, Segment
from ..spacing import distance_to_segment

_PRECISION = 0.08
"""A pole may have this share less space than the best."""
_MOST_CELLS = 1500


class Pole(NamedTuple):
    at: XY
    radius: float
    """From there to the nearest edge."""


def pole_of(walks: Sequence[Sequence[XY]]) -> Pole:
    """The pole of inaccessibility, found by halving the cells that could hold a better place.

    The centroid is kept if it is nearly as good, since in a long face it looks the calmest.
    """
    sides = [(walk[i - 1], p) for walk in walks for i, p in enumerate(walk)]
    box = Box.around(Box(*p, *p) for p, _ in sides)
    centroid = _centroid(sides) or box.centre
    best = Pole(centroid, _depth(centroid, sides))
    cells = [(-math.inf, box.centre, max(box.width, box.height) / 2)]
    for _ in range(_MOST_CELLS):
        if not cells or -cells[0][0] <= best.radius * (1 + 2 * _PRECISION):
            break
        _, (x, y), half = heapq.heappop(cells)
        for dx, dy in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            centre = x + dx * half / 2, y + dy * half / 2
            depth = _depth(centre, sides)
            if depth > best.radius + abs(best.radius) * _PRECISION * (1 + (best.at == centroid)):
                best = Pole(centre, depth)
            heapq.heappush(cells, (-(depth + half / math.sqrt(2)), centre, half / 2))
    return best


def _centroid(sides: Sequence[Segment]) -> XY | None:
    areas = [x * v - y * u for (x, y), (u, v) in sides]
    if not (total := 3 * sum(areas)):
        return None
    x, y = (sum(a * (p[k] + q[k]) for a, (p, q) in zip(areas, sides, strict=True)) for k in (0, 1))
    return x / total, y / total


def _depth(p: XY, sides: Sequence[Segment]) -> float:
    """The distance to the nearest side; negative outside."""
    passed = sum(
        (y > p[1]) != (v > p[1]) and p[0] < x + (u - x) * (p[1] - y) / (v - y)
        for (x, y), (u, v) in sides
    )
    return min(distance_to_segment(p, side) for side in sides) * (1 if passed % 2 else -1)
