"""Trees in a corner of a drawing, on slopes that it has already."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, along, cross, dot, floor_log2, point, power_of_two
from ...pipeline.exact.topology import Rotation
from .._plane.faces import ring_from
from .._plane.trees import ordered_tree
from .compass import Compass, ray
from .plane_trees import tree_points


def hang_trees(
    rotation: Rotation,
    vertex: int,
    roots: Sequence[int],
    corner: tuple[mpq, mpq],
    compass: Compass,
    clearance: mpq,
    points: dict[int, Point],
) -> None:
    """Draw the trees at `roots` between the bearings `corner`, within `clearance` of `vertex`."""
    bearings = [corner[0], *compass.spread(*corner, len(roots)), corner[1]]
    rays = list(map(ray, bearings))
    step = 3 * power_of_two(floor_log2(clearance) - 2)  # The trees add a quarter of it at most.
    for i, root in enumerate(roots, 1):
        points[root] = origin = along(points[vertex], step, rays[i])
        if len(rotation[root]) == 1:
            continue
        tree = ordered_tree(rotation, root, ring_from(rotation[root], vertex)[1:])
        others = compass.spread(bearings[i], bearings[i] + 2, max(map(len, tree.values())) // 2)
        half = [_whole(ray(at)) for at in (bearings[i], *others)]
        grid = tree_points(tree, [*half, *((-x, -y) for x, y in half)], back=len(half))
        extent = max(abs(x) + abs(y) for x, y in grid.values())
        gap = min(_sine_below(u, v) for u, v in pairwise(rays[i - 1 : i + 2]))
        scale = power_of_two(floor_log2(step * gap / (4 * extent)))
        points.update((v, along(origin, scale, point(x, y))) for v, (x, y) in grid.items())


def _whole(vector: Point) -> tuple[int, int]:
    """As |x| + |y| = 1, both have one denominator."""
    return int(vector[0].numerator), int(vector[1].numerator)


def _sine_below(u: Point, v: Point) -> mpq:
    """At most the sine of the angle between two rays, or 1 if it is not acute."""
    return abs(cross(u, v)) or mpq(1) if dot(u, v) > 0 else mpq(1)
