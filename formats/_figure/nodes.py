"""The marks that could be vertices, and how to find the one at which a line ends."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from .._picture.scene import XY, Box
from .._picture.spacing import Grid, distance_to_box, distance_to_segment, square
from .marks import BULLETS, Path, Phrase, bounds

TOUCH = 1.0
"""In points: marks this near each other touch."""
DOT = 4.5
"""A shape of smaller radius is a dot."""
_LARGEST_DOT = 12.0
"""So is one up to this radius, if it is filled and holds no text."""
_GAP = 7.0
"""How far short of its vertex a line may stop."""
WORD_MARGIN = 40
"""The same, for a vertex that is a bare word."""


@dataclass(eq=False)
class Node:
    kind: Literal["round", "box", "polygon", "text"]
    outline: list[XY]
    """Closed: the last point is the first."""
    box: Box
    centre: XY
    path: Path | None = None
    fill: str | None = None
    stroke: str | None = None
    holds_text: bool = False

    @property
    def is_dot(self) -> bool:
        bare = bool(self.fill) and not self.holds_text and self.size <= 2 * _LARGEST_DOT
        return self.radius < DOT or bare

    @property
    def radius(self) -> float:
        return min(self.box.width, self.box.height) / 2

    @property
    def size(self) -> float:
        return max(self.box.width, self.box.height)

    def distance(self, p: XY) -> float:
        """From the outline; negative inside."""
        box = self.box
        if (
            self.kind == "round"
            and box.width - box.height < 0.03 * box.width > box.height - box.width
        ):
            return math.dist(p, self.centre) - self.radius
        inside, least = False, math.inf
        for a, b in pairwise(self.outline):
            least = min(least, distance_to_segment(p, (a, b)))
            if (a[1] > p[1]) != (b[1] > p[1]):
                inside ^= p[0] < a[0] + (p[1] - a[1]) * (b[0] - a[0]) / (b[1] - a[1])
        return -least if inside else least


def node_of(path: Path) -> Node | None:
    box = bounds(path.points)
    if max(box.width, box.height) < 0.05 * path.width and path.stroke:
        # A stroke of no length, which its round caps make a dot.
        return _disc(box.centre, path.width / 2, path.stroke)
    if not (path.closed or (path.fill and not path.stroke)):
        return None
    outline = path.points if path.closed else [*path.points, path.points[0]]
    if min(box.width, box.height) <= max(box.width, box.height) / 25:
        return None
    x, y = box.centre
    steps = [(a[0] - x, a[1] - y, b[0] - x, b[1] - y) for a, b in pairwise(outline)]
    share = abs(sum(a * d - b * c for a, b, c, d in steps)) / 2 / (box.width * box.height)
    if share < 0.05:
        return None
    if share > 0.82:
        return Node("box", outline, box, (x, y), path, path.fill, path.stroke)
    if share > 0.74 and len(outline) > 8:
        return Node("round", outline, box, (x, y), path, path.fill, path.stroke)
    xs, ys = zip(*outline[1:], strict=True)
    centre = (x, y) if path.curves else (sum(xs) / len(xs), sum(ys) / len(ys))
    return Node("polygon", outline, box, centre, path, path.fill, path.stroke)


def node_of_text(phrase: Phrase) -> Node:
    """A bullet is a dot, and any other phrase may be a vertex that has no outline."""
    box = phrase.box
    if phrase.text in BULLETS:
        return _disc((box.centre[0], box.bottom + 0.25 * phrase.size), 0.2 * phrase.size, "#000000")
    return Node("text", _ring(box), box, box.centre)


def _disc(centre: XY, radius: float, colour: str) -> Node:
    box = square(centre, radius)
    return Node("round", _ring(box), box, centre, fill=colour)


def _ring(box: Box) -> list[XY]:
    return [*box.corners, box.corners[0]]


class Nodes:
    """Nodes by place."""

    def __init__(self, nodes: Iterable[Node], cell: float) -> None:
        self.all = list(nodes)
        self.cell = cell
        self._grid: Grid[Node] = Grid(cell)
        for node in self.all:
            self._grid.add(node.box, node)

    def without(self, unwanted: Iterable[Node]) -> Nodes:
        gone = set(unwanted)
        return Nodes((node for node in self.all if node not in gone), self.cell) if gone else self

    def near(self, p: XY, reach: float) -> list[Node]:
        found = dict.fromkeys(self._grid.near(square(p, reach)))
        return [node for node in found if distance_to_box(p, node.box) <= reach]

    def within(self, box: Box) -> list[Node]:
        found = dict.fromkeys(self._grid.near(box))
        return [node for node in found if not distance_to_box(node.centre, box)]

    def along(self, points: Sequence[XY]) -> Iterator[tuple[int, Node]]:
        """The nodes near each piece of a line."""
        for i, segment in enumerate(pairwise(points)):
            for node in dict.fromkeys(self._grid.along(segment)):
                yield i, node

    def at_corner(self, p: XY, sharp: bool) -> Node | None:
        """A sharp corner anywhere in a dot is at it. Where curves join smoothly is often chance."""
        holding = [
            node
            for node in self.near(p, TOUCH)
            if math.dist(p, node.centre) <= max(0.2, 0.6 * node.radius)
            or (sharp and node.distance(p) <= (TOUCH if node.is_dot else -TOUCH))
        ]
        return min(holding, key=lambda node: math.dist(p, node.centre), default=None)

    def at_end(self, p: XY, heading: XY) -> Node | None:
        """A line runs to the centre of its vertex, or to its outline, or stops just short."""
        best, least = None, math.inf
        for node in self.near(p, _GAP):
            off, gap = math.dist(p, node.centre), node.distance(p)
            ahead = ahead_of(p, heading, node.centre)
            aside = _aside(p, heading, node.centre) / node.size
            if gap <= 0 and off <= max(0.2, 0.3 * node.radius):
                cost = -1 / (1 + off + 0.01 * node.size)
            elif gap < -TOUCH:
                cost = _GAP + off
            elif gap <= TOUCH or (gap <= _GAP and ahead and aside < 0.25):
                cost = 0.3 * abs(gap) + 4 * aside + (0 if ahead else 3)
            else:
                continue
            if cost < least:
                best, least = node, cost
        return best

    def aimed_at(self, p: XY, heading: XY) -> Node | None:
        """Of texts, the one to which a line points across the margin round it."""
        found = [
            node
            for node in self.near(p, WORD_MARGIN)
            if distance_to_box(p, node.box) < 4 * node.box.height
            and ahead_of(p, heading, node.centre)
            and _aside(p, heading, node.centre) < 0.9 * node.box.height + 0.25 * node.box.width
        ]
        return min(found, key=lambda node: distance_to_box(p, node.box), default=None)


def ahead_of(p: XY, heading: XY, q: XY) -> bool:
    return (q[0] - p[0]) * heading[0] + (q[1] - p[1]) * heading[1] > 0


def _aside(p: XY, heading: XY, q: XY) -> float:
    return abs((q[0] - p[0]) * heading[1] - (q[1] - p[1]) * heading[0])


def merged(nodes: Nodes) -> Nodes:
    """One node for a fill and its outline, or for a double ring: the outermost."""
    inner: dict[Node, Node] = {}
    for node in sorted(nodes.all, key=lambda node: -node.size):
        if node not in inner:
            for other in nodes.near(node.centre, 0):
                twins = (
                    other.size <= node.size < 3 * other.size
                    and math.dist(other.centre, node.centre) < 0.4
                )
                if other is not node and other not in inner and twins and other.kind == node.kind:
                    inner[other] = node
    for other in nodes.all:
        if outer := inner.get(other):
            outer.fill, outer.stroke = other.fill or outer.fill, outer.stroke or other.stroke
    return nodes.without(inner)
