"""Parallel edges as arcs about their straight course, and loops in the corners of their vertex.

Both take only the space that is free: less than half of it where another edge might want the rest.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from ....pipeline.ir.graph import Graph
from ....pipeline.text.sizes import Wording
from ..courses import angle_of, away, end_angles
from ..scene import XY, Box, Course, Node, Segment
from ..spacing import Grid, between, crosses, distance_to_segment, nearest_share, square
from .nodes import gap_to_segment

_SHARE = 0.42
"""Of an angle or a gap towards another edge: how much an arc may take."""
_STEEPEST = math.radians(50)
_BULGE = 0.17
"""The distance between two arcs as a share of their length, within the next limits, in ems."""
_LEAST_SPACING, _MOST_SPACING = 0.7, 1.8
_LEGIBLE_SPACING = 0.45
_LOOP_LENGTH = 1.9
"""In ems, beyond the outline."""
_LOOP_SHRINKING = 1.0, 0.8, 0.62, 0.45, 0.3, 0.15
_LOOP_OPENING = math.radians(38)
"""Half the angle at which a loop leaves a dot."""
_AMPLE = math.radians(130)
"""No loop gains by a corner wider than this."""


class Curve(NamedTuple):
    course: Course
    """From the edge's source to its target."""
    outside: int
    """The side on which its label belongs: 1 is left, -1 right and 0 either."""


class Curves:
    def __init__(
        self,
        graph: Graph,
        nodes: Mapping[int, Node],
        segments: Mapping[int, Segment],
        shown: Collection[int],
        labels: Mapping[int, Wording],
        size: float,
    ) -> None:
        """`segments` are the straight edges, and `shown` the places in `graph.all_edges`."""
        self._graph, self._edges, self._nodes = graph, graph.all_edges, nodes
        self._segments, self._labels, self._size = segments, labels, size
        self.found: dict[int, Curve] = {}
        self.tight = 0
        """How many bundles and loops would gain by a larger picture."""
        self._near_edges: Grid[int] = Grid(4 * size)
        self._near_nodes: Grid[int] = Grid(4 * size)
        self._loops: Grid[tuple[int, XY, float]] = Grid(4 * size)
        self._bearings: dict[int, list[float]] = defaultdict(list)
        for e, (p, q) in segments.items():
            self._near_edges.add_along((p, q), e)
            self._bearings[self._edges[e].source].append(angle_of(p, q))
            self._bearings[self._edges[e].target].append(angle_of(q, p))
        for v, node in nodes.items():
            self._near_nodes.add(node.box, v)
            self._bearings[v].sort()
        bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
        for e in shown:
            u, v = sorted(self._edges[e][:2])
            if u in nodes and v in nodes:
                bundles[u, v].append(e)
        for (u, v), members in bundles.items():
            if u != v and len(members) > 1 and nodes[u].at != nodes[v].at:
                self._bend(u, v, members)
        for e, curve in self.found.items():
            for v, angle in zip(self._edges[e][:2], end_angles(curve.course), strict=True):
                self._bearings[v].append(angle)
        for (u, v), members in bundles.items():
            if u == v:
                self._loop(v, members)

    def _bend(self, u: int, v: int, members: list[int]) -> None:
        """Edges from u come first, on its left, so that opposite arrows all circle clockwise."""
        a, b, size = self._nodes[u], self._nodes[v], self._size
        members = sorted(members, key=lambda e: self._edges[e].source != u)
        bearing, middle = angle_of(a.at, b.at), (len(members) - 1) / 2
        trim = (a.reach(bearing) + b.reach(bearing + math.pi)) / 2
        shown = max(0.0, math.dist(a.at, b.at) - 2 * trim)
        lever = trim + shown / 4  # An arc's height, over the sine of the angle at which it leaves.
        needed = max(_LEGIBLE_SPACING * size, self._space_for_labels(members[1:-1], bearing))
        usual = min(max(_BULGE * shown, _LEAST_SPACING * size), _MOST_SPACING * size)
        wanted = middle * max(needed, usual / math.sqrt(len(members) - 1))
        left, right = (self._space(u, v, side, lever, 2 * wanted) for side in (1, -1))
        # It leans to its freer side only as far as it has to.
        height = max(min(wanted, left, right), min(middle * needed, (left + right) / 2))
        lean = min(left - height, 0.0) or max(height - right, 0.0)
        self.tight += height < 0.999 * middle * needed
        for rank, e in enumerate(members):
            turn = math.asin((lean + height * (middle - rank) / middle) / lever)
            forward = self._edges[e].source == u
            side = (rank < middle) - (rank > middle)
            course = _arc(a, b, turn) if forward else _arc(b, a, -turn)
            self.found[e] = Curve(course, side if forward else -side)

    def _space_for_labels(self, inner: Sequence[int], bearing: float) -> float:
        """Those of the inner arcs stand between arcs."""
        across, along = abs(math.sin(bearing)), abs(math.cos(bearing))
        wordings = (self._labels[e] for e in inner if e in self._labels)
        return self._size * max(
            (w.width * across + w.height * along + 0.9 for w in wordings), default=0
        )

    def _space(self, u: int, v: int, side: int, lever: float, most: float) -> float:
        """How high an arc from u to v may be on its left (1) or its right (-1)."""
        p, q = self._nodes[u].at, self._nodes[v].at
        corner = min(self._corner(u, angle_of(p, q), side), self._corner(v, angle_of(q, p), -side))
        return min(
            most, lever * math.sin(min(_STEEPEST, _SHARE * corner)), *self._limits(u, v, side, most)
        )

    def _corner(self, v: int, bearing: float, side: int) -> float:
        """The angle to the next edge, counter-clockwise (1) or clockwise (-1)."""
        bearings = self._bearings[v]
        following = bearings[(bisect_left(bearings, bearing) + side) % len(bearings)]
        return side * (following - bearing) % math.tau or math.tau

    def _limits(self, u: int, v: int, side: int, most: float) -> Iterator[float]:
        """The greatest height that each thing on that side allows. An arc is nearly a parabola."""
        chord = (x, y), (far_x, far_y) = self._nodes[u].at, self._nodes[v].at

        def is_beside(p: XY) -> bool:
            return side * ((far_x - x) * (p[1] - y) - (far_y - y) * (p[0] - x)) > 0

        reach = Box.around(square(p, most / _SHARE) for p in chord)
        for w in set(self._near_nodes.near(reach)) - {u, v}:
            share = nearest_share(self._nodes[w].at, chord)
            if 0 < share < 1 and is_beside(self._nodes[w].at):
                gap = max(0.0, gap_to_segment(self._nodes[w], chord))
                yield _SHARE * gap / (4 * share * (1 - share))
        for e in set(self._near_edges.near(reach)):
            segment = self._segments[e]
            if {u, v} & set(self._edges[e][:2]) or crosses(segment, chord):
                continue
            for share in (0.2, 0.35, 0.5, 0.65, 0.8) if any(map(is_beside, segment)) else ():
                gap = distance_to_segment(between(chord, share), segment)
                yield _SHARE * gap / (4 * share * (1 - share))

    def _loop(self, v: int, members: list[int]) -> None:
        bearings = sorted(self._bearings[v]) or [-math.pi / 2]
        ends = [*bearings[1:], bearings[0] + math.tau]
        corners = {(a, b - a): 0 for a, b in zip(bearings, ends, strict=True) if b > a}
        space = {(a, w): self._free_length(v, a + w / 2) for a, w in corners}

        def merit(corner: tuple[float, float]) -> float:
            start, width = corner
            upward = 0.02 * math.sin(start + width / 2)
            return (
                min(_AMPLE, width / (corners[corner] + 1)) * space[corner] + 0.03 * width + upward
            )

        for _ in members:
            corners[max(corners, key=merit)] += 1
        waiting = iter(members)
        for (start, width), count in corners.items():
            for k in range(count):
                slot = width / count
                bearing = _upright(start + (k + 0.5) * slot, slot)
                share = self._free_length(v, bearing)
                length = share * _LOOP_LENGTH * self._size
                self.tight += share < 0.7
                self.found[next(waiting)] = Curve(_loop(self._nodes[v], bearing, slot, length), 1)
                centre, radius = self._disc(v, bearing, length)
                self._loops.add(square(centre, radius), (v, centre, radius))

    def _disc(self, v: int, bearing: float, length: float) -> tuple[XY, float]:
        """It covers a loop, and a little more."""
        node = self._nodes[v]
        return away(node.at, bearing, node.reach(bearing) + 0.6 * length), 0.55 * length

    def _free_length(self, v: int, bearing: float) -> float:
        """As a share of a loop's full length."""
        for share in _LOOP_SHRINKING:
            centre, radius = self._disc(v, bearing, share * _LOOP_LENGTH * self._size)
            box = square(centre, 1.5 * radius)
            edges = (e for e in self._near_edges.near(box) if v not in self._edges[e][:2])
            nodes = (self._nodes[w] for w in self._near_nodes.near(box) if w != v)
            loops = ((p, r) for w, p, r in self._loops.near(box) if w != v)
            if (
                all(distance_to_segment(centre, self._segments[e]) > 1.4 * radius for e in edges)
                and all(gap_to_segment(node, (centre, centre)) > 1.2 * radius for node in nodes)
                and all(math.dist(centre, p) > radius + r for p, r in loops)
            ):
                break
        return share


