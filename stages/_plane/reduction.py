"""Reducing a plane graph to its frame, keeping the rotation system and the outer face."""

from __future__ import annotations

from collections.abc import Iterable

from ...pipeline.exact.topology import Dart
from .faces import Adjacency
from .rings import Rings


class Reduction:
    """One connected component as it shrinks, with a record of what went."""

    def __init__(self, rotation: Adjacency, vertices: Iterable[int], outer: Dart | None) -> None:
        self.rings = Rings(rotation, vertices)
        self.outer = outer
        self.log: list[tuple[int, ...]] = []
        """Each removed vertex, followed by its neighbours at that moment."""
        self._through: dict[Dart, int] = {}

    def contract(self) -> None:
        """Replace by an edge every vertex of degree 2 whose neighbours are not adjacent."""
        ccw = self.rings.ccw
        # One pass is enough: contracting changes no degree and breaks no triangle.
        for v in [v for v, ring in ccw.items() if len(ring) == 2]:
            a, b = ccw[v]
            if b not in ccw[a]:
                self._smooth(v, a, b)

    def reduce(self) -> None:
        """Also drop leaves, and vertices of degree 2 whose triangle is an inner face."""
        ccw, cw = self.rings.ccw, self.rings.cw
        work = [v for v, ring in ccw.items() if len(ring) <= 2]
        while work:
            v = work.pop()
            if v not in ccw or not 1 <= len(ccw[v]) <= 2:
                continue
            ends = tuple(ccw[v])
            if len(ends) == 2 and ends[1] not in ccw[ends[0]]:
                self._smooth(v, *ends)
                work += ends
            elif (
                len(ends) == 1
                or self._inner_triangle(v, *ends)
                or self._inner_triangle(v, *ends[::-1])
            ):
                for w in ends:  # A triangle next to v may now be empty.
                    work += (ccw[w][v], cw[w][v], w)
                self._drop(v, ends)

    def between(self, u: int, v: int) -> tuple[int, ...]:
        """The contracted vertices that every path from u to v within this edge's part passes."""
        found: list[int] = []
        ahead = [v]
        while ahead:
            middle = self._through.get((u, ahead[-1]))
            if middle is None:
                u = ahead.pop()
                found.append(u)
            else:
                ahead.append(middle)
        return tuple(found[:-1])

    def paths(self) -> dict[Dart, tuple[int, ...]]:
        """`between` for every remaining edge that has such vertices, smaller end first."""
        alive = self.rings.ccw
        return {
            (u, v): self.between(u, v)
            for u, v in self._through
            if u < v and u in alive and v in alive
        }

    def _inner_triangle(self, v: int, a: int, b: int) -> bool:
        """Whether a → v → b → a is a face, and not the outer one."""
        cw = self.rings.cw
        return cw[b][v] == a and cw[a][b] == v and self.outer not in ((a, v), (v, b), (b, a))

    def _smooth(self, v: int, a: int, b: int) -> None:
        if self.outer in ((a, v), (v, b)):
            self.outer = a, b
        elif self.outer in ((b, v), (v, a)):
            self.outer = b, a
        self.rings.smooth(v)
        self._through[a, b] = self._through[b, a] = v
        self.log.append((v, a, b))

    def _drop(self, v: int, ends: tuple[int, ...]) -> None:
        rings = self.rings
        if len(rings.ccw) == 2:
            self.outer = None
        while self.outer is not None and v in self.outer:
            self.outer = rings.next_dart(*self.outer)
        rings.remove_vertex(v)
        # The edge now has a part beside it, so nothing separates its ends.
        self._through.pop((ends[0], ends[-1]), None)
        self._through.pop((ends[-1], ends[0]), None)
        self.log.append((v, *ends))
