"""Coarser and coarser versions of a plane graph, and the way back from a drawing of each.

A large drawing folds up slowly, because each step moves its parts only past their neighbours. On
a coarse version the same fold takes a few cheap steps.

A level contracts a matching. To undo a contraction, one end moves a little way out along the
bisector of the corner that the other's edges leave for it, which keeps the drawing planar.
"""

from __future__ import annotations

import cmath
import math
from random import Random
from typing import NamedTuple

import numpy as np

from ..._plane.faces import ring_from
from . import tuning
from .mesh import Mesh, Points, Reals
from .proximity import Proximity


class _Contraction(NamedTuple):
    """An edge, and the other neighbours of each end: counter-clockwise, starting after the edge."""

    kept: int
    gone: int
    round_kept: tuple[int, ...]
    round_gone: tuple[int, ...]


class Level(NamedTuple):
    coarse: Mesh
    kept: list[int]
    """For each coarse vertex, its number on the finer level."""
    contractions: list[_Contraction]

    def expanded(self, proximity: Proximity, points: Points) -> Points:
        """A planar drawing of the finer level, from one of `coarse`."""
        at = [0j] * (len(self.kept) + len(self.contractions))
        for v, point in zip(self.kept, points.tolist(), strict=True):
            at[v] = point
        leeway = dict(zip(self.kept, _leeway(proximity, points).tolist(), strict=True))
        twin: dict[int, int] = {}
        for kept, gone, round_kept, round_gone in reversed(self.contractions):
            centre = at[gone] = at[kept]
            (_, way), mover, neighbours = max(
                (_way_out(centre, round_kept, at), gone, round_gone),
                (_way_out(centre, round_gone, at), kept, round_kept),
                key=lambda option: option[0][0],
            )
            distance = leeway[kept]
            # The leeway knows nothing of the splits so far: an edge must not sweep over a twin.
            for w in (w for w in neighbours if w in twin):
                aside = (at[twin[w]] - at[w]) / (centre - at[w])
                if aside.real > 0:
                    distance = min(distance, abs((centre - at[w]) * aside.imag / aside) / 2)
            at[mover] += distance * way
            twin[kept], twin[gone] = gone, kept
        return np.array(at)


def levels(mesh: Mesh) -> list[Level]:
    """From fine to coarse. Light vertices merge first, so that all stand for about as many."""
    found: list[Level] = []
    weights = [1] * mesh.size
    while mesh.size > tuning.COARSEST:
        level = _coarser(mesh, weights)
        if len(level.contractions) < tuning.LEAST_CONTRACTED * mesh.size:
            break
        found.append(level)
        mesh, weights = level.coarse, [weights[v] for v in level.kept]
    return found


def _coarser(mesh: Mesh, weights: list[int]) -> Level:
    """The ends of the outer dart are left alone, so the outer face stays outside."""
    rings = [list(ring) for ring in mesh.rotation]
    taken, contractions = set(mesh.outer), []
    # Ties go by lot. In the order of its numbers a grid would shrink one way only.
    lot = Random(mesh.size).sample(range(mesh.size), mesh.size)

    def lightness(v: int) -> tuple[int, int, int]:
        return weights[v], len(rings[v]), lot[v]

    for v in sorted(range(mesh.size), key=lightness):
        if v in taken:
            continue
        for w in sorted(rings[v], key=lightness):
            if w not in taken and (contraction := _contracted(rings, w, v, taken)):
                contractions.append(contraction)
                taken.update((v, w))
                weights[w] += weights[v]
                break
    kept = [v for v, ring in enumerate(rings) if ring]
    number = {v: i for i, v in enumerate(kept)}
    rotation = tuple(tuple(number[w] for w in rings[v]) for v in kept)
    outer = number[mesh.outer[0]], number[mesh.outer[1]]
    return Level(Mesh(rotation, outer), kept, contractions)


def _contracted(
    rings: list[list[int]], kept: int, gone: int, taken: set[int]
) -> _Contraction | None:
    """None if the edge is on a triangle that is no face, which would close round what it holds."""
    ours, theirs = ring_from(rings[kept], gone)[1:], ring_from(rings[gone], kept)[1:]
    common = set(ours).intersection(theirs)
    if len(common) == len(ours) == len(theirs) == 1:
        return None  # The bisector would lay the triangle flat.
    for w in common:
        before = rings[w].index(gone)
        left = w == ours[0] == theirs[-1] and rings[w][before - 1] == kept
        right = w == ours[-1] == theirs[0] and rings[w][(before + 1) % len(rings[w])] == kept
        if w in taken or not (left or right):
            return None
    for w in theirs:
        if w in common:
            rings[w].remove(gone)
        else:
            rings[w][rings[w].index(gone)] = kept
    taken.update(common)
    rings[kept], rings[gone] = [*ours, *(w for w in theirs if w not in common)], []
    return _Contraction(kept, gone, ours, theirs)


def _way_out(centre: complex, staying: tuple[int, ...], at: list[complex]) -> tuple[float, complex]:
    """How clear of the edges that stay one can leave their last corner, and in which direction."""
    if not staying:
        return -1, 0
    first, last = at[staying[0]] - centre, at[staying[-1]] - centre
    half = (cmath.phase(first / last) % math.tau if len(staying) > 1 else math.tau) / 2
    return math.sin(half), last / abs(last) * cmath.exp(1j * half)


def _leeway(proximity: Proximity, points: Points) -> Reals:
    """How far all vertices can move at once, each in any direction, with no gap closing."""
    gaps = proximity.near(points, tuning.REACH)
    least = np.full(len(points), tuning.REACH)
    np.minimum.at(least, gaps.triples.ravel(), np.tile(gaps.distance, 3))
    return np.asarray(least * tuning.SPLIT)
