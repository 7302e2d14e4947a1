"""Choose a place for each label, clear of edges, vertices and other labels."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from ..scene import Box
from ..spacing import (
    Grid,
    crosses,
    cuts,
    overlap,
)
from .labels import LED, Label, Spot
from .obstacles import CONFUSING, HOPELESS, ON_A_MARK, ON_AN_EDGE, Obstacles, extent_of

_MOST_LED = 20
"""So many labels, and one in twenty more, may try leader lines. More would be a thicket."""
_ROUNDS = 2
"""How often each label in trouble has its rivals choose again."""
_CHAIN, _EVICTIONS = 3, 4
"""A label may evict one that evicts another, so many deep, and tries so many places for that."""


class Placed(NamedTuple):
    label: Label
    spot: Spot
    clear: bool


class Placer:
    """Greedy, with chains of evictions. Then each label in trouble chooses before its rivals."""

    def __init__(
        self, labels: Sequence[Label], obstacles: Obstacles, earlier: Mapping[object, Spot]
    ) -> None:
        """Where they can, labels stay where they stood `earlier`."""
        self._labels, self._obstacles = labels, obstacles
        self._order = sorted(range(len(labels)), key=lambda i: -labels[i].urgency)
        self._size = size = labels[0].size
        self._taken: Grid[int] = Grid(4 * size)
        self._led: set[int] = set()
        self._spots: dict[int, Spot] = {}
        self._untried: list[Iterator[Spot]] = [
            chain(
                [earlier[label.key]._replace(cost=-20)] if label.key in earlier else [],
                label.spots(),
            )
            for label in labels
        ]
        self._tried: list[list[tuple[Spot, float]]] = [[] for _ in labels]

    def place_closely(self) -> list[Placed]:
        """Those that find a clear place without a leader line."""
        for i in self._order:
            self._settle(i, ())
        return self._placed()

    def place_the_rest(self) -> list[Placed]:
        for i in self._order:
            if i not in self._spots:
                self._choose(i)
                if not self._is_clear(i):
                    self._weigh_faults(i)
                    self._choose(i)
        for _ in range(_ROUNDS):
            if not [i for i in self._order if not self._is_clear(i) and self._make_way(i)]:
                break
        return self._placed()

    def _weigh_faults(self, i: int) -> None:
        """So far it has not mattered how bad a bad place is."""
        label, tried = self._labels[i], self._tried[i]
        for k, (spot, cost) in enumerate(tried):
            if cost >= CONFUSING and not spot.leader:
                tried[k] = spot, spot.cost + self._obstacles.cost(label, spot, HOPELESS)

    def _placed(self) -> list[Placed]:
        spots = sorted(self._spots.items())
        return [Placed(self._labels[i], spot, self._is_clear(i)) for i, spot in spots]

    def thinned(self) -> list[Placed]:
        """At last, as many of the labels as stand clear when the others are left out."""
        crowded = [i for i in range(len(self._labels)) if not self._is_clear(i)]
        for i in crowded:
            del self._spots[i]
        for i in crowded:
            self._choose(i)
            if not self._is_clear(i):
                del self._spots[i]
        return self._placed()

    def _is_clear(self, i: int) -> bool:
        spot = self._spots[i]
        return spot.cost + self._among_labels(i, spot) < CONFUSING

    def _trouble(self, i: int) -> int:
        return bool(self._spots[i].leader) if self._is_clear(i) else 10

    def _make_way(self, i: int) -> bool:
        """Whether it helped."""
        spot = self._spots[i]
        hopes = [s for s, cost in self._tried[i] if cost < CONFUSING]
        if not hopes:
            return False
        places = [box.grown(self._size / 2) for box in (spot.box, *(s.box for s in hopes[:3]))]
        near = sorted({j for box in places for j in self._taken.distinct(box)} - {i})
        rivals = [j for j in near if any(overlap(box, _extent(self._spots[j])) for box in places)]
        before = {j: self._spots[j] for j in (i, *rivals)}
        trouble = sum(map(self._trouble, before))
        for j in rivals:
            del self._spots[j]
        for j in before:
            self._choose(j)
        gain = trouble - sum(map(self._trouble, before))
        if gain < 0:
            self._spots.update(before)
        return gain > 0

    def _settle(self, i: int, evictors: tuple[int, ...]) -> bool:
        """Whether this label, and all that it evicts, found clear places without a leader."""
        if self._choose(i, LED):
            return True
        if len(evictors) == _CHAIN:
            return False
        hopes: dict[tuple[int, ...], Spot] = {}
        for spot, cost in self._tried[i]:
            if cost < LED:
                faults = self._with_labels(i, spot)
                rivals = tuple(sorted({j for j, fault in faults if fault >= CONFUSING}))
                if len(rivals) <= 2 and not set(rivals) & set(evictors):
                    hopes.setdefault(rivals, spot._replace(cost=cost))
        for rivals in sorted(hopes, key=len)[:_EVICTIONS]:
            before = self._spots
            self._spots = {j: spot for j, spot in before.items() if j not in rivals}
            self._take(i, hopes[rivals])
            if all(self._settle(j, (*evictors, i)) for j in rivals):
                return True
            self._spots = before
        return False

    def _choose(self, i: int, least: float = math.inf) -> bool:
        """Take the best place, if one costs less than `least`."""
        best = None
        for spot, cost in chain(self._tried[i][:], self._trying(i, leaders=least > LED)):
            if spot.cost >= least:
                break
            if cost < least and (total := cost + self._among_labels(i, spot)) < least:
                best, least = spot._replace(cost=cost), total
        if best:
            self._take(i, best)
        return bool(best)

    def _take(self, i: int, spot: Spot) -> None:
        self._spots[i] = spot
        self._taken.add(_extent(spot), i)

    def _trying(self, i: int, *, leaders: bool) -> Iterator[tuple[Spot, float]]:
        for spot in self._untried[i]:
            if spot.cost >= LED and not leaders:
                self._untried[i] = chain([spot], self._untried[i])
                return
            if spot.cost >= LED and i not in self._led:
                if len(self._led) >= _MOST_LED + len(self._labels) // 20:
                    return
                self._led.add(i)
            cost = max(spot.cost, 0.0) + self._obstacles.cost(self._labels[i], spot)
            if spot.leader and cost >= CONFUSING:
                cost += HOPELESS  # What has to lie on something had better lie near its owner.
            self._tried[i].append((spot, cost + min(spot.cost, 0.0)))
            yield self._tried[i][-1]

    def _among_labels(self, i: int, spot: Spot) -> float:
        total = 0.0
        for _, fault in self._with_labels(i, spot):
            if (total := total + fault) >= HOPELESS:
                return HOPELESS
        return total

    def _with_labels(self, i: int, spot: Spot) -> Iterator[tuple[int, float]]:
        # Side by side, two labels need a wide space or they read as one.
        box, size = spot.box, self._size
        loose = box.grown(0.22 * size)
        wide = Box(box.left - size / 2, loose.bottom, box.right + size / 2, loose.top)
        for j in self._taken.distinct(_extent(spot).grown(size / 2)):
            if j == i or (other := self._spots.get(j)) is None:
                continue
            if overlap(wide, other.box):
                yield j, ON_A_MARK if overlap(loose, other.box) else 5
            if other.leader and cuts(other.leader, loose):
                yield j, ON_AN_EDGE
            if spot.leader and cuts(spot.leader, other.box.grown(0.22 * size)):
                yield j, ON_AN_EDGE
            if spot.leader and other.leader and crosses(spot.leader, other.leader):
                yield j, CONFUSING


def _extent(spot: Spot) -> Box:
    return Box.around([spot.box, extent_of(spot.leader)]) if spot.leader else spot.box
