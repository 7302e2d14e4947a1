"""Which edges of a drawing cross, and where."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf

from .geometry import Point
from .sweep import edge_name, survey
from .sweep_line import homogeneous, line_through, meeting_point, side
from .topology import Crossing, Topology

MANY_CROSSINGS = 30_000
"""So many are listed in about a second. A drawing that does not claim them is judged without."""


def crossing_pairs(graph: Topology, points: Sequence[Point]) -> frozenset[Crossing]:
    """The pairs of edges that pass through each other at a point that is an end of neither.

    Near-linear in the edges and the crossings, unless a vertex touches another or an edge.
    """
    seen = survey(graph, points, inf)
    return frozenset(_pair_by_pair(graph, points) if seen.conflict else seen.crossings)


def crossing_point(graph: Topology, points: Sequence[Point], crossing: Crossing) -> Point:
    first, second = (
        line_through(homogeneous(points[edge[0]]), homogeneous(points[edge[1]]))
        for edge in map(graph.edges.__getitem__, crossing)
    )
    return meeting_point(first, second)


def crossing_name(graph: Topology, crossing: Crossing) -> str:
    first, second = (edge_name(graph, graph.edges[e][:2]) for e in crossing)
    return f"edges {first} and {second}"


def _pair_by_pair(graph: Topology, points: Sequence[Point]) -> Iterator[Crossing]:
    """Try every two edges that an upright line meets. This needs no order among the edges."""
    ends = [sorted((points[edge[0]], points[edge[1]])) for edge in graph.edges]
    spots = [(homogeneous(left), homogeneous(right)) for left, right in ends]
    lines = [line_through(*pair) for pair in spots]

    def separates(e: int, f: int) -> bool:
        return side(lines[e], spots[f][0]) * side(lines[e], spots[f][1]) < 0

    met: list[int] = []
    for e in sorted(range(len(ends)), key=ends.__getitem__):
        met = [f for f in met if ends[f][1] > ends[e][0]]
        yield from ((min(e, f), max(e, f)) for f in met if separates(e, f) and separates(f, e))
        met.append(e)
