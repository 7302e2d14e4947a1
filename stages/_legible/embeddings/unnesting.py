"""An embedding in which heavy parts lie outside light ones, found in linear time.

Flips mend single spots, but in a large graph thousands of vertices may lie in a triangle that lies
in another. So leaves, paths and parallel parts are reduced away, and put back by weight: of two
parallel parts the heavier faces the shallower side. Each further nesting then halves the weight.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from ....pipeline.exact.topology import Dart
from ..._plane.blocks import blocks
from ..._plane.faces import darts, faces, ring_after
from ..._plane.free_embedding import Step, embedded, series_parallel_core
from ..._plane.rings import Rings
from ..bounds.cores import Core


def unnested(core: Core, weight: Mapping[int, int]) -> Core:
    adjacency, steps = series_parallel_core(core, list(core))
    rigid = embedded(adjacency) if steps else core
    assert rigid is not None
    outweighs, hanging, load = _weighed(steps, weight)
    rings, depth = _joined_blocks(rigid, hanging, load)
    for v, ends, parallel in reversed(steps):
        rings.set_ring(v, ends)
        a, b = ends[0], ends[-1]
        if a == b and not rings.ccw[a]:
            rings.set_ring(a, (v,))
            depth[a, v] = depth[v, a] = 0
        elif a == b:
            w = min(rings.ccw[a], key=lambda w: depth[a, w])
            rings.insert_after(a, w, v)
            depth[a, v] = depth[v, a] = depth[a, w]
        elif parallel:
            if (depth[a, b] < depth[b, a]) != (v in outweighs):
                a, b = b, a
            rings.insert_after(a, b, v)
            rings.insert_after(b, rings.cw[b][a], v)
            between = min(depth[a, b], depth[b, a]) + 1
            depth[a, v] = depth[v, b] = depth[a, b]
            depth[a, b] = depth[b, v] = depth[v, a] = between
        else:
            rings.replace(a, b, v)
            rings.replace(b, a, v)
            depth[a, v] = depth[v, b] = depth[a, b]
            depth[b, v] = depth[v, a] = depth[b, a]
    return {v: rings.ring(v) for v in core}


def _weighed(
    steps: list[Step], weight: Mapping[int, int]
) -> tuple[set[int], dict[int, int], Counter[Dart]]:
    """Those whose path outweighs the edge beside it; what vertices and edges stand for."""
    outweighs, hanging, load = set(), dict(weight), Counter[Dart]()
    for v, ends, _ in steps:
        a, b = ends[0], ends[-1]
        own = hanging[v] + sum(load[v, end] for end in ends)
        if a == b:
            hanging[a] += own
        else:
            if own >= load[a, b]:
                outweighs.add(v)
            load[a, b] = load[b, a] = load[a, b] + own
    return outweighs, hanging, load


def _joined_blocks(
    rigid: Core, hanging: Mapping[int, int], load: Counter[Dart]
) -> tuple[Rings, dict[Dart, float]]:
    """Each block shows its heaviest face to the shallowest corner at its cut vertex.

    Also gives the depth of the face left of each dart. Of equally deep ones, a longer counts less.
    """
    rings, depth = Rings(dict.fromkeys(rigid, ()), rigid), dict[Dart, float]()
    ordered, beyond = _blocks_from_centroid(rigid, hanging, load)
    for top, *others in ordered:
        members = {top, *others}
        own = {v: [w for w in rigid[v] if w in members] for v in (top, *others)}
        walks = [darts(walk) for walk in faces(own, own)]
        corner = min(rings.ccw[top], key=lambda w: depth[top, w], default=None)
        allowed = (walk for walk in walks if corner is None or top in dict(walk))
        outer = max(allowed, key=lambda walk: sum(beyond[d[0]] + load[d] for d in walk))
        base = 0.0 if corner is None else depth[top, corner]
        for walk in walks:
            depth.update(dict.fromkeys(walk, base + (walk is not outer) * (1 + 1 / len(walk))))
        for v in own if corner is None else others:
            rings.set_ring(v, own[v])
        if corner is not None:
            for w in reversed(ring_after(own[top], dict(outer)[top])):
                rings.insert_after(top, corner, w)
    return rings, depth


def _blocks_from_centroid(
    rigid: Core, hanging: Mapping[int, int], load: Counter[Dart]
) -> tuple[list[list[int]], dict[int, int]]:
    """Also gives for each vertex the weight of itself and of all that hangs at it."""
    own = {v: hanging[v] + sum(load[v, w] for w in ring) // 2 for v, ring in rigid.items()}

    def rooted(root: int) -> tuple[list[list[int]], dict[int, int]]:
        ordered, beyond = blocks({root: ()} | rigid), dict(own)
        for top, *others in reversed(ordered):
            beyond[top] += sum(beyond[v] for v in others)
        return ordered, beyond

    ordered, beyond = rooted(next(iter(rigid)))
    half = sum(own.values()) / 2
    centroid = min((v for v in rigid if beyond[v] > half), key=beyond.__getitem__)
    return rooted(centroid) if len(ordered) > 1 else (ordered, own)
