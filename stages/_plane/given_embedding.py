"""The embedding that a graph brings along, as rotations or as positions."""

from __future__ import annotations

from collections.abc import Sequence

from ...pipeline.checks.verification import first_conflict
from ...pipeline.exact.induced import induced_embedding
from ...pipeline.exact.topology import Dart, Rotation
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from ...pipeline.report.messages import note
from .faces import components, darts, faces
from .kuratowski import not_planar
from .planarity import planar_rotation


def given_embedding(graph: Graph) -> tuple[Rotation, Sequence[Dart]] | None:
    """The rotation system and those outer darts that are known; None if there is no embedding."""
    if graph.rotation is not None:
        _require_planar(graph, graph.rotation)
        return graph.rotation, graph.outer_darts
    if graph.points is not None:
        conflict = first_conflict(graph, graph.points)
        if conflict is None:
            rotation, outer = induced_embedding(graph, graph.points)
            return rotation, graph.outer_darts or outer
        note(f"the given positions are not a planar drawing ({conflict}), so they are not used")
    return None


def _require_planar(graph: Graph, rotation: Rotation) -> None:
    """Euler's formula decides, and a search names the place.

    Each edge must either join two components of the graph or two regions of the surface. Growing a
    spanning forest and one of the dual graph together leaves over the edges that need a handle.
    """
    walks = faces(rotation, range(len(rotation)))
    face_count = len(walks) + rotation.count(())
    if len(rotation) - len(graph.edges) + face_count == 2 * len(components(rotation)):
        return
    face_of = {dart: len(rotation) + i for i, walk in enumerate(walks) for dart in darts(walk)}
    leader = list(range(len(rotation) + len(walks)))

    def find(a: int) -> int:
        while leader[a] != a:
            leader[a] = leader[leader[a]]
            a = leader[a]
        return a

    def join(a: int, b: int) -> bool:
        a, b = find(a), find(b)
        leader[a] = b
        return a != b

    for u, v, *_ in graph.edges:
        if not join(u, v) and not join(face_of[u, v], face_of[v, u]):
            if planar_rotation(graph.neighbours) is None:
                raise not_planar(graph)
            raise InputError(
                "the rotation system is not planar: with these neighbour orders the edge "
                f"{graph.name(u)} – {graph.name(v)} cannot be drawn without a crossing",
                graph.place,
                "list the neighbours of every vertex counter-clockwise, or ignore the rotations "
                "with embed.source=free",
            )
