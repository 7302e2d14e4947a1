"""A forecast, without drawing it, of how narrow the corners of a straight planarisation will be.

The corners at a vertex add up to a full turn, and those of a face to what its length demands. At a
crossing, opposite corners are equal as well. The angles that meet all this and are nearest to even
ones solve one linear system, like currents in a network. The strain is how far they fall short.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...pipeline.exact.topology import Dart, Rotation
from .._legible.bounds.cores import core_of
from .._plane.faces import darts, faces

_COMFORTABLE = math.pi / 3
"""A corner is strained by the square of what it lacks of this angle."""
_RESERVED, _LEAST_GIVE = 0.35, 0.1
"""Radians of an even corner that cannot be given away, and the least that can all the same."""
_RIDGE = 1e-9
"""Keeps the system regular: one of its equations follows from the others."""
_DENSE = 250
"""Up to so many faces the system is solved without scipy."""


def strains(rotation: Rotation, degrees: Sequence[int], tried: int) -> list[tuple[float, Dart]]:
    """The strain with each of the `tried` longest faces outside, and a dart of it; the least first.

    `degrees` are those of the first vertices in the whole graph. The other vertices are crossings.
    """
    core = core_of(rotation, 2)
    walks = faces(core, core)
    face_of = {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}
    corners = [
        (v, face_of[v, w], len(ring), *((degrees[v], 1) if v < len(degrees) else (4, (-1) ** i)))
        for v, ring in core.items()
        for i, w in enumerate(ring)
    ]
    apex, face, count, degree, sign = np.array(corners).T
    even, at_crossing = 2 * np.pi / count, apex >= len(degrees)
    give = np.maximum(2 * np.pi / degree - _RESERVED, _LEAST_GIVE) ** 1.5

    # A pressure on the face of one corner changes the corners of the same vertex.
    first = np.repeat(np.arange(len(apex)), count)
    starts = np.nonzero(np.diff(apex, prepend=-1))[0]
    second = np.repeat(starts, count[starts])[first] + np.arange(len(first))
    second -= np.repeat(np.cumsum(count) - count, count)
    shares = np.where(at_crossing[first], sign[first] * sign[second], -1) / count[first]
    shares = give[first] * (shares + ((first == second) & ~at_crossing[first]))

    outer = sorted(range(len(walks)), key=lambda f: -sum(v < len(degrees) for v in walks[f]))
    outer = outer[:tried]
    due = np.array([len(walk) - 2 for walk in walks]) * np.pi - np.bincount(face, even)
    lacking = due[:, None] + 4 * np.pi * (np.arange(len(walks))[:, None] == outer)
    pressures = _solved(face[first], face[second], shares, lacking)
    changes = np.add.reduceat(shares[:, None] * pressures[face[second]], np.cumsum(count) - count)
    # Pendant trees take their share of the corners.
    angles = (even[:, None] + changes) * (count / degree)[:, None]
    totals = (np.maximum(_COMFORTABLE - angles, 0) ** 2).sum(axis=0).round(4).tolist()
    return sorted(zip(totals, ((walks[f][0], walks[f][1]) for f in outer), strict=True))


def _solved(
    rows: np.ndarray, columns: np.ndarray, values: np.ndarray, right: np.ndarray
) -> np.ndarray:
    size = len(right)
    if size <= _DENSE:
        matrix = np.bincount(rows * size + columns, values, size * size).reshape(size, size)
        return np.linalg.solve(matrix + _RIDGE * np.eye(size), right)
    from scipy.sparse import csc_matrix, identity
    from scipy.sparse.linalg import splu

    sparse = csc_matrix((values, (rows, columns)), (size, size))
    return np.asarray(splu(sparse + _RIDGE * identity(size, format="csc")).solve(right))
