"""The verifier's own count of the angles in a plane graph.

With k slopes there are 2k rays, and a corner spans at least one step from ray to ray. That leaves
a vertex 2k − degree steps to spare. A face with L corners must have k(L − 2) steps in all, or
k(L + 2) if it is the outer one, and so it demands L fewer than that from its vertices.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

Rings = Mapping[int, tuple[int, ...]]
"""For each vertex, its neighbours counter-clockwise."""
_Move = tuple[int, int, int | None]
"""A vertex, the face that gains its steps, and the face that loses them unless they are spare."""


def face_walks(rings: Rings) -> list[list[int]]:
    """The faces, each with its vertices in order. One that leaves `rings` is passed over."""
    onward = {(w, v): (v, ring[i - 1]) for v, ring in rings.items() for i, w in enumerate(ring)}
    walks = []
    while onward:
        start, dart = onward.popitem()
        walk = [start[0]]
        while dart in onward:
            walk.append(dart[0])
            dart = onward.pop(dart)
        if dart == start:
            walks.append(walk)
    return walks


def demand(walk: Sequence[int], slopes: int, outer: bool) -> int:
    return slopes * (len(walk) + (2 if outer else -2)) - len(walk)


class Sharing:
    """Spare steps, handed to the faces one after another along augmenting paths."""

    def __init__(self, rings: Rings, walks: Sequence[Sequence[int]], slopes: int) -> None:
        self._walks, self._slopes = walks, slopes
        self._spare = {v: 2 * slopes - len(ring) for v, ring in rings.items()}
        self._lent: dict[int, Counter[int]] = {v: Counter() for v in rings}
        """For each vertex, the steps that it has in each face."""
        self._searched: list[int] = []
        """The faces that the last search for a spare step has reached."""
        self.work = 0
        """The corners that have been looked at."""

    def fits_with_some_outer_face(self) -> bool:
        """Serve every face as an inner one, and then try to give one of them the rest."""
        walks, slopes = self._walks, self._slopes
        if min(self._spare.values()) < 0:
            return False
        rich = [
            f
            for f, walk in enumerate(walks)
            if sum(self._spare[v] for v in set(walk)) >= demand(walk, slopes, outer=True)
        ]
        if not rich:
            return False
        if len(walks) == 1:
            return True
        for f in sorted(range(len(walks)), key=lambda f: len(walks[f])):
            wanted = demand(walks[f], slopes, outer=False)
            if wanted < 0 or self._serve(f, wanted) < wanted:
                return False
        hopeless: set[int] = set()
        for f in rich:
            if f not in hopeless:
                if (served := self._serve(f, 4 * slopes)) == 4 * slopes:
                    return True
                hopeless.update(self._searched)  # All their vertices together have no more.
                self._take_back(f, served)
        return False

    def _serve(self, face: int, wanted: int) -> int:
        """Give a face as many of the wanted steps as can be found, and say how many."""
        served, before = 0, -1
        while before < served < wanted:
            before = served
            for path in self._paths_to_spare(face):
                donor = path[0][0]
                moved = (self._lent[v][g] for v, _, g in path if g is not None)
                amount = min(wanted - served, self._spare[donor], *moved)
                self._spare[donor] -= amount
                for v, gaining, losing in path:
                    self._lent[v][gaining] += amount
                    if losing is not None:
                        self._lent[v][losing] -= amount
                if (served := served + amount) == wanted:
                    break
        return served

    def _paths_to_spare(self, face: int) -> Iterator[list[_Move]]:
        """From each spare step to `face`, the nearest first. One path may use up a later one."""
        move_from: dict[int, _Move | None] = {face: None}
        queue = self._searched = [face]
        for f in queue:
            self.work += len(self._walks[f])
            for v in self._walks[f]:
                if self._spare[v]:
                    path: list[_Move] = [(v, f, None)]
                    while move := move_from[path[-1][1]]:
                        path.append(move)
                    yield path
                for g, amount in self._lent[v].items():
                    if amount and g not in move_from:
                        move_from[g] = v, f, g
                        queue.append(g)

    def _take_back(self, face: int, amount: int) -> None:
        for v in self._walks[face]:
            taken = min(amount, self._lent[v][face])
            self._lent[v][face] -= taken
            self._spare[v] += taken
            amount -= taken
