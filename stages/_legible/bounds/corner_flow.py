"""A lower bound on the slopes, from counting the steps between rays at the corners.

With k slopes there are 2k rays, and every corner spans at least one step from ray to ray. The
corners at a vertex add up to 2k steps, those of an inner face of length L to k(L − 2), and those
of the outer face to k(L + 2). If the steps cannot be shared out so, k slopes are too few.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ..._plane.faces import Adjacency

Walks = Sequence[Sequence[int]]
"""The faces of a connected plane graph."""

_MANY_FACES = 400
"""Beyond so many, scipy's flow is worth its import."""
_LOCAL = 60
"""A surplus is looked for up to so many vertices. Most have only a few."""


class Cut(NamedTuple):
    """One side of a cut in the flow, which shows why the steps cannot be shared out."""

    vertices: set[int]
    faces: set[int]


class Steps:
    """A maximum flow of spare steps, those beyond one to a corner, from vertices to faces."""

    def __init__(self, walks: Walks, outer: int, slopes: int) -> None:
        self._walks, self._outer, self._slopes = walks, outer, slopes
        self.faces_at: dict[int, list[int]] = {}
        for f, walk in enumerate(walks):
            for v in walk:
                self.faces_at.setdefault(v, []).append(f)
        self.spare = {v: 2 * slopes - len(faces) for v, faces in self.faces_at.items()}
        self.wanted = [(slopes - 1) * len(walk) - 2 * slopes for walk in walks]
        self.wanted[outer] += 4 * slopes
        self.given: list[dict[int, int]] = [{} for _ in walks]
        for f in sorted(range(len(walks)), key=self.wanted.__getitem__):
            for v in walks[f]:
                if (amount := min(self.spare[v], self.wanted[f])) > 0:
                    self._send([(v, f)], amount)
        if len(walks) > _MANY_FACES and self.shortfall:
            self._fill_by_dinic()
        else:
            self._fill()

    @property
    def shortfall(self) -> int:
        """Zero if and only if the steps can be shared out."""
        return sum(map(abs, self.spare.values())) + sum(map(abs, self.wanted))

    @property
    def hungry(self) -> list[int]:
        """The faces that have not got all their steps."""
        return [f for f, amount in enumerate(self.wanted) if amount > 0]

    @property
    def unplaced(self) -> list[int]:
        """The vertices that have steps left over."""
        return [v for v, amount in self.spare.items() if amount > 0]

    def shortage(self, hungry: Iterable[int], most: float = inf) -> Cut | None:
        """Faces that want more than all their vertices can spare; None beyond `most` vertices.

        They are these hungry faces and all that their vertices give to, and so on.
        """
        found, vertices = list(hungry), set()
        reached = set(found)
        for f in found:
            for v in self._walks[f]:
                if v not in vertices:
                    vertices.add(v)
                    served = {g for g in self.faces_at[v] if self.given[g].get(v)} - reached
                    reached |= served
                    found += served
            if len(vertices) > most:
                return None
        return Cut(vertices, reached)

    def surplus(self, unplaced: int, most: float = inf) -> Cut | None:
        """Vertices with more to spare than all their faces want; None beyond `most` vertices.

        They are this one and all that give to its faces, and so on.
        """
        found, faces = [unplaced], set()
        reached = {unplaced}
        for v in found:
            for f in self.faces_at[v]:
                if f not in faces:
                    faces.add(f)
                    donors = {w for w, amount in self.given[f].items() if amount} - reached
                    reached |= donors
                    found += donors
            if len(reached) > most:
                return None
        return Cut(reached, faces)

    def local_surpluses(self, most: int) -> Iterator[Cut]:
        """Those of at most so many vertices."""
        seen: set[int] = set()
        for v in self.unplaced:
            if v not in seen and (cut := self.surplus(v, most)):
                seen |= cut.vertices
                yield cut

    def slopes_needed(self) -> int:
        """More slopes than these, but no more than it takes to heal some cuts of this flow."""
        further = 1
        for cut in filter(None, [self.shortage(self.hungry), *self.local_surpluses(_LOCAL)]):
            left = sum(self.spare[v] for v in cut.vertices) - sum(self.wanted[f] for f in cut.faces)
            turns = sum(len(self._walks[f]) + (2 if f == self._outer else -2) for f in cut.faces)
            gain = 2 * len(cut.vertices) - turns  # What each further slope adds to `left`.
            if left * gain < 0:
                further = max(further, -(left // gain))
        return self._slopes + further

    def reserve(self, v: int, f: int) -> bool:
        """Set a spare step of v aside in the face f, unless that leaves other steps unplaced."""
        if self.given[f].get(v):
            self.given[f][v] -= 1
            return True
        # Take it from another face of v, which is made good by another vertex, and so on up to f.
        made_good: dict[int, tuple[int, int | None]]
        made_good = {g: (v, None) for g in self.faces_at[v] if self.given[g].get(v)}
        short = list(made_good)
        for g in short:
            for w in self._walks[g]:
                for h in self.faces_at[w]:
                    if h not in made_good and self.given[h].get(w):
                        made_good[h] = w, g
                        short.append(h)
                if f in made_good:
                    self._shift_back(f, made_good)
                    return True
        return False

    def _shift_back(self, f: int, moves: Mapping[int, tuple[int, int | None]]) -> None:
        """From f on, move a step of each face's vertex to the face before it, or set it aside."""
        losing: int | None = f
        while losing is not None:
            v, gaining = moves[losing]
            self.given[losing][v] -= 1
            if gaining is not None:
                self.given[gaining][v] = self.given[gaining].get(v, 0) + 1
            losing = gaining

    def _fill(self) -> None:
        hungry = set(self.hungry)
        stuck: set[int] = set()
        for v in self.spare:
            while self.spare[v] > 0 and (path := self._path(v, hungry, stuck)):
                last = path[-1][1]
                taken = (self.given[f][w] for (_, f), (w, _) in pairwise(path))
                self._send(path, min(self.spare[v], self.wanted[last], *taken))
                if not self.wanted[last]:
                    hungry.remove(last)

    def _fill_by_dinic(self) -> None:
        """`_fill` for a large graph, in which single augmenting paths grow long."""
        import numpy as np
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import maximum_flow

        first_face = max(self.spare) + 1
        source = first_face + len(self._walks)
        sink = source + 1
        corners = [(v, f) for f, walk in enumerate(self._walks) for v in dict.fromkeys(walk)]
        arcs = [(v, first_face + f, 2 * self._slopes) for v, f in corners]
        arcs += [(first_face + f, v, self.given[f].get(v, 0)) for v, f in corners]
        arcs += [(source, v, amount) for v, amount in self.spare.items() if amount > 0]
        arcs += [(first_face + f, sink, self.wanted[f]) for f in self.hungry]
        tails, heads, capacities = np.array(arcs, dtype=np.int32).T
        network = csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1))
        flow = maximum_flow(network, source, sink).flow
        amounts = np.ravel(flow[tails[: len(corners)], heads[: len(corners)]])
        for i in np.flatnonzero(amounts):
            self._send([corners[i]], int(amounts[i]))

    def _path(self, start: int, ends: set[int], stuck: set[int]) -> list[tuple[int, int]] | None:
        """Corners (v, f) that gain a step; each f but the last loses one from the next v."""
        came_from: dict[int, int | None] = {start: None}
        reached: dict[int, int] = {}
        work = [start]
        for v in work:
            for f in self.faces_at[v]:
                if f in reached or f in stuck:
                    continue
                reached[f] = v
                if f in ends:
                    path = [(v, f)]
                    while (back := came_from[path[-1][0]]) is not None:
                        path.append((reached[back], back))
                    return path[::-1]
                for w, amount in self.given[f].items():
                    if amount and w not in came_from:
                        came_from[w] = f
                        work.append(w)
        stuck.update(reached)
        return None

    def _send(self, path: list[tuple[int, int]], amount: int) -> None:
        self.spare[path[0][0]] -= amount
        self.wanted[path[-1][1]] -= amount
        for i, (v, f) in enumerate(path):
            self.given[f][v] = self.given[f].get(v, 0) + amount
            if i:
                self.given[path[i - 1][1]][v] -= amount


