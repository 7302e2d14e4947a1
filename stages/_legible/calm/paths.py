"""Straightening the paths in pendant trees, on the slopes that a drawing has already."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft
from ..bounds.cores import core_of
from ..merit import used
from ..palettes import palette_of
from ..progress import Budget
from ..recovery.lengths import recovered
from ..relaxation.mesh import Indices, Reals, bearings, extent, unpacked, wrapped
from ..relaxation.symmetry import Group, symmetries
from ..snapping.attempt import Attempt
from ..snapping.orientations import Orientation, Rays, Start
from . import tuning

Chain = list[int]
"""A path whose inner vertices have degree 2. If it ends in a leaf, that comes last."""


def straightened(draft: Draft, constraints: Constraints, aims: Aims, budget: Budget) -> Draft:
    """With all chains straight; or else the tails; or the short and outer ones; or the short."""
    chains = list(_chains(draft.rotation, constraints))
    if not _bends(draft, chains):
        return draft
    tails = [chain for chain in chains if len(draft.rotation[chain[-1]]) == 1]
    short = [
        chain for chain in tails if len(chain) <= tuning.SHORT * math.sqrt(len(draft.rotation))
    ]
    now = Start(draft, constraints)
    before, outside = now.clearance, set(now.mesh.walks[0])
    free = [chain for chain in tails if chain in short or chain[-1] in outside]
    longest = max(len(chain) for chain in chains if _bends(draft, [chain]))
    enough = max(1 / (tuning.SIDE_IN_CHAINS * longest), tuning.LEAST)
    wanted = min(tuning.KEPT * before, enough)
    for chosen in {len(each): each for each in (chains, tails, free, short)}.values():
        if not _bends(draft, chosen) or budget.spent > budget.total:
            break
        start = Start(draft, constraints)
        if found := _Straightening(start, chosen, budget).run(0):
            points, directions = found
            other = draft._replace(points=unpacked(points), directions=FrozenDict(directions))
            clear = start.proximity.clearance(points) > max(wanted, aims.min_clearance or 0)
            calmer = _bends(other, chains) < _bends(draft, chains)
            if clear and calmer and recovered(start.mesh, start.proximity, points, directions):
                return other
    return draft


def group_shown(start: Start) -> Group | None:
    """The symmetries of a drawing about its centroid, if it has any."""
    points = start.points - start.points.mean()
    turns, mirrors = symmetries(start.mesh, points, tuning.SYMMETRIC * extent(points))
    return Group(tuple(turns), mirrors[0] if mirrors else None) if turns or mirrors else None


def _chains(rotation: Rotation, constraints: Constraints) -> Iterator[Chain]:
    """Those in pendant trees that a flow allows to be straight."""
    core, flowing = core_of(rotation, 2), set(constraints.flowing)
    inner = {v for v, ring in enumerate(rotation) if len(ring) == 2 and v not in core}
    inner.discard(-1 if constraints.root is None else constraints.root)
    for first, ring in enumerate(rotation):
        for second in inner.intersection(ring) if first not in inner and len(ring) > 1 else ():
            chain = [first, second]
            while chain[-1] in inner:
                chain.append(sum(rotation[chain[-1]]) - chain[-2])
            one_way = any(flowing.isdisjoint(pairwise(way)) for way in (chain, chain[::-1]))
            if one_way and (len(rotation[chain[-1]]) == 1 or first < chain[-1]):
                yield chain


def _bends(draft: Draft, chains: Sequence[Chain]) -> int:
    directions = draft.directions or {}
    along = ([directions.get((min(e), max(e)), e) for e in pairwise(chain)] for chain in chains)
    return sum(a != b for slopes in along for a, b in pairwise(slopes))


class _Straightening(Attempt):
    """All edges of a chain go for the ray that is nearest to the line between its ends."""

    def __init__(self, start: Start, chains: Sequence[Chain], budget: Budget) -> None:
        mesh, directions = start.mesh, start.draft.directions or {}
        steps = [(i, u, v) for i, chain in enumerate(chains) for u, v in pairwise(chain)]
        self._chain = np.array([i for i, _, _ in steps])
        self._edges = np.array([mesh.edge_number[u, v] for _, u, v in steps])
        self._backward = np.array([math.pi * (u > v) for _, u, v in steps])
        self._ends = np.array([(chain[0], chain[-1]) for chain in chains]).T

        points = start.points = start.points - start.points.mean()
        group = group_shown(start)
        # A tail cannot always uncurl, but it can start anew from within its first edge.
        for chain in (chain for chain in chains if len(mesh.rotation[chain[-1]]) == 1):
            points[chain] = np.linspace(points[chain[0]], points[chain[1]], len(chain))
        rays = Rays(palette_of(used(start.draft)))
        super().__init__(start, rays, Orientation(0, group), tuning.PACE, budget)
        self._weight *= [tuning.FIRMNESS * (edge in directions) for edge in mesh.edges]
        self._weight[self._edges] = tuning.PACE.weight

    def _nearest(self, pulled: Reals) -> Indices:
        first, last = self._drawing.points[self._ends]
        debt = np.bincount(self._chain, self._debt[self._edges]) / np.bincount(self._chain)
        chords = bearings(last - first) + debt
        pulled = pulled.copy()
        pulled[self._edges] = wrapped(chords[self._chain] + self._backward)
        return super()._nearest(pulled)
