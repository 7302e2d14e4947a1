"""Lower bounds on the slopes of a connected graph, for one embedding and for all."""

from __future__ import annotations

from collections import Counter
from itertools import combinations

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import darts, faces, reach
from .corner_flow import Steps, Walks, least_slopes, outer_slack

Core = dict[int, tuple[int, ...]]

_WORK = 100_000
"""About so many corners are looked at for a bound on all embeddings."""


def embedding_bound(rotation: Rotation, outer: Dart | None) -> int:
    if outer is None:
        return 0
    walks = faces(rotation, range(len(rotation)))
    number = next(f for f, walk in enumerate(walks) if outer in darts(walk))
    return least_slopes(walks, number, evident_bound(rotation))


def evident_bound(rotation: Rotation) -> int:
    """A slope serves two edges at a vertex, one slope draws only paths, and a triangle needs three.

    If all degrees of a subgraph are at least d, it needs d slopes: at a corner of its convex hull
    no two edges are opposite.
    """
    degree = max(map(len, rotation))
    hull = max(d for d in range(6) if d == 0 or core_of(rotation, d))
    rings = list(map(set, rotation))
    triangle = any(not ring.isdisjoint(rings[w]) for ring in rings for w in ring)
    return max((degree + 1) // 2, hull, 3 * triangle)


def graph_bound(rotation: Rotation, reached: int) -> int:
    """A bound for all embeddings, given that one of them has the bound `reached`."""
    evident, core = evident_bound(rotation), core_of(rotation, 2)
    if evident >= reached or not core:
        return evident
    walks = faces(core, core)
    if not _is_rigid(core, walks):
        return evident
    fewer = reached - 1
    rivals = [f for f, walk in enumerate(walks) if outer_slack(core, walk, fewer) >= 0]
    if len(rivals) * sum(map(len, walks)) > _WORK:
        return evident
    return reached if all(Steps(walks, f, fewer).shortfall for f in rivals) else evident


def core_of(rotation: Rotation, least: int) -> Core:
    """The largest subgraph in which every degree is at least `least`."""
    degree = list(map(len, rotation))
    gone = [v for v, d in enumerate(degree) if d < least]
    for v in gone:
        for w in rotation[v]:
            degree[w] -= 1
            if degree[w] == least - 1:
                gone.append(w)
    kept = [v for v, d in enumerate(degree) if d >= least]
    return {v: tuple(w for w in rotation[v] if degree[w] >= least) for v in kept}


def _is_rigid(core: Core, walks: Walks) -> bool:
    """Whether the rotation system is the only one, up to a mirror: nothing can be flipped.

    So no vertex is twice on a face, and two faces meet in no more than one vertex or one path.
    """
    if sum(len(ring) ** 2 for ring in core.values()) > 4 * _WORK:
        return False
    if any(len(set(walk)) < len(walk) for walk in walks):
        return False
    face_of = {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}
    meetings: Counter[tuple[int, ...]] = Counter()
    path_ends: Counter[tuple[int, ...]] = Counter()
    for v, ring in core.items():
        if len(ring) > 2:
            meetings.update(combinations(sorted(face_of[v, w] for w in ring), 2))
            path_ends.update(tuple(sorted((face_of[v, w], face_of[w, v]))) for w in ring)
    return all(count == 1 or count == path_ends[pair] == 2 for pair, count in meetings.items())


def is_overbraced(rotation: Rotation, by: int = 1) -> bool:
    """Whether n vertices of a core span 2n − 3 + `by` edges, so that slopes agree only by luck."""
    for degree in (3, 4):
        core = core_of(rotation, degree)
        seen: set[int] = set()
        for piece in (reach(core, v, seen) for v in core if v not in seen):
            if sum(len(core[w]) for w in piece) // 2 >= 2 * len(piece) - 3 + by:
                return True
    return False
