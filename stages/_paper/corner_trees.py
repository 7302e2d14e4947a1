"""Trees in a corner of the frame, on slopes that the drawing has already."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, along, cross, dot, floor_log2, point, power_of_two
from ...pipeline.exact.topology import Rotation
from .._plane.faces import ring_from
from .._plane.trees import ordered_tree
from .clearance import length_above
from .trees import tree_points


def _bearing(vector: Point) -> mpq:
    """A number in [0, 4) that grows with the angle of the vector."""
    x = vector[0] / length_above(vector)
    return 1 - x if vector[1] > 0 or x == 1 else 3 + x


class Compass:
    """Both directions of each of some slopes, counter-clockwise."""

    def __init__(self, vectors: Iterable[Point]) -> None:
        rays = {}
        for x, y in vectors:
            longer = max(abs(x), abs(y))
            for ray in ((x / longer, y / longer), (-x / longer, -y / longer)):
                rays[_bearing(ray)] = ray
        self._bearings = sorted(rays)
        self._rays = [rays[bearing] for bearing in self._bearings]

    def between(self, first: Point, last: Point, count: int) -> list[Point] | None:
        """`count` well-spread rays strictly between two directions, if there are that many."""
        low, high = _bearing(first), _bearing(last)
        start, stop = bisect_right(self._bearings, low), bisect_left(self._bearings, high)
        free = stop - start + (len(self._rays) if high < low else 0)
        if free < count:
            return None
        places = (start + (2 * i + 1) * free // (2 * count) for i in range(count))
        return [self._rays[place % len(self._rays)] for place in places]


def hang_trees(
    rotation: Rotation,
    vertex: int,
    roots: Sequence[int],
    rays: Sequence[Point],
    room: mpq,
    points: dict[int, Point],
) -> None:
    """Draw the trees at `roots` within `room` of `vertex`.

    `rays` has one for the first edge of each tree, between the two that limit the corner.
    """
    step = power_of_two(floor_log2(room) - 1)
    for root, before, ray, after in zip(roots, rays, rays[1:], rays[2:], strict=False):
        points[root] = origin = along(points[vertex], step, ray)
        if len(rotation[root]) == 1:
            continue
        grid = tree_points(ordered_tree(rotation, root, ring_from(rotation[root], vertex)[1:]))
        extent = max(abs(x) - y for x, y in grid.values())
        gap = min(_sine_below(u, v) for u, v in pairwise((before, ray, after)))
        scale = power_of_two(floor_log2(step * gap / (4 * extent)))
        if ray[1] > 0:  # Turned by half, so that the tree grows away from its first edge.
            scale = -scale
        points.update((v, along(origin, scale, point(x, y))) for v, (x, y) in grid.items())


def _sine_below(u: Point, v: Point) -> mpq:
    """At most the sine of the angle between two directions, or 1 if it is not acute."""
    if dot(u, v) <= 0:
        return mpq(1)
    return abs(cross(u, v)) / (length_above(u) * length_above(v))
