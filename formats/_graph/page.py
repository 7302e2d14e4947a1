"""The float positions that editors show, and whether they still show the exact ones."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, floor_log2, power_of_two
from ...pipeline.ir.graph import Graph

XY = tuple[float, float]

VERTEX_SIZE = 20.0
"""In an editor's units, beside edges of `_EDGE` or more."""
VERTEX_COLOUR, EDGE_COLOUR = "#dce6f1", "#010101"
"""Shown where the graph has none. Stored files rely on these very values."""
VERTEX_SHAPE = "ellipse"

_EDGE = 64
_BEND = 12
"""How far a loop or a parallel edge keeps from the one before."""
_FAR = 10**5
_TOLERANCE = mpq(1, 10**6)
"""Of the picture's size. It allows for the 32-bit floats of Gephi."""


def page_points(graph: Graph, points: Sequence[Point]) -> list[XY]:
    """As they are if they suit an editor; else scaled by a power of two, and shifted if far out."""
    if not points:
        return []
    (left, bottom), extent = _box(points)
    sample = graph.edges[:: len(graph.edges) // 1000 + 1]
    ends = ((points[edge.source], points[edge.target]) for edge in sample)
    lengths = sorted(max(abs(p[0] - q[0]), abs(p[1] - q[1])) for p, q in ends)
    typical = (lengths[len(lengths) // 2] if lengths else 0) or extent
    largest = max(4096, 4 * _EDGE * math.isqrt(len(points)))
    scale = mpq(1)
    if extent and not (typical >= 1.5 * VERTEX_SIZE and extent <= _FAR):
        scale = power_of_two(floor_log2(min(2 * _EDGE / mpq(typical), largest / extent)))
    if max(abs(left), abs(bottom)) * scale <= _FAR:
        left = bottom = mpq(0)
    return [(_short((x - left) * scale), _short((y - bottom) * scale)) for x, y in points]


def page_bends(graph: Graph, points: Sequence[XY]) -> list[list[XY]]:
    """For each of `all_edges`. Without bends an editor would hide loops and parallel edges."""
    bends: list[list[XY]] = [[] for _ in graph.all_edges]
    seen: Counter[tuple[int, ...]] = Counter()
    for i, edge in enumerate(graph.extra_edges if points else (), len(graph.edges)):
        u, v = pair = tuple(sorted(edge[:2]))
        seen[pair] += 1
        (x, y), (far_x, far_y) = points[u], points[v]
        if u == v:
            reach = VERTEX_SIZE / 2 + _BEND * seen[pair]
            corners = [(x, y + reach), (x + reach, y + reach), (x + reach, y)]
        else:
            side = (seen[pair] + 1) // 2 * (-1) ** seen[pair]  # -1, 1, -2, 2, ...
            dx, dy = far_x - x, far_y - y
            aside = side * _BEND / (math.hypot(dx, dy) or 1)
            corners = [(x + dx / 2 - aside * dy, y + dy / 2 + aside * dx)]
        bends[i] = [(round(a, 3) + 0.0, round(b, 3) + 0.0) for a, b in corners]
    return bends


def _short(value: mpq) -> float:
    return round(float(value), 9) + 0.0


def shows(shown: Sequence[Point], points: Sequence[Point]) -> bool:
    """Whether `shown` is `points`, but for rounding, a shift and an even scaling."""
    (left, bottom), extent = _box(points)
    (shown_left, shown_bottom), shown_extent = _box(shown)
    if not extent or not shown_extent:
        return extent == shown_extent
    scale = shown_extent / extent
    slack = _TOLERANCE * (shown_extent + max(abs(shown_left), abs(shown_bottom)))
    return all(
        abs((x - left) * scale + shown_left - p[0]) <= slack
        and abs((y - bottom) * scale + shown_bottom - p[1]) <= slack
        for (x, y), p in zip(points, shown, strict=True)
    )


def _box(points: Sequence[Point]) -> tuple[Point, mpq]:
    """The lower left corner and the longer side."""
    xs, ys = [p[0] for p in points], [p[1] for p in points]
    left, bottom = mpq(min(xs)), mpq(min(ys))
    return (left, bottom), max(max(xs) - left, max(ys) - bottom)
