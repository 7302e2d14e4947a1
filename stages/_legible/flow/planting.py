"""Putting pendant trees back into an upward embedding, in an order that needs no further slope.

With k slopes, each side of a vertex has k ports, numbered from the left. An edge that has port p at
one end has port k − 1 − p at the other. Edges are ordered as ports that fit in this way.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from ....pipeline.exact.topology import Dart
from ..._plane.faces import darts, faces
from .upward import Upward


def planted(core: Upward, pendant: Sequence[Dart], down: Collection[Dart]) -> Upward:
    """`pendant` has the darts that lead away from the core, parents first."""
    above, below = ({v: list(own) for v, own in side.items()} for side in (core.above, core.below))
    size = Counter(w for _, w in pendant)
    for v, w in reversed(pendant):
        size[v] += size[w]
    sprouts: dict[tuple[int, bool], list[int]] = {}
    for v, w in pendant:
        rises = (w, v) in down
        sprouts.setdefault((v, rises), []).append(w)
        above[w], below[w] = ([], [v]) if rises else ([v], [])
    sides = {False: below, True: above}
    ports = max((len(sides[up][v]) + len(new) for (v, up), new in sprouts.items()), default=0)

    wider_left, top = _wider_on_the_left(core), core.top
    port: dict[int, int] = {}
    """Of the edge to each vertex, at its parent."""
    for (v, rises), new in sprouts.items():
        side = sides[rises][v]
        new.sort(key=size.__getitem__, reverse=True)
        if v in port:
            # The largest tree goes on outwards, so that a zigzag does not curl up.
            taken = dict.fromkeys(side, ports - 1 - port[v])
            outwards = sorted(range(ports), key=lambda p: (abs(p - port[v]), -abs(2 * p - ports)))
            free = (p for p in outwards if p not in taken.values())
            taken |= zip(new, free, strict=False)
            side[:] = sorted(taken, key=taken.__getitem__)
        else:
            for i, w in enumerate(new):
                side.insert(0 if wider_left.get(v, i % 2 != rises) else len(side), w)
            last = max(len(side) - 1, 1)
            taken = {w: i * (ports - 1) // last for i, w in enumerate(side)}
        port |= {w: taken[w] for w in new}
    while above[top]:
        top = above[top][0]
    return Upward(above, below, top)


def faces_by_dart(walks: Sequence[Sequence[int]]) -> dict[Dart, int]:
    return {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}


def _wider_on_the_left(core: Upward) -> dict[int, bool]:
    """For the vertices that have different faces on their left and on their right."""
    walks = faces({v: core.ring(v) for v in core.above}, core.above)
    face_of = faces_by_dart(walks)
    found = {}
    for v, above in core.above.items():
        if above and core.below[v]:
            left, right = face_of[v, above[0]], face_of[v, core.below[v][-1]]
            outer = face_of[core.outer]
            if left != right:
                found[v] = (left == outer, len(walks[left])) > (right == outer, len(walks[right]))
    return found
