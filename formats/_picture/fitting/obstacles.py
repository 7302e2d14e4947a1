"""What a label costs where it lies on the drawing, or near the wrong vertex or edge."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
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
    square,
)
from .labels import EdgeLabel, Label, Spot, VertexLabel
from .nodes import gap_to_segment

# What a fault costs. A place that costs less than the first of these is clear.
CONFUSING, ON_AN_EDGE, ON_A_MARK, HOPELESS = 120.0, 200.0, 600.0, 1200.0
_OVERHANGING, _LEADER_CROSSING = 15.0, 12.0


class Stroke(NamedTuple):
    segment: Segment
    width: float
    edge: int | None = None
    """None for the dual and for the frame of a zoom."""


class Obstacles:
    def __init__(
        self, strokes: Iterable[Stroke], nodes: Iterable[Node], bounds: Box, size: float
    ) -> None:
        """Labels in type of this `size` should keep within `bounds`."""
        self._bounds, self._size = bounds, size
        self._near_strokes: Grid[int] = Grid(2 * size)
        self._near_nodes: Grid[int] = Grid(4 * size)
        # Thousands of edges can share one speck of the page, and there one stands for all.
        self._strokes = list({(*map(_speck, s.segment),): s for s in strokes}.values())
        self._widest = max((stroke.width for stroke in self._strokes), default=0.0)
        for i, stroke in enumerate(self._strokes):
            self._near_strokes.add_along(stroke.segment, i)
        self._nodes = list({_speck(node.at): node for node in nodes}.values())
        for i, node in enumerate(self._nodes):
            self._near_nodes.add(node.box, i)

    def cost(self, label: Label, spot: Spot, most: float = CONFUSING) -> float:
        """Counting stops at `most`, and the place is then hopeless."""
        out = overhang(spot.box, self._bounds)
        total = _OVERHANGING * (1 + out / (out + 4 * self._size)) if out > 1e-6 else 0.0
        total *= 2 if spot.leader else 1
        faults = chain(self._on_edges(label, spot), self._on_nodes(label, spot))
        for fault in chain(faults, self._under_leader(label, spot.leader) if spot.leader else ()):
            total += fault
            if total >= most:
                return HOPELESS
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
                    yield ON_AN_EDGE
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
        return CONFUSING if other < own else 4 if other < 1.4 * own else 0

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
                yield ON_A_MARK
            elif gap < own + 0.5 * size:
                yield CONFUSING if gap < own + 0.2 * size else 3

    def _under_leader(self, label: Label, leader: Segment) -> Iterator[float]:
        own = label.edge if isinstance(label, EdgeLabel) else -1
        for i in set(self._near_strokes.along(leader)):
            segment, _, edge = self._strokes[i]
            if edge != own and crosses(segment, leader):
                yield _LEADER_CROSSING
        owner = label.node.at if isinstance(label, VertexLabel) else None
        for i in self._near_nodes.distinct(extent_of(leader).grown(self._size / 2)):
            node = self._nodes[i]
            if node.at != owner and gap_to_segment(node, leader) < 0.3 * self._size:
                yield ON_A_MARK


def overhang(box: Box, bounds: Box) -> float:
    left, bottom, right, top = bounds
    return max(0.0, left - box.left, bottom - box.bottom, box.right - right, box.top - top)


def _gap(node: Node, box: Box) -> float:
    if node.outline.is_circle:
        return distance_to_box(node.at, box) - node.reach(0.0)
    return distance_between(node.box, box)


def extent_of(segment: Segment) -> Box:
    (x, y), (u, v) = segment
    return Box(min(x, u), min(y, v), max(x, u), max(y, v))


def _speck(p: XY) -> tuple[int, int]:
    return round(4 * p[0]), round(4 * p[1])
