"""Which of two drawings with crossings is the better one to snap."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.sketch import Aims, Draft
from ..relaxation.mesh import Mesh, Points
from ..relaxation.proximity import Proximity
from ..relaxation.start import spread_out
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

    @property
    def rank(self) -> tuple[float, float]:
        return self.broken, self.cost


def relaxed(edges: Sequence[Dart], points: Points, demands: Constraints, aims: Aims) -> Judged:
    """Spread a drawing out, with the crossings that it has."""
    draft = draft_of(edges, points)
    mesh = Mesh(draft.rotation, draft.outer, draft.crossings, demands)
    points = spread_out(mesh, points)
    clearance, count = Proximity(mesh).clearance(points), len(draft.crossings)
    angles = crossing_angles(mesh.vectors(points), mesh.crossings)
    if not clearance > 0:
        return Judged(math.inf, math.inf, math.inf, draft, points)
    narrowness = np.maximum(tuning.WIDE_CORNER / np.append(mesh.angles(points), angles) - 1, 0)
    pinch = float(narrowness @ narrowness)
    roomy = max(tuning.ROOMY / math.sqrt(mesh.size), 1.3 * (aims.min_clearance or 0))
    cost = (1 + count) * (1 + pinch) ** tuning.PINCH_WEIGHT
    cost *= (1 + pinch / len(edges)) ** tuning.MEAN_PINCH_WEIGHT
    cost *= max(1, roomy / clearance) ** (1 if aims.min_clearance else tuning.ROOM_WEIGHT)
    cost *= max(1, tuning.CRAMPED * roomy / clearance)

    uncrossed, least = set(demands.uncrossed), (demands.min_crossing_angle or 0)
    broken = float(np.maximum(least * (1 - tuning.ANGLE_MARGIN) - np.degrees(angles), 0).sum()) / 90
    broken += sum(not uncrossed.isdisjoint(pair) for pair in draft.crossings)
    broken += 0 if demands.max_crossings is None else max(count - demands.max_crossings, 0)
    return Judged(round(broken, 1), cost, pinch, draft_of(edges, points), points)
