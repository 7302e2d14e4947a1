"""How legible a drawing is. Each measure is right to the precision of a float, at any scale."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random

from gmpy2 import mpq

from .crossings import MANY_CROSSINGS, crossing_point
from .geometry import Point, cross, dot, floor_log2, minus, power_of_two
from .strips import likely_nearest
from .sweep import Survey, survey, sweep
from .topology import Crossing, Dart, Topology

_Pixel = tuple[int, int]
"""A point rounded to a fine grid, on which distances cost no gcd."""

_PRECISIONS = (96, 320, 1100)
"""Bits to the longer side. The last is finer than any float."""
_BLURRED = 1 << 110
"""A squared distance in pixels below which rounding would show in a float."""


def clearance(graph: Topology, points: Sequence[Point]) -> float:
    """The least distance from a vertex to an edge not its own, over the picture's longer side.

    The distance between two vertices counts too; that matters only for lone vertices and lone
    edges. The result is at most 1, and 0 only if something touches: a clearance too small for a
    float is given as the least positive one. The time is near-linear, up to `MANY_CROSSINGS`.
    """
    if len(points) < 2:
        return 1.0
    sweeps = [survey(graph, points, MANY_CROSSINGS)]
    unfinished = sweeps[0].conflict is not None
    if unfinished and not sweeps[0].crossings:
        return 0.0
    xs, ys = zip(*points, strict=True)
    left, bottom = min(xs), min(ys)
    side = mpq(max(max(xs) - left, max(ys) - bottom))
    for bits in _PRECISIONS:
        scale = power_of_two(bits - floor_log2(side))
        x0, y0 = _scaled(left, scale), _scaled(bottom, scale)
        pixels = [(_scaled(x, scale) - x0, _scaled(y, scale) - y0) for x, y in points]
        width = max(map(max, pixels))
        least = width * width
        if unfinished:
            least = _least_in_strips(graph, pixels, _least_between_vertices(pixels, least))
        elif (least := _least_in_sight(sweeps[0], pixels, least)) >= _BLURRED:
            # The nearest edge is straight above, below or beside the vertex, or it has an end or
            # a crossing within √2 times the distance: anything in between would be nearer still.
            if len(sweeps) == 1:
                turned = [(y, x) for x, y in points]
                sweeps.append(sweep(graph, turned, len(sweeps[0].crossings)))
            least = _least_between_vertices(pixels, _least_in_sight(sweeps[1], pixels, least))
            least = _least_near_ends(graph, pixels, least)
            meetings = []
            for crossing in sweeps[0].crossings:
                x, y = crossing_point(graph, points, crossing)
                meetings.append((_scaled(x, scale) - x0, _scaled(y, scale) - y0))
            least = _least_near_crossings(sweeps[0], pixels, meetings, least)
        if least >= _BLURRED:
            return max(math.isqrt(least) / width, sys.float_info.min)
    return 0.0 if unfinished else sys.float_info.min


def smallest_angle(graph: Topology, points: Sequence[Point]) -> float:
    """The least angle between two edges at one vertex, in degrees; 360 if no two edges meet."""
    least = 360.0
    for v, ring in enumerate(graph.neighbours):
        rays = [minus(points[w], points[v]) for w in ring] if len(ring) > 1 else []
        rays = [ray for ray in rays if any(ray)]
        bearings = sorted((_bearing(*ray), i) for i, ray in enumerate(rays))
        if len(rays) < 2:
            continue
        gaps = [(a - bearings[i - 1][0]) % 360 for i, (a, _) in enumerate(bearings)]
        least = min(least, *gaps) if min(gaps) > 1e-4 else min(least, _least_fine_angle(rays))
    return least


def least_crossing_angle(
    graph: Topology, points: Sequence[Point], crossings: Iterable[Crossing]
) -> float | None:
    """The least angle at which two edges cross, in degrees, at most 90; None if none do."""
    vectors = [minus(points[edge[1]], points[edge[0]]) for edge in graph.edges]
    pairs = ((vectors[e], vectors[f]) for e, f in crossings)
    return min((_bearing(abs(dot(a, b)), abs(cross(a, b))) for a, b in pairs), default=None)


def _bearing(x: mpq, y: mpq) -> float:
    scale = max(abs(x), abs(y))
    return math.degrees(math.atan2(float(y / scale), float(x / scale)))


def _least_fine_angle(rays: list[Point]) -> float:
    """For rays so close that their bearings would not tell them apart."""

    def turn(ray: Point) -> mpq:
        x, y = ray
        return -x / (abs(x) + y) if y >= 0 else 2 + x / (abs(x) - y)

    rays = sorted(rays, key=turn)
    pairs = zip(rays, rays[1:] + rays[:1], strict=True)
    return min(_bearing(dot(a, b), abs(cross(a, b))) for a, b in pairs)


def _scaled(value: mpq, scale: mpq) -> int:
    return int(value.numerator * scale.numerator // (value.denominator * scale.denominator))


def _squared_distance(pixels: Sequence[_Pixel], v: int, edge: Dart) -> int:
    (x, y), (ax, ay), (bx, by) = pixels[v], pixels[edge[0]], pixels[edge[1]]
    ex, ey, dx, dy = bx - ax, by - ay, x - ax, y - ay
    reach = ex * dx + ey * dy
    if reach <= 0:
        return dx * dx + dy * dy
    length = ex * ex + ey * ey
    if reach >= length:
        return (x - bx) ** 2 + (y - by) ** 2
    return (ex * dy - ey * dx) ** 2 // length


def _least_in_sight(seen: Survey, pixels: Sequence[_Pixel], least: int) -> int:
    for edges in (seen.floor, seen.ceiling):
        for v, e in enumerate(edges):
            if e < len(seen.darts):
                least = min(least, _squared_distance(pixels, v, seen.darts[e]))
                if least < _BLURRED:
                    return least
    return least


def _least_between_vertices(pixels: Sequence[_Pixel], least: int) -> int:
    """Refine the grid whenever a pair is much nearer than its cells are wide."""
    shuffled = list(pixels)
    Random(0).shuffle(shuffled)  # So that few refinements come late, when they are dear.
    limit = least + 1
    while _BLURRED <= least < limit:
        limit = least // 4
        for _, _, square in _near_pairs(shuffled, least):
            if (least := min(least, square)) < limit:
                break
    return least


def _least_near_ends(graph: Topology, pixels: Sequence[_Pixel], least: int) -> int:
    if least >= _BLURRED:
        for v, w, _ in _near_pairs(pixels, 2 * least):
            for near, end in ((v, w), (w, v)):
                for z in graph.neighbours[end]:
                    if z != near:
                        least = min(least, _squared_distance(pixels, near, (end, z)))
    return least


def _near_pairs(pixels: Sequence[_Pixel], limit: int) -> Iterator[tuple[int, int, int]]:
    """The pairs whose squared distance is at most `limit`, each with that square."""
    pitch = math.isqrt(limit) + 1
    cells: dict[tuple[int, int], list[int]] = {}
    for v, (x, y) in enumerate(pixels):
        column, row = x // pitch, y // pitch
        for cell in _cells_round(column, row):
            for w in cells.get(cell, ()):
                if (square := (x - pixels[w][0]) ** 2 + (y - pixels[w][1]) ** 2) <= limit:
                    yield v, w, square
        cells.setdefault((column, row), []).append(v)


def _least_near_crossings(
    seen: Survey, pixels: Sequence[_Pixel], meetings: Sequence[_Pixel], least: int
) -> int:
    """No two vertices are nearer than `least`, so each crossing has only a few round it."""
    if least < _BLURRED or not meetings:
        return least
    pitch = math.isqrt(2 * least) + 1
    cells: dict[tuple[int, int], list[int]] = {}
    for v, (x, y) in enumerate(pixels):
        cells.setdefault((x // pitch, y // pitch), []).append(v)
    for (x, y), crossing in zip(meetings, seen.crossings, strict=True):
        for cell in _cells_round(x // pitch, y // pitch):
            for v, e in product(cells.get(cell, ()), crossing):
                if v not in seen.darts[e]:
                    least = min(least, _squared_distance(pixels, v, seen.darts[e]))
    return least


def _cells_round(column: int, row: int) -> Iterator[tuple[int, int]]:
    return product((column - 1, column, column + 1), (row - 1, row, row + 1))


def _least_in_strips(graph: Topology, pixels: Sequence[_Pixel], least: int) -> int:
    if least < _BLURRED:
        return least
    width = max(map(max, pixels))
    rounded = [(x / width, y / width) for x, y in pixels]
    edges = [(edge[0], edge[1]) for edge in graph.edges]
    for v, e in likely_nearest(rounded, edges, math.isqrt(least) / width):
        if (least := min(least, _squared_distance(pixels, v, edges[e]))) < _BLURRED:
            break
    return least
