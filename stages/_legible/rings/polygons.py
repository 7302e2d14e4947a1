"""Each orbit of an automorphism on a regular polygon: the choice of their radii and turns.

With k vertices to a ring, every vertex lies on one of 2k spokes. The radii that are tried are the
ratios of two sines of multiples of π/2k: only those make edges between rings parallel to others.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..progress import Budget
from ..relaxation.mesh import Indices, Points, Reals, bearings
from .orbits import Orbits

_SMALLEST = 0.2
"""The least radius of a ring, as a share of the first ring's."""
_MOST_RADII = 32
"""Of more, only some are tried."""
_RESTARTS = 5
"""Further random starts. From each, one ring at a time goes to its best place."""
_CROSSINGS, _CLEARANCE, _LENGTH = 0.5, 0.5, 0.5
"""The cost is the slopes over the order, times these three measures to these powers."""
_PINWHEEL = 2.0
"""The factor on the cost of a drawing without a mirror axis."""
_BAND = 4
"""Higher makes a band wider."""
_TOUCHING = 1e-6


class Polygons(NamedTuple):
    cost: float
    order: int
    spokes: Indices
    """By vertex: it lies at the angle π·spoke/order."""
    radii: Reals

    @property
    def points(self) -> Points:
        return np.asarray(self.radii * np.exp(1j * math.pi * self.spokes / self.order))


def polygons_of(
    kinds: Sequence[Orbits], ends: Indices, random: np.random.Generator, budget: Budget
) -> Iterator[Polygons]:
    """Good drawings, for each way to step round the rings. `ends` has two rows, for the edges."""
    searches = []
    for rings in sorted((orbits.rings for orbits in kinds), key=len):
        order = rings.shape[1]
        for stride in (s for s in range(1, order // 2 + 1) if math.gcd(s, order) == 1):
            searches.append(_Search(rings[:, np.arange(order) * stride % order], ends, budget))
    for search in searches + [search for search in searches if search.has_traps] * _RESTARTS:
        if budget.spent < budget.total and (found := search.descended(random)).cost < math.inf:
            yield found


def wound_twice(polygon: Polygons) -> Polygons:
    """One polygon of even order as the rim of a Möbius band: round outside, and then inside."""
    order, place = polygon.order // 2, polygon.spokes // 2
    radii = np.where(place < order, 1, order / (order + _BAND))
    return Polygons(0, order, 2 * (place % order) + 1, radii)


class _Search:
    def __init__(self, rings: Indices, ends: Indices, budget: Budget) -> None:
        self._rings, self._ends, self._budget = rings, ends, budget
        self._order, size = rings.shape[1], ends.max() + 1
        self._adjacent = np.zeros((size, size), dtype=bool)
        self._adjacent[ends, ends[::-1]] = True
        # All is repeated k times, so only the edges at one vertex of each ring are looked at.
        firsts, others = np.nonzero(self._adjacent[rings[:, 0]])
        self._own = np.array([rings[firsts, 0], others])
        self._shares = np.where(np.isin(others, rings), 0.5, 1.0) * self._order
        """How many edges each of those stands for."""
        sines = np.sin(np.arange(1, self._order + 1) * math.pi / (2 * self._order))
        ratios = np.unique((sines[:, None] / sines).round(12))
        ratios = ratios[(ratios >= _SMALLEST) & (ratios <= 1)][::-1]
        ratios = ratios[:: 1 + len(ratios) // _MOST_RADII]
        self.has_traps = len(rings) > 2
        """Whether the result depends on the start."""
        self._ratios = np.concatenate([ratios, 1 / ratios[1:]])

    def descended(self, random: np.random.Generator) -> Polygons:
        order, size = self._order, len(self._adjacent)
        spokes, radii = np.zeros(size, dtype=np.intp), np.zeros(size)
        for j, ring in enumerate(self._rings):
            spokes[ring] = 2 * np.arange(order) + (random.integers(2 * order) if j else 0)
            radii[ring] = random.choice(self._ratios) if j else 1
        best = Polygons(self._costs(spokes[None], radii[None])[0], order, spokes, radii)
        turns, ratios = (a.ravel() for a in np.meshgrid(np.arange(2 * order), self._ratios))
        waiting = list(range(1, len(self._rings)))
        while waiting and self._budget.spent < 2 * self._budget.total:
            ring = self._rings[j := waiting.pop(0)]
            spokes = np.tile(best.spokes, (len(turns), 1))
            radii = np.tile(best.radii, (len(turns), 1))
            spokes[:, ring], radii[:, ring] = 2 * np.arange(order) + turns[:, None], ratios[:, None]
            costs = self._costs(spokes, radii)
            if costs[i := costs.argmin()] < best.cost * (1 - 1e-9):
                best = Polygons(costs[i], order, spokes[i], radii[i])
                waiting = [other for other in range(1, len(self._rings)) if other != j]
        return best._replace(radii=best.radii / best.radii.max())

    def _costs(self, spokes: Indices, radii: Reals) -> Reals:
        """The axes are drawings, own edges, and vertices or edges."""
        self._budget.spend(len(radii) * self._own.shape[1] * self._ends.shape[1])
        radii = radii / radii.max(axis=1, keepdims=True)
        points = radii * np.exp(1j * math.pi * spokes / self._order)
        (start, end), (tail, head) = self._own, self._ends
        vectors, own = points[:, end] - points[:, start], np.arange(len(start))
        places = (points[:, None] - points[:, start, None]) / vectors[:, :, None]
        gaps = np.abs((places - np.clip(places.real, 0, 1)) * vectors[:, :, None])
        gaps[:, own, start] = gaps[:, own, end] = math.inf
        clearance = np.nan_to_num(gaps.min(axis=(1, 2)))
        first, second = places[:, :, tail], places[:, :, head]
        met = (first.conj() * second).imag / (second.imag - first.imag)
        crossing = (first.imag * second.imag < -(_TOUCHING**2)) & (met > 0) & (met < 1)
        crossings = crossing.sum(axis=2) @ self._shares / 2
        length = np.abs(vectors) @ self._shares

        turned = self._order // math.gcd(self._order, 2)  # The slopes that one edge has in turn.
        classes = np.sort((bearings(vectors) * turned / math.pi + _TOUCHING) % 1, axis=1)
        slopes = turned * (1 + (np.diff(classes, axis=1) > _TOUCHING).sum(axis=1))
        cost = slopes * (1 + crossings) ** _CROSSINGS * length**_LENGTH / clearance**_CLEARANCE
        cost *= np.where(self._has_mirror(spokes), 1, _PINWHEEL) / self._order
        return np.where(clearance > _TOUCHING, cost, math.inf)

    def _has_mirror(self, spokes: Indices) -> np.typing.NDArray[np.bool_]:
        """Whether taking each spoke to its negative takes edges to edges."""
        image = np.tile(np.arange(spokes.shape[1]), (len(spokes), 1))
        for ring in self._rings:
            image[:, ring] = ring[(-spokes[:, ring[:1]] - np.arange(self._order)) % self._order]
        return np.asarray(
            self._adjacent[image[:, self._own[0]], image[:, self._own[1]]].all(axis=1)
        )
