"""Which of two drawings with crossings is the better one to snap."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.sketch import Aims, Draft
from ..._plane.faces import faces
from ..relaxation.mesh import Mesh, Points, extent, unpacked
from ..relaxation.proximity import Proximity
from ..relaxation.start import spread_out
from ..relaxation.symmetry import Group, symmetries
from ..relaxation.tuning import TOO_FINE
from . import tuning
from .drafts import crossing_angles, draft_of


class Judged(NamedTuple):
    broken: float
    """How far it is from the user's demands on crossings."""
    cost: float
    """The crossings, and more for narrow gaps and angles."""
    pinch: float
    """How far its angles fall short of wide ones."""
    draft: Draft
    points: Points


def mirrored(edges: Sequence[Dart], found: Judged, demands: Constraints, aims: Aims) -> Judged:
    """The drawing made its own mirror image, if it nearly is one; else as it was."""
    draft, points = found.draft, found.points - found.points.mean()
    tolerance = tuning.NEARLY_MIRRORED * extent(points)
    for walk in faces(draft.rotation, range(len(points))):
        mesh = Mesh(draft.rotation, (walk[0], walk[1]), draft.crossings)
        for mirror in symmetries(mesh, points, tolerance)[1]:
            even = Group((), mirror).average(points)
            if Proximity(mesh).clearance(even) > tuning.TOUCHING:
                other = relaxed(edges, even, demands, aims, mesh.outer)
                if other.draft.crossings == draft.crossings:
                    return other._replace(cost=other.cost / tuning.MIRROR_BONUS)
    return found


def relaxed(
    edges: Sequence[Dart],
    points: Points,
    demands: Constraints,
    aims: Aims,
    outer: Dart | None = None,
) -> Judged:
    """Spread a drawing out, with its crossings, and the symmetries that keep the walk `outer`."""
    draft = draft_of(edges, points)
    outer = outer if outer and draft.crossings else draft.outer
    mesh = Mesh(draft.rotation, outer, draft.crossings, demands)
    proximity = Proximity(mesh)
    if not proximity.clearance(points) > TOO_FINE:  # Only moves can part what touches.
        return Judged(math.inf, math.inf, math.inf, draft, points)
    points = spread_out(mesh, points)
    clearance, count = proximity.clearance(points), len(draft.crossings)
    angles = crossing_angles(mesh.vectors(points), mesh.crossings)
    narrowness = np.maximum(tuning.WIDE_CORNER / np.append(mesh.angles(points), angles) - 1, 0)
    pinch = float(narrowness @ narrowness)
    ample = max(tuning.AMPLE / math.sqrt(mesh.size), 1.3 * (aims.min_clearance or 0))
    cost = (1 + count) * (1 + pinch) ** tuning.PINCH_WEIGHT
    cost *= math.hypot(1, pinch / (tuning.SEVERE_PINCH * len(edges)))
    cost *= max(1, ample / clearance) ** (1 if aims.min_clearance else tuning.CLEARANCE_WEIGHT)
    cost *= max(1, tuning.CRAMPED * ample / clearance)

    uncrossed, least = set(demands.uncrossed), (demands.min_crossing_angle or 0)
    broken = float(np.maximum(least * (1 - tuning.ANGLE_MARGIN) - np.degrees(angles), 0).sum()) / 90
    broken += sum(not uncrossed.isdisjoint(pair) for pair in draft.crossings)
    broken += 0 if demands.max_crossings is None else max(count - demands.max_crossings, 0)
    draft = draft._replace(outer=outer, points=unpacked(points))
    return Judged(round(broken, 1), cost, pinch, draft, points)
