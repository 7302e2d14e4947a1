"""Opening the slivers of a start: corners so narrow that their edges look like one.

The energy's term for corners has no unit, and that for gaps has. So the drawing is enlarged, round
by round, until the corners prevail. The clearance then gives up no more than they need.
"""

from __future__ import annotations

import math

from ..progress import Budget
from ..relaxation.energy import Goal, Relaxation
from ..relaxation.mesh import unpacked
from ..snapping.orientations import Start
from . import tuning


def opened(start: Start, budget: Budget) -> Start:
    """If the corners cannot all be opened, this is the best bargain between angle and clearance."""
    mesh, points, slack = start.mesh, start.points, start.slack
    angle, best, most = start.corner, None, start.corner * start.clearance
    for _ in range(tuning.OPENINGS):
        if angle > tuning.OPEN:
            break
        drawing = Relaxation(mesh, start.proximity, points, slack, tuning.RESISTED, wall="round")
        for _ in range(tuning.OPENING_STEPS):
            drawing.step(Goal())
            budget.spend(tuning.STEP * drawing.work)
        angle = float(drawing.angles.min())
        bargain = angle * start.proximity.clearance(drawing.points)
        if (is_open := angle > tuning.NARROWEST) or bargain > most:
            best, most = drawing.points, math.inf if is_open else bargain
        points, slack = drawing.points * tuning.ZOOM, slack * tuning.ZOOM
    if best is None:
        return start
    return Start(start.draft._replace(points=unpacked(best)), mesh.constraints)
