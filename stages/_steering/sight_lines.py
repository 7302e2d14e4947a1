"""Whether a few free vertices have places from which their edges cross nothing, decided exactly.

If there is such a drawing, there is one with no free vertex in line with two others. So it is
enough to search over the orientations of triangles. Places are tried; if two edges cross there, one
of the four triangles on their ends must turn the other way, and each of these cases is searched.

A triangle with one free corner cuts down the convex cell in which that vertex lies, so for one
vertex the search is complete. With more free corners, cells are split until the orientations are
met or refuted.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import combinations, count, product
from operator import mul
from random import Random
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point
from ...pipeline.exact.topology import Dart
from ...pipeline.ir.graph import Graph
from .._plane.trees import pendant_trees
from .cells import QUADRANTS, Cell, Triple, clipped, dot, has_line, line_through, negated

Triangle = tuple[int, int, int]
"""Three vertices that are to lie counter-clockwise."""

_MOST_FREE = 6
"""So many free vertices are searched together. The cases grow exponentially with them."""
_GRAIN = 2**40
"""Places are rounded to this part of the drawing, or their numbers would grow without end."""
_TRIES = 3
"""How often places are drawn from the cells before one is split."""


class Finding(NamedTuple):
    """Both are empty if the search was not decided."""

    places: Mapping[int, Point]
    """For all free vertices but those in pendant trees, which fit in anywhere."""
    blocked: Sequence[int] = ()
    """Free vertices that provably have no places."""


class _Case(NamedTuple):
    cells: dict[int, Cell]
    triangles: tuple[Triangle, ...]
    """Those with several free corners."""


def sight_lines(graph: Graph, pins: Mapping[int, Point], budget: float) -> Finding:
    """The budget counts triangles. Half goes to ones and twos, whose proofs name the culprit."""
    free = [v for v in range(len(graph.vertices)) if v not in pins]
    pendant = pendant_trees(graph.neighbours, free)
    free = [v for v in free if v not in pendant]
    holds = Counter(v for v in free for w in graph.neighbours[v] if w in pins)
    few = len(free) <= _MOST_FREE
    groups: list[tuple[int, ...]] = [(v,) for v in holds if holds[v] > 1]
    if few:
        groups += combinations(holds, 2)
    else:
        groups += ((v, w) for v in holds for w in graph.neighbours[v] if v < w and w in holds)
    left = budget / 2
    for group in groups:
        if left > 0 and len(group) < len(free):
            search = _Search(graph, pins, group)
            if (finding := search.run(min(left, budget / 6))).blocked:
                return finding
            left -= search.work
    return _Search(graph, pins, free).run(left + budget / 2) if few and free else Finding({})


class _Search:
    def __init__(self, graph: Graph, pins: Mapping[int, Point], free: Sequence[int]) -> None:
        self._free, self._random, self.work = free, Random(0), len(graph.edges)
        xs, ys = zip(*pins.values(), strict=True)
        self._origin = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        self._unit = max(max(xs) - min(xs), max(ys) - min(ys)) or mpq(1)
        self._pins = {
            v: ((x - self._origin[0]) / self._unit, (y - self._origin[1]) / self._unit, mpq(1))
            for v, (x, y) in pins.items()
        }
        present = {*pins, *free}
        edges = [(u, v) for u, v, *_ in graph.edges if u in present and v in present]
        self._edges = sorted(edges, key=lambda edge: sum(v not in pins for v in edge))
        self._first_free = sum(u in pins and v in pins for u, v in edges)

    def run(self, budget: float) -> Finding:
        # Depth first; but the splitting may go on for ever where cells touch, so it waits.
        waiting, order = [(0, 0, _Case({}, ()))], count(1)
        while waiting and self.work < budget:
            splits, _, case = heappop(waiting)
            places = next(filter(None, (self._tried(case) for _ in range(_TRIES))), None)
            if not places and self._is_refuted(case):
                continue
            # Places that break the case may still show a crossing that it has not ruled out.
            rough = places or self._tried(case._replace(triangles=()))
            if crossing := next(self._crossings(rough, case), None):
                for each in self._uncrossed(case, crossing):
                    heappush(waiting, (splits, -next(order), each))
            elif not places:
                for half in self._halves(case):
                    heappush(waiting, (splits + 1, -next(order), half))
            else:
                (x, y), unit = self._origin, self._unit
                exact = {v: (x + unit * places[v][0], y + unit * places[v][1]) for v in self._free}
                return Finding(exact)
        return Finding({}, () if waiting else self._free)

    def _tried(self, case: _Case) -> dict[int, Triple]:
        """Places, one after another, at which all triangles are as the case has them; or none."""
        places = dict(self._pins)
        for v in self._random.sample(self._free, len(self._free)):
            cell = case.cells.get(v) or self._random.choice(QUADRANTS)
            for a, b in _opposite_sides(case.triangles, v):
                if a in places and b in places:
                    self.work += 2 * len(cell)
                    cell = clipped(cell, line_through(places[a], places[b]))
            if not cell:
                return {}
            places[v] = self._inside(cell)
        return places

    def _inside(self, cell: Cell) -> Triple:
        weights = [self._random.randrange(1, 64) ** 2 for _ in cell]
        x, y, w = (sum(map(mul, weights, column)) for column in zip(*cell, strict=True))
        return mpq(_GRAIN * x // w, _GRAIN), mpq(_GRAIN * y // w, _GRAIN), mpq(1)

    def _crossings(self, places: Mapping[int, Triple], case: _Case) -> Iterator[list[Triangle]]:
        """Each as its four triangles. Those with pinned edges come first: they cut cells down."""
        first, edges = self._first_free, self._edges
        lines = {edge: line_through(places[edge[0]], places[edge[1]]) for edge in edges[first:]}
        for others in (edges[:first], edges[first:]):
            ends = {v for edge in others for v in edge}
            for (a, b), line in lines.items():
                sides = {v: dot(line, places[v]) for v in ends}
                self.work += len(sides)
                for edge in (edge for edge in others if sides[edge[0]] * sides[edge[1]] < 0):
                    d, c = sorted(edge, key=sides.__getitem__)
                    other = line_through(places[c], places[d])
                    triangles = [(a, b, c), (b, a, d), (d, c, a), (c, d, b)]
                    if dot(other, places[a]) * dot(other, places[b]) < 0 and not any(
                        _least_first((v, u, w)) in case.triangles for u, v, w in triangles
                    ):
                        yield triangles

    def _uncrossed(self, case: _Case, triangles: list[Triangle]) -> list[_Case]:
        triangles.sort(key=lambda triangle: sum(v not in self._pins for v in triangle))
        found, rest = list[_Case](), [case]
        for u, v, w in triangles:
            found += (each for old in rest for each in self._with(old, (v, u, w)))
            rest = [each for old in rest for each in self._with(old, (u, v, w))]
        return found

    def _with(self, case: _Case, triangle: Triangle) -> Iterator[_Case]:
        """Cases that together are this one with one more triangle."""
        free = [v for v in triangle if v not in self._pins]
        self.work += 8
        if unseen := [v for v in free if v not in case.cells]:
            for quadrant in QUADRANTS:
                cells = case.cells | {unseen[0]: quadrant}
                yield from self._with(case._replace(cells=cells), triangle)
        elif len(free) == 1:
            [(a, b)] = _opposite_sides([triangle], free[0])
            if cell := clipped(case.cells[free[0]], line_through(self._pins[a], self._pins[b])):
                yield case._replace(cells=case.cells | {free[0]: cell})
        elif not free:
            yield from [case] * (self._areas(case, triangle)[0] > 0)
        else:
            u, v, w = _least_first(triangle)
            if (u, v, w) in case.triangles:
                yield case
            elif (u, w, v) not in case.triangles and max(self._areas(case, triangle)) > 0:
                yield case._replace(triangles=(*case.triangles, (u, v, w)))

    def _corners(self, case: _Case, v: int) -> Cell:
        return case.cells.get(v) or [self._pins[v]]

    def _areas(self, case: _Case, triangle: Triangle) -> list[mpq]:
        """At the corners of the cells. An area is linear in each vertex, so they bound it."""
        first, second, third = (self._corners(case, v) for v in triangle)
        self.work += len(first) * len(second) * len(third)
        return [
            dot(line, r)
            for p, q in product(first, second)
            for line in [line_through(p, q)]
            for r in third
        ]

    def _is_refuted(self, case: _Case) -> bool:
        """By one triangle, or by all that say which pins are left and right of a free line."""
        sides: dict[Dart, list[Triple]] = {}
        for triangle in case.triangles:
            if max(self._areas(case, triangle)) <= 0:
                return True
            for pin in (v for v in triangle if v in self._pins):
                [(u, v)], point = _opposite_sides([triangle], pin), self._pins[pin]
                sides.setdefault((min(u, v), max(u, v)), []).append(
                    point if u < v else negated(point)
                )
        self.work += 60 * sum(map(len, sides.values()))
        return not all(has_line(own, case.cells[u], case.cells[v]) for (u, v), own in sides.items())

    def _halves(self, case: _Case) -> list[_Case]:
        """Split a cell: best along a line through two pins, or else mostly through one."""
        involved = sorted({v for triangle in case.triangles for v in triangle})
        free = self._random.sample(own := [v for v in involved if v in case.cells], len(own))
        pins = [self._pins[v] for v in involved if v in self._pins]
        lines = [(v, line_through(p, q)) for v in free for p, q in combinations(pins, 2)]
        cell = case.cells[free[0]]
        pivot = self._random.choice([*pins, self._inside(cell)])
        lines.append((free[0], line_through(pivot, self._inside(cell))))
        for v, line in lines:
            self.work += len(case.cells[v])
            values = [dot(line, corner) for corner in case.cells[v]]
            if min(values) < 0 < max(values):
                break
        else:
            return [case]
        halves = (clipped(case.cells[v], side) for side in (line, negated(line)))
        return [case._replace(cells=case.cells | {v: half}) for half in halves if half]


def _opposite_sides(triangles: Sequence[Triangle], v: int) -> list[Dart]:
    """Of the triangles that have this vertex. It lies to their left."""
    return [(t[i - 2], t[i - 1]) for t in triangles for i in range(3) if t[i] == v]


def _least_first(triangle: Triangle) -> Triangle:
    u, v, w = triangle
    return min((u, v, w), (v, w, u), (w, u, v))
