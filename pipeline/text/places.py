"""Where round its vertex a label may stand. The painter and the layout have to agree on that."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

_STEPS = (0.2, 1.3), (0.55, 1.3), (0.9, 1.3), (0.9, 3.0), (1.4, 2.0), (2.0, 1.3)
"""Ever further from a vertex: the gap, in ems, and how much a corner, not a side, faces it."""
_NARROW = 0.2
"""In radians: a corner in which no label is tried."""


def places(ways: Sequence[tuple[float, float]]) -> Iterator[tuple[float, float, float, float]]:
    """For the result of `directions`: cost, angle, gap, and how much a corner faces the vertex."""
    hemmed_in = ways[0][0] > 1.3  # No corner is much wider than a right angle.
    for step, (gap, pull) in enumerate(_STEPS if hemmed_in else _STEPS[:3]):
        yield from ((cost + 2.3 * step, angle, gap, pull) for cost, angle in ways)


def narrow_corners(bearings: Sequence[float]) -> list[float]:
    """The middles of those that hold no label but let a leader line out, widest first."""
    edges = sorted(bearings)
    corners = zip(edges, [*edges[1:], *(first + math.tau for first in edges[:1])], strict=True)
    narrow = [(round(a - b, 6), (a + b) / 2) for a, b in corners if _NARROW / 2 < b - a <= _NARROW]
    return [angle for _, angle in sorted(narrow)]


@lru_cache(maxsize=1024)
def directions(bearings: tuple[float, ...]) -> Sequence[tuple[float, float]]:
    """Angles with their costs, best first: far from the vertex's own edges, and upright."""
    edges = sorted(bearings) or [1.5 * math.pi]
    found = []
    for start, end in zip(edges, [*edges[1:], edges[0] + math.tau], strict=True):
        if end - start > _NARROW:
            found.append((2 * (1 - (end - start) / 2 / math.pi), (start + end) / 2))
            for k in range(math.ceil(start * 8 / math.pi), math.ceil(end * 8 / math.pi)):
                angle = k * math.pi / 8
                free = min(angle - start, end - angle)
                if free > 0.3:
                    found.append((2 * (1 - free / math.pi) + (0.1 if k % 2 else -0.12), angle))
    # Rounded, so that of two equal corners the same wins at every scale.
    return sorted((round(cost, 6), angle) for cost, angle in found) or [(2.0, 0.0)]
