"""The legible search's relaxation and snapping, on a drawing that may not turn, scale or shift."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...pipeline.exact.geometry import Point
from ...pipeline.exact.sweep import survey
from .._legible.palettes import Palette
from .._legible.progress import Budget
from .._legible.relaxation.energy import Barrier, Goal, Relaxation
from .._legible.relaxation.mesh import Indices, Mesh, Points, Reals, wrapped
from .._legible.relaxation.proximity import Proximity
from .._legible.snapping.attempt import Attempt
from .._legible.snapping.orientations import Orientation, Rays, Start
from .._legible.snapping.tuning import Pace
from . import tuning
from .canvas import Canvas
from .recovery import recovered


class Tether(NamedTuple):
    """How a drawing is tied to where it was."""

    places: Points
    attraction: float | Reals
    slack: float = 1.0
    """Above 1, edges hardly pull their ends together, and so keep their lengths."""
    bearings: Reals | None = None
    """Those that the edges had. They have a say in the choice of rays."""


class AnchoredStart(Start):
    """A sound drawing, as it lies on its canvas."""

    def __init__(self, canvas: Canvas, points: Sequence[Point], *, widen: bool = True) -> None:
        """With `widen`, relaxing opens narrow crossings. It always keeps those the user limits."""
        self.canvas, edges = canvas, canvas.graph.edges
        seen = survey(canvas.graph, points, math.inf)
        widen = widen or bool(canvas.constraints.min_crossing_angle)
        crossings = [(edges[e][:2], edges[f][:2]) for e, f in seen.crossings if widen]
        self.mesh = Mesh(seen.rotation, None, crossings, canvas.constraints)
        self.proximity = Proximity(self.mesh)
        self.points = canvas.as_floats(points)

    def relaxation(
        self, points: Points, slack: float, corner: float, barrier: Barrier = "firm"
    ) -> Relaxation:
        mesh, held = self.mesh, self.canvas.held
        return Relaxation(
            mesh, self.proximity, points, slack, corner, wall=None, barrier=barrier, held=held
        )

    def ease(self, goal: Goal, slack: float = 1.0, corner: float = tuning.CORNER) -> None:
        """Open the narrow places. The soft barrier is the one that opens tiny gaps quickly."""
        corner = min(corner, math.pi / self.canvas.graph.max_degree)
        for barrier in ("soft", "firm"):
            drawing = self.relaxation(self.points, slack, corner, barrier)
            drawing.settle(goal, tuning.EASING_STEPS, tuning.EASING_GAIN * self.mesh.size)
            self.points = drawing.points

    def snapped(
        self, palette: Palette, tether: Tether, pace: Pace, spare: int, budget: Budget
    ) -> list[Point] | None:
        """An exact drawing in which all edges but `spare` and those between pins have a ray."""
        found = _Attempt(self, Rays(palette), tether, pace, budget).run(spare, tuning.REPAIRS)
        return found and recovered(self.canvas, *found)

    def oriented(self, orientation: Orientation) -> Points:
        return self.points


class _Attempt(Attempt):
    def __init__(
        self, start: AnchoredStart, rays: Rays, tether: Tether, pace: Pace, budget: Budget
    ) -> None:
        self._anchored, self._tether = start, tether
        super().__init__(start, rays, Orientation(0), pace, budget)
        self._weight[start.canvas.fixed_edges] = 0

    def _relaxation(self, points: Points) -> Relaxation:
        corner = min(self._rays.gap, tuning.SNAPPING_CORNER / self._tether.slack)
        return self._anchored.relaxation(points, self._tether.slack, corner)

    def _nearest(self, bearings: Reals) -> Indices:
        if self._tether.bearings is not None:
            away = wrapped(self._tether.bearings - self._drawing.bearings)
            bearings = bearings + tuning.LOYALTY * away.clip(-self._rays.gap, self._rays.gap)
        return super()._nearest(bearings)

    def _goal(self) -> Goal:
        tether = self._tether
        return super()._goal()._replace(places=tether.places, attraction=tether.attraction)

    def _polished(self) -> Points:
        """With the directions held, the lengths can now settle."""
        for _ in range(tuning.SETTLING_STEPS):
            self._step(np.ones_like(self._weight))
        return self._drawing.points
