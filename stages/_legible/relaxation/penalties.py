"""Further parts of the energy, which keep the constraints of a mesh while it moves."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from . import tuning
from .linear import Terms
from .mesh import Indices, Mesh, Points, Reals, bearings

Penalty = Callable[[Points], tuple[float, Terms]]
"""The energy of a drawing, and its terms. No step is taken to where that is infinite."""


def penalties_of(mesh: Mesh, corner: float) -> list[Penalty]:
    """`corner` is the angle below which corners are resisted."""
    constraints, found = mesh.constraints, list[Penalty]()
    if mesh.crossings.size:
        least = math.radians((constraints.min_crossing_angle or 0) + tuning.CROSSING_MARGIN)
        least = min(max(least, corner, tuning.CROSSING_ANGLE), math.pi / 2)
        weight = tuning.DEMANDED_CROSSING if constraints.min_crossing_angle else tuning.CROSSING
        ends = np.vstack([mesh.tail[mesh.crossings], mesh.head[mesh.crossings]])
        found.append(partial(_crossing_angles, ends, least, weight))
    if not mesh.has_faces:
        degrees = np.bincount(mesh.start)
        lone = (degrees[mesh.tail] == 1) & (degrees[mesh.head] == 1)
        if lone.any():  # No further edge keeps its ends apart.
            found.append(partial(_lengths, np.array([mesh.tail[lone], mesh.head[lone]])))
    if constraints.flow:
        way = flow_vector(constraints)
        found.append(partial(_flowing, flowing_darts(mesh), way, corner / 2))
        if constraints.root is not None:
            others = np.delete(np.arange(mesh.size), constraints.root)
            pairs = np.array([np.full_like(others, constraints.root), others])
            found.append(partial(_behind_root, pairs, way))
    return found


def flow_vector(constraints: Constraints) -> complex:
    return complex(*FLOW_VECTORS[constraints.flow or "down"])


def flowing_darts(mesh: Mesh) -> Indices:
    """Two rows, with the darts that must point with the flow. Those at the root are among them."""
    darts, root = set(mesh.constraints.flowing), mesh.constraints.root
    if root is not None:
        darts.update((root, v) for v in mesh.rotation[root])
    return np.array(sorted(darts), dtype=np.intp).reshape(-1, 2).T


def barrier(
    vertices: Indices, gradients: Points, values: Reals, least: float, weight: float
) -> tuple[float, Terms]:
    """weight · (least / q − 1)², for the values q that are below `least`. They stay positive."""
    low = np.nonzero(values < least)[0]
    ratio, outer = least / values[low], 2 * weight / values[low]
    first, second = outer * ratio * (1 - ratio), outer * ratio * (3 * ratio - 2) / values[low]
    energy = weight * float((ratio - 1) @ (ratio - 1)) if (values > 0).all() else math.inf
    return energy, Terms(vertices[:, low], gradients[:, low], first, np.abs(second))


def _crossing_angles(
    ends: Indices, least: float, weight: float, points: Points
) -> tuple[float, Terms]:
    """The rows of `ends` are the tails of two edges that cross, and then their heads."""
    one, other = points[ends[2:]] - points[ends[:2]]
    angles = (bearings(one * other.conj()) + math.pi / 2) % math.pi - math.pi / 2
    turn = 1j * np.sign(angles) / np.array([one, -other]).conj()
    return barrier(ends, np.vstack([-turn, turn]), np.abs(angles), least, weight)


def _lengths(ends: Indices, points: Points) -> tuple[float, Terms]:
    vectors = points[ends[1]] - points[ends[0]]
    along = vectors / np.abs(vectors)
    return barrier(ends, np.array([-along, along]), np.abs(vectors), tuning.REACH, 1)


def _flowing(darts: Indices, way: complex, least: float, points: Points) -> tuple[float, Terms]:
    vectors = points[darts[1]] - points[darts[0]]
    aside = bearings(vectors / way)
    turn = 1j * np.sign(aside) / vectors.conj()
    steepness = math.pi / 2 - np.abs(aside)
    return barrier(darts, np.array([turn, -turn]), steepness, least, tuning.CORNER)


def _behind_root(pairs: Indices, way: complex, points: Points) -> tuple[float, Terms]:
    depths = ((points[pairs[1]] - points[pairs[0]]) / way).real
    gradients = np.broadcast_to(np.array([[-way], [way]]), pairs.shape)
    return barrier(pairs, gradients, depths, tuning.ROOT_LEAD, 1)
