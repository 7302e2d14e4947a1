"""Follows the moves, lines and curves of a path, and puts it among the marks of a page."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import XY, Box
from .._picture.spacing import distance_to_segment, overlap
from .marks import Marks, Path, bounds
from .matrices import FARTHEST, IDENTITY, Matrix, apply, magnitude

EVERYWHERE = Box(-FARTHEST, -FARTHEST, FARTHEST, FARTHEST)


class Paint(NamedTuple):
    """Its lengths are those of the path before the pen's matrix."""

    stroke: str | None
    fill: str | None
    width: float = 1.0
    dashes: Sequence[float] = ()
    """Lengths on and off, in turn."""
    heads: tuple[bool, bool] = (False, False)


@dataclass
class Subpath:
    points: list[XY]
    corners: list[int]
    curves: int = 0
    closed: bool = False


class Pen:
    def __init__(self, marks: Marks, matrix: Matrix = IDENTITY) -> None:
        self.marks, self.matrix = marks, matrix
        self.subpaths: list[Subpath] = []

    def move(self, to: XY) -> None:
        self.subpaths.append(Subpath([apply(self.matrix, to)], [0]))

    def line(self, to: XY) -> None:
        if path := self._open_path():
            _extend(path, [apply(self.matrix, to)])

    def curve(self, *controls: XY) -> None:
        """A cubic Bézier curve. With two points, it starts without a tangent of its own."""
        if path := self._open_path():
            last = path.points[-1]
            points = _flattened(last, *[last, *(apply(self.matrix, p) for p in controls)][-3:])
            path.curves += len(points) > 1
            _extend(path, points)

    def close(self) -> None:
        if self.subpaths and not (path := self.subpaths[-1]).closed:
            path.closed = True
            if math.dist(path.points[0], path.points[-1]) > 1e-3:
                _extend(path, path.points[:1])

    def polyline(self, points: Sequence[XY], closed: bool = False) -> None:
        for i, point in enumerate(points):
            (self.line if i else self.move)(point)
        if closed and points:
            self.close()

    def arc(self, ellipse: Matrix, start: float, end: float) -> None:
        """On from the last point, along the unit circle under `ellipse`; angles in radians."""
        pieces = max(1, math.ceil(abs(end - start) / (math.pi / 2) - 1e-9))
        step = (end - start) / pieces
        arm = 4 / 3 * math.tan(step / 4)
        for a, b in pairwise(start + k * step for k in range(pieces + 1)):
            controls = (
                (math.cos(a) - arm * math.sin(a), math.sin(a) + arm * math.cos(a)),
                (math.cos(b) + arm * math.sin(b), math.sin(b) - arm * math.cos(b)),
                (math.cos(b), math.sin(b)),
            )
            self.curve(*(apply(ellipse, point) for point in controls))

    def ellipse(self, ellipse: Matrix) -> None:
        self.move(apply(ellipse, (1, 0)))
        self.arc(ellipse, 0, math.tau)
        self.close()

    def paint(self, paint: Paint, clip: Box = EVERYWHERE) -> None:
        """Lay down the path, and begin a new one."""
        paths, scale = self.marks.paths, magnitude(self.matrix)
        width, group = paint.width * scale, len(paths)
        dash = _dash([length * scale for length in paint.dashes], width)
        for path in self.subpaths if paint.stroke or paint.fill else ():
            if len(path.points) > 1 and overlap(bounds(path.points).grown(0.01), clip):
                fields = *_course(path), paint.stroke, paint.fill, width, dash, paint.heads
                paths.append(Path(*fields, len(paths), group))
        self.subpaths = []

    def _open_path(self) -> Subpath | None:
        if self.subpaths and self.subpaths[-1].closed:
            self.subpaths.append(Subpath(self.subpaths[-1].points[:1], [0]))
        return self.subpaths[-1] if self.subpaths else None


def _extend(path: Subpath, points: list[XY]) -> None:
    path.points += points
    path.corners.append(len(path.points) - 1)


def _course(path: Subpath) -> tuple[list[XY], list[int], int, bool]:
    points = path.points
    closed = path.closed or math.dist(points[0], points[-1]) < 0.01
    if closed and len(points) == 3 and math.dist(*points[:2]) > 1:
        return points[:2], [0, 1], 0, False  # There and back, as TikZ closes a path of nodes.
    return points, path.corners, path.curves, closed


def _dash(lengths: list[float], width: float) -> str | None:
    pattern = lengths * 2 if len(lengths) % 2 else lengths
    on, off = max(pattern[::2], default=0), max(pattern[1::2], default=0)
    if off <= 0:
        return None
    return "dotted" if on < off and on <= 2 * max(width, 1) else "dashed"


def _flattened(*controls: XY) -> list[XY]:
    """The points after the first; just the last if the curve is straight."""
    chord = controls[0], controls[3]
    if all(distance_to_segment(p, chord) < 0.002 * math.dist(*chord) + 0.01 for p in controls):
        return [controls[3]]
    length = sum(math.dist(p, q) for p, q in pairwise(controls))
    count = min(48, 4 + round(2 * math.sqrt(length)))
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = controls
    points = []
    for k in range(1, count + 1):
        t = k / count
        a, b, c, d = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
        points.append((a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3))
    return points
