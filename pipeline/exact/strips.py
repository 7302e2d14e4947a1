"""The vertices nearest to edges, in a drawing with too many crossings for a sweep.

Floats only draw up a shortlist here. The caller measures what is on it.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from .topology import Dart

_ROUNDING = 1e-14
"""More than floats can be wrong by in the unit square."""


def likely_nearest(
    points: Sequence[tuple[float, float]], edges: Sequence[Dart], reach: float
) -> Iterator[tuple[int, int]]:
    """Pairs of a vertex and an edge not its own; the nearest is among them if it is within `reach`.

    The points lie in the unit square. They are cut into about √n upright strips, and in each strip
    an edge is tried only against the vertices at the heights where it passes.
    """
    import numpy as np

    spots, ends = np.array(points), np.array(edges)
    leftward = spots[ends[:, 0], 0] > spots[ends[:, 1], 0]
    ends[leftward] = ends[leftward, ::-1]
    starts, vectors = spots[ends[:, 0]], spots[ends[:, 1]] - spots[ends[:, 0]]
    lefts, rights = starts[:, 0], spots[ends[:, 1], 0]
    tiny = _ROUNDING**2

    for strip in np.array_split(np.argsort(spots[:, 0]), math.isqrt(len(spots))):
        margin = reach + 2 * _ROUNDING
        left, right = spots[strip[0], 0] - margin, spots[strip[-1], 0] + margin
        passing = np.flatnonzero((lefts <= right) & (rights >= left))
        shares = (np.array([[left], [right]]) - lefts[passing]) / (vectors[passing, 0] + tiny)
        heights = starts[passing, 1] + shares.clip(0, 1) * vectors[passing, 1]

        upward = strip[np.argsort(spots[strip, 1])]
        first = np.searchsorted(spots[upward, 1], heights.min(axis=0) - margin)
        counts = np.searchsorted(spots[upward, 1], heights.max(axis=0) + margin) - first
        e = np.repeat(passing, counts)
        v = upward[np.arange(len(e)) + np.repeat(first + counts - counts.cumsum(), counts)]
        apart = (ends[e, 0] != v) & (ends[e, 1] != v)
        v, e = v[apart], e[apart]

        offsets, along = spots[v] - starts[e], vectors[e]
        feet = ((offsets * along).sum(axis=1) / ((along**2).sum(axis=1) + tiny**2)).clip(0, 1)
        distances = np.hypot(*(offsets - feet[:, None] * along).T)
        reach = float(distances.min(initial=reach))
        near = distances <= reach + 2 * _ROUNDING
        yield from zip(v[near].tolist(), e[near].tolist(), strict=True)
