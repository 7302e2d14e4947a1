"""The lines of a page: their ends, and the vertices through which they run."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import XY
from .._picture.spacing import between, distance_to_segment, nearest_share
from .marks import Path
from .nodes import DOT, TOUCH, Node, Nodes


@dataclass(eq=False)
class End:
    at: XY
    heading: XY
    """A unit vector, out of the line."""
    arrow: bool = False
    node: Node | None = None


@dataclass(eq=False)
class Stroke:
    path: Path
    ends: tuple[End, End]

    @classmethod
    def of(cls, path: Path) -> Stroke:
        return cls(path, (_end(path.points), _end(path.points[::-1])))

    @cached_property
    def length(self) -> float:
        return sum(math.dist(p, q) for p, q in pairwise(self.path.points))


class Link(NamedTuple):
    """A stretch of a line from one vertex to the next."""

    source: Node
    target: Node
    points: list[XY]
    arrows: tuple[bool, bool]
    stroke: Stroke

    @property
    def straight(self) -> bool:
        chord = self.points[0], self.points[-1]
        slack = 0.3 + 0.01 * math.dist(*chord)
        return all(distance_to_segment(p, chord) <= slack for p in self.points)


class Stop(NamedTuple):
    piece: int
    share: float
    node: Node
    in_passing: bool = False


def _end(points: Sequence[XY]) -> End:
    x, y = points[0]
    u, v = next((q for q in points if math.dist(q, (x, y)) > 0.05), (x - 1, y))
    length = math.hypot(x - u, y - v)
    return End((x, y), ((x - u) / length, (y - v) / length))


def passed(path: Path, nodes: Nodes) -> list[Stop]:
    """The nodes at the corners of a path, and those through whose very centre it runs."""
    stops: dict[Node, Stop] = {}
    for i, node in nodes.along(path.points):
        segment = path.points[i], path.points[i + 1]
        share = nearest_share(node.centre, segment)
        # A line that shows across a large vertex does not stop there.
        hidden = node.radius < DOT or (node.fill and node.path and node.path.number > path.number)
        if node.path is not path and hidden and node.centred_on(between(segment, share)):
            stops.setdefault(node, Stop(i, share, node, True))
    corners = [
        Stop(i, 0.0, held)
        for i in path.corners[0 if path.closed else 1 : -1]
        if (held := nodes.at_corner(path.points[i])) and held.path is not path
    ]
    turning = {stop.node for stop in corners}
    in_passing = [stop for node, stop in stops.items() if node not in turning]
    return sorted(corners + in_passing, key=lambda stop: stop[:2])


def links(stroke: Stroke, stops: Sequence[Stop]) -> Iterator[Link]:
    """Between the first and the last vertex at which the line ends or turns.

    A line that only runs through vertices, such as one of a grid behind them, gives none.
    """
    path, (first, last) = stroke.path, stroke.ends
    points = path.points
    if path.closed:
        stops = [*stops, *(s._replace(piece=s.piece + len(points) - 1) for s in stops[:1])]
        points = points + points[1:]
    else:
        stops = [s for s in stops if not (s.in_passing and s.node in (first.node, last.node))]
        if first.node:
            stops = [Stop(0, 0.0, first.node), *stops]
        if last.node:
            stops = [*stops, Stop(len(points) - 2, 1.0, last.node)]
        firm = [i for i, stop in enumerate(stops) if not stop.in_passing]
        stops = stops[firm[0] : firm[-1] + 1] if firm else []
    for i, (a, b) in enumerate(pairwise(stops)):
        start, end = (between((points[s.piece], points[s.piece + 1]), s.share) for s in (a, b))
        stretch = [start, *points[a.piece + 1 : b.piece + 1], end]
        # A line that never leaves its vertex is an ornament, not a loop.
        if a.node is not b.node or any(a.node.distance(p) > TOUCH for p in stretch):
            arrows = first.arrow and i == 0, last.arrow and i == len(stops) - 2
            yield Link(a.node, b.node, stretch, arrows, stroke)


def without_grids(strokes: Sequence[Stroke], found: Sequence[Link]) -> list[Link]:
    """Drop the lines that were painted in one go with many that join nothing."""
    used = {link.stroke for link in found}
    groups: dict[int, list[bool]] = defaultdict(list)
    for stroke in strokes:
        groups[stroke.path.group].append(stroke in used)
    grids = {group for group, uses in groups.items() if uses.count(False) > max(2, len(uses) / 2)}
    return [link for link in found if link.stroke.path.group not in grids]
