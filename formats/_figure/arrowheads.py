"""Tell arrowheads from vertices and edges."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import XY, Segment
from .._picture.spacing import Grid, cuts, distance_to_box, square
from .marks import Path, bounds
from .nodes import TOUCH, Node, Nodes, ahead_of
from .strokes import End, Link, Stroke

_LARGEST = 40
_LARGEST_BARB = 25


class _Seat(NamedTuple):
    """The end of a line on which a mark sits."""

    end: End
    tip: XY
    alone: bool


def take_arrowheads(
    strokes: Sequence[Stroke], nodes: Nodes, words: Nodes
) -> tuple[list[Stroke], Nodes, list[Node]]:
    """Move each end that bears a head to its tip. Gives the other marks, and heads on no line."""
    ends: Grid[tuple[Stroke, End]] = Grid(16)
    for stroke in strokes:
        for end in () if stroke.path.closed else stroke.ends:
            ends.add(square(end.at, 0), (stroke, end))
    heads: dict[Stroke | Node, _Seat | None] = {}
    for stroke in strokes:
        if _is_barb(stroke, nodes) and (seat := _seat(stroke.path, ends, stroke.length / 2)):
            heads[stroke] = seat

    seats = {
        node: _seat(node.path, ends, 0)
        for node in nodes.all
        if node.path and node.size < _LARGEST and not node.holds_text
    }
    polygons = [node for node in seats if node.kind == "polygon"]
    pointed = {
        _measures(node)
        for node in polygons
        if (seat := seats[node]) and _points_at_vertex(node, seat, nodes, words)
    }
    # In a crowd some heads are hard to tell, but all have the same shape.
    heads |= {node: seats[node] for node in polygons if _measures(node) in pointed}
    rest = nodes.without(mark for mark in heads if isinstance(mark, Node))
    blunt = {node: seat for node, seat in seats.items() if seat and _is_blunt(node, seat, rest)}
    for seat in filter(None, (heads | blunt).values()):
        seat.end.arrow = True
        if ahead_of(seat.end.at, seat.end.heading, seat.tip):
            seat.end.at = seat.tip
    strays = [mark for mark, seat in heads.items() if isinstance(mark, Node) and not seat]
    return [stroke for stroke in strokes if stroke not in heads], rest.without(blunt), strays


def with_midway_heads(found: Sequence[Link], spare: Sequence[Path]) -> tuple[list[Link], set[int]]:
    """The links with the heads that sit on their course, and the numbers of those paths."""
    pieces: Grid[tuple[Link, Segment]] = Grid(30)
    for link in found if spare else ():
        for piece in pairwise(link.points):
            pieces.add_along(piece, (link, piece))
    arrows, heads = {}, set()
    for mark in spare:
        box = bounds(mark.points)
        small = len(mark.points) > 2 and max(box.width, box.height) < _LARGEST_BARB
        for link, piece in pieces.near(box) if small else ():
            forward = _points_forward(mark, piece) if cuts(piece, box) else None
            if forward is not None and not any(link.arrows):
                arrows[link] = not forward, forward
                heads.add(mark.number)
                break
    return [link._replace(arrows=arrows.get(link, link.arrows)) for link in found], heads


def _points_forward(mark: Path, piece: Segment) -> bool | None:
    """None unless the mark lies evenly about the line, and is widest at one of its ends."""
    (x, y), (u, v) = piece
    length = math.dist(*piece) or math.inf
    dx, dy = (u - x) / length, (v - y) / length
    ahead = [(a - x) * dx + (b - y) * dy for a, b in mark.points]
    aside = [(a - x) * dy - (b - y) * dx for a, b in mark.points]
    span, depth = max(aside) - min(aside), max(ahead) - min(ahead)
    if min(span, depth) < 0.5 or abs(max(aside) + min(aside)) > 0.2 * span:
        return None
    barbs = [(ahead[aside.index(side)] - min(ahead)) / depth for side in (min(aside), max(aside))]
    return True if max(barbs) < 0.25 else False if min(barbs) > 0.75 else None


def _measures(node: Node) -> tuple[int, int]:
    span = max(math.dist(p, q) for p in node.outline[:20] for q in node.outline[:20])
    return len(node.outline), round(2 * span)


def _is_barb(stroke: Stroke, nodes: Nodes) -> bool:
    """A small open V, as against a path of two edges or a small loop."""
    points = stroke.path.points
    box = bounds(points)
    if not 2 < len(points) < 60 or max(box.width, box.height) > _LARGEST_BARB:
        return False
    return not all(
        any(
            math.dist(at, node.centre) < 0.5
            or (abs(node.distance(at)) < 2 and ahead_of(at, heading, node.centre))
            for node in nodes.near(at, 2)
        )
        for at, heading in ((end.at, end.heading) for end in stroke.ends)
    )


def _seat(mark: Path, ends: Grid[tuple[Stroke, End]], shortest: float) -> _Seat | None:
    """A line longer than `shortest` about which the mark lies evenly, at its end."""
    box = bounds(mark.points)
    size = max(box.width, box.height)
    found = []
    for stroke, end in ends.near(box.grown(TOUCH + size / 2)):
        gap = distance_to_box(end.at, box)
        if stroke.path is mark or stroke.length < shortest or gap > TOUCH + size / 2:
            continue
        (x, y), (dx, dy) = end.at, end.heading
        ahead = [(u - x) * dx + (v - y) * dy for u, v in mark.points]
        aside = [(u - x) * dy - (v - y) * dx for u, v in mark.points]
        span, lean = max(aside) - min(aside), abs(max(aside) + min(aside))
        # The line may run on beyond the head, to the centre of a dot.
        if span > 0.3 and lean < 0.45 * span and (gap <= TOUCH or max(ahead) < 0):
            # Programs paint a head right after its line.
            apart = min(3, abs(mark.number - stroke.path.number))
            found.append((apart, lean / span + gap, end, mark.points[ahead.index(max(ahead))]))
    if not found:
        return None
    *_, end, tip = min(found, key=lambda entry: entry[:2])
    return _Seat(end, tip, len(found) == 1)


def _points_at_vertex(node: Node, seat: _Seat, nodes: Nodes, words: Nodes) -> bool:
    """A vertex too can lie evenly at the end of a line; a head has a vertex right beyond it."""
    end, tip, _ = seat
    (dx, dy), (x, y) = end.heading, end.at
    if abs((tip[0] - x) * dy - (tip[1] - y) * dx) > 0.2 * node.size:
        return False
    return any(
        other is not node
        and (other.kind != "polygon" or _measures(other) != _measures(node))
        and (abs(other.distance(tip)) < 6 or math.dist(tip, other.centre) < node.size)
        for other in nodes.near(tip, 6)
    ) or bool(words.aimed_at(tip, end.heading))


def _is_blunt(node: Node, seat: _Seat, nodes: Nodes) -> bool:
    """A small dot or box between the end of a line and a much larger vertex."""
    return (
        node.kind != "polygon"
        and seat.alone
        and abs(node.distance(seat.end.at)) < TOUCH
        and any(
            other.radius > 2 * node.radius and -2 * TOUCH < other.distance(seat.tip) < TOUCH
            for other in nodes.near(seat.tip, TOUCH)
        )
    )
