"""Improves the embedding of a large graph in many places at once.

What raises the bound is mostly local: a few vertices with too small faces round them. Each round
takes one flow to find all such spots, and flips something at random at each of them, as in Moser
and Tardos's resampling. The other spots stay as they are.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random

from ..._plane.faces import faces
from ..bounds.cores import Core
from ..bounds.corner_flow import Steps, Walks, least_slopes
from . import tuning
from .flips import faces_by_dart, flip


def repaired(
    core: Core, floor: int, outer_face: Callable[[Walks], int | None], rounds: int, random: Random
) -> Core:
    """`outer_face` picks the outer one of some faces, if one may be that."""
    best, walks = core, faces(core, core)
    outer = outer_face(walks)
    assert outer is not None
    slopes = least_slopes(walks, outer, floor) - 1
    for _ in range(rounds):
        if slopes < floor:
            break
        steps = Steps(walks, outer, slopes)
        if not steps.shortfall:
            best, slopes = core, slopes - 1
            continue
        face_of = faces_by_dart(walks)
        changes: Core = {}
        for spot in _spots(steps, walks):
            branches = [v for v in spot if len(core[v]) > 2]
            for u in random.choices(branches, k=tuning.PICKS_PER_SPOT) if branches else ():
                flipped = flip(core, walks, face_of, u, random, tuning.MOST_FLIPPED)
                if flipped and changes.keys().isdisjoint(flipped):
                    changes |= flipped
                    break
        if not changes:
            break
        moved = core | changes
        moved_walks = faces(moved, moved)
        if (moved_outer := outer_face(moved_walks)) is not None:
            core, walks, outer = moved, moved_walks, moved_outer
    return best


def _spots(steps: Steps, walks: Walks) -> Iterator[list[int]]:
    """The vertices in and round each small cut."""
    seen: set[int] = set()
    for surplus in steps.local_surpluses(tuning.SPOT):
        yield [v for f in sorted(surplus.faces) for v in walks[f]]
    for f in steps.hungry:
        if seen.isdisjoint(walks[f]) and (cut := steps.shortage([f], tuning.SPOT)):
            seen |= cut.vertices
            yield sorted(cut.vertices)
