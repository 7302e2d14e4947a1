"""The part that each edge plays in the construction."""

from __future__ import annotations

from itertools import pairwise

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.plane import PlaneGraph
from .._plane.faces import darts
from .framing import contracted, framed


def edge_roles(plane: PlaneGraph) -> tuple[str, ...]:
    """For each edge: `cycle` or `tree` if it lies along the frame, `disposable`, or `flag`."""
    frames = framed(contracted(plane))
    rotation = frames.contraction.rotation
    roles: dict[Dart, str] = {}

    def mark(path: tuple[int, ...], role: str) -> None:
        for u, v in pairwise(path):
            roles[u, v] = roles[v, u] = role

    for component, frame in zip(plane.components, frames.frames, strict=True):
        if component.family == "tree":
            roles.update(((u, v), "tree") for u in component.vertices for v in rotation[u])
        outer = set(darts(frame.cycle))
        for u, ring in frame.rotation.items():
            for v in ring:
                if u < v:
                    role = "tree" if outer.isdisjoint(((u, v), (v, u))) else "cycle"
                    mark((u, *frame.subdivisions.get((u, v), ()), v), role)
        if frame.disposable:
            mark(frame.disposable, "disposable")
            for flag in frame.flags:
                if set(flag.ends) == set(frame.disposable):
                    for u in flag.vertices:
                        for v in rotation[u]:
                            mark((u, v), "disposable")
    for (u, v), path in frames.contraction.paths.items():
        mark((u, *path, v), roles.get((u, v), "flag"))
    return tuple(roles.get((edge.source, edge.target), "flag") for edge in plane.graph.edges)
