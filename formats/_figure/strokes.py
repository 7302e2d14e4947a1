"""The lines of a page: their ends, and the vertices through which they run."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import XY
from .._picture.spacing import between, distance_to_segment, nearest_share
from .marks import Path
from .nodes import TOUCH, Node, Nodes

_CENTRAL = 0.15
"""In points: a line that passes this near the centre of a vertex was aimed at it."""
_DOT_SHARE, _DOT_SLACK = 0.6, 2.5
"""A line runs through a dot if it is within this share of the radius, and these many points, of
the centre. More would split the edges of a crowded layout that only happen to touch a dot."""
_SHAPE_SLACK = 1.5
"""The same in points, for a larger vertex that covers the line."""
_MOST_GRAZES = 1
"""Where more lines cut vertices far off their centres, the layout takes no care to avoid them."""
_SHARP = 0.15
"""In radians: a path that turns by more has a corner."""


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
        return cls(path, (_end(path.points, path.heads[0]), _end(path.points[::-1], path.heads[1])))

    @cached_property
    def length(self) -> float:
        return sum(math.dist(p, q) for p, q in pairwise(self.path.points))


class Link(NamedTuple):
    """A stretch of a line from one vertex to the next."""

    source: Node
    target: Node
    points: tuple[XY, ...]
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
    off: float = 0.0
    """How far from the node's centre the line passes."""

    @property
    def is_exact(self) -> bool:
        return self.off <= _CENTRAL


def _end(points: Sequence[XY], arrow: bool) -> End:
    x, y = points[0]
    u, v = next((q for q in points if math.dist(q, (x, y)) > 0.05), (x - 1, y))
    length = math.hypot(x - u, y - v)
    return End((x, y), ((x - u) / length, (y - v) / length), arrow)


def passed(path: Path, nodes: Nodes, ended: Container[Node] | None = None) -> list[Stop]:
    """The nodes at the corners of a path, and those through which it runs.

    `ended` has the nodes at which some line ends. Any other dot takes a line that touches it.
    """
    stops: dict[Node, Stop] = {}
    for i, node in nodes.along(path.points):
        segment = path.points[i], path.points[i + 1]
        share = nearest_share(node.centre, segment)
        off = math.dist(node.centre, between(segment, share))
        near = off <= _slack(node, path, ended is None or node in ended)
        if near and node.path is not path and (node not in stops or off < stops[node].off):
            stops[node] = Stop(i, share, node, True, off)
    corners = [
        Stop(i, 0.0, held)
        for i in path.corners[0 if path.closed else 1 : -1]
        if (held := nodes.at_corner(path.points[i], _is_sharp(path.points, i)))
        and held.path is not path
    ]
    turning = {stop.node for stop in corners}
    in_passing = [stop for node, stop in stops.items() if node not in turning]
    return sorted(corners + in_passing, key=lambda stop: stop[:2])


def _slack(node: Node, path: Path, ended: bool) -> float:
    if node.is_dot:
        return min(_DOT_SHARE * node.radius + 0.1, _DOT_SLACK) if ended else node.radius
    # A line that shows across a large vertex does not stop there.
    covers = node.fill and node.path and node.path.number > path.number
    return _SHAPE_SLACK if covers else -1


def _is_sharp(points: Sequence[XY], i: int) -> bool:
    (x, y), (u, v), (s, t) = points[i - 1 if i else -2], points[i], points[i + 1]
    turned = math.atan2(t - v, s - u) - math.atan2(v - y, u - x)
    return abs(math.remainder(turned, math.tau)) > _SHARP


def grazed(link: Link, vertices: Nodes) -> Iterator[Node]:
    """The vertices other than its ends across which a link runs."""
    for i, node in vertices.along(link.points):
        segment = link.points[i], link.points[i + 1]
        foot = between(segment, nearest_share(node.centre, segment))
        if node not in link[:2] and node.distance(foot) < 0:
            yield node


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
        stretch = start, *points[a.piece + 1 : b.piece + 1], end
        # A line that never leaves its vertex is an ornament, not a loop.
        if a.node is not b.node or any(a.node.distance(p) > TOUCH for p in stretch):
            arrows = first.arrow and i == 0, last.arrow and i == len(stops) - 2
            yield Link(a.node, b.node, stretch, arrows, stroke)


def without_chance_stops(
    stops: dict[Stroke, list[Stop]], vertices: Nodes
) -> dict[Stroke, list[Stop]]:
    """Let go the stops off a vertex's centre that are more likely chance than an unsteady hand.

    That is all of them in a careless layout, and elsewhere those that would double an edge.
    """
    if all(stop.is_exact for own in stops.values() for stop in own):
        return stops
    pieces = {stroke: list(links(stroke, own)) for stroke, own in stops.items()}
    found = [link for own in pieces.values() for link in own]
    careless = sum(any(grazed(link, vertices)) for link in found) > _MOST_GRAZES
    uses = Counter(frozenset(link[:2]) for link in found)
    kept = {}
    for stroke, own in stops.items():
        doubled = (link[:2] for link in pieces[stroke] if uses[frozenset(link[:2])] > 1)
        suspects = {node for ends in doubled for node in ends}
        kept[stroke] = [s for s in own if s.is_exact or not (careless or s.node in suspects)]
    return kept


def without_repeats(found: Sequence[Link]) -> list[Link]:
    """Lines that lie on one another, as over a halo, are one edge: the last that is not white."""
    kept: dict[Link, Link] = {}
    firsts: dict[object, list[Link]] = defaultdict(list)
    for link in found:
        heads = frozenset(node for node, head in zip(link[:2], link.arrows, strict=True) if head)
        rivals = firsts[frozenset(link[:2]), heads]
        first = next((other for other in rivals if _covers(other, link)), None)
        if first is None:
            rivals.append(link)
            kept[link] = link
        elif link.stroke.path.stroke != "#ffffff":
            kept[first] = link
    return list(kept.values())


def _covers(first: Link, second: Link) -> bool:
    points = second.points
    probes = (between(piece, 0.5) for piece in list(pairwise(points))[:: len(points) // 4 + 1])
    return all(distance_to_course(probe, first.points) < 0.7 for probe in probes)


def distance_to_course(p: XY, points: Sequence[XY]) -> float:
    return min(distance_to_segment(p, piece) for piece in pairwise(points))


def without_grids(strokes: Sequence[Stroke], found: Sequence[Link]) -> list[Link]:
    """Drop the lines that were painted in one go with many that join nothing."""
    used = {link.stroke for link in found}
    groups: dict[int, list[bool]] = defaultdict(list)
    for stroke in strokes:
        groups[stroke.path.group].append(stroke in used)
    grids = {group for group, uses in groups.items() if uses.count(False) > max(2, len(uses) / 2)}
    return [link for link in found if link.stroke.path.group not in grids]
