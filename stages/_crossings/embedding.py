"""What `embed` makes of a graph with crossings."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from ...pipeline.ir.drawing import NON_PLANAR
from ...pipeline.ir.planarisation import Planarisation
from ...pipeline.ir.plane import Component, PlaneGraph
from ...pipeline.report.errors import RefusalError
from ...pipeline.report.messages import note
from .._plane.faces import components
from .._plane.free_embedding import free_embedding


def with_crossings(
    planarisation: Planarisation, given: bool, outer: Sequence[Hashable]
) -> PlaneGraph:
    """The components without crossings are embedded. The others wait for `straighten`."""
    graph = planarisation.graph
    if outer:
        cause = "embed.outer names a face, and a drawing with crossings has no faces"
        raise RefusalError(cause, graph.place, "aim.pin holds vertices in their places")
    if given and graph.rotation is not None:
        note("the graph has crossings, so the given rotations are not used")
    elif given and graph.points is not None:
        note("the given positions have crossings, so they give no embedding; `tidy` follows them")
    crossed = {path[0] for path in planarisation.paths if len(path) > 2}
    rotation, parts = list(graph.neighbours), []
    for vertices in components(graph.neighbours):
        if crossed.isdisjoint(vertices) and (chosen := free_embedding(graph.neighbours, vertices)):
            for v in vertices:
                rotation[v] = tuple(chosen.rotation[v])
            parts.append(Component(vertices, chosen.outer, chosen.family))
        else:
            parts.append(Component(vertices, (vertices[0], rotation[vertices[0]][0]), NON_PLANAR))
    return PlaneGraph(graph, tuple(rotation), tuple(parts), NON_PLANAR, "nothing", planarisation)
