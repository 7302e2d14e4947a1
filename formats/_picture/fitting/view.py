"""The part of a drawing that is shown: cut, shifted and scaled exactly, and only then rounded."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, cross, dot, floor_log2, minus
from ....pipeline.ir.drawing import Drawing
from ..scene import XY, Box, Segment

ZOOM_REACH = 12
"""A zoom reaches at most this many times as far as the nearest thing to its vertex."""
_BITS = 100


class View(NamedTuple):
    """Floats, with the lower left corner at the origin and, until scaled, the longer side 1."""

    width: float
    height: float
    vertices: dict[int, XY]
    edges: dict[int, Segment]
    """Of the simple graph."""
    window: Window
    magnification: str | None = None

    @property
    def frame(self) -> list[Segment]:
        """Round a zoom, where its edges are cut."""
        corners = Box(0, 0, self.width, self.height).corners
        return [(corners[i - 1], corners[i]) for i in range(4)] if self.magnification else []

    @property
    def box(self) -> Box:
        if self.magnification or not self.vertices:
            return Box(0, 0, self.width, self.height)
        xs, ys = zip(*self.vertices.values(), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def scaled(self, k: float) -> View:
        at = {v: (x * k, y * k) for v, (x, y) in self.vertices.items()}
        edges = {i: ((x * k, y * k), (u * k, v * k)) for i, ((x, y), (u, v)) in self.edges.items()}
        return self._replace(width=self.width * k, height=self.height * k, vertices=at, edges=edges)


@dataclass(frozen=True)
class Window:
    """Where a view's origin is in the drawing, and how long its unit is there."""

    low: Point
    side: mpq

    @classmethod
    def around(cls, points: Sequence[Point]) -> Window:
        xs, ys = zip(*(points or [(mpq(0), mpq(0))]), strict=True)
        return cls((min(xs), min(ys)), max(max(xs) - min(xs), max(ys) - min(ys)) or mpq(1))

    def rounded(self, p: Point) -> XY:
        x, y, side = self._in_steps
        return float((self._steps(p[0]) - x) / side), float((self._steps(p[1]) - y) / side)

    def _steps(self, value: mpq) -> int:
        """In whole steps far finer than a float's. To subtract long fractions is much slower."""
        shift, above, below = self._shift, value.numerator, value.denominator
        return int((above << shift) // below if shift >= 0 else above // (below << -shift))

    @cached_property
    def _shift(self) -> int:
        return _BITS - floor_log2(self.side)

    @cached_property
    def _in_steps(self) -> tuple[int, int, int]:
        return self._steps(self.low[0]), self._steps(self.low[1]), self._steps(self.side)

    def cut(self, polygon: Sequence[Point]) -> list[XY]:
        """The part of a polygon in the unit square, by Sutherland and Hodgman's method."""
        for axis, sign in ((0, 1), (0, -1), (1, 1), (1, -1)):
            limit = self.low[axis] + (sign < 0) * self.side
            kept = []
            for i, q in enumerate(polygon):
                p = polygon[i - 1]
                before, after = sign * (p[axis] - limit), sign * (q[axis] - limit)
                if (before < 0) != (after < 0):
                    kept.append(along(p, before / (before - after), minus(q, p)))
                kept += [q] * (after >= 0)
            polygon = kept
        return [self.rounded(p) for p in polygon]


def view_of(drawing: Drawing, window: Window | None = None) -> View:
    """`window` is one that it shares with other drawings. A zoom has its own."""
    zoom = drawing.style.zoom
    if zoom is not None:
        return _zoomed(drawing, drawing.graph.index_of(zoom), Window.around(drawing.points).side)
    window = window or Window.around(drawing.points)
    at = [window.rounded(p) for p in drawing.points]
    edges = {i: (at[e.source], at[e.target]) for i, e in enumerate(drawing.graph.edges)}
    xs, ys = zip(*(at or [(0.0, 0.0)]), strict=True)
    return View(max(xs), max(ys), dict(enumerate(at)), edges, window)


def _zoomed(drawing: Drawing, vertex: int, whole: mpq) -> View:
    centre = drawing.points[vertex]
    points = [minus(p, centre) for p in drawing.points]
    if drawing.style.magnify is None:
        factor, name = _round_factor(whole * whole / _squared_side(drawing, vertex, points))
    else:
        factor, name = mpq(drawing.style.magnify), f"{drawing.style.magnify:g}"
    side = whole / factor
    half = side / 2
    rounded = Window((-half, -half), side).rounded
    vertices = {v: rounded(p) for v, p in enumerate(points) if max(map(abs, p)) <= half}
    edges = {}
    for i, edge in enumerate(drawing.graph.edges):
        if ends := _clipped(points[edge.source], points[edge.target], half):
            edges[i] = rounded(ends[0]), rounded(ends[1])
    return View(1.0, 1.0, vertices, edges, Window(minus(centre, (half, half)), side), name)


def _squared_side(drawing: Drawing, vertex: int, points: Sequence[Point]) -> mpq:
    """Of a window in which the vertex, at the origin, stands clear; with its neighbours if near."""
    gaps = [dot(p, p) for v, p in enumerate(points) if v != vertex]
    for edge in drawing.graph.edges:
        p, q = points[edge.source], points[edge.target]
        step = minus(q, p)
        if dot(p, step) < 0 < dot(q, step):
            gaps.append(cross(p, q) ** 2 / dot(step, step))
    reach = ZOOM_REACH**2 * min(filter(None, gaps), default=mpq(1))
    if neighbours := drawing.graph.neighbours[vertex]:
        reach = min(reach, 2 * max(dot(points[v], points[v]) for v in neighbours))
    return 4 * reach


def _round_factor(squared: mpq) -> tuple[mpq, str]:
    """The greatest of 1, 2, 5, 10, 20... whose square is at most `squared`, and how to print it."""
    power = max(0, int(floor_log2(squared) * math.log10(2) / 2) - 1)
    steps = [(digit, k) for k in range(power, power + 3) for digit in (1, 2, 5)]
    fitting = [(digit, k) for digit, k in steps if (digit * mpq(10) ** k) ** 2 <= squared]
    digit, k = fitting[-1] if fitting else (1, 0)
    return digit * mpq(10) ** k, f"{digit * 10**k:,}" if k < 7 else f"{digit}e{k}"


def _clipped(p: Point, q: Point, half: mpq) -> tuple[Point, Point] | None:
    """The part of a segment within the square of this half side about the origin."""
    step = minus(q, p)
    enter, leave = mpq(0), mpq(1)
    for start, end, change in zip(p, q, step, strict=True):
        if min(start, end) > half or max(start, end) < -half:
            return None
        if change:
            first, second = sorted(((-half - start) / change, (half - start) / change))
            enter, leave = max(enter, first), min(leave, second)
    return (along(p, enter, step), along(p, leave, step)) if enter < leave else None
