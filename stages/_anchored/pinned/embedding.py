"""The embedding that the user gave, which a drawing round pins keeps if it can."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.induced import outer_walks
from ....pipeline.exact.sweep import survey
from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.graph import Graph
from ....pipeline.ir.plane import PlaneGraph


class Embedding(NamedTuple):
    graph: Graph
    rotation: Rotation
    outer: frozenset[Dart]

    @classmethod
    def given_by(cls, plane: PlaneGraph, vertices: Sequence[int], graph: Graph) -> Embedding | None:
        """Of some components, which `graph` holds in the order of `vertices`."""
        if plane.given == "nothing" or any(c.family == "non-planar" for c in plane.components):
            return None
        local = {v: i for i, v in enumerate(vertices)}
        darts = [c.outer for c in plane.components if c.outer and plane.given == "embedding"]
        return cls(
            graph,
            tuple(tuple(local[w] for w in plane.rotation[v]) for v in vertices),
            frozenset((local[u], local[v]) for u, v in darts if u in local),
        )

    def shown_by(self, points: Sequence[Point]) -> bool:
        seen = survey(self.graph, points)
        return (
            not seen.conflict
            and list(map(_successors, seen.rotation)) == list(map(_successors, self.rotation))
            and self.outer <= {dart for walk in outer_walks(seen) for dart in walk}
        )


def _successors(ring: Sequence[int]) -> set[Dart]:
    return {(ring[i - 1], v) for i, v in enumerate(ring)}
