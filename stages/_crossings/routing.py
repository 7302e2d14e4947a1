"""Curves in the plane, held as half-edges, into which edges are routed with fewest crossings.

A segment runs between vertices or crossings, and has the darts 2s and 2s + 1. Edge e has the ends
2e and 2e + 1. Parallel edges are allowed. What is drawn must stay connected.
"""

from __future__ import annotations

import copy
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from random import Random

from ...pipeline.exact.topology import Dart

_NONE = -1


class Routing:
    def __init__(self, edges: Sequence[Dart], rings: Sequence[Sequence[int]]) -> None:
        """Start from a plane subgraph: `rings` has the ends round each vertex that it uses."""
        self.vertex_at = [v for edge in edges for v in edge]
        """By end."""
        self.ends: list[list[int]] = [[] for _ in rings]
        """By vertex, whether their edges are drawn or not."""
        for end, v in enumerate(self.vertex_at):
            self.ends[v].append(end)
        self.crossings = 0
        self.work = 0
        """The faces that were visited since `take_work`."""
        count = len(self.vertex_at)
        self._dart = [_NONE] * count
        """By end, the dart that leaves its vertex."""
        self._end = list(range(count))
        """By dart, the end at which it starts; none at a crossing."""
        self._edge = [dart // 2 for dart in range(count)]
        self._next, self._previous = [_NONE] * count, [_NONE] * count
        self._face = [_NONE] * count
        """A face goes by one of its darts."""
        self._boundary: list[Sequence[int]] = [()] * count
        for ring in rings:
            for i, end in enumerate(ring):
                self._dart[end] = end
                self._join(end ^ 1, ring[i - 1])
        self._spare = [end for end in range(0, count, 2) if self._dart[end] == _NONE]
        self._trace(end for ring in rings for end in ring)

    def copy(self) -> Routing:
        other = copy.copy(self)
        for name in (
            "_dart",
            "_end",
            "_edge",
            "_next",
            "_previous",
            "_face",
            "_boundary",
            "_spare",
        ):
            setattr(other, name, getattr(self, name)[:])
        return other

    def take_work(self) -> int:
        work, self.work = self.work, 0
        return work

    def is_drawn(self, edge: int) -> bool:
        return self._dart[2 * edge] != _NONE

    def is_crossed(self, edge: int) -> bool:
        return self._end[self._dart[2 * edge] ^ 1] == _NONE

    def crossings_along(self, edge: int) -> list[int]:
        """From its first end to its second. A crossing goes by the least dart that leaves it."""
        found = []
        for dart in self._darts_along(edge)[1:]:
            left = self._next[dart ^ 1]
            back = self._next[left ^ 1]
            found.append(min(dart, left, back, self._next[back ^ 1]))
        return found

    def crossed_pairs(self) -> frozenset[Dart]:
        """The edges that cross, each pair in both orders."""
        edge, following = self._edge, self._next
        at_crossings = (d for d, end in enumerate(self._end) if end == _NONE != following[d])
        return frozenset((edge[d], edge[following[d ^ 1]]) for d in at_crossings)

    def remove(self, vertices: Iterable[int]) -> None:
        """Take out every edge at these vertices."""
        touched: list[int] = []
        for edge in (end // 2 for v in vertices for end in self.ends[v]):
            if self.is_drawn(edge):
                self._erase(edge, touched)
        self._trace(dart for dart in touched if self._next[dart] != _NONE)

    def insert_edge(self, edge: int, random: Random) -> None:
        """Route an edge between two vertices that are there."""
        source, target = self.vertex_at[2 * edge], self.vertex_at[2 * edge + 1]
        self._route(2 * edge, self._corners(source, random), self._corners(target, random))

    def insert_star(self, vertex: int, random: Random) -> None:
        """Put a vertex into the face from which its edges to the others cross the fewest."""
        corners = {w: self._corners(w, random) for w in self._neighbours(vertex)}
        ends = [end for end in self.ends[vertex] if corners[self.vertex_at[end ^ 1]]]
        random.shuffle(ends)
        counts = Counter(self.vertex_at[end ^ 1] for end in ends)
        face = random.choice(self._medians([(corners[w], count) for w, count in counts.items()]))
        own = {end // 2 for end in ends}
        for i, end in enumerate(ends):
            here = self._corners(vertex, random) if i else {face: _NONE}
            self._route(end, here, self._corners(self.vertex_at[end ^ 1], random), own)

    def _neighbours(self, vertex: int) -> Iterator[int]:
        return (self.vertex_at[end ^ 1] for end in self.ends[vertex])

    def _corners(self, vertex: int, random: Random) -> dict[int, int]:
        """For each face at a vertex, a dart that leaves the vertex along it."""
        darts = [self._dart[end] for end in self.ends[vertex]]
        start = int(random.random() * len(darts))
        return {self._face[d]: d for d in darts[start:] + darts[:start] if d != _NONE}

    def _medians(self, sources: Sequence[tuple[Collection[int], int]]) -> list[int]:
        """The faces with the least weighted sum of distances to some sets of faces.

        The searches grow in step, and stop when no face that one has yet to reach can win.
        """
        face, boundary = self._face, self._boundary
        distances = [dict.fromkeys(faces, 0) for faces, _ in sources]
        fronts = [list(faces) for faces, _ in sources]
        weights = [weight for _, weight in sources]
        radius = 0
        while True:
            # A face that a search has not reached lies at least one step further out.
            saved: dict[int, int] = {}
            for distance, weight in zip(distances, weights, strict=True):
                for f, steps in distance.items():
                    saved[f] = saved.get(f, 0) + weight * (radius + 1 - steps)
            most = max(saved.values())
            best = [f for f, gain in saved.items() if gain == most]
            if all(f in distance for distance in distances for f in best):
                return best
            for _ in range(1 + radius // 2):
                radius += 1
                for i, distance in enumerate(distances):
                    self.work += len(fronts[i])
                    beyond = {face[dart ^ 1] for f in fronts[i] for dart in boundary[f]}
                    fronts[i] = [f for f in beyond if f not in distance]
                    distance.update(dict.fromkeys(fronts[i], radius))

    def _route(
        self, end: int, starts: dict[int, int], goals: dict[int, int], avoid: Collection[int] = ()
    ) -> None:
        """Draw the edge of `end` along a shortest path in the dual, from corner to corner."""
        face, boundary, edge = self._face, self._boundary, self._edge
        # The search runs backward, so that the darts are found in the order of the route.
        exits = dict.fromkeys(goals, _NONE)
        queue = list(goals)
        for here in queue:
            if here in starts:
                break
            for dart in boundary[here]:
                if (beyond := face[dart ^ 1]) not in exits and edge[dart] not in avoid:
                    exits[beyond] = dart ^ 1
                    queue.append(beyond)
        self.work += len(queue)
        corner, crossed = starts[here], []
        while (dart := exits[here]) != _NONE:
            crossed.append(dart)
            here = face[dart ^ 1]
        segments = []
        for dart in crossed:
            segments.append(self._link(corner, self._split(dart), end // 2))
            corner = dart ^ 1
        segments.append(self._link(corner, goals[here], end // 2))
        self._start_at(segments[0], end)
        self._start_at(segments[-1] ^ 1, end ^ 1)
        self.crossings += len(crossed)
        self._trace(dart ^ side for dart in segments for side in (0, 1))

    def _darts_along(self, edge: int) -> list[int]:
        darts = [self._dart[2 * edge]]
        while self._end[darts[-1] ^ 1] == _NONE:
            darts.append(self._next[self._next[darts[-1]] ^ 1])
        return darts

    def _erase(self, edge: int, touched: list[int]) -> None:
        darts = self._darts_along(edge)
        self.crossings -= len(darts) - 1
        self._dart[2 * edge] = self._dart[2 * edge + 1] = _NONE
        for i, dart in enumerate(darts):
            onward, back = self._next[dart], self._next[dart ^ 1]
            self._join(self._previous[dart], back)
            self._join(self._previous[dart ^ 1], onward)
            self._free(dart)
            touched += onward, back
            if i:
                whole = self._unsplit(back)
                touched += whole, whole ^ 1

    def _link(self, start: int, goal: int, edge: int) -> int:
        """A new segment across a face, between the corners that two darts leave."""
        dart = self._new_segment(edge)
        before_goal = self._previous[goal]
        if start == _NONE:
            self._join(dart ^ 1, dart)
        else:
            self._join(self._previous[start], dart)
            self._join(dart ^ 1, start)
        self._join(before_goal, dart ^ 1)
        self._join(dart, goal)
        return dart

    def _split(self, dart: int) -> int:
        """Cut a segment in two. `dart` keeps the first half; returns the dart of the second."""
        second = self._new_segment(self._edge[dart])
        self._join(second, self._next[dart])
        self._join(self._previous[dart ^ 1], second ^ 1)
        self._join(dart, second)
        self._join(second ^ 1, dart ^ 1)
        self._start_at(second ^ 1, self._end[dart ^ 1])
        self._end[dart ^ 1] = _NONE
        return second

    def _unsplit(self, second: int) -> int:
        """Undo `_split`. Returns the dart of the whole."""
        dart = self._previous[second]
        if self._next[second] == second ^ 1:  # It ends in a leaf.
            self._join(dart, dart ^ 1)
        else:
            self._join(dart, self._next[second])
            self._join(self._previous[second ^ 1], dart ^ 1)
        self._start_at(dart ^ 1, self._end[second ^ 1])
        self._free(second)
        return dart

    def _start_at(self, dart: int, end: int) -> None:
        self._end[dart] = end
        if end != _NONE:
            self._dart[end] = dart

    def _join(self, dart: int, following: int) -> None:
        self._next[dart], self._previous[following] = following, dart

    def _new_segment(self, edge: int) -> int:
        if not self._spare:
            self._spare.append(len(self._next))
            for column in (self._end, self._edge, self._next, self._previous, self._face):
                column += _NONE, _NONE
            self._boundary += (), ()
        dart = self._spare.pop()
        self._edge[dart] = self._edge[dart ^ 1] = edge
        self._end[dart] = self._end[dart ^ 1] = _NONE
        return dart

    def _free(self, dart: int) -> None:
        self._next[dart] = self._next[dart ^ 1] = _NONE
        self._spare.append(dart)

    def _trace(self, darts: Iterable[int]) -> None:
        """Name anew the faces of these darts."""
        following, face = self._next, self._face
        seen: set[int] = set()
        for first in darts:
            if first not in seen:
                walk, dart = [first], following[first]
                face[first] = first
                while dart != first:
                    walk.append(dart)
                    face[dart] = first
                    dart = following[dart]
                self._boundary[first] = walk
                seen.update(walk)
