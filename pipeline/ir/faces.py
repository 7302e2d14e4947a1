"""The faces of a drawing, and its dual graph."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..exact.geometry import Point
from ..exact.induced import regions
from ..exact.sweep import survey
from ..report.errors import RefusalError
from .frozen import FrozenDict
from .graph import Edge, Graph, Vertex


class Face(NamedTuple):
    """A region that the edges cut from the plane. Vertices are named by their ids."""

    walks: tuple[tuple[Hashable, ...], ...]
    """The closed walks that bound it, each with the face on its left. An inner face's own comes
    first; any others go round the components that lie in the face."""
    outer: bool

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        """Each vertex on its boundary once, in the order of the walks."""
        return tuple(dict.fromkeys(v for walk in self.walks for v in walk))


def drawn_faces(graph: Graph, points: Sequence[Point]) -> tuple[Face, ...]:
    """The outer face first, and the others in an order that depends only on the embedding."""
    seen = survey(graph, points)
    if seen.conflict:
        raise RefusalError(
            f"only a planar drawing has faces, and here {seen.conflict}", graph.place
        )
    return named_faces(graph, regions(seen))


def named_faces(graph: Graph, faces: Sequence[Sequence[Sequence[int]]]) -> tuple[Face, ...]:
    """Faces from the walks of each, of which the outer one is the first."""
    ids = [vertex.id for vertex in graph.vertices]
    return tuple(
        Face(tuple(tuple(ids[v] for v in walk) for walk in walks), outer=number == 0)
        for number, walks in enumerate(faces)
    )


def dual_graph(graph: Graph, faces: Sequence[Face]) -> Graph:
    """Its vertices are f0, f1, ..., with the attribute `outer`.

    Each edge has the attribute `across`, the place in `graph.edges` of the edge that it crosses,
    and runs from that edge's left to its right. Loops and parallel edges are in `extra_edges`.
    """
    face_of = {
        (walk[i - 1], v): number
        for number, face in enumerate(faces)
        for walk in face.walks
        for i, v in enumerate(walk)
    }
    simple: dict[frozenset[int], Edge] = {}
    extra = []
    for e, edge in enumerate(graph.edges):
        u, v = graph.vertices[edge.source].id, graph.vertices[edge.target].id
        crossing = Edge(face_of[u, v], face_of[v, u], attributes=FrozenDict(across=e))
        ends = frozenset(crossing[:2])
        if len(ends) == 1 or ends in simple:
            extra.append(crossing)
        else:
            simple[ends] = crossing
    vertices = tuple(
        Vertex(f"f{number}", attributes=FrozenDict(outer=face.outer))
        for number, face in enumerate(faces)
    )
    return Graph(vertices, tuple(simple.values()), extra_edges=tuple(extra))
