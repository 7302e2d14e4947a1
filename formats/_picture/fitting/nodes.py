"""The vertices at one scale: dots, or outlines round their labels, and whether they have space."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ....pipeline.ir.graph import Graph
from ....pipeline.text.sizes import DOUBLING, SHOWN, SHOWN_WITH_HEAD, Holders, Wording
from ..looks.look import Look
from ..outlines import POLYGONS, Outline
from ..palette import Palette
from ..scene import BASELINE, Box, Name, Node, Segment
from ..spacing import Grid, between, nearest_share
from .labels import texts_of
from .sizing import Weights

# Lengths are in ems.
_AIR = 0.45
"""Wanted between an outline and whatever is not its own."""
_MARK_SIZES = {"square": 0.92, "triangle": 1.45, "diamond": 1.25, "hexagon": 1.05}
"""So that marks look as large as a dot of radius 1."""
_RIM = 0.6
"""The rim of a filled dot, as a share of an edge's width."""


class NodeMaker:
    def __init__(
        self,
        looks: Sequence[Look],
        inside: Mapping[int, Wording],
        palette: Palette,
        size: float,
        weights: Weights,
    ) -> None:
        self._looks, self._inside, self._palette = looks, inside, palette
        self._size, self._weights = size, weights
        self._marks: dict[Look, Node] = {}
        self._holders = Holders((looks[v].shape, wording) for v, wording in inside.items())

    def node(self, v: int, name: Name) -> Node:
        look = self._looks[v]
        if look.hide:  # A mere point, at which edges may still end.
            return Node(name, Outline.circle(0.0), None, None)
        if look.holds_label:
            return self._holder(look, name, self._inside.get(v))
        if look not in self._marks:
            self._marks[look] = mark(look, name, self._weights)
        return Node(name, *self._marks[look][1:])

    def _holder(self, look: Look, name: Name, wording: Wording | None) -> Node:
        size, palette = self._size, self._palette
        outline = self._outline(look, wording).scaled(size)
        if look.size:
            outline = outline.scaled(look.size / 2 / outline.up)
        if look.shape == "double-circle":
            outline = outline.inset(-DOUBLING * size)._replace(doubling=DOUBLING * size)
        bare = look.shape == "none"
        fill = look.fill or (None if bare else palette.background)
        ink = look.label_colour or (look.colour if bare else palette.ink_on(fill))
        texts = []
        if wording:
            (x, y), across, up = name.at, wording.width * size / 2, wording.height * size / 2
            # One line stands on the same baseline in every vertex, whatever hangs from it.
            if len(wording.lines) == 1 and wording.height < 1.15:
                y += (wording.baselines[0] - wording.height / 2 - BASELINE) * size
            box = Box(x - across, y - up, x + across, y + up)
            texts = texts_of(wording, size, box, "center", ink, (name,), look.tags)
        pen = None if bare else look.pen(self._weights.stroke)
        return Node(name, outline, fill, pen, texts, look.tags)

    def _outline(self, look: Look, wording: Wording | None) -> Outline:
        across, up = self._holders.halves(look.shape, wording)
        if look.shape in POLYGONS:
            return Outline(look.shape, across, up)
        return Outline(None, across, up, 0.0 if look.shape in ("box", "none", "square") else up)


def mark(look: Look, name: Name, weights: Weights) -> Node:
    """A small vertex. A filled one has a rim, which keeps a pale one visible."""
    radius = look.size / 2 if look.size else weights.radius * look.growth
    half = radius * _MARK_SIZES.get(look.shape, 1.0)
    if look.shape in POLYGONS:
        outline = Outline(look.shape, half, half)
    else:
        outline = Outline(None, half, half, 0.0 if look.shape in ("square", "box") else half)
    if look.shape == "none":
        return Node(name, outline, None, None)
    if look.shape == "double-circle":
        outline = outline.inset(-radius / 2)._replace(doubling=radius / 2)
    hollow = look.fill or look.shape in ("circle", "double-circle", "box")
    rim = look.pen(_RIM * weights.stroke) if hollow else None
    return Node(name, outline, look.fill if hollow else look.colour, rim, (), look.tags)


class Squeeze(NamedTuple):
    touching: list[int]
    """The vertices whose outlines meet another's, or an edge not their own."""
    tight: int
    """How many more places would gain by a larger picture."""


def squeeze(
    graph: Graph,
    nodes: Mapping[int, Node],
    edges: Mapping[int, Segment],
    large: Sequence[int],
    size: float,
    arrows: bool,
) -> Squeeze:
    """Only the `large` vertices are looked at: dots are sized to the space that there is."""
    if not large:
        return Squeeze([], 0)
    near_nodes: Grid[int] = Grid(6 * size)
    near_edges: Grid[int] = Grid(6 * size)
    for v, node in nodes.items():
        near_nodes.add(node.box, v)
    for e, segment in edges.items():
        near_edges.add_along(segment, e)
    shown = size * (SHOWN_WITH_HEAD if arrows else SHOWN)
    touching, tight = [], 0
    for v in large:
        node, around = nodes[v], nodes[v].box.grown(shown)
        gaps, short = [math.inf], False
        for w in set(near_nodes.near(around)) - {v}:
            gaps.append(gap := _between_nodes(node, nodes[w]))
            short |= gap < shown and w in graph.neighbours[v] and _shown(node, nodes[w]) < shown
        others = (e for e in set(near_edges.near(around)) if v not in graph.edges[e][:2])
        gaps += (gap_to_segment(node, edges[e]) for e in others)
        if min(gaps) < 0.1 * size:
            touching.append(v)
        tight += short or min(gaps) < _AIR * size
    return Squeeze(touching, tight)


def passed_by(nodes: Iterable[Node], lines: Iterable[Segment], size: float) -> int:
    """How many of the nodes have one of these lines too near."""
    near: Grid[Segment] = Grid(6 * size)
    for line in lines:
        near.add_along(line, line)
    return sum(
        any(
            gap_to_segment(node, line) < _AIR * size / 2 for line in near.near(node.box.grown(size))
        )
        for node in nodes
    )


def _shown(a: Node, b: Node) -> float:
    angle = math.atan2(b.at[1] - a.at[1], b.at[0] - a.at[0])
    return math.dist(a.at, b.at) - a.reach(angle) - b.reach(angle + math.pi)


def _between_nodes(a: Node, b: Node) -> float:
    """At least so far apart: the widest gap that they leave along a few axes."""
    dx, dy = b.at[0] - a.at[0], b.at[1] - a.at[1]
    length = math.hypot(dx, dy) or 1.0
    axes = (dx / length, dy / length), (math.copysign(1, dx), 0.0), (0.0, math.copysign(1, dy))
    return max(
        dx * x + dy * y - a.outline.support(x, y) - b.outline.support(-x, -y) for x, y in axes
    )


def gap_to_segment(node: Node, segment: Segment) -> float:
    """At least so far apart, in the same way."""
    (x, y), (u, v) = node.at, between(segment, nearest_share(node.at, segment))
    length = math.hypot(u - x, v - y) or 1.0
    axes = ((u - x) / length, (v - y) / length), (1, 0), (-1, 0), (0, 1), (0, -1)
    return max(
        min((p[0] - x) * dx + (p[1] - y) * dy for p in segment) - node.outline.support(dx, dy)
        for dx, dy in axes
    )
