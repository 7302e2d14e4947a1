"""What `info` says of the faces of a plane graph."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...pipeline.checks.verification import first_conflict
from ...pipeline.exact.induced import induced_embedding
from ...pipeline.ir.faces import Face, drawn_faces, dual_graph, named_faces
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.plane import PlaneGraph
from ...stages._plane.faces import darts, faces


def faces_of(plane: PlaneGraph) -> tuple[Face, ...]:
    """Those of the drawing that came with the graph, if the embedding is that drawing's."""
    graph = plane.graph
    outer = [component.outer for component in plane.components if component.outer]
    if graph.points is not None and first_conflict(graph, graph.points) is None:
        rotation, shown = induced_embedding(graph, graph.points)
        if rotation == plane.rotation and set(shown) == set(outer):
            return drawn_faces(graph, graph.points)
    outside, inner, marks = [], [], set(outer)
    for walk in faces(plane.rotation, range(len(plane.rotation))):
        if marks.isdisjoint(darts(walk)):
            inner.append([walk])
        else:
            outside.append(walk)
    lone = [list(component.vertices) for component in plane.components if not component.outer]
    return named_faces(graph, [outside + lone, *sorted(inner)])


def face_facts(graph: Graph, found: Sequence[Face]) -> dict[str, Any]:
    name = {vertex.id: graph.name(v) for v, vertex in enumerate(graph.vertices)}
    dual = dual_graph(graph, found)
    return {
        "faces": [
            {"id": vertex.id, "outer": outer, "walks": [[name[v] for v in w] for w in walks]}
            for vertex, (walks, outer) in zip(dual.vertices, found, strict=True)
        ],
        "dual": [
            {
                "source": dual.name(edge.source),
                "target": dual.name(edge.target),
                "across": [graph.name(v) for v in graph.edges[edge.attributes["across"]][:2]],
            }
            for edge in sorted(dual.all_edges, key=lambda edge: edge.attributes["across"])
        ],
    }
