"""Choose a place for each label, clear of edges, vertices and other labels."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from ..scene import XY, Box, Node, Segment
from ..spacing import (
    Grid,
    crosses,
    cuts,
    distance_between,
    distance_to_box,
    distance_to_segment,
    overlap,
    square,
)
from .labels import LED, EdgeLabel, Label, Spot, VertexLabel
from .nodes import gap_to_segment

# What a fault costs. A place that costs less than the first of these is clear.
_CONFUSING, _ON_AN_EDGE, _ON_A_MARK, _HOPELESS = 120.0, 200.0, 600.0, 1200.0
_OVERHANGING, _LEADER_CROSSING = 15.0, 12.0
_MOST_LED = 20
"""So many labels, and one in twenty more, may try leader lines. More would be a thicket."""
_ROUNDS = 2
"""How often each label in trouble has its rivals choose again."""
_CHAIN, _EVICTIONS = 3, 4
"""A label may evict one that evicts another, so many deep, and tries so many places for that."""


class Stroke(NamedTuple):
    segment: Segment
    width: float
    edge: int | None = None
    """None for the dual and for the frame of a zoom."""


class Placed(NamedTuple):
    label: Label
    spot: Spot
    clear: bool


class Placer:
    """Greedy, with chains of evictions. Then each label in trouble chooses before its rivals."""

    def __init__(
        self,
        labels: Sequence[Label],
        strokes: Iterable[Stroke],
        nodes: Iterable[Node],
        bounds: Box,
        earlier: Mapping[object, Spot],
    ) -> None:
        """Where they can, labels keep within `bounds`, and stay where they stood `earlier`."""
        self._labels, self._bounds = labels, bounds
        self._order = sorted(range(len(labels)), key=lambda i: -labels[i].urgency)
        self._size = size = labels[0].size
        self._near_strokes: Grid[int] = Grid(2 * size)
        self._near_nodes: Grid[int] = Grid(4 * size)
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
        # Thousands of edges can share one speck of the page, and there one stands for all.
        self._strokes = list({(*map(_speck, s.segment),): s for s in strokes}.values())
        self._widest = max((stroke.width for stroke in self._strokes), default=0.0)
        for i, stroke in enumerate(self._strokes):
            self._near_strokes.add_along(stroke.segment, i)
        self._nodes = list({_speck(node.at): node for node in nodes}.values())
        for i, node in enumerate(self._nodes):
            self._near_nodes.add(node.box, i)

    def place_closely(self) -> list[Placed]:
        """Those that find a clear place without a leader line."""
        for i in self._order:
            self._settle(i, ())
        return self._placed()

    def place_the_rest(self) -> list[Placed]:
        for i in self._order:
            if i not in self._spots:
                self._choose(i)
        for _ in range(_ROUNDS):
            if not [i for i in self._order if not self._is_clear(i) and self._make_way(i)]:
                break
        return self._placed()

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
        return spot.cost + self._among_labels(i, spot) < _CONFUSING

    def _trouble(self, i: int) -> int:
        return bool(self._spots[i].leader) if self._is_clear(i) else 10

    def _make_way(self, i: int) -> bool:
        """Whether it helped."""
        spot = self._spots[i]
        hopes = [s for s, cost in self._tried[i] if cost < _CONFUSING]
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
                rivals = tuple(sorted({j for j, fault in faults if fault >= _CONFUSING}))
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
            cost = max(spot.cost, 0.0) + self._on_drawing(self._labels[i], spot)
            if spot.leader and cost >= _CONFUSING:
                cost += _HOPELESS  # What has to lie on something had better lie near its owner.
            self._tried[i].append((spot, cost + min(spot.cost, 0.0)))
            yield self._tried[i][-1]

    def _on_drawing(self, label: Label, spot: Spot) -> float:
        out = overhang(spot.box, self._bounds)
        total = _OVERHANGING * (1 + out / (out + 4 * self._size)) if out > 1e-6 else 0.0
        total *= 2 if spot.leader else 1
        faults = chain(self._on_edges(label, spot), self._on_nodes(label, spot))
        for fault in chain(faults, self._under_leader(label, spot.leader) if spot.leader else ()):
            total += fault
            if total >= (_CONFUSING if spot.leader else _HOPELESS):
                return _HOPELESS
        return total

    def _on_edges(self, label: Label, spot: Spot) -> Iterator[float]:
        """An edge counts once, however many of its pieces a label touches."""
        size, box = self._size, spot.box
        loose = box.grown(0.17 * size + self._widest / 2)
        own = label.edge if isinstance(label, EdgeLabel) else -1
        touched = set()
        for i in self._near_strokes.distinct(loose):
            segment, width, edge = self._strokes[i]
            if edge not in touched and cuts(segment, loose):
                if cuts(segment, box.grown(0.06 * size + width / 2)):
                    touched.add(edge)
                    yield _ON_AN_EDGE
                elif edge != own:
                    yield 2
        if isinstance(label, EdgeLabel) and not spot.leader and not touched:
            yield self._ambiguity(label, box.centre)

    def _ambiguity(self, label: EdgeLabel, centre: XY) -> float:
        """An edge's label must be nearer to it than to any other edge."""
        own = min(distance_to_segment(centre, piece) for piece in pairwise(label.points))
        near = (self._strokes[i] for i in self._near_strokes.distinct(square(centre, 1.4 * own)))
        gaps = (
            distance_to_segment(centre, s.segment) for s in near if s.edge not in (None, label.edge)
        )
        other = min(gaps, default=math.inf)
        return _CONFUSING if other < own else 4 if other < 1.4 * own else 0

    def _on_nodes(self, label: Label, spot: Spot) -> Iterator[float]:
        size, box = self._size, spot.box
        owner = label.node if isinstance(label, VertexLabel) else None
        # A vertex's label must be nearer to it than to any other vertex.
        own = _gap(owner, box) if owner and not spot.leader else -0.1 * size
        for i in self._near_nodes.distinct(box.grown(max(own, 0.0) + 0.5 * size)):
            node = self._nodes[i]
            if owner and node.at == owner.at:
                continue
            gap = _gap(node, box)
            if gap < 0.1 * size:
                yield _ON_A_MARK
            elif gap < own + 0.5 * size:
                yield _CONFUSING if gap < own + 0.2 * size else 3

    def _under_leader(self, label: Label, leader: Segment) -> Iterator[float]:
        own = label.edge if isinstance(label, EdgeLabel) else -1
        for i in set(self._near_strokes.along(leader)):
            segment, _, edge = self._strokes[i]
            if edge != own and crosses(segment, leader):
                yield _LEADER_CROSSING
        owner = label.node.at if isinstance(label, VertexLabel) else None
        for i in self._near_nodes.distinct(_extent_of(leader).grown(self._size / 2)):
            node = self._nodes[i]
            if node.at != owner and gap_to_segment(node, leader) < 0.3 * self._size:
                yield _ON_A_MARK

    def _among_labels(self, i: int, spot: Spot) -> float:
        total = 0.0
        for _, fault in self._with_labels(i, spot):
            if (total := total + fault) >= _HOPELESS:
                return _HOPELESS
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
                yield j, _ON_A_MARK if overlap(loose, other.box) else 5
            if other.leader and cuts(other.leader, loose):
                yield j, _ON_AN_EDGE
            if spot.leader and cuts(spot.leader, other.box.grown(0.22 * size)):
                yield j, _ON_AN_EDGE
            if spot.leader and other.leader and crosses(spot.leader, other.leader):
                yield j, _CONFUSING


def overhang(box: Box, bounds: Box) -> float:
    left, bottom, right, top = bounds
    return max(0.0, left - box.left, bottom - box.bottom, box.right - right, box.top - top)


def _gap(node: Node, box: Box) -> float:
    if node.outline.is_circle:
        return distance_to_box(node.at, box) - node.reach(0.0)
    return distance_between(node.box, box)


def _extent_of(segment: Segment) -> Box:
    (x, y), (u, v) = segment
    return Box(min(x, u), min(y, v), max(x, u), max(y, v))


def _extent(spot: Spot) -> Box:
    return Box.around([spot.box, _extent_of(spot.leader)]) if spot.leader else spot.box


def _speck(p: XY) -> tuple[int, int]:
    return round(4 * p[0]), round(4 * p[1])
