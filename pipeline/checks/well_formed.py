"""What the stages take for granted of a graph or an embedding. Only a plug-in can break it."""

from __future__ import annotations

from numbers import Integral

from ..exact.topology import Rotation
from ..ir.graph import Graph
from ..ir.plane import PlaneGraph


def graph_fault(graph: Graph) -> str | None:
    count = len(graph.vertices)
    if len({vertex.id for vertex in graph.vertices}) < count:
        return "two vertices have the same id"
    seen = set()
    for u, v, *_ in graph.edges:
        if not all(isinstance(end, Integral) and end in range(count) for end in (u, v)):
            return f"the ends of the edge ({u!r}, {v!r}) are not indices into its {count} vertices"
        if u == v or frozenset((u, v)) in seen:
            return f"the edge {graph.name(u)}–{graph.name(v)} is a loop, or stands twice"
        seen.add(frozenset((u, v)))
    for u, v, *_ in graph.extra_edges:
        if frozenset((u, v)) not in seen and not (u == v and u in range(count)):
            return "each of its `extra_edges` must be a loop, or parallel to an edge"
    if graph.points is not None and len(graph.points) != count:
        return "`points` does not fit the vertices; set it to None"
    if graph.rotation is not None and not _lists_neighbours(graph.rotation, graph):
        return "`rotation` does not fit the edges; set it to None"
    return None


def plane_fault(plane: PlaneGraph) -> str | None:
    rotation = plane.rotation
    if not _lists_neighbours(rotation, plane.graph):
        return "the rotation system does not list each vertex's neighbours"
    if sorted(v for part in plane.components for v in part.vertices) != list(range(len(rotation))):
        return "the components do not hold each vertex once"
    for vertices, outer, family in plane.components:
        if plane.planarisation and family == "non-planar":
            continue
        onward = {
            (w, v): (v, rotation[v][i - 1]) for v in vertices for i, w in enumerate(rotation[v])
        }
        if onward and outer not in onward:
            return f"the outer dart {outer} is not in its component"
        edges, faces = len(onward) // 2, 0
        while onward:
            dart = onward.popitem()[1]
            while dart in onward:
                dart = onward.pop(dart)
            faces += 1
        if len(vertices) - edges + max(faces, 1) != 2:
            return f"the rotation system is not planar round {plane.graph.name(vertices[0])}"
    return None


def _lists_neighbours(rotation: Rotation, graph: Graph) -> bool:
    return list(map(sorted, rotation)) == list(map(sorted, graph.neighbours))
