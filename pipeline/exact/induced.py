"""The embedding that a drawing shows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..report.errors import VerificationError
from .geometry import Point
from .sweep import Survey, survey
from .topology import Dart, Rotation, Topology


def induced_embedding(
    graph: Topology, points: Sequence[Point]
) -> tuple[Rotation, tuple[Dart, ...]]:
    """The rotation system, and a dart of the outer face of each component that has an edge.

    Requires: `first_conflict(graph, points)` is None.
    """
    seen = survey(graph, points)
    if seen.conflict:
        raise VerificationError(f"the positions give no embedding: {seen.conflict}")
    return seen.rotation, tuple(dart for _, dart in leftmost_vertices(seen) if dart)


def leftmost_vertices(seen: Survey) -> Iterator[tuple[int, Dart | None]]:
    """The first vertex of each component, with its uppermost dart, which has the outside above."""
    reached = [False] * len(seen.order)
    for start in seen.order:
        if reached[start]:
            continue
        ring = seen.rotation[start]
        yield start, (start, ring[-1]) if ring else None
        reached[start] = True
        found = [start]
        for v in found:
            for w in seen.rotation[v]:
                if not reached[w]:
                    reached[w] = True
                    found.append(w)


def outer_walks(seen: Survey) -> list[list[Dart]]:
    """The darts of the outer face of each component that has an edge."""
    turns: dict[int, dict[int, int]] = {}
    walks = []
    for _, start in leftmost_vertices(seen):
        if start is None:
            continue
        walk = [start]
        while True:
            u, v = walk[-1]
            if v not in turns:
                ring = seen.rotation[v]
                turns[v] = {w: ring[i - 1] for i, w in enumerate(ring)}
            if (v, turns[v][u]) == start:
                break
            walk.append((v, turns[v][u]))
        walks.append(walk)
    return walks
