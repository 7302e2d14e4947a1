"""A rotation system that can be edited in constant time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.frozen import FrozenDict
from .faces import Adjacency


class Rings:
    """`ccw[v][w]` is the neighbour of v that follows w counter-clockwise; `cw` the reverse."""

    def __init__(self, rotation: Adjacency, vertices: Iterable[int]) -> None:
        self.ccw: dict[int, dict[int, int]] = {}
        self.cw: dict[int, dict[int, int]] = {}
        for v in vertices:
            self.set_ring(v, rotation[v])

    def set_ring(self, v: int, ring: Sequence[int]) -> None:
        ccw, cw = self.ccw[v], self.cw[v] = {}, {}
        for i, w in enumerate(ring, 1 - len(ring)):
            ccw[w], cw[ring[i]] = ring[i], w

    def ring(self, v: int) -> tuple[int, ...]:
        following = self.ccw[v]
        ring = []
        w = next(iter(following), v)
        for _ in following:
            ring.append(w)
            w = following[w]
        return tuple(ring)

    def frozen(self) -> FrozenDict[int, tuple[int, ...]]:
        return FrozenDict({v: self.ring(v) for v in self.ccw})

    def next_dart(self, u: int, v: int) -> Dart:
        return v, self.cw[v][u]

    def insert_after(self, v: int, before: int, new: int) -> None:
        """Put `new` at v into the face of the dart (v, before)."""
        ccw, cw = self.ccw[v], self.cw[v]
        after = ccw[before]
        ccw[before], ccw[new] = new, after
        cw[after], cw[new] = new, before

    def unlink(self, v: int, old: int) -> None:
        """Take `old` from the ring of v."""
        ccw, cw = self.ccw[v], self.cw[v]
        before, after = cw.pop(old), ccw.pop(old)
        if ccw:
            ccw[before], cw[after] = after, before

    def replace(self, v: int, old: int, new: int) -> None:
        ccw, cw = self.ccw[v], self.cw[v]
        before, after = cw.pop(old), ccw.pop(old)
        if not ccw:
            before = after = new
        ccw[before], ccw[new] = new, after
        cw[after], cw[new] = new, before

    def add_chord(self, first: Dart, second: Dart) -> None:
        """Join the starts of two darts of one face."""
        self.insert_after(*first, second[0])
        self.insert_after(*second, first[0])

    def remove_edge(self, u: int, v: int) -> None:
        self.unlink(u, v)
        self.unlink(v, u)

    def remove_vertex(self, v: int) -> None:
        del self.cw[v]
        for w in self.ccw.pop(v):
            self.unlink(w, v)

    def smooth(self, v: int) -> None:
        """Replace a vertex of degree 2 by an edge."""
        del self.cw[v]
        a, b = self.ccw.pop(v)
        self.replace(a, v, b)
        self.replace(b, v, a)
