"""Random 3-connected frames: a tree or a pseudotree whose legs end on the outer cycle."""

from __future__ import annotations

from math import isqrt
from random import Random

from .._plane.faces import face


def random_frame(
    size: int, max_degree: int, rng: Random, *, deep: bool, halin: bool, inner_cycle: bool
) -> tuple[dict[int, list[int]], list[int]]:
    """A rotation system on `size` vertices, and its outer cycle clockwise.

    `size` is at least 4, or 6 with an inner cycle, and even if `max_degree` is 3.
    """
    shared = 0 if halin or max_degree == 3 else round(size * rng.uniform(0.05, 0.25))
    while True:
        core = _Core(size + shared, max_degree, rng)
        core.start_with_cycle(deep) if inner_cycle else core.start_with_star()
        core.expand(deep, combs=not halin)
        rings = core.rings
        walk = face(rings, (core.legs[0], rings[core.legs[0]][0]))
        legs = [v for v in walk if len(rings[v]) == 1]
        joinable = _joinable(rings, legs, max_degree, rng)[: len(legs) - 3]
        if len(joinable) >= shared:
            return _closed(rings, legs, set(joinable[:shared]))
        shared = len(joinable)


class _Core:
    """A plane tree or pseudotree with no vertex of degree 2. Its leaves are the legs."""

    def __init__(self, size: int, max_degree: int, rng: Random) -> None:
        self.size = size
        self.max_degree = max_degree
        self.rng = rng
        self.rings: list[list[int]] = []
        self.legs: list[int] = []

    def start_with_star(self) -> None:
        self.rings.append([])
        self._raise_degree(0, self.max_degree)

    def start_with_cycle(self, deep: bool) -> None:
        longest = (self.size - self.max_degree + 3) // 2
        if not deep:
            longest = min(longest, 2 + isqrt(self.size) // 2, self.size.bit_length() + 4)
        length = self.rng.randint(3, max(3, longest))
        self.rings += [[(v + 1) % length, (v - 1) % length] for v in range(length)]
        for v in range(length):
            self._add_leg(v)
        for v in range(length):
            self._raise_degree(v, self._random_degree() if v else self.max_degree)

    def expand(self, deep: bool, combs: bool) -> None:
        """Turn legs into inner vertices. Expanding a random leg keeps the depth logarithmic."""
        legs, rng = self.legs, self.rng
        newest = 1
        while len(self.rings) < self.size:
            i = len(legs) - 1 - rng.randrange(newest if deep else len(legs))
            legs[i], legs[-1] = legs[-1], legs[i]
            v = legs.pop()
            self._raise_degree(v, self._random_degree())
            newest = len(self.rings[v]) - 1
            if combs and rng.random() < 0.1:
                # Legs in a row that belong to different vertices can share a cycle vertex.
                for _ in range(rng.randrange(self.max_degree - 2)):
                    if len(self.rings) < self.size:
                        self._raise_degree(legs.pop(), 3)
                        newest = 2

    def _random_degree(self) -> int:
        return self.rng.randint(3, self.rng.choice((self.max_degree, min(self.max_degree, 6))))

    def _raise_degree(self, v: int, degree: int) -> None:
        full = len(self.rings[v]) + self.size - len(self.rings)
        degree = min(degree, full)
        if degree == full - 1:  # One vertex would be left over, and a leg needs two to expand.
            degree += 1 if degree < self.max_degree else -1
        while len(self.rings[v]) < degree:
            self._add_leg(v)

    def _add_leg(self, v: int) -> None:
        self.legs.append(len(self.rings))
        self.rings[v].append(len(self.rings))
        self.rings.append([v])


def _joinable(rings: list[list[int]], legs: list[int], max_degree: int, rng: Random) -> list[int]:
    """Legs that may end where the leg before them does, in runs that come in random order."""
    runs: list[list[int]] = []
    owners: set[int] = set()
    for leg in legs:
        (owner,) = rings[leg]
        if runs and owner not in owners and len(owners) < max_degree - 2:
            runs[-1].append(leg)
        else:
            runs.append([])
            owners = set()
        owners.add(owner)
    rng.shuffle(runs)
    return [leg for run in runs for leg in run]


def _closed(
    rings: list[list[int]], legs: list[int], joined: set[int]
) -> tuple[dict[int, list[int]], list[int]]:
    """Put a cycle through the legs, where each of those in `joined` ends at the one before."""
    cycle: list[int] = []
    moved = {}
    for leg in legs:
        if leg in joined:
            moved[leg] = cycle[-1]
            rings[cycle[-1]] += rings[leg]
        else:
            cycle.append(leg)
    for i, v in enumerate(cycle):
        rings[v] += cycle[(i + 1) % len(cycle)], cycle[i - 1]
    rotation = {
        v: [moved.get(w, w) for w in ring] for v, ring in enumerate(rings) if v not in joined
    }
    return rotation, cycle
