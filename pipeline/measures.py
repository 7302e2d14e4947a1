"""How legible a drawing is. Each measure is found exactly and rounded at the end."""

from __future__ import annotations

import math
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

from gmpy2 import isqrt, mpq

from .geometry import Point, cross, dot, floor_log2, minus, power_of_two
from .graph import Dart, Graph
from .sweep import Survey, survey, sweep


def clearance(graph: Graph, points: Sequence[Point]) -> float:
    """The least distance from a vertex to an edge not its own, over the picture's longer side.

    The distance between two vertices counts too; that matters only for lone vertices and lone
    edges. The result is at most 1, and it is 0 only if something touches: a clearance too small
    for a float is given as the least positive one.
    """
    square = squared_clearance(graph, points)
    if not square:
        return 0.0
    shift = 64 - floor_log2(square) // 2
    return max(math.ldexp(isqrt(int(square * 4**shift)), -shift), sys.float_info.min)


def squared_clearance(graph: Graph, points: Sequence[Point]) -> mpq:
    """The square of `clearance`, exactly. Near-linear time unless edges cross."""
    if len(points) < 2:
        return mpq(1)
    side: mpq = max(max(values) - min(values) for values in zip(*points, strict=True))
    if not side:
        return mpq(0)
    least = side * side
    seen = survey(graph, points)
    if not seen.conflict:
        # The nearest edge is straight above, below or beside the vertex, or one of its ends is
        # within √2 times the distance: anything in between would be nearer still.
        least = _least_in_sight(seen, points, least)
        least = _least_in_sight(sweep(graph, [(y, x) for x, y in points]), points, least)
    least = _least_between_vertices(points, least)
    if least and seen.conflict:
        least = _least_in_boxes(graph, points, least)
    elif least:
        for v, w in _near_pairs(points, least):
            for z in graph.neighbours[w]:
                if z != v:
                    least = min(least, _squared_distance(points, v, (w, z)))
    return least / (side * side)


def smallest_angle(graph: Graph, points: Sequence[Point]) -> float:
    """The least angle between two edges at one vertex, in degrees; 360 if no two edges meet."""
    least = 360.0
    for v, ring in enumerate(graph.neighbours):
        rays = [minus(points[w], points[v]) for w in ring] if len(ring) > 1 else []
        rays = sorted((ray for ray in rays if any(ray)), key=_bearing)
        if len(rays) > 1:
            least = min(least, *(_angle(rays[i - 1], ray) for i, ray in enumerate(rays)))
    return least


def _bearing(ray: Point) -> mpq:
    """Grows with the angle of the ray, and is exact."""
    x, y = ray
    cosine = x / (abs(x) + abs(y))
    return -cosine if y >= 0 else 2 + cosine


def _angle(first: Point, second: Point) -> float:
    sine, cosine = abs(cross(first, second)), dot(first, second)
    scale = max(sine, abs(cosine))
    return math.degrees(math.atan2(float(sine / scale), float(cosine / scale)))


def _squared_distance(points: Sequence[Point], v: int, edge: Dart) -> mpq:
    start, end = points[edge[0]], points[edge[1]]
    along, offset = minus(end, start), minus(points[v], start)
    reach, length = dot(along, offset), dot(along, along)
    if reach <= 0:
        return dot(offset, offset)
    if reach >= length:
        offset = minus(points[v], end)
        return dot(offset, offset)
    return cross(along, offset) ** 2 / length


def _least_in_sight(seen: Survey, points: Sequence[Point], least: mpq) -> mpq:
    for edges in (seen.floor, seen.ceiling):
        for v, e in enumerate(edges):
            if e < len(seen.darts):
                least = min(least, _squared_distance(points, v, seen.darts[e]))
    return least


def _least_between_vertices(points: Sequence[Point], least: mpq) -> mpq:
    """Refine the grid whenever a pair is much nearer than its cells are wide."""
    shuffled = list(points)
    Random(0).shuffle(shuffled)  # So that few refinements come late, when they are dear.
    while True:
        limit = least / 4
        for v, w in _near_pairs(shuffled, least):
            offset = minus(shuffled[v], shuffled[w])
            least = min(least, dot(offset, offset))
            if least < limit:
                break
        if not 0 < least < limit:
            return least


def _near_pairs(points: Sequence[Point], square: mpq) -> Iterator[tuple[int, int]]:
    """Both orders of all pairs whose squared distance is at most twice `square`, and some more."""
    scale = power_of_two(-((floor_log2(square) + 3) // 2))
    cells: dict[tuple[int, int], list[int]] = {}
    for v, (x, y) in enumerate(points):
        column, row = math.floor(x * scale), math.floor(y * scale)
        for cell in product((column - 1, column, column + 1), (row - 1, row, row + 1)):
            for w in cells.get(cell, ()):
                yield v, w
                yield w, v
        cells.setdefault((column, row), []).append(v)


def _least_in_boxes(graph: Graph, points: Sequence[Point], least: mpq) -> mpq:
    """With crossings there is no order to rely on: try each edge against the vertices round it."""
    order = sorted(range(len(points)), key=points.__getitem__)
    xs = [points[v][0] for v in order]
    for edge in graph.edges:
        ends = edge.source, edge.target
        margin = power_of_two(floor_log2(least) // 2 + 1)
        (left, right), (low, high) = map(sorted, zip(*(points[v] for v in ends), strict=True))
        low, high = low - margin, high + margin
        for v in order[bisect_left(xs, left - margin) : bisect_right(xs, right + margin)]:
            if low <= points[v][1] <= high and v not in ends:
                least = min(least, _squared_distance(points, v, ends))
        if not least:
            break
    return least
