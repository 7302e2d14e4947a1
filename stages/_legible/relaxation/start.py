"""A well-spread drawing to start from, with no thought yet for slopes."""

from __future__ import annotations

import math

import numpy as np

from ....pipeline.exact.geometry import minus
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.sketch import Draft, Part, Plan
from ..._plane.faces import reach
from ..._plane.shift import grid_points
from ..symmetric.automorphisms import image_of
from . import tuning
from .coarsening import Level, levels
from .energy import Barrier, Goal, Relaxation, natural_side, normalised
from .linear import System, Terms, numerics
from .mesh import Indices, Mesh, Points, Reals, centred, extent, packed, unpacked
from .proximity import Proximity
from .symmetry import Group, symmetries
from .unrolling import unrolled


def spread_parts(plan: Plan) -> tuple[Part, ...]:
    """A draft that has points is relaxed from them. An exact one is left alone."""
    known: dict[object, Points] = {}

    def started(draft: Draft, part: Part) -> Draft:
        if draft.is_exact:
            return draft
        if draft.outer is None or len(part.vertices) < 3:
            line = ((0.0, 0.0), (1.0, 0.0))[: len(part.vertices)]
            return draft._replace(points=draft.points or line)
        if (key := (draft.rotation, draft.outer, draft.points, part.constraints.key)) not in known:
            mesh = Mesh(draft.rotation, draft.outer, draft.crossings, part.constraints)
            with numerics():
                given = packed(draft.points) if draft.points else _given(plan, part.vertices, mesh)
                if given is None and part.constraints.flow:
                    mesh = Mesh(draft.rotation, draft.outer)  # A start is not going to obey it.
                known[key] = spread_out(mesh, given)
        return draft._replace(points=unpacked(known[key]))

    return tuple(
        part
        if part.crossed
        else part._replace(drafts=tuple(started(draft, part) for draft in part.drafts))
        for part in plan.parts
    )


def _given(plan: Plan, vertices: tuple[int, ...], mesh: Mesh) -> Points | None:
    """The user's own drawing, unless it was let go or is too fine for floats."""
    if plan.plane.given != "embedding" or plan.plane.graph.points is None:
        return None
    own = [
        minus(plan.plane.graph.points[v], plan.plane.graph.points[vertices[0]]) for v in vertices
    ]
    side = max(max(abs(x), abs(y)) for x, y in own)
    if not side or not mesh.is_drawn_by(own):
        return None
    points = packed([(float(x / side), float(y / side)) for x, y in own])
    return (
        points if Proximity(mesh).clearance(points) > tuning.GIVEN_CLEARANCE / mesh.size else None
    )


def spread_out(mesh: Mesh, given: Points | None = None) -> Points:
    """Relax the given drawing or a barycentric one, with its symmetries; or go by levels."""
    if given is None and mesh.size > tuning.MULTILEVEL:
        if (found := unrolled(mesh)) is not None:
            return found
        coarser = [] if _is_concentric(mesh) else levels(mesh)
        if coarser and (found := _multilevel(mesh, coarser)) is not None:
            return found
    proximity = Proximity(mesh)
    if given is None and len(mesh.edges) < mesh.size and max(map(len, mesh.rotation)) == 2:
        given = _serpentine(mesh.rotation)
    points = _barycentric(mesh, proximity) if given is None else given
    if given is None and not proximity.clearance(points) > tuning.TOO_FINE:
        grid = grid_points(mesh.rotation, range(mesh.size), mesh.outer)
        points = packed([grid[v] for v in range(mesh.size)])
    turns, mirrors = symmetries(
        mesh, points - points.mean(), tuning.SYMMETRY_TOLERANCE * extent(points)
    )
    group = Group(tuple(turns), mirrors[0] if mirrors else None)
    symmetric = bool(turns or mirrors)

    def relaxed(
        points: Points, slack: float, corner: float, barrier: Barrier, steps: int
    ) -> Points:
        points = group.average(points - points.mean()) if symmetric else points
        relaxation = Relaxation(
            mesh, proximity, points, slack, corner, wall="round", barrier=barrier
        )
        relaxation.project = group.average if symmetric else None
        relaxation.settle(
            Goal(), steps, (tuning.SOFT_GAIN if barrier == "soft" else tuning.FIRM_GAIN) * mesh.size
        )
        return relaxation.points

    def eased(points: Points, corner: float) -> Points:
        boxed = centred(points) * natural_side(mesh.size) / extent(points)
        points = relaxed(boxed, 1, corner, "soft", tuning.SOFT_STEPS)
        return relaxed(*normalised(proximity, points), corner, "firm", tuning.FIRM_STEPS)

    # Wide corners make each of a nest of triangles much smaller than the last. Then they yield.
    corner = _wide_corner(mesh)
    best = eased(points, corner)
    for narrower in (
        max(corner / divisor, min(corner, tuning.NARROWEST)) for divisor in tuning.NARROWINGS
    ):
        if proximity.clearance(best) > tuning.POOR_CLEARANCE / math.sqrt(mesh.size):
            break
        other = eased(best if proximity.clearance(best) > tuning.TOO_FINE else points, narrower)
        gain = 1 if mesh.has_faces else tuning.NARROWING_GAIN
        if proximity.clearance(other) < gain * proximity.clearance(best):
            break
        best = other
    return best


