"""Why a graph is not a Halin graph."""

from __future__ import annotations

from ...pipeline.ir.plane import PlaneGraph
from .free_embedding import free_embedding

_OTHERS = "the recipes `certified` and `figure` draw any planar graph"


def why_not_halin(plane: PlaneGraph) -> tuple[str, str]:
    """The cause, and a hint."""
    graph = plane.graph
    if not graph.vertices:
        return "it has no vertices", _OTHERS
    if len(plane.components) > 1:
        return f"it has {len(plane.components):,} components", _OTHERS
    for v, ring in enumerate(plane.rotation):
        if len(ring) < 3:
            return f"vertex {graph.name(v)} has degree {len(ring)}, not 3 or more", _OTHERS
    free = free_embedding(graph.neighbours, plane.components[0].vertices)
    if free and free.family == "halin":
        return (
            "the outer face is not the cycle through the leaves of its tree",
            "with another outer face it is one: use embed.source=free, and no embed.outer",
        )
    leaves = len(graph.edges) - len(graph.vertices) + 1
    return (
        f"with these counts of vertices and edges it would need a face of {leaves:,} vertices of "
        f"degree 3 whose edges leave a tree when removed, and has none (its family is "
        f"{plane.family})",
        _OTHERS,
    )
