"""The moves from one embedding to another: Whitney flips, and reordering at a cut vertex."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from random import Random

from ..._plane.faces import Adjacency, darts, reach, ring_from
from ..bounds.cores import Core
from ..bounds.corner_flow import Walks
from .tuning import KEEP_OPENING


def flipped_at(
    core: Core, walks: Walks, face_of: Mapping[tuple[int, int], int], u: int, random: Random
) -> Core | None:
    """Pick two corners at u, and move or flip what lies between them, if that changes anything."""
    first, last = random.sample(core[u], 2)
    f, g = face_of[u, first], face_of[u, last]
    inside, outside = _split_ring(core[u], first, last)
    if f == g:  # u is a cut vertex.
        i, j = random.randrange(len(inside)), random.randrange(len(outside))
        if random.random() < KEEP_OPENING:
            i = 0
        return {**core, u: inside[i:] + inside[:i] + outside[j:] + outside[:j]} if i or j else None
    # If the two faces meet at another vertex v as well, u and v are a separation pair.
    exits = {v: w for v, w in darts(walks[f]) if v != u and len(core[v]) > 2}
    shared = [(v, w) for v, w in darts(walks[g]) if v in exits]
    if not shared:
        return None
    v, start = random.choice(shared)
    far_inside, far_outside = _split_ring(core[v], start, exits[v])
    if _is_path(core, u, inside, v) or _is_path(core, u, outside, v):
        return None
    seen, flipped = {u, v}, dict(core)
    for w in inside + far_inside:
        if w not in seen:
            flipped.update((x, core[x][::-1]) for x in reach(core, w, seen))
    flipped[u], flipped[v] = inside[::-1] + outside, far_inside[::-1] + far_outside
    return flipped


def _split_ring(ring: Sequence[int], first: int, last: int) -> tuple[tuple[int, ...], ...]:
    """The neighbours after `first` up to and with `last`, and the others."""
    turned = (*ring_from(ring, first)[1:], first)
    cut = turned.index(last) + 1
    return turned[:cut], turned[cut:]


def _is_path(core: Adjacency, start: int, exits: Sequence[int], end: int) -> bool:
    before, v = start, exits[0]
    while len(exits) == 1 and len(core[v]) == 2:
        before, v = v, sum(core[v]) - before
    return len(exits) == 1 and v == end
