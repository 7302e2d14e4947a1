"""Convex cells of the plane, in exact homogeneous coordinates so that they can be unbounded."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import product

from gmpy2 import mpq

Triple = tuple[mpq, mpq, mpq]
"""A point (x, y, w) with w > 0, a direction (x, y, 0), or the coefficients of a line."""
Cell = list[Triple]

QUADRANTS: list[Cell] = [
    [(mpq(0), mpq(0), mpq(1)), (mpq(x), mpq(0), mpq(0)), (mpq(0), mpq(y), mpq(0))]
    for x, y in product((1, -1), repeat=2)
]


def has_line(points: Sequence[Triple], first: Cell, second: Cell) -> bool:
    """False only if no line through both cells has a positive product with all the points."""
    octants = [*QUADRANTS, *([(x, y, -w) for x, y, w in cell] for cell in QUADRANTS)]
    return any(
        all(_cuts(lines, cell) for cell in (first, second))
        for octant in octants
        if (lines := reduce(clipped, points, octant))
    )


def _cuts(lines: Sequence[Triple], cell: Cell) -> bool:
    values = [dot(line, corner) for line, corner in product(lines, cell)]
    return bool(min(values) < 0 < max(values))


def line_through(p: Triple, q: Triple) -> Triple:
    """Its product with a point is positive to the left of pq."""
    return p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]


def negated(p: Triple) -> Triple:
    return -p[0], -p[1], -p[2]


def dot(p: Triple, q: Triple) -> mpq:
    return p[0] * q[0] + p[1] * q[1] + p[2] * q[2]


def clipped(cell: Cell, line: Triple) -> Cell:
    """The part on the positive side; empty if that has no area."""
    values = [dot(line, corner) for corner in cell]
    if not cell or max(values) <= 0:
        return []
    kept = []
    for i, (corner, value) in enumerate(zip(cell, values, strict=True)):
        if value * values[i - 1] < 0:
            pairs = zip(cell[i - 1], corner, strict=True)
            x, y, w = (p * abs(value) + q * abs(values[i - 1]) for p, q in pairs)
            size = max(abs(x), abs(y), abs(w))
            kept.append((x / size, y / size, w / size))
        if value >= 0:
            kept.append(corner)
    return kept
