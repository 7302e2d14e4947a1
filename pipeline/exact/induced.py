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
    return [_walk(seen, start, turns) for _, start in leftmost_vertices(seen) if start]


def regions(seen: Survey) -> list[list[list[int]]]:
    """The faces of the whole drawing, the unbounded one first, each as the walks that bound it.

    A walk has its face on the left. The first walk of a bounded face goes round it, and any others
    go round the components that lie in it.
    """
    leftmost = list(leftmost_vertices(seen))
    outlines = dict(zip((v for v, dart in leftmost if dart), outer_walks(seen), strict=True))
    face_of = {dart: 0 for walk in outlines.values() for dart in walk}
    found: list[list[list[int]]] = [[]]
    turns: dict[int, dict[int, int]] = {}
    for start in sorted(dart for u, v in seen.darts for dart in ((u, v), (v, u))):
        if start not in face_of:
            walk = _walk(seen, start, turns)
            face_of.update(dict.fromkeys(walk, len(found)))
            found.append([[u for u, _ in walk]])
    for v, _ in leftmost:  # The edge below v is of a component that has been placed.
        host = face_of[seen.darts[seen.floor[v]]] if seen.floor[v] < len(seen.darts) else 0
        outline = outlines.get(v, [])
        face_of.update(dict.fromkeys(outline, host))
        found[host].append([u for u, _ in outline] or [v])
    return found


def _walk(seen: Survey, start: Dart, turns: dict[int, dict[int, int]]) -> list[Dart]:
    """The darts of one face. `turns` keeps the rings that have been indexed."""
    walk = [start]
    while True:
        u, v = walk[-1]
        if v not in turns:
            ring = seen.rotation[v]
            turns[v] = {w: ring[i - 1] for i, w in enumerate(ring)}
        if (v, turns[v][u]) == start:
            return walk
        walk.append((v, turns[v][u]))


def same_embedding(first: Survey, second: Survey) -> bool:
    """Whether two planar drawings have the same rotations and outer faces, up to a mirror."""
    if len(first.rotation) != len(second.rotation):
        return False
    outside, other = ({d for walk in outer_walks(seen) for d in walk} for seen in (first, second))
    rings = list(zip(first.rotation, second.rotation, strict=True))
    if all(same_cycle(a, b) for a, b in rings) and outside == other:
        return True
    return all(same_cycle(a[::-1], b) for a, b in rings) and outside == {d[::-1] for d in other}


def same_cycle(drawn: tuple[int, ...], due: Sequence[int]) -> bool:
    if not due or due[0] not in drawn:
        return not drawn and not due
    place = drawn.index(due[0])
    return drawn[place:] + drawn[:place] == tuple(due)
