"""Rounding the free lengths of a drawing: carefully if it is small, and quickly if it is large."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.sketch import Direction
from ..relaxation.linear import System, Terms
from ..relaxation.mesh import Mesh, Points, Reals
from . import tuning


def in_turn(mesh: Mesh, places: Points, points: Points, units: Reals) -> Reals:
    """Babai's rounding: each value is rounded in turn, and the rest make up for the error.

    A column of `places` is the drawing in which one free length is 1, and the others are 0. The
    result has a column for each unit. These can be coarse, but the work is cubic.
    """

    def features(z: Points) -> Reals:
        both = np.concatenate([mesh.vectors(z), z - z.mean(axis=0)])
        return np.concatenate([both.real, both.imag])

    triangle = np.asarray(np.linalg.qr(features(np.column_stack([places, points])), mode="r"))
    values = np.zeros((places.shape[1], len(units)))
    for j in reversed(range(len(values))):
        wanted = triangle[j, -1] / units - triangle[j, :-1] @ values
        values[j] = np.rint(wanted / triangle[j, j])
    return values


def projected(mesh: Mesh, points: Points, directions: Mapping[Dart, Direction]) -> Points:
    """The nearest drawing that has the directions as exactly as floats can.

    Its free lengths can be rounded all at once, if finely enough: the others magnify the error.
    """
    ends = np.array(list(directions), dtype=np.intp).reshape(-1, 2).T
    normals = 1j * np.array([complex(*direction) for direction in directions.values()])
    normals /= np.abs(normals)
    weight, system = np.full(len(normals), tuning.PROJECTION_WEIGHT), System(mesh.size)
    for _ in range(tuning.PROJECTION_STEPS):
        aside = ((points[ends[1]] - points[ends[0]]) / normals).real
        terms = Terms(ends, np.array([-normals, normals]), weight * aside, weight)
        points = points + system.step([terms], np.zeros_like(points), np.ones(2 * mesh.size))
    return points
