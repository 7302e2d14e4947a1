"""The stage `embed`."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Literal

from ..pipeline.ir.graph import Graph
from ..pipeline.ir.planarisation import Planarisation
from ..pipeline.ir.plane import Component, Given, PlaneGraph
from ..pipeline.report.errors import RefusalError
from ..pipeline.report.messages import note, warn
from ._crossings.embedding import with_crossings
from ._plane.faces import components
from ._plane.family import family_of, family_of_union
from ._plane.free_embedding import free_embedding
from ._plane.given_embedding import given_embedding
from ._plane.kuratowski import not_planar
from ._plane.membership import why_not_halin
from ._plane.named_face import with_named_face
from ._plane.outer_face import Embedding, with_best_face


def embed(
    graph: Graph | Planarisation,
    *,
    source: Literal["given", "free"] = "given",
    outer: Sequence[Hashable] = (),
    require: Literal["planar", "halin"] = "planar",
) -> PlaneGraph:
    """Fix the rotation system and the outer face, and name the family.

    Requires: a planar graph, or a planarisation.
    Ensures:  a given embedding is kept. With none, the graph has a proven bound in the chosen one
              if it is a nested pseudotree in any.

    Options:
        source: `given` keeps the graph's rotations, or else its positions if they form a planar
            drawing; `free` ignores both.
        outer: the vertices of the face that is to be the outer one.
        require: `halin` refuses a graph that is not a Halin graph, and says why.
    """
    if isinstance(graph, Planarisation):
        if graph.crossings and require == "planar":
            return with_crossings(graph, source == "given", outer)
        plane = embed(graph.graph, source=source, outer=outer, require=require)
        return replace(plane, planarisation=graph)
    given = given_embedding(graph) if source == "given" else None
    outer_at = {dart[0]: dart for dart in given[1]} if given else {}
    if source == "given" and not given and graph.outer_darts:
        warn("outer_edge is ignored: it names a face only together with rotations")
    named = list(dict.fromkeys(map(graph.index_of, outer)))
    rotation: list[tuple[int, ...]] = [()] * len(graph.vertices)
    parts = []
    fixed: Literal["nothing", "rotation", "embedding"] = "embedding" if given else "nothing"
    fixed_in: list[Given] = []
    for vertices in components(graph.neighbours):
        chosen: Embedding | None
        dart = next((outer_at[v] for v in vertices if v in outer_at), None) if outer_at else None
        fixed_here: Given = "embedding" if given else "nothing"
        if not given:
            chosen = free_embedding(graph.neighbours, vertices)
        elif dart or len(vertices) == 1:
            chosen = Embedding(given[0], dart, family_of(given[0], vertices, dart))
        else:
            chosen = with_best_face(given[0], vertices)
            fixed, fixed_here = fixed if outer_at else "rotation", "rotation"
        if chosen is None:
            raise not_planar(graph)
        if named and named[0] in vertices:
            chosen = with_named_face(graph, vertices, chosen, named, free=not given)
            fixed_here = "embedding" if given else "outer"
        fixed_in.append(fixed_here)
        for v in vertices:
            rotation[v] = tuple(chosen.rotation[v])
        parts.append(Component(vertices, chosen.outer, chosen.family))
    if given and len(parts) > 1:
        note(f"the {len(parts):,} components keep their embeddings, and go side by side")

    plane = PlaneGraph(
        graph,
        tuple(rotation),
        tuple(parts),
        family_of_union(parts),
        "embedding" if named else fixed,
        given_by_component=tuple(fixed_in) if named or outer_at else (),
    )
    if require == "halin" and plane.family != "halin":
        cause, hint = why_not_halin(plane)
        raise RefusalError(f"not a Halin graph: {cause}", graph.place, hint)
    return plane
