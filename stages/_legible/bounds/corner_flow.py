"""A lower bound on the slopes, from counting the steps between rays at the corners.

With k slopes there are 2k rays, and every corner spans at least one step from ray to ray. The
corners at a vertex add up to 2k steps, those of an inner face of length L to k(L − 2), and those
of the outer face to k(L + 2). If the steps cannot be shared out so, k slopes are too few.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from ..._plane.faces import Adjacency

Walks = Sequence[Sequence[int]]
"""The faces of a connected plane graph."""

_MANY_FACES = 150
"""Beyond so many, scipy's flow is worth its import."""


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

    def bottleneck(self, hungry: Iterable[int]) -> tuple[list[int], set[int]]:
        """Faces that want more steps than all their vertices can spare, and those vertices.

        They are these hungry faces and all that their vertices give to, and so on: a minimum cut.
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
        return found, vertices

    def slopes_needed(self) -> int:
        """The least number of slopes at which the bottleneck of this flow is none any more."""
        found, vertices = self.bottleneck(self.hungry)
        turns = sum(len(self._walks[f]) + (2 if f == self._outer else -2) for f in found)
        gain = 2 * len(vertices) - turns  # What a further slope adds to the steps left over.
        missing = sum(self.wanted[f] for f in found)
        return self._slopes + (-(-missing // gain) if missing and gain > 0 else 1)

    def reserve(self, v: int, f: int) -> bool:
        """Set a spare step of v aside in the face f, unless that leaves other steps unplaced."""
        if not self.given[f].get(v):
            holders = [g for g in self.faces_at[v] if self.given[g].get(v)]
            donors = [w for w, amount in self.given[f].items() if amount]
            path = self._path(donors, set(holders), set())
            if path is None:
                return False
            g = path[-1][1]
            self._send([(v, f), *path], 1)
            self.given[g][v] -= 1
            self.spare[v] += 1
            self.wanted[g] += 1
        self.given[f][v] -= 1
        return True

    def _fill(self) -> None:
        hungry = set(self.hungry)
        stuck: set[int] = set()
        for v in self.spare:
            while self.spare[v] > 0 and (path := self._path([v], hungry, stuck)):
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

    def _path(
        self, starts: list[int], ends: set[int], stuck: set[int]
    ) -> list[tuple[int, int]] | None:
        """Corners (v, f) that gain a step; each f but the last loses one from the next v."""
        came_from: dict[int, int | None] = dict.fromkeys(starts)
        reached: dict[int, int] = {}
        work = list(starts)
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
    slopes = floor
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
    for f in sorted((f for f in slack if slack[f] >= 0), key=lambda f: -slack[f]):
        spend(corners)
        steps = Steps(walks, f, slopes)
        if not steps.shortfall:
            return f
        # A face wants 4k steps more outside. If more are missing, it is not for that reason.
        if sum(steps.wanted[g] for g in steps.hungry) > 4 * slopes:
            break
    return None


def outer_slack(rotation: Adjacency, walk: Sequence[int], slopes: int) -> int:
    """The steps that the vertices of a face could spare if it were the outer one.

    If this is negative it cannot be the outer face; that is much quicker to see than a flow.
    """
    supply = sum(2 * slopes - len(rotation[v]) for v in set(walk))
    return supply - (slopes - 1) * len(walk) - 2 * slopes