def _is_concentric(mesh: Mesh) -> bool:
    """Whether it has several rings, and turns by a third or less. Levels would twist the rings."""
    walk = mesh.walks[0]
    turns = (
        image_of(mesh.rotation, mesh.outer, (walk[shift], walk[shift + 1]), False)
        for shift in range(1, len(walk) // 3 + 1)
        if len(walk) % shift == 0
    )
    return 2 * len(walk) < mesh.size <= tuning.LARGEST_CONCENTRIC and any(turns)


def _serpentine(rotation: Rotation) -> Points:
    """A path, to and fro in a square. Tutte's drawing is a line, which no force would fold."""
    order = reach(rotation, next(v for v, ring in enumerate(rotation) if len(ring) == 1), set())
    width = math.isqrt(len(order) - 1) + 1
    row, column = np.divmod(np.argsort(order), width)
    return np.asarray(np.where(row % 2, width - 1 - column, column) + 1j * row)


def _wide_corner(mesh: Mesh) -> float:
    return min(tuning.WIDE_CORNER, math.tau / max(map(len, mesh.rotation)))


def _multilevel(mesh: Mesh, coarser: list[Level]) -> Points | None:
    """None if some level gets too fine for floats."""
    meshes = [mesh, *(level.coarse for level in coarser)]
    points, proximity = spread_out(meshes[-1]), Proximity(meshes[-1])
    points = points * (natural_side(len(points)) / extent(points))
    for level, finer in zip(reversed(coarser), reversed(meshes[:-1]), strict=True):
        points = level.expanded(proximity, points) * math.sqrt(finer.size / level.coarse.size)
        proximity, corner = Proximity(finer), _wide_corner(finer) / 2
        drawing = Relaxation(finer, proximity, points, 1, corner, wall="round", barrier="soft")
        for step in range(tuning.MOST_LEVEL_STEPS):
            wanted = tuning.LEVEL_GAP / (1 if step < tuning.USUAL_LEVEL_STEPS else 2)
            if step < tuning.LEVEL_STEPS or drawing.least_gap < wanted:
                drawing.step(Goal())
        if not drawing.least_gap > tuning.TOO_FINE:
            return None
        points = drawing.points
        if drawing.least_gap < tuning.PINCHED:
            points = _opened(finer, proximity, points, corner)
    points, slack = normalised(proximity, points)
    drawing = Relaxation(mesh, proximity, points, slack, _wide_corner(mesh), wall="round")
    drawing.settle(Goal(), tuning.LAST_STEPS, 0)
    return drawing.points


def _opened(mesh: Mesh, proximity: Proximity, points: Points, corner: float) -> Points:
    """Move each pinched vertex off its edge, while that and all else is held still.

    A step is right only to first order, so an edge that turns keeps closing a gap this narrow.
    """
    gaps, held = proximity.near(points, tuning.PINCHED), np.ones(mesh.size, dtype=bool)
    held[gaps.triples[0, gaps.distance < tuning.PINCHED]] = False
    drawing = Relaxation(mesh, proximity, points, 1, corner, wall=None, barrier="soft", held=held)
    for _ in range(tuning.MOST_LEVEL_STEPS):
        if drawing.least_gap < tuning.PINCHED:
            drawing.step(Goal())
    return drawing.points


def _barycentric(mesh: Mesh, proximity: Proximity) -> Points:
    """Tutte's drawing, with springs retuned so that nested parts do not shrink away.

    Any positive springs give a planar drawing. Stiffening the long ones evens the lengths out.
    """
    ends, rim = _scaffold(mesh)
    size = int(ends.max()) + 1
    fixed = np.zeros(size, dtype=np.complex128)
    fixed[rim] = np.exp(-2j * np.pi * np.arange(len(rim)) / len(rim))
    springs = np.ones(ends.shape[1])
    system = System(size, held=fixed != 0, dense=mesh.size <= tuning.DENSE)
    best, most = fixed[: mesh.size], -1.0
    for _ in range(tuning.RETUNINGS):
        points = _equilibrium(system, ends, springs, fixed)
        clearance = proximity.clearance(points[: mesh.size]) if np.isfinite(points).all() else 0
        if clearance > most:
            best, most = points[: mesh.size], clearance
        elif most > tuning.TOO_FINE:
            break
        if most > tuning.TUTTE_CLEARANCE / mesh.size:
            break
        lengths = np.maximum(np.abs(points[ends[0]] - points[ends[1]]), 1e-12)
        springs *= np.sqrt(lengths / lengths.mean())
        springs /= springs.max()
    return best


def _scaffold(mesh: Mesh) -> tuple[Indices, Indices]:
    """The edges of a triangulation that holds the graph, and the ring of vertices round it.

    A face that is a simple cycle gets a hub. Any other gets a ring of vertices, one for each dart,
    round its hub. The ring in the outer face has no hub.
    """
    edges, count, rim = list(mesh.edges), mesh.size, []
    for i, walk in enumerate(mesh.walks):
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


def _equilibrium(system: System, ends: Indices, springs: Reals, fixed: Points) -> Points:
    """The energy of springs is quadratic, so one step finds its minimum."""
    stretch, unit = fixed[ends[1]] - fixed[ends[0]], np.ones(ends.shape, dtype=np.complex128)
    unit[0] = -1
    kinds = [
        Terms(ends, unit * way, springs * (stretch / way).real, springs) for way in (1 + 0j, 1j)
    ]
    return fixed + system.step(kinds, np.zeros_like(fixed), np.repeat(fixed != 0, 2) * 1.0)
