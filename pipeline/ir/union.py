"""The union of some graphs, in which vertices with one id are one."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..exact.geometry import Point
from .frozen import FrozenDict
from .graph import Edge, Graph, Vertex


class Union(NamedTuple):
    graph: Graph
    """One of the graphs itself, if that holds all the others."""
    members: list[list[int]]
    """For each graph, the numbers that its vertices have in the union."""


def union_of(graphs: Sequence[Graph]) -> Union:
    """Where the graphs disagree on a label or a position, the one with the most edges is right."""
    ranked = sorted(graphs, key=lambda graph: (-len(graph.all_edges), -len(graph.vertices)))
    numbers: dict[Hashable, int] = {}
    vertices: dict[int, Vertex] = {}
    points: dict[int, Point] = {}
    edges: dict[frozenset[int], Edge] = {}
    extra: dict[tuple[int, int, str], Edge] = {}
    pinned: set[int] = set()
    for graph in ranked:
        own = [numbers.setdefault(key, len(numbers)) for key in _keys(graph)]
        vertices = dict(zip(own, graph.vertices, strict=True)) | vertices
        points = {own[v]: point for v, point in graph.known_points.items()} | points
        pinned.update(own[v] for v in graph.pinned)
        for i, edge in enumerate(graph.all_edges):
            edge = edge._replace(source=own[edge.source], target=own[edge.target])
            first = edges.setdefault(frozenset(edge[:2]), edge) if i < len(graph.edges) else None
            if first is None or (edge.arrows != "none" and edge[:3] != first[:3]):
                extra.setdefault(edge[:3], edge)
    members = [[numbers[key] for key in _keys(graph)] for graph in graphs]
    largest, size = ranked[0], len(numbers)
    own_extra = {edge[:3] for edge in largest.extra_edges}
    if (size, len(edges), set(extra)) == (len(largest.vertices), len(largest.edges), own_extra):
        return Union(largest, members)
    whole = Graph(
        tuple(vertices[v] for v in range(size)),
        tuple(edges.values()),
        points=tuple(points[v] for v in range(size)) if len(points) == size else None,
        extra_edges=tuple(extra.values()),
        some_points=FrozenDict(points if len(points) < size else {}),
        pinned=tuple(sorted(pinned)),
    )
    return Union(whole, members)


def _keys(graph: Graph) -> Sequence[Hashable]:
    """Ids as text, since the 7 of one format is the "7" of another, unless the graph has both."""
    names = [graph.name(v) for v in range(len(graph.vertices))]
    return names if len(set(names)) == len(names) else [vertex.id for vertex in graph.vertices]
