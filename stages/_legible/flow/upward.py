"""Upward embeddings, and the test of Bertolazzi, Di Battista, Liotta and Mannino for them.

Here every edge has a direction, and points down. A switch is a corner whose two edges both leave
its vertex or both reach it. Each source and each sink has one switch wider than a half turn. An
inner face with 2s switches has s − 1 wide ones, and the outer face has s + 1. A rotation system has
an upward drawing just if the sources and sinks can be shared out among the faces in that way.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Dart
from ..._plane.faces import darts, faces, ring_from

Rings = Mapping[int, Sequence[int]]


class Upward(NamedTuple):
    """For each vertex its neighbours on either side, from left to right."""

    above: dict[int, list[int]]
    below: dict[int, list[int]]
    top: int
    """A source whose wide corner is in the outer face."""

    def ring(self, v: int) -> tuple[int, ...]:
        """Counter-clockwise from the left, so a wide corner comes after the last."""
        return (*self.below[v], *reversed(self.above[v]))

    @property
    def outer(self) -> Dart:
        return self.top, self.below[self.top][-1]


class WideCorners:
    """A largest assignment of sources and sinks to faces, none of them yet the outer one."""

    def __init__(self, rings: Rings, down: Collection[Dart], root: int | None) -> None:
        self._rings, self._down, self._root = rings, down, root
        self.walks = faces(rings, rings)
        changes = {v: self._changes(v) for v in rings}
        self._corners: dict[int, dict[int, int]] = {v: {} for v in rings if not changes[v]}
        """For each source and sink, by face, the neighbour that its corner there comes after."""
        self._capacity = []
        for f, walk in enumerate(self.walks):
            switches = 0
            for i, after in enumerate(walk):
                before, v = walk[i - 2], walk[i - 1]
                switches += ((v, before) in down) == ((v, after) in down)
                if v in self._corners:
                    self._corners[v].setdefault(f, after)
            self._capacity.append(switches // 2 - 1)
        self._members: list[list[int]] = [[] for _ in self.walks]
        others = (v for v in self._corners if v != root)
        self._left_over = [v for v in others if not self._assign(v, self._members, self._capacity)]
        tangles = sum(max(0, count - 2) for count in changes.values())
        self.faults = tangles + len(self._left_over) + (root is not None) - 2
        """Above 0 there is no upward drawing, and the higher the further off one is."""

    def embeddings(self) -> Iterator[Upward]:
        """One for each face that can be the outer one, the longest first."""
        for f in sorted(range(len(self.walks)), key=lambda f: -len(self.walks[f])):
            if found := self._with_outer_face(f):
                yield found

    def with_outer_dart(self, outer: Dart | None) -> Upward | None:
        return self._with_outer_face(next(f for f, w in enumerate(self.walks) if outer in darts(w)))

    def _with_outer_face(self, outer: int) -> Upward | None:
        root = self._root
        if self.faults > 0 or (root is not None and outer not in self._corners.get(root, ())):
            return None
        members, capacity = [list(own) for own in self._members], list(self._capacity)
        capacity[outer] += 2 if root is None else 1
        if not all(self._assign(v, members, capacity) for v in self._left_over):
            return None
        if root is not None:
            members[outer].insert(0, root)
        wide = {v: self._corners[v][f] for f, own in enumerate(members) for v in own}
        above, below = {}, {}
        for v, ring in self._rings.items():
            leaves = [(v, w) in self._down for w in ring]
            if v in wide:
                first = (ring.index(wide[v]) + 1) % len(ring)
            else:
                first = next(i for i, leaving in enumerate(leaves) if leaving and not leaves[i - 1])
            ring = ring_from(ring, ring[first])
            below[v], above[v] = list(ring[: sum(leaves)]), list(reversed(ring[sum(leaves) :]))
        return Upward(above, below, next(v for v in members[outer] if not above[v]))

    def _changes(self, v: int) -> int:
        """How often the edges round a vertex change between leaving and reaching it."""
        leaves = [(v, w) in self._down for w in self._rings[v]]
        return sum(leaving != leaves[i - 1] for i, leaving in enumerate(leaves))

    def _assign(self, vertex: int, members: list[list[int]], capacity: list[int]) -> bool:
        """Find a face for a vertex, moving others along an augmenting path if need be."""
        entered: dict[int, tuple[int, int | None]] = {}
        work: list[tuple[int, int | None]] = [(vertex, None)]
        for v, home in work:
            for f in self._corners[v]:
                if f in entered:
                    continue
                entered[f] = v, home
                if len(members[f]) < capacity[f]:
                    target: int | None = f
                    while target is not None:
                        mover, origin = entered[target]
                        members[target].append(mover)
                        if origin is not None:
                            members[origin].remove(mover)
                        target = origin
                    return True
                work += ((w, f) for w in members[f])
        return False
