"""An embedding in which heavy parts lie outside light ones, found in linear time.

Flips mend single spots, but in a large graph thousands of vertices may lie in a triangle that lies
in another. So leaves, paths and parallel parts are reduced away, and put back by weight: of two
parallel parts the heavier faces the shallower side. Each further nesting then halves the weight.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from ....pipeline.exact.topology import Dart
from ..._plane.faces import darts, faces
from ..._plane.free_embedding import Step, embedded, series_parallel_core
from ..._plane.rings import Rings
from ..bounds.cores import Core


def unnested(core: Core, weight: Mapping[int, int]) -> Core:
    adjacency, steps = series_parallel_core(core, list(core))
    if not steps or (rigid := embedded(adjacency)) is None:
        return core
    outweighs, load = _weighed(steps, weight)
    rings, depth = Rings(rigid, rigid), _depths(rigid, load)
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


def _weighed(steps: list[Step], weight: Mapping[int, int]) -> tuple[set[int], Counter[Dart]]:
    """The vertices whose path is heavier than the edge beside it, and what each edge stands for."""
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
    return outweighs, load


def _depths(rigid: Core, load: Counter[Dart]) -> dict[Dart, float]:
    """For the face left of each dart: 0 if it is the heaviest, else the more the shorter it is."""
    walks = [darts(walk) for walk in faces(rigid, rigid)]
    outer = max(walks, key=lambda walk: sum(1 + load[dart] for dart in walk), default=None)
    return {dart: (walk is not outer) * (1 + 1 / len(walk)) for walk in walks for dart in walk}
