"""A well-spread drawing to start from, with no thought yet for slopes."""

from __future__ import annotations

import math

import numpy as np

from ....pipeline.exact.geometry import minus
from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.sketch import Draft, Part, Plan
from ..._plane.shift import grid_points
from .energy import Barrier, Goal, Relaxation, natural_side, normalised
from .linear import numerics, solve
from .mesh import Indices, Points, Reals, Shape, centred, extent, packed, unpacked
from .proximity import Proximity
from .symmetry import Group, symmetries

TOO_FINE = 1e-7
"""A clearance at which floats are of no more use."""


def spread_parts(plan: Plan) -> tuple[Part, ...]:
    known: dict[tuple[Rotation, Dart], Points] = {}

    def started(draft: Draft, vertices: tuple[int, ...]) -> Draft:
        if draft.outer is None or len(vertices) < 3:
            return draft._replace(points=((0.0, 0.0), (1.0, 0.0))[: len(vertices)])
        if (key := (draft.rotation, draft.outer)) not in known:
            shape = Shape(*key)
            with numerics(shape.size):
                known[key] = spread_out(shape, _given(plan, vertices, shape))
        return draft._replace(points=unpacked(known[key]))

    return tuple(
        part._replace(drafts=tuple(started(draft, part.vertices) for draft in part.drafts))
        for part in plan.parts
    )


def _given(plan: Plan, vertices: tuple[int, ...], shape: Shape) -> Points | None:
    """The user's own drawing, unless it was let go or is too fine for floats."""
    if plan.plane.given != "embedding" or plan.plane.graph.points is None:
        return None
    own = [
        minus(plan.plane.graph.points[v], plan.plane.graph.points[vertices[0]]) for v in vertices
    ]
    side = max(max(abs(x), abs(y)) for x, y in own)
    if not side or not shape.is_drawn_by(own):
        return None
    points = packed([(float(x / side), float(y / side)) for x, y in own])
    return points if Proximity(shape).clearance(points) > 0.02 / shape.size else None


def spread_out(shape: Shape, given: Points | None = None) -> Points:
    """Relax the given drawing, or else a barycentric one, keeping its symmetries."""
    proximity = Proximity(shape)
    points = _barycentric(shape, proximity) if given is None else given
    if not proximity.clearance(points) > TOO_FINE:
        grid = grid_points(shape.rotation, range(shape.size), shape.outer)
        points = packed([grid[v] for v in range(shape.size)])
    turns, mirrors = symmetries(shape, points - points.mean(), 1e-4 * extent(points))
    group = Group(tuple(turns), mirrors[0] if mirrors else None)
    symmetric = bool(turns or mirrors)

    def relaxed(
        points: Points, slack: float, corner: float, barrier: Barrier, steps: int
    ) -> Points:
        points = group.average(points - points.mean()) if symmetric else points
        relaxation = Relaxation(
            shape, proximity, points, slack, corner, square=False, barrier=barrier
        )
        relaxation.project = group.average if symmetric else None
        relaxation.settle(Goal(), steps, (4e-3 if barrier == "soft" else 4e-4) * shape.size)
        return relaxation.points

    def eased(points: Points, corner: float) -> Points:
        boxed = centred(points) * natural_side(shape.size) / extent(points)
        points = relaxed(boxed, 1, corner, "soft", 120)
        return relaxed(*normalised(proximity, points), corner, "firm", 40)

    # Wide corners make each of a nest of triangles much smaller than the last. Then room wins.
    corner = min(math.pi / 4, 1.8 * math.pi / max(map(len, shape.rotation)))
    best = eased(points, corner)
    for narrower in (corner / 4, corner / 30):
        if proximity.clearance(best) > 0.1 / math.sqrt(shape.size):
            break
        other = eased(best if proximity.clearance(best) > TOO_FINE else points, narrower)
        if proximity.clearance(other) < 1.5 * proximity.clearance(best):
            break
        best = other
    return best


def _barycentric(shape: Shape, proximity: Proximity) -> Points:
    """Tutte's drawing, with springs retuned so that nested parts do not shrink away.

    Any positive springs give a planar drawing. Stiffening the long ones evens the lengths out.
    """
    ends, rim = _scaffold(shape)
    size = int(ends.max()) + 1
    fixed = np.zeros(size, dtype=np.complex128)
    fixed[rim] = np.exp(-2j * np.pi * np.arange(len(rim)) / len(rim))
    springs = np.ones(ends.shape[1])
    best, most = fixed[: shape.size], -1.0
    for _ in range(20):
        points = _equilibrium(ends, springs, fixed, shape.size)
        clearance = proximity.clearance(points[: shape.size]) if np.isfinite(points).all() else 0
        if clearance > most:
            best, most = points[: shape.size], clearance
        elif most > TOO_FINE:
            break
        if most > 0.2 / shape.size:
            break
        lengths = np.maximum(np.abs(points[ends[0]] - points[ends[1]]), 1e-12)
        springs *= np.sqrt(lengths / lengths.mean())
        springs /= springs.max()
    return best


def _scaffold(shape: Shape) -> tuple[Indices, Indices]:
    """The edges of a triangulation that holds the graph, and the ring of vertices round it.

    A face that is a simple cycle gets a hub. Any other gets a ring of vertices, one for each dart,
    round its hub. The ring in the outer face has no hub.
    """
    edges, count, rim = list(shape.edges), shape.size, []
    for i, walk in enumerate(shape.walks):
        ring = walk
        if i == 0 or len(set(walk)) < len(walk):
            ring = list(range(count, count + len(walk)))
            count += len(walk)
            for j, v in enumerate(walk):
                edges += (v, ring[j]), (v, ring[j - 1]), (ring[j - 1], ring[j])
        if i == 0:
            rim = ring
        elif len(ring) > 3:
            edges += ((v, count) for v in ring)
            count += 1
    return np.array(edges).T, np.array(rim)


def _equilibrium(ends: Indices, springs: Reals, fixed: Points, vertices: int) -> Points:
    free = fixed == 0
    rows = np.sqrt(springs) * np.array([[1.0], [-1.0]]) * free[ends]
    right = fixed.copy()
    np.add.at(right, ends, springs * fixed[ends[::-1]] * free[ends])
    x, y = solve(ends, rows, 1.0 - free, np.array([right.real, right.imag]).T, vertices).T
    return np.asarray(x + 1j * y)
