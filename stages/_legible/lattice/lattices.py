"""The square and the hexagonal lattice, and getting a drawing onto one."""

from __future__ import annotations

import cmath
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..merit import LARGE
from ..palettes import even_palette
from ..progress import Budget
from ..relaxation.energy import Goal, Relaxation
from ..relaxation.mesh import Points, rational
from ..snapping.orientations import Rays, Start
from . import tuning


class Lattice(NamedTuple):
    """Spanned by (width, 0) and `slant`, whole vectors of about one length."""

    width: int
    slant: complex

    def nearest(self, points: Points) -> Points:
        rows = np.rint(points.imag / self.slant.imag)
        columns = np.rint((points.real - rows * self.slant.real) / self.width)
        return np.asarray(rows * self.slant + columns * self.width)

    def within(self, steps: float) -> Points:
        """The points less than so many steps from the origin, the nearest first."""
        span = np.arange(-int(2 * steps), int(2 * steps) + 1)
        points = (span[:, None] * self.width + span * self.slant).ravel()
        points = points[np.abs(points) < steps * self.width]
        return np.asarray(points[np.argsort(np.abs(points), kind="stable")])


SQUARE, HEXAGONAL = Lattice(1, 1j), Lattice(8, 4 + 7j)


def on_lattices(start: Start, lattice: Lattice, budget: Budget) -> Iterator[Points]:
    """The drawing on the coarsest lattice that takes it, and then on ever finer ones."""
    turn = start.aligned(Rays(even_palette(2 if lattice is SQUARE else 3)))
    points = start.points * cmath.exp(1j * (0 if start.mesh.constraints.flow else turn))
    least = start.proximity.least(points)
    narrowest = min(tuning.ENTRY_ANGLE, start.corner / 2)
    for pitch in tuning.PITCHES[2 * (start.mesh.size > LARGE) :]:
        steps = tuning.ENTRY_STEPS * (pitch > tuning.ROUNDED)
        found = _entered(start, lattice, points, pitch * least, steps, budget)
        if found is not None and start.mesh.least_angle(found) > narrowest:
            yield found


def _entered(
    start: Start, lattice: Lattice, points: Points, pitch: float, steps: int, budget: Budget
) -> Points | None:
    """Snap the vertices as `snapping` snaps edges."""
    mesh, scale = start.mesh, lattice.width / pitch
    drawing = Relaxation(mesh, start.proximity, points, start.slack, start.corner)
    debt = np.zeros_like(points)
    weight, growth = tuning.ENTRY_WEIGHT / pitch**2, tuning.ENTRY_GROWTH ** (1 / max(steps, 1))
    for step in range(steps + 1):
        places = lattice.nearest((drawing.points + debt) * scale)
        error = drawing.points - places / scale
        if (step == steps or np.abs(error).max() < tuning.ENTERED * pitch) and (
            start.proximity.least(places) > 1e-6 and mesh.is_drawn_by(rational(places))
        ):
            return places
        debt += tuning.ENTRY_DEBT * error
        drawing.step(Goal(places=places / scale - debt, attraction=weight))
        budget.spend(tuning.STEP * drawing.work)
        weight, debt = weight * growth, debt / growth
    return None
