"""Opening the slivers of a start: corners so narrow that their edges look like one.

The energy's term for corners has no unit, and that for gaps has. So the drawing is enlarged, round
by round, until the corners prevail. The clearance then gives up no more than they need.
"""

from __future__ import annotations

from ..progress import Budget
from ..relaxation.energy import Goal, Relaxation, normalised
from ..relaxation.mesh import unpacked
from ..snapping.orientations import Start
from . import tuning


def opened(start: Start, budget: Budget) -> Start:
    """If the corners cannot all be opened, this is the best bargain between angle and clearance."""
    mesh, points, slack = start.mesh, start.points, start.slack
    angle, clearance, best = start.corner, start.clearance, None
    most, gaining = _bargain(angle, clearance), True
    for _ in range(tuning.OPENINGS):
        # A large start may also have been left cramped, which relaxing it further mends.
        if angle > tuning.OPEN and not (gaining and clearance < tuning.CRAMPED / mesh.size):
            break
        drawing = Relaxation(mesh, start.proximity, points, slack, tuning.RESISTED, wall="round")
        for _ in range(tuning.OPENING_STEPS):
            drawing.step(Goal())
            budget.spend(tuning.STEP * drawing.work)
        angle, clearance = float(drawing.angles.min()), start.proximity.clearance(drawing.points)
        if gaining := _bargain(angle, clearance) > most:
            best, most = drawing.points, _bargain(angle, clearance)
        if angle > tuning.OPEN:
            points, slack = normalised(start.proximity, drawing.points)
        else:
            points, slack = drawing.points * tuning.ZOOM, slack * tuning.ZOOM
    if best is None:
        return start
    return Start(start.draft._replace(points=unpacked(best)), mesh.constraints)


def _bargain(angle: float, clearance: float) -> tuple[bool, bool, float]:
    return angle > tuning.OPEN, angle > tuning.NARROWEST, min(angle, tuning.OPEN) * clearance