def least_slopes(walks: Walks, outer: int, floor: int = 1) -> int:
    """The least k from `floor` on for which the steps can be shared out."""
    # The outer face alone often asks for more than the floor, and that needs no flow.
    rim, degree = set(walks[outer]), Counter(v for walk in walks for v in walk)
    gain = 2 * len(rim) - len(walks[outer]) - 2
    missing = sum(degree[v] for v in rim) - len(walks[outer])
    slopes = max(floor, -(-missing // gain)) if gain > 0 else floor
    while (steps := Steps(walks, outer, slopes)).shortfall:
        slopes = steps.slopes_needed()
    return slopes


def fitting_outer_face(
    rotation: Adjacency,
    walks: Walks,
    slopes: int,
    candidates: Iterable[int],
    spend: Callable[[int], None],
) -> int | None:
    """One of the candidates with which the steps can be shared out. `spend` is told the work."""
    slack = {f: outer_slack(rotation, walks[f], slopes) for f in candidates}
    corners = sum(map(len, walks))
    hopeful = sorted((f for f in slack if slack[f] >= 0), key=lambda f: (slack[f], -f))
    while hopeful:
        spend(corners)
        steps = Steps(walks, outer := hopeful.pop(), slopes)
        if not steps.shortfall:
            return outer
        # A face wants 4k steps more outside, which must take up all that is left over anywhere.
        if sum(steps.wanted[f] for f in steps.hungry) > 4 * slopes:
            break
        for cut in (*map(steps.surplus, steps.unplaced[:1]), *steps.local_surpluses(_LOCAL)):
            hopeful = [f for f in hopeful if cut and f in cut.faces]
    return None


def outer_slack(rotation: Adjacency, walk: Sequence[int], slopes: int) -> int:
    """The steps that the vertices of a face could spare if it were the outer one.

    If this is negative it cannot be the outer face; that is much quicker to see than a flow.
    """
    supply = sum(2 * slopes - len(rotation[v]) for v in set(walk))
    return supply - (slopes - 1) * len(walk) - 2 * slopes
