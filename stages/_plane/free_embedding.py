"""Embedding a graph that comes with no embedding, in the best family that can be found.

Leaves, paths and parallel parts are reduced away. What remains, the core, is embedded, and each
face that makes it a cycle-tree or a cycle-pseudotree is tried as the outer one. The reductions
are then undone, always into the outer face where there is a choice: that makes the outer parts
outerplane whenever they can be.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...pipeline.exact.topology import Dart
from .faces import Adjacency, darts
from .family import family_of, frame_kind
from .outer_face import Embedding, best_of, sorted_faces
from .planarity import planar_rotation
from .rings import Rings

Step = tuple[int, tuple[int, ...], bool]
"""A vertex that was taken off, its neighbours, and whether those were adjacent already."""


def free_embedding(neighbours: Adjacency, vertices: Sequence[int]) -> Embedding | None:
    """Embed one component; None if it is not planar."""
    adjacency, steps = series_parallel_core(neighbours, vertices)
    core = embedded(adjacency)
    if core is None:
        return None

    def around(walk: list[int]) -> Embedding:
        rotation, outer = _undo(core, steps, walk)
        return Embedding(
            rotation, outer, family_of(rotation, vertices, outer, k4_free=len(core) == 1)
        )

    likely, others = sorted_faces(core, core)
    framed = (walk for walk in likely if frame_kind(core, core, walk) != "other")
    best = best_of(map(around, framed), len(vertices))
    return best or around(max(likely + others, key=len, default=[]))


def embedded(adjacency: dict[int, Collection[int]]) -> dict[int, tuple[int, ...]] | None:
    """`planar_rotation` for a graph on any vertices."""
    names = list(adjacency)
    name, index = names.__getitem__, {v: i for i, v in enumerate(names)}.__getitem__
    rotation = planar_rotation([tuple(map(index, ring)) for ring in adjacency.values()])
    if rotation is None:
        return None
    return {v: tuple(map(name, ring)) for v, ring in zip(names, rotation, strict=True)}


def series_parallel_core(
    neighbours: Adjacency, vertices: Sequence[int]
) -> tuple[dict[int, Collection[int]], list[Step]]:
    work = [v for v in vertices if len(neighbours[v]) <= 2]
    if not work:
        return {v: neighbours[v] for v in vertices}, []
    adjacency = {v: dict.fromkeys(neighbours[v]) for v in vertices}
    steps = []
    while work:
        v = work.pop()
        if v not in adjacency or not 1 <= len(adjacency[v]) <= 2:
            continue
        ends = tuple(adjacency.pop(v))
        a, b = ends[0], ends[-1]
        steps.append((v, ends, b in adjacency[a]))
        for w in ends:
            del adjacency[w][v]
        if a != b:
            adjacency[a][b] = adjacency[b][a] = None
        work += ends
    return dict(adjacency), steps


def _undo(
    core: dict[int, tuple[int, ...]], steps: list[Step], walk: list[int]
) -> tuple[Adjacency, Dart | None]:
    outside = set(darts(walk))
    if not steps:
        return core, min(outside, default=None)
    rings = Rings(core, core.keys() & {w for _, ends, _ in steps for w in ends})
    exit_of = dict(outside)  # For each outer vertex, an outer dart that leaves it.
    for v, ends, parallel in reversed(steps):
        rings.set_ring(v, ends)
        a, b = ends[0], ends[-1]
        if a == b:
            if not rings.ccw[a]:
                rings.set_ring(a, (v,))
                exit_of[a] = v
            else:
                rings.insert_after(a, exit_of.get(a, next(iter(rings.ccw[a]))), v)
            if a in exit_of:
                outside.update(((a, v), (v, a)))
                exit_of[v] = a
            continue
        passed = [dart for dart in ((a, b), (b, a)) if dart in outside] if a in exit_of else []
        if parallel:
            del passed[1:]
            a, b = passed[0] if passed else (a, b)
            rings.insert_after(a, b, v)
            rings.insert_after(b, rings.cw[b][a], v)
        else:
            rings.replace(a, b, v)
            rings.replace(b, a, v)
        for a, b in passed:
            outside.remove((a, b))
            outside.update(((a, v), (v, b)))
            exit_of[a], exit_of[v] = v, b
    return {**core, **rings.frozen()}, min(outside)
