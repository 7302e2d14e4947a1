"""Flags in inner faces, on the slopes that the drawing has already wherever they fit.

The flags are taken apart into leaves, subdivisions and ears, and put together again. An ear is a
vertex joined to both ends of an edge. It gets the flattest triangle on that edge whose slopes are
there and leave a ray for each edge still to come. Only if that triangle does not fit into the face
is a new slope opened. Trees go in last, as they can be as small as need be.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, along, cross, floor_log2, minus, power_of_two
from ...pipeline.exact.topology import Rotation
from .._plane.faces import darts, face, ring_from
from .._plane.trees import pendant_trees
from .clearance import Clearances
from .compass import Compass, corner, ray, round_between
from .corner_trees import hang_trees
from .limits import Budget

_STEPS_PER_VERTEX = 60
"""Along faces and round vertices. Beyond that the flags get rhombi, so the time stays linear."""


class TooCostlyError(Exception):
    """Long faces with many flags, or very high degrees."""


class _Step(NamedTuple):
    """A vertex that was taken off. An ear lies left of the dart between its `ends`."""

    vertex: int
    ends: tuple[int, ...]
    inside: tuple[int, ...] = ()
    """At each end of an ear, how many edges of the whole graph come between it and its edge."""
    outside: tuple[int, ...] = ()
    """And how many on its other side, before the next edge that is drawn."""
    follows: int | None = None
    """For a leaf, the neighbour that it comes after."""


def draw_on_shared_slopes(
    rotation: Rotation,
    loose: Collection[int],
    points: dict[int, Point],
    compass: Compass,
    budget: Budget,
) -> None:
    """Place the `loose` vertices. All the others of their component have `points`."""
    trees = pendant_trees(rotation, loose)
    rings = {v: [w for w in rotation[v] if w not in trees] for v in (*points, *loose)}
    steps = list(_taken_apart(rotation, rings, [v for v in loose if v not in trees]))
    builder = _Builder(rings, points, compass, _STEPS_PER_VERTEX * (len(rings) + 100))
    for step in reversed(steps):
        builder.put_back(step)
        budget.spend(points[step.vertex])

    clearances = Clearances(rings, points)
    for v in sorted({w for x in trees for w in rotation[x]} - trees):
        ring = ring_from(rotation[v], rings[v][0])
        runs = [list(run) for _, run in groupby((*ring, ring[0]), trees.__contains__)]
        for before, roots, after in zip(runs[::2], runs[1::2], runs[2::2], strict=False):
            between = builder.corner(v, before[-1], after[0])
            free = min(clearances[v, before[-1]], clearances[after[0], v])
            hang_trees(rotation, v, roots, between, compass, free, points)


def _taken_apart(
    rotation: Rotation, rings: dict[int, list[int]], vertices: list[int]
) -> Iterator[_Step]:
    """Removes `vertices` from `rings`."""
    left, waiting = set(vertices), vertices
    places: dict[int, dict[int, int]] = {}  # Where each edge that is left began in `rotation`.
    for v in {w for x in vertices for w in rings[x]} | left:
        places[v] = {w: i for i, w in enumerate(rotation[v])}

    def count(v: int, first: int, last: int) -> int:
        return (places[v][last] - places[v][first] - 1) % len(rotation[v])

    def beside(v: int, w: int, turn: int) -> int:
        return rings[v][(rings[v].index(w) + turn) % len(rings[v])]

    while waiting:
        v = waiting.pop()
        if v not in left or len(rings[v]) > 2:
            continue
        a, b = ends = rings[v][0], rings[v][-1]
        if a == b:
            yield _Step(v, (a,), follows=beside(a, v, -1))
        elif b not in rings[a]:
            yield _Step(v, ends)
            for end, other in (ends, ends[::-1]):
                rings[end].insert(rings[end].index(v), other)
                places[end][other] = places[end][v]
        else:
            empty = (
                e
                for e in (ends, ends[::-1])
                if (beside(e[0], v, -1), beside(e[1], v, 1)) == e[::-1]
            )
            if (base := next(empty, None)) is None:
                continue
            a, b = base
            inside = count(a, b, v), count(b, v, a)
            yield _Step(
                v, base, inside, (count(a, v, beside(a, v, 1)), count(b, beside(b, v, -1), v))
            )
        left.remove(v)
        for end in dict.fromkeys(ends):
            waiting += beside(end, v, -1), beside(end, v, 1), end  # A triangle may now be empty.
            rings[end].remove(v)


class _Builder:
    def __init__(
        self, rings: dict[int, list[int]], points: dict[int, Point], compass: Compass, steps: int
    ) -> None:
        self._rings, self._points, self._compass, self._steps = rings, points, compass, steps

    def corner(self, v: int, first: int, last: int) -> tuple[mpq, mpq]:
        here = self._points[v]
        return corner(minus(self._points[first], here), minus(self._points[last], here))

    def put_back(self, step: _Step) -> None:
        rings, points, v, a, b = self._rings, self._points, step.vertex, step.ends[0], step.ends[-1]
        if step.follows is not None:
            points[v] = self._leaf(a, step.follows)
            rings[a].insert(rings[a].index(step.follows) + 1, v)
        elif step.inside:
            points[v] = self._ear(step)
            rings[a].insert(rings[a].index(b) + 1, v)
            rings[b].insert(rings[b].index(a), v)
        else:
            points[v] = along(points[a], mpq(1, 2), minus(points[b], points[a]))
            rings[a][rings[a].index(b)] = rings[b][rings[b].index(a)] = v

    def _face(self, u: int, v: int) -> list[int]:
        walk = face(self._rings, (u, v))
        self._steps -= len(walk) + len(self._rings[u]) + len(self._rings[v])
        if self._steps < 0:
            raise TooCostlyError
        return walk

    def _leaf(self, v: int, before: int) -> Point:
        after = self._face(v, before)[-1]
        clearances = Clearances(self._rings, self._points)
        length = power_of_two(floor_log2(min(clearances[v, before], clearances[after, v])))
        [at] = self._compass.spread(*self.corner(v, before, after), 1)
        return along(self._points[v], length, ray(at))

    def _ear(self, step: _Step) -> Point:
        (a, b), inside, outside, compass = step.ends, step.inside, step.outside, self._compass
        while True:
            walk = self._face(a, b)
            polygon = [self._points[v] for v in walk]
            corners = self.corner(a, b, walk[-1]), self.corner(b, walk[2 % len(walk)], a)
            at_a = compass.between(*corners[0], inside[0] + 1 + outside[0])
            at_b = compass.between(*corners[1], inside[1] + 1 + outside[1])[::-1]
            first, second = at_a[inside[0]], at_b[inside[1]]
            if apex := _fitting_apex(polygon, first, second):
                return apex
            # One new slope will do if it is close enough to the edge's own, unless the ray at the
            # other end points away. With edges inside the ear, it only moves the others up.
            near, far = at_a[0], at_b[0]
            while True:
                near, far = round_between(corners[0][0], near), round_between(far, corners[1][1])
                if _fitting_apex(polygon, first, far):
                    compass.add(far)
                    break
                if _fitting_apex(polygon, near, second) or first - corners[0][0] >= 2:
                    compass.add(near)
                    break


def _fitting_apex(polygon: list[Point], first: mpq, second: mpq) -> Point | None:
    """Where rays of these bearings from the first two corners meet, if the triangle is free."""
    p, q = polygon[:2]
    u, w, base = ray(first), ray(second), minus(q, p)
    if min(turn := cross(u, w), cross(base, u), cross(base, w)) <= 0:
        return None
    apex = along(p, cross(base, w) / turn, u)
    sides = [cross(u, minus(r, p)) for r in polygon]
    for r, side in zip(polygon, sides, strict=True):
        if (
            side <= 0
            and r != p
            and r != q
            and cross(w, minus(r, q)) >= 0 < cross(base, minus(r, p))
        ):
            return None
    # An edge with no end in the triangle can only pass through both of its new sides.
    for i, j in darts(range(len(polygon))):
        if (sides[i] > 0 > sides[j]) or (sides[i] < 0 < sides[j]):
            edge = minus(polygon[j], polygon[i])
            if cross(edge, minus(p, polygon[i])) * cross(edge, minus(apex, polygon[i])) <= 0:
                return None
    return apex
