"""Making the face that the user names by its vertices the outer one."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from ...pipeline.report.phrases import listing
from .faces import Adjacency, darts, face, faces, reach, ring_from
from .family import family_of
from .free_embedding import embedded, free_embedding
from .outer_face import Embedding


def with_named_face(
    graph: Graph, vertices: Sequence[int], current: Embedding, named: list[int], free: bool
) -> Embedding:
    """`current`, or if it is `free` any embedding, with exactly `named` on the outer face."""
    if current.outer is None and len(named) == 1:
        return current
    rotation: Adjacency | None = current.rotation
    walks = [face(current.rotation, current.outer)] if current.outer else []
    outer = _dart_of(walks + faces(current.rotation, vertices), named)
    if outer is None and free and set(named).issubset(vertices):
        rotation = _embedded_around(graph.neighbours, vertices, named)
        outer = _dart_of(faces(rotation, vertices), named) if rotation else None
    if rotation is None or outer is None:
        where = "of any embedding that was found" if free else "of the given embedding"
        raise InputError(
            f"embed.outer: {listing(map(graph.name, named), most=20)} is not a face {where}",
            graph.place,
            "name all the vertices of one face" + ("" if free else ", or add embed.source=free"),
        )
    return Embedding(rotation, outer, family_of(rotation, vertices, outer))


def _dart_of(walks: list[list[int]], named: list[int]) -> Dart | None:
    wanted = set(named)
    return next(((walk[0], walk[1]) for walk in walks if set(walk) == wanted), None)


def _embedded_around(
    neighbours: Adjacency, vertices: Sequence[int], named: list[int]
) -> Adjacency | None:
    """Embed with a new vertex joined to the named ones, and keep all else away from it."""
    wanted = set(named)
    induced = {v: [w for w in neighbours[v] if w in wanted] for v in named}
    if len(reach(induced, named[0], set())) < len(named) or len(named) < 3:
        return None
    shape = free_embedding(induced, named)
    if shape is None or shape.outer is None:
        return None
    in_order = all(v in induced[u] for u, v in darts(named))
    walk = named if in_order else face(shape.rotation, shape.outer)

    # The new vertex also holds the middle of each edge of the walk, so that no path can slip
    # between it and that edge.
    apex = max(vertices) + 1
    middle = {dart: apex + 1 + i for i, dart in enumerate(darts(walk))}
    middle |= {(v, u): m for (u, v), m in middle.items() if u < v or (v, u) not in middle}
    adjacency: dict[int, Collection[int]] = {
        v: [middle.get((v, w), w) for w in neighbours[v]] + [apex] * (v in wanted) for v in vertices
    }
    ends = {m: dart for dart, m in middle.items()}
    adjacency |= {m: (*dart, apex) for m, dart in ends.items()}
    adjacency[apex] = [*named, *ends]
    rotation = embedded(adjacency)
    if rotation is None:
        return None
    result = {v: rotation[v] for v in vertices}
    for v in named:
        ring = [sum(ends[w]) - v if w in ends else w for w in ring_from(rotation[v], apex)[1:]]
        # Parts that hang at v alone may still lie next to the apex: move them inside.
        on_walk = [i for i, w in enumerate(ring) if (v, w) in middle]
        first, last = on_walk[0], on_walk[-1]
        result[v] = (ring[first], *ring[:first], *ring[last + 1 :], *ring[first + 1 : last + 1])
    return result