def _arc(a: Node, b: Node, turn: float) -> Course:
    if not turn:
        return [(a.at,), (b.at,)]
    bearing = angle_of(a.at, b.at)
    leaving, arriving = bearing + turn, bearing + math.pi - turn
    start, end = away(a.at, leaving, a.reach(leaving)), away(b.at, arriving, b.reach(arriving))
    handle = math.dist(start, end) / 3 / math.cos(turn / 2) ** 2
    return [(a.at,), (away(start, leaving, handle), away(end, arriving, handle), b.at)]


def _upright(bearing: float, slot: float) -> float:
    """The nearest of the four main directions, if the loop has ample space there too."""
    main = round(bearing / (math.pi / 2) + 1e-6) * math.pi / 2
    return main if abs(main - bearing) <= (slot - _AMPLE) / 2 else bearing


def _loop(node: Node, bearing: float, slot: float, length: float) -> Course:
    """Clockwise, so that its outside is on its left."""
    reach, narrow = node.reach(bearing), min(node.outline.across, node.outline.up)
    opening = _LOOP_OPENING if reach < length / 3 else math.atan2(0.52 * narrow, reach)
    opening = min(opening, _SHARE * slot)
    foot = node.reach(bearing + opening)
    # A Bézier curve's middle is a quarter of its ends and three quarters of its controls.
    handle = ((reach + length) / math.cos(opening) - foot / 4) / 0.75
    controls = away(node.at, bearing + opening, handle), away(node.at, bearing - opening, handle)
    return [(node.at,), (*controls, node.at)]
