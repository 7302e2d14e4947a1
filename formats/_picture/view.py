"""The part of a drawing that is shown: cut, shifted and scaled exactly, and only then rounded."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, along, cross, dot, floor_log2, minus
from ...pipeline.ir.drawing import Drawing
from .scene import XY, Box, Segment

ZOOM_REACH = 12
"""A zoom reaches at most this many times as far as the nearest thing to its vertex."""


class View(NamedTuple):
    """Floats, with the lower left corner at the origin and, until scaled, the longer side 1."""

    width: float
    height: float
    vertices: dict[int, XY]
    edges: dict[int, Segment]
    magnification: str | None = None

    @property
    def frame(self) -> list[Segment]:
        """Round a zoom, where its edges are cut."""
        corners = Box(0, 0, self.width, self.height).corners
        return [(corners[i - 1], corners[i]) for i in range(4)] if self.magnification else []

    def scaled(self, k: float) -> View:
        at = {v: (x * k, y * k) for v, (x, y) in self.vertices.items()}
        edges = {i: ((x * k, y * k), (u * k, v * k)) for i, ((x, y), (u, v)) in self.edges.items()}
        return View(self.width * k, self.height * k, at, edges, self.magnification)


def view_of(drawing: Drawing) -> View:
    points = drawing.points
    if not points:
        return View(0.0, 0.0, {}, {})
    xs, ys = zip(*points, strict=True)
    low = min(xs), min(ys)
    width, height = minus((max(xs), max(ys)), low)
    side = max(width, height) or mpq(1)
    zoom = drawing.style.zoom
    if zoom is not None:
        return _zoomed(drawing, drawing.graph.index_of(zoom), side)
    at = [_rounded(p, low, side) for p in points]
    edges = {i: (at[e.source], at[e.target]) for i, e in enumerate(drawing.graph.edges)}
    return View(float(width / side), float(height / side), dict(enumerate(at)), edges)


def _rounded(p: Point, low: Point, side: mpq) -> XY:
    return float((p[0] - low[0]) / side), float((p[1] - low[1]) / side)


def _zoomed(drawing: Drawing, vertex: int, whole: mpq) -> View:
    centre = drawing.points[vertex]
    points = [minus(p, centre) for p in drawing.points]
    if drawing.style.magnify is None:
        factor, name = _round_factor(whole * whole / _squared_side(drawing, vertex, points))
    else:
        factor, name = mpq(drawing.style.magnify), f"{drawing.style.magnify:g}"
    side = whole / factor
    half = side / 2
    low = -half, -half
    vertices = {v: _rounded(p, low, side) for v, p in enumerate(points) if max(map(abs, p)) <= half}
    edges = {}
    for i, edge in enumerate(drawing.graph.edges):
        if ends := _clipped(points[edge.source], points[edge.target], half):
            edges[i] = _rounded(ends[0], low, side), _rounded(ends[1], low, side)
    return View(1.0, 1.0, vertices, edges, name)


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
