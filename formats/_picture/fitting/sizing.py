"""How large the picture is, and its dots and strokes: all follow from the space on the page."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from ....pipeline.ir.graph import Graph
from ....pipeline.ir.style import TEXT_HEIGHT, TEXT_WIDTH
from ..courses import angle_of
from ..spacing import Grid, distance_to_segment, square
from .view import View

COMFORTABLE = 13.0
"""The gap, in points, for which a picture is sized."""
LEGIBLE = 1.0
_HUB = 30


class Gap(NamedTuple):
    """The least distance in a view from a vertex to another, or to an edge not its own."""

    size: float
    vertex: int | None


class Weights(NamedTuple):
    """Of an ordinary dot and an ordinary edge, in points."""

    radius: float
    stroke: float


def least_gap(view: View, graph: Graph, hopeless: float) -> Gap:
    """The search stops at any gap under `hopeless`, which spares it the crowded drawings."""
    at = view.vertices
    best = min(chain([Gap(1.0, None)], _gaps_between_neighbours(view, graph)), key=lambda g: g.size)
    if best.size < hopeless or not at:
        return best
    grid: Grid[tuple[int, int, int]] = Grid(1 / math.sqrt(len(at)))
    for i, segment in view.edges.items():
        grid.add_along(segment, (i, *graph.edges[i][:2]))
    for v, p in at.items():
        grid.add(square(p, 0), (-1, v, v))
    for v, p in at.items():
        for i, a, b in grid.near(square(p, best.size)):
            if v != a and v != b:
                size = math.dist(p, at[a]) if i < 0 else distance_to_segment(p, view.edges[i])
                if size < best.size:
                    best = Gap(size, v)
        if best.size < hopeless:
            break
    return best


def _gaps_between_neighbours(view: View, graph: Graph) -> Iterator[Gap]:
    """The lengths of edges, and the gaps in their corners. At a hub a grid would be slow."""
    at = view.vertices
    for u, v, *_ in graph.edges:
        if u in at and v in at:
            yield Gap(math.dist(at[u], at[v]), u)
    for v, p in at.items():
        if len(graph.neighbours[v]) > _HUB:
            ring = sorted((angle_of(p, at[w]), w) for w in graph.neighbours[v] if w in at)
            for (_, a), (_, b) in pairwise(ring):
                yield Gap(distance_to_segment(at[a], (p, at[b])), a)
                yield Gap(distance_to_segment(at[b], (p, at[a])), b)


def natural_scale(view: View, gap: float) -> float:
    if view.magnification:
        return TEXT_WIDTH / 2
    return max(COMFORTABLE / max(gap, 1e-9), 50 + 30 * math.sqrt(len(view.vertices)))


def weights(vertices: int, gap: float, scale: float) -> Weights:
    """Sized to the gap, but not so small for one tight place that the rest cannot be seen."""
    spacing = scale / math.sqrt(vertices or 1)
    least = min(0.9, 0.04 * spacing)
    if gap * scale < LEGIBLE:
        least = max(least, min(1.5, 0.02 * spacing))
    most = min(2.4, max(2.0, 0.03 * spacing)) * max(1.0, scale / TEXT_HEIGHT)
    radius = min(most, max(least, 0.25 * gap * scale))
    return Weights(radius, min(0.38 * radius, 0.5 + 0.15 * radius))
