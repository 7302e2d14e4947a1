"""The moves from one embedding to another: Whitney flips, and reordering at a cut vertex."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from math import inf
from random import Random

from ....pipeline.exact.topology import Dart
from ..._plane.faces import Adjacency, darts, ring_from
from ..bounds.cores import Core
from ..bounds.corner_flow import Walks
from .tuning import KEEP_OPENING

FaceOf = Mapping[Dart, int]


def faces_by_dart(walks: Walks) -> FaceOf:
    return {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}


def flipped_at(core: Core, walks: Walks, face_of: FaceOf, u: int, random: Random) -> Core | None:
    """The whole embedding after a `flip`."""
    changes = flip(core, walks, face_of, u, random)
    return None if changes is None else core | changes


def flip(
    core: Core, walks: Walks, face_of: FaceOf, u: int, random: Random, most: float = inf
) -> Core | None:
    """The rings that change if what lies between two random corners at u is moved or flipped.

    None if nothing can move there, or only more than `most` vertices.
    """
    first, last = random.sample(core[u], 2)
    f, g = face_of[u, first], face_of[u, last]
    inside, outside = _split_ring(core[u], first, last)
    if f == g:  # u is a cut vertex.
        i, j = random.randrange(len(inside)), random.randrange(len(outside))
        if random.random() < KEEP_OPENING:
            i = 0
        return {u: inside[i:] + inside[:i] + outside[j:] + outside[:j]} if i or j else None
    shared = [meeting for meeting in _meetings(core, walks, face_of, f, g) if meeting[0] != u]
    if not shared:
        return None
    v, on_f, on_g = random.choice(shared)  # u and v are a separation pair.
    far_inside, far_outside = _split_ring(core[v], on_g, on_f)
    if _is_path(core, u, inside, v) or _is_path(core, u, outside, v):
        return None
    flipped = {u: inside[::-1] + outside, v: far_inside[::-1] + far_outside}
    between = [*inside, *far_inside]
    for w in between:
        if w not in flipped:
            flipped[w] = core[w][::-1]
            between += core[w]
            if len(flipped) > most:
                return None
    return flipped


def _meetings(
    core: Core, walks: Walks, face_of: FaceOf, f: int, g: int
) -> Iterator[tuple[int, int, int]]:
    """The branching vertices on both faces, each with its next vertex on either."""
    shorter = min(walks[f], walks[g], key=len)
    for v in dict.fromkeys(shorter):
        if len(core[v]) > 2:
            onward = {face_of[v, w]: w for w in core[v]}
            if f in onward and g in onward:
                yield v, onward[f], onward[g]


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
