"""Widening the narrowest gaps of a finished draft, within its bounding square and on its slopes.

Snapping spreads a drawing evenly, in a box that gives way. The clearance counts only the narrowest
gap and the longer side, so pressing those gaps against a stiff box gains a little more.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.sketch import Draft
from ..progress import Budget
from ..recovery.lengths import recovered
from ..relaxation.energy import Goal, Relaxation
from ..relaxation.linear import Terms
from ..relaxation.mesh import Points, bearings, extent, unpacked, wrapped
from ..snapping.orientations import Start
from ..snapping.tuning import HELD, POLISH_WEIGHT
from . import tuning
from .paths import group_shown


def widened(draft: Draft, constraints: Constraints, budget: Budget) -> Draft:
    start, directions = Start(draft, constraints), draft.directions or {}
    mesh, proximity = start.mesh, start.proximity
    zoom = tuning.GAP / proximity.least(start.points)
    points = start.points * zoom
    held = np.array([edge in directions for edge in mesh.edges])
    goals, debt = bearings(mesh.vectors(points)), np.zeros(len(held))
    # The box is a little too small, so that it is stiff from the first step.
    box = partial(_outside, extent(points) / 2 * 0.999)
    drawing = Relaxation(
        mesh,
        proximity,
        points,
        start.slack * zoom,
        start.corner,
        wall=None,
        barrier="hard",
        penalties=[box],
    )
    drawing.project = group.average if (group := group_shown(start)) else None
    best, most = None, tuning.WORTHWHILE * start.clearance
    for _ in range(tuning.WIDENING_STEPS):
        gap = tuning.WIDENING * drawing.least_gap
        drawing.step(Goal(goals - debt, held * POLISH_WEIGHT, gap=gap))
        budget.spend(drawing.work)
        error = wrapped(drawing.bearings - goals) * held
        debt += error * (drawing.share == 1) / 2
        clearance = drawing.least_gap / extent(drawing.points)
        if clearance > most and np.abs(error).max() < HELD:
            best, most = drawing.points, clearance
    if best is None or not recovered(mesh, proximity, best, directions):
        return draft
    return draft._replace(points=unpacked(best))


def _outside(half_side: float, points: Points) -> tuple[float, Terms]:
    flat = points.view(np.float64)
    beyond = np.nonzero(np.abs(flat) > half_side)[0]
    excess = np.abs(flat[beyond]) - half_side
    outward = np.sign(flat[beyond]) * 1j ** (beyond % 2)
    weight = np.full(len(beyond), tuning.BOX)
    terms = Terms(beyond[None] // 2, outward[None], weight * excess, weight)
    return tuning.BOX * float(excess @ excess) / 2, terms
