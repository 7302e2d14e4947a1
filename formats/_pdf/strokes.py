"""The lines of a page: their arrowheads, and the vertices through which they run."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from .._picture.room import (
    Grid,
    between,
    distance_to_box,
    distance_to_segment,
    nearest_share,
    square,
)
from .._picture.scene import XY
from .marks import Path, bounds
from .nodes import TOUCH, Node, Nodes, ahead_of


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


def take_arrowheads(
    strokes: Sequence[Stroke], nodes: Nodes, words: Nodes
) -> tuple[list[Stroke], Nodes]:
    """Move each end that bears an arrowhead to its tip, and drop the marks of the heads."""
    ends: Grid[tuple[Stroke, End]] = Grid(16)
    for stroke in strokes:
        for end in () if stroke.path.closed else stroke.ends:
            ends.add(square(end.at, 0), (stroke, end))
    small = sorted((n for n in nodes.all if n.size < 40), key=lambda n: n.kind != "polygon")
    candidates: list[tuple[Stroke | Node, list[XY]]] = [
        *((node, node.outline) for node in small),
        *((s, s.path.points) for s in strokes if _is_barb(s, nodes)),
    ]
    heads: dict[Stroke | Node, tuple[End, XY]] = {}
    for mark, points in candidates:
        box = bounds(points).grown(TOUCH)
        found = []
        for stroke, end in ends.near(box):
            fits = not isinstance(mark, Stroke) or stroke.length > 0.5 * mark.length
            if (
                fits
                and stroke is not mark
                and not distance_to_box(end.at, box)
                and (tip := _tip(points, end))
            ):
                found.append((end, tip))
        if found:
            end, tip = min(found, key=lambda pair: math.dist(pair[0].at, box.centre))
            beyond = [node for node in nodes.near(tip, 6) if node is not mark and node not in heads]
            if isinstance(mark, Stroke) or _is_head(mark, end, tip, len(found), beyond, words):
                heads[mark] = end, tip
    for end, tip in heads.values():
        end.at, end.arrow = tip, True
    rest = [stroke for stroke in strokes if stroke not in heads]
    return rest, nodes.without(mark for mark in heads if isinstance(mark, Node))


def _is_barb(stroke: Stroke, nodes: Nodes) -> bool:
    """A small open V, as against a path of two edges."""
    points = stroke.path.points
    box = bounds(points)
    small = 2 < len(points) < 60 and max(box.width, box.height) < 25
    if not small or all(nodes.at_corner(end.at) for end in stroke.ends):
        return False
    # A small loop or bend leaves a vertex at both ends; a barb's ends point back along its line.
    return not all(
        any(
            abs(n.distance(end.at)) < 2 and ahead_of(end.at, end.heading, n.centre)
            for n in nodes.near(end.at, 2)
        )
        for end in stroke.ends
    )


def _tip(points: Sequence[XY], end: End) -> XY | None:
    """The foremost point of a mark that lies evenly about the line, and mostly not behind it."""
    (x, y), (dx, dy) = end.at, end.heading
    ahead = [(u - x) * dx + (v - y) * dy for u, v in points]
    aside = [(u - x) * dy - (v - y) * dx for u, v in points]
    span = max(aside) - min(aside)
    if span < 0.3 or abs(max(aside) + min(aside)) > 0.45 * span or max(ahead) < -TOUCH:
        return None
    return points[ahead.index(max(ahead))]


def _is_head(node: Node, end: End, tip: XY, lines: int, near: list[Node], words: Nodes) -> bool:
    """A vertex too can lie evenly at the end of a line; a head has a vertex right beyond it."""
    beyond = [
        other
        for other in near
        if other.distance(tip) < (6 if node.kind == "polygon" else TOUCH)
        and (other.distance(tip) > -2 * TOUCH or math.dist(tip, other.centre) < node.size)
        and other.distance(end.at) > -node.size
    ]
    if node.kind != "polygon":
        on_rim = abs(node.distance(end.at)) < TOUCH
        return lines == 1 and on_rim and any(o.radius > 2 * node.radius for o in beyond)
    if any(node.distance(word.centre) < -word.radius for word in words.within(node.box)):
        return False
    (dx, dy), (x, y) = end.heading, end.at
    pointed = abs((tip[0] - x) * dy - (tip[1] - y) * dx) < 0.2 * node.size
    return pointed and bool(beyond or words.aimed_at(tip, end.heading))


def passed(path: Path, nodes: Nodes) -> list[Stop]:
    """The nodes at the corners of a path, and those through whose very centre it runs."""
    stops: dict[Node, Stop] = {}
    for i, node in nodes.along(path.points):
        segment = path.points[i], path.points[i + 1]
        share = nearest_share(node.centre, segment)
        if node.path is not path and node.centred_on(between(segment, share)):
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
