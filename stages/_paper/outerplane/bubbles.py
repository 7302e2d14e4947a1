"""One block of an outerplane graph, drawn bubble by bubble about an origin of its own.

A bubble stands on an edge that points east, and lies above it; or it is the mirror image of such a
one, on an edge that points north. The code is written for the first kind.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, minus, point
from ....pipeline.exact.topology import Dart
from ..limits import Budget
from .faces import Faces

_CUT = mpq(3, 4)
"""A longer face is the triangle on its edge, cut off at this share of its height."""
_SLACK = 4
"""In a path, an edge without a bubble is so many times as long as one with."""


class Block:
    def __init__(
        self, faces: Faces, rays: Sequence[Point], vertex: int, edges: Sequence[int], first: int
    ) -> None:
        """The block at these `edges` of `vertex`, which take the rays from `first` on."""
        self._faces, self._rays, self._north = faces, rays, len(rays) - 1
        last = first + len(edges) - 1
        self.points = {vertex: point(0, 0), edges[-1]: rays[last]}
        self._taken: tuple[dict[int, int], dict[int, int]] = {}, {}
        """For each vertex, how many rays are taken from the east on, and from the north on."""
        self._budget = Budget()
        self._bubbles: list[tuple[int, int, bool]] = []
        self._head_fan(vertex, edges[-1], last, False)
        while self._bubbles:
            self._bubble(*self._bubbles.pop())

    def free_rays(self, v: int) -> range:
        return range(self._taken[0].get(v, 0), len(self._rays) - self._taken[1].get(v, 0))

    def _bubble(self, tail: int, head: int, mirrored: bool) -> None:
        """The face on the edge leaves the tail on the flattest ray, and the head to the north."""
        path = self._beyond((tail, head), mirrored)
        if not path:
            return
        (x, y), (end, _) = self._at(tail, mirrored), self._at(head, mirrored)
        width = (end - x) * (1 if len(path) == 1 else _CUT)
        dx, dy = self._rays[1]
        height = y + width * dy / dx
        self._put(path[-1], (x + width, height), mirrored)
        self._put(path[0], (end, height), mirrored)
        self._run(path[::-1], mirrored)
        self._tail_fan(tail, path[-1], mirrored)
        self._head_fan(head, path[0], self._north, mirrored)

    def _tail_fan(self, apex: int, neighbour: int, mirrored: bool) -> None:
        """Counter-clockwise from ray 1. The neighbours stay at one height."""
        (x, y), (_, height), ray = self._at(apex, mirrored), self._at(neighbour, mirrored), 1
        while beyond := self._beyond((apex, neighbour), mirrored):
            ray += 1
            dx, dy = self._rays[ray]
            self._put(beyond[-1], (x + (height - y) * dx / dy, height), mirrored)
            self._run([*beyond[::-1], neighbour], mirrored)
            neighbour = beyond[-1]
        self._taken[mirrored][apex] = ray + 1

    def _head_fan(self, apex: int, neighbour: int, ray: int, mirrored: bool) -> None:
        """Clockwise. After one step east from the north ray, the neighbours stand in a column."""
        x, y = self._at(apex, mirrored)
        while beyond := self._beyond((neighbour, apex), mirrored):
            ray -= 1
            (dx, dy), (column, height) = self._rays[ray], self._at(neighbour, mirrored)
            if ray == self._north - 1:
                self._put(beyond[0], (x + (height - y) * dx / dy, height), mirrored)
                self._run([neighbour, *beyond[::-1]], mirrored)
            else:
                self._put(beyond[0], (column, y + (column - x) * dy / dx), mirrored)
                self._run([*beyond, neighbour], not mirrored)
            neighbour = beyond[0]
        self._taken[not mirrored][apex] = len(self._rays) - ray

    def _run(self, path: Sequence[int], mirrored: bool) -> None:
        """Space a path between its ends, which are placed, and note a bubble on each edge."""
        for tail, head in pairwise(path):
            self._taken[mirrored].setdefault(tail, 1)
            self._bubbles.append((tail, head, mirrored))
        if len(path) <= 2:
            return
        darts = [(v, u) if mirrored else (u, v) for u, v in pairwise(path)]
        places = list(accumulate(self._lengths(path, darts)))
        start, whole = self.points[path[0]], minus(self.points[path[-1]], self.points[path[0]])
        for v, place in zip(path[1:-1], places, strict=False):
            self.points[v] = along(start, place / places[-1], whole)
            self._budget.spend(self.points[v])

    def _lengths(self, path: Sequence[int], darts: Sequence[Dart]) -> Iterator[mpq]:
        """In proportion. A bubble reaches past its head, and must not meet the next ones."""
        faces, rays, slack = self._faces, len(self._rays), _SLACK
        if rays == 3:
            slack <<= max(map(faces.strip_length, darts)).bit_length()
        before = None
        for tail, dart in zip(path, darts, strict=False):
            if dart in faces.outer:
                before = None
                yield mpq(slack)
            else:
                crowded = len(faces.rotation[tail]) > rays > 3  # No ray is left between the two.
                yield (before := before / (1 + crowded) if before else mpq(1))

    def _beyond(self, dart: Dart, mirrored: bool) -> list[int]:
        """The other vertices of the inner face left of a dart, from its head round to its tail."""
        turned = dart[::-1] if mirrored else dart
        if turned in self._faces.outer:
            return []
        walk = self._faces.left_of(turned)[2:]
        return walk[::-1] if mirrored else walk

    def _at(self, v: int, mirrored: bool) -> Point:
        return self.points[v][::-1] if mirrored else self.points[v]

    def _put(self, v: int, p: Point, mirrored: bool) -> None:
        self.points[v] = p[::-1] if mirrored else p
        self._budget.spend(p)
