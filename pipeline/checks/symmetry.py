"""How many turns and mirrors map a drawn component onto itself.

Rational points cannot form a regular pentagon, so this alone of all checks has a tolerance. Floats
propose where each vertex goes. Exact arithmetic then tests that edges go to edges, and that the
motion which fits best takes every vertex to within the tolerance of its image.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from ..exact.geometry import Point, centroid, cross, dot, minus

TOLERANCE = mpq(1, 100)
"""A share of the diameter of the least circle about the centroid that holds the component."""

_Image = Sequence[int]


def symmetries_shown(
    neighbours: Sequence[Sequence[int]], points: Sequence[Point], tolerance: mpq = TOLERANCE
) -> int:
    """Of a connected graph, with the identity. A straight line is its own mirror image."""
    shape = _Shape(neighbours, points, tolerance)
    turns = next(filter(None, map(shape.turns_by, shape.proposals(mirror=False))), 1)
    mirrors = (shape.is_kept_by(image, mirror=True) for image in shape.proposals(mirror=True))
    return 2 * turns if any(mirrors) else turns


def generators_shown(
    neighbours: Sequence[Sequence[int]], points: Sequence[Point]
) -> Iterator[tuple[list[int], bool]]:
    """Where the least turn takes each vertex, and where one mirror does, which comes with True."""
    shape = _Shape(neighbours, points, TOLERANCE)
    for mirror in (False, True):
        images = shape.proposals(mirror=mirror)
        if image := next((i for i in images if shape.is_kept_by(i, mirror=mirror)), None):
            yield list(image), mirror


class _Shape:
    def __init__(
        self, neighbours: Sequence[Sequence[int]], points: Sequence[Point], tolerance: mpq
    ) -> None:
        middle = centroid(points)
        self._neighbours, self._points = neighbours, [minus(p, middle) for p in points]
        squares = [dot(p, p) for p in self._points]
        self._inertia = sum(squares, mpq(0)) or mpq(1)
        self._allowed = 4 * tolerance**2 * max(squares)
        self._outermost = squares.index(max(squares))
        unit = max(map(abs, self._points[self._outermost])) or 1
        self._floats = [complex(x / unit, y / unit) for x, y in self._points]
        self._slack = 3 * float(tolerance)

    def proposals(self, *, mirror: bool) -> Iterator[_Image]:
        """One for each vertex that the outermost may go to, counter-clockwise from that."""
        at, first = self._floats, self._outermost
        if not at[first]:
            yield from [[first]] * mirror
            return
        ways = {v: z / at[first] for v, z in enumerate(at) if mirror or v != first}
        rim = (v for v, way in ways.items() if abs(way) > 1 - self._slack)
        moved = [z.conjugate() for z in at] if mirror else at
        for target in sorted(rim, key=lambda v: cmath.phase(ways[v]) % math.tau):
            if image := self._grown(target, moved, at[target] / moved[first]):
                yield image

    def _grown(self, target: int, moved: Sequence[complex], factor: complex) -> _Image | None:
        """Each vertex goes to a neighbour of where its parent has gone."""
        at, image, found = self._floats, {self._outermost: target}, [self._outermost]
        for v in found:
            ring = self._neighbours[image[v]]
            if len(ring) != len(self._neighbours[v]):
                return None
            for w in (w for w in self._neighbours[v] if w not in image):
                miss, image[w] = min((abs(at[x] - factor * moved[w]), x) for x in ring)
                if miss > 3 * self._slack:
                    return None
                found.append(w)
        return [image[v] for v in range(len(at))]

    def turns_by(self, image: _Image) -> int | None:
        """How many there are, if this turn and all its powers keep the drawing."""
        power, count = image, 1
        while self.is_kept_by(power, mirror=False):
            if power[self._outermost] == self._outermost:
                return count if len(image) % count <= 1 else None  # Only a centre stays put.
            power, count = [image[v] for v in power], count + 1
        return None

    def is_kept_by(self, image: _Image, *, mirror: bool) -> bool:
        rings = self._neighbours
        if len(set(image)) < len(image) or any(
            {image[w] for w in ring} != set(rings[image[v]]) for v, ring in enumerate(rings)
        ):
            return False
        pairs = [
            ((x, -y if mirror else y), self._points[w])
            for (x, y), w in zip(self._points, image, strict=True)
        ]
        # The similarity that leaves the least squares. It cannot enlarge, as both sides are alike.
        a, b = (
            sum((part(*pair) for pair in pairs), mpq(0)) / self._inertia for part in (dot, cross)
        )
        misses = (minus((a * x - b * y, b * x + a * y), due) for (x, y), due in pairs)
        return all(dot(miss, miss) <= self._allowed for miss in misses)
