"""Choose a place for each label, clear of edges, dots and other labels."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from .labels import Label, Spot
from .scene import XY, Box, Segment
from .spacing import Grid, cuts, distance_to_box, overlap, square

# What a fault costs. A place that costs less than the first of these is clear.
_CONFUSING, _ON_AN_EDGE, _ON_A_MARK, _HOPELESS = 50.0, 100.0, 300.0, 600.0
_OVERHANGING = 20.0


class Placed(NamedTuple):
    label: Label
    spot: Spot
    clear: bool


class Placer:
    """Greedy, and then each label in trouble chooses again, before its rivals do."""

    def __init__(
        self,
        labels: Sequence[Label],
        segments: Iterable[Segment],
        dots: Iterable[XY],
        radius: float,
        sides: tuple[float, float],
    ) -> None:
        """Labels keep between `sides` where they can."""
        self._labels, self._radius, self._sides = labels, radius, sides
        self._size = size = labels[0].size
        self._segments: Grid[Segment] = Grid(2 * size)
        self._dots: Grid[XY] = Grid(4 * size)
        self._taken: Grid[int] = Grid(4 * size)
        self._spots: dict[int, Spot] = {}
        self._untried = [label.spots(radius) for label in labels]
        self._tried: list[list[tuple[Spot, float]]] = [[] for _ in labels]
        # Thousands of edges can share one speck of the page, and there one stands for all.
        for segment in {(*_speck(p), *_speck(q)): (p, q) for p, q in segments}.values():
            self._segments.add_along(segment, segment)
        for dot in {_speck(p): p for p in dots}.values():
            self._dots.add(square(dot, 0), dot)

    def place(self) -> list[Placed]:
        labels, spots = self._labels, self._spots
        order = sorted(range(len(labels)), key=lambda i: -len(labels[i].towards))
        for i in order:
            self._choose(i)
        for i in order:
            if not self._is_clear(i):
                self._make_way(i)
        return [Placed(label, spots[i], self._is_clear(i)) for i, label in enumerate(labels)]

    def _is_clear(self, i: int) -> bool:
        spot = self._spots[i]
        return spot.cost + self._among_labels(i, spot.box) < _CONFUSING

    def _make_way(self, i: int) -> None:
        if all(cost >= _CONFUSING for _, cost in self._tried[i]):
            return
        around = self._spots[i].box.grown(self._size)
        near = sorted(set(self._taken.near(around)) - {i})
        rivals = [j for j in near if overlap(around, self._spots[j].box)]
        before = {j: self._spots[j] for j in (i, *rivals)}
        clear = sum(map(self._is_clear, before))
        for j in rivals:
            del self._spots[j]
        for j in before:
            self._choose(j)
        if sum(map(self._is_clear, before)) < clear:
            self._spots.update(before)

    def _choose(self, i: int) -> None:
        least = math.inf
        for spot, cost in chain(self._tried[i][:], self._trying(i)):
            if spot.cost >= least:
                break
            if cost < least and (total := cost + self._among_labels(i, spot.box)) < least:
                self._spots[i], least = spot._replace(cost=cost), total
        self._taken.add(self._spots[i].box, i)

    def _trying(self, i: int) -> Iterator[tuple[Spot, float]]:
        for spot in self._untried[i]:
            self._tried[i].append((spot, spot.cost + self._on_drawing(self._labels[i], spot.box)))
            yield self._tried[i][-1]

    def _on_drawing(self, label: Label, box: Box) -> float:
        size = self._size
        total = _OVERHANGING * (box.left < self._sides[0] or box.right > self._sides[1])
        tight, loose = box.grown(0.1 * size), box.grown(0.22 * size)
        for segment in set(self._segments.near(loose)):
            if cuts(segment, loose):
                total += _ON_AN_EDGE if cuts(segment, tight) else 2
                if total >= _HOPELESS:
                    return _HOPELESS
        own = 0.0 if label.on_edge else distance_to_box(label.at, box)
        for dot in self._dots.near(box.grown(max(own, self._radius) + 0.5 * size)):
            gap = math.inf if dot == label.at else distance_to_box(dot, box)
            if gap < self._radius + 0.1 * size:
                total += _ON_A_MARK
            elif gap < own + 0.5 * size:
                total += _CONFUSING if gap < own + 0.2 * size else 3
            if total >= _HOPELESS:
                return _HOPELESS
        return total

    def _among_labels(self, i: int, box: Box) -> float:
        # Side by side, two labels need a wide space or they read as one.
        loose, total = box.grown(0.22 * self._size), 0.0
        wide = Box(box.left - self._size / 2, loose.bottom, box.right + self._size / 2, loose.top)
        for j in set(self._taken.near(wide)):
            if j != i and j in self._spots and overlap(wide, self._spots[j].box):
                total += _ON_A_MARK if overlap(loose, self._spots[j].box) else 5
                if total >= _HOPELESS:
                    return _HOPELESS
        return total


def _speck(p: XY) -> tuple[int, int]:
    return round(4 * p[0]), round(4 * p[1])
