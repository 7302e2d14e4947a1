"""From points to a draft: which edges cross, and the order round each vertex. All in floats."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.sketch import Draft
from ..relaxation.mesh import Indices, Points, Reals, bearings, extent, unpacked

_ROUNDING = 1e-13
"""Three points that span less of the drawing's area are in line."""
_BLOCK = 256
"""Edges that are tested against all others at once. It bounds the memory."""


def crossing_pairs(ends: Indices, points: Points) -> Indices:
    """Two rows: the edges e < f that cross. `ends` has the two rows of their vertices."""
    tail, head = ends
    in_line = _ROUNDING * extent(points) ** 2
    cuts = np.empty((len(tail), len(tail)), dtype=bool)
    for start in range(0, len(tail), _BLOCK):
        own = slice(start, start + _BLOCK)
        along = (points[head[own]] - points[tail[own]]).conj()[:, None]
        areas = ((points - points[tail[own], None]) * along).imag
        sides = (areas > in_line).astype(np.int8) - (areas < -in_line)
        cuts[own] = sides[:, tail] * sides[:, head] < 0
    return np.array(np.nonzero(np.triu(cuts & cuts.T)))


def crossing_angles(vectors: Points, pairs: Indices) -> Reals:
    """In radians, up to a right angle."""
    turns = bearings(vectors[pairs[0]] / vectors[pairs[1]]) % math.pi
    return np.asarray(np.minimum(turns, math.pi - turns))


def draft_of(edges: Sequence[Dart], points: Points) -> Draft:
    """The draft of a connected straight-line drawing in which no vertex touches an edge."""
    edges = sorted((min(edge), max(edge)) for edge in edges)
    rings: list[list[tuple[float, int]]] = [[] for _ in points]
    ends = np.array(edges).T
    for starts, others in (ends, ends[::-1]):
        angles = bearings(points[others] - points[starts])
        for v, w, angle in zip(starts.tolist(), others.tolist(), angles.tolist(), strict=True):
            rings[v].append((angle, w))
    rotation = tuple(tuple(w for _, w in sorted(ring)) for ring in rings)
    # Nothing lies to the left of this vertex, so the outside follows its last edge.
    leftmost = int(np.lexsort((points.imag, points.real))[0])
    pairs = crossing_pairs(ends, points).T.tolist()
    return Draft(
        rotation,
        (leftmost, rotation[leftmost][-1]),
        points=unpacked(points),
        crossings=tuple((edges[e], edges[f]) for e, f in pairs),
    )
