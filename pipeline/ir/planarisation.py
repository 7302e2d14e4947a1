"""A graph with the crossings that it is to be drawn with."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .graph import Graph


@dataclass(frozen=True, eq=False)
class Planarisation:
    """A graph that is planar once each crossing is taken for a vertex.

    The crossings are numbered on from the graph's own vertices, without a gap.
    """

    graph: Graph
    paths: tuple[tuple[int, ...], ...]
    """For each of `graph.edges`: its source, its crossings in their order, and its target."""
    uncrossed: tuple[int, ...] = ()
    """Indices of the edges that no later stage may let cross."""

    @classmethod
    def of(
        cls, graph: Graph, crossed_by: Sequence[Sequence[int]], uncrossed: Sequence[int] = ()
    ) -> Planarisation:
        """From the indices of the edges that each edge crosses, from its source to its target."""
        numbers: dict[frozenset[int], int] = {}

        def number(*pair: int) -> int:
            return numbers.setdefault(frozenset(pair), len(graph.vertices) + len(numbers))

        paths = (
            (edge.source, *(number(e, other) for other in others), edge.target)
            for e, (edge, others) in enumerate(zip(graph.edges, crossed_by, strict=True))
        )
        return cls(graph, tuple(paths), tuple(uncrossed))

    @property
    def crossings(self) -> int:
        return sum(len(path) - 2 for path in self.paths) // 2
