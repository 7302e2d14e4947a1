"""One attempt to turn every edge of a drawing onto a ray of a palette.

Each edge is pulled to its nearest ray, ever harder. An edge that does not arrive builds up a debt,
which first pulls it harder still and then hands it over to the next ray.
This is the method of multipliers, and the debt is the scaled multiplier.

A spot that stays stuck is loosened, shaken and pulled again, while the rest keeps its rays.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.sketch import Direction
from ..._plane.faces import reach
from ..merit import LARGE
from ..progress import Budget
from ..relaxation.energy import Goal, Relaxation
from ..relaxation.mesh import Indices, Points, Reals, wrapped
from . import tuning
from .dealing import Dealer
from .orientations import Orientation, Rays, Start
from .tuning import Pace
from .wheels import closed_wheels


class Snapped(NamedTuple):
    points: Points
    directions: dict[Dart, Direction]


class Attempt:
    """A subclass may change what is relaxed, which rays are chosen, and what else is wanted."""

    def __init__(
        self, start: Start, rays: Rays, orientation: Orientation, pace: Pace, budget: Budget
    ) -> None:
        self._start, self._rays, self._pace, self._budget = start, rays, pace, budget
        self._drawing = self._relaxation(start.oriented(orientation))
        self._drawing.project = orientation.group.average if orientation.group else None
        self._weight = np.full(len(start.mesh.edges), self._first_weight(pace))
        """An edge of weight 0 is free, and gets no direction."""
        self._debt = np.zeros_like(self._weight)
        self._dealer = Dealer(start.mesh, rays)
        self._chosen = rays.nearest(self._drawing.bearings)

    def run(self, spare: int, repairs: int = 0) -> Snapped | None:
        """After so many `repairs`, up to `spare` late edges are let go, and cost a slope each."""
        mesh, pace = self._start.mesh, self._pace
        few = len(mesh.edges) * tuning.FEW_LATE
        reparable = tuning.REPARABLE + mesh.size / tuning.VERTICES_PER_SPOT
        hopeless = tuning.HOPELESS + mesh.size / tuning.VERTICES_PER_HOPELESS_SPOT
        late, fewest = self._pull(pace, pace.steps), math.inf
        while len(late):
            stubborn = self._worst_of_each_spot(late)
            widespread = len(late) > max(2 * few + tuning.HOPELESS_EDGES, 2.5 * spare)
            if widespread or len(stubborn) > max(hopeless, spare):
                return None
            if len(late) < min(tuning.DWINDLING * fewest, few):
                fewest = len(late)  # While they get fewer by themselves, wait.
            elif repairs and len(late) < few and len(stubborn) <= max(reparable, spare):
                repairs, fewest = repairs - 1, 0
                late = self._repaired(late, 1 + repairs % 2, np.random.default_rng(repairs))
                continue
            elif len(stubborn) <= spare:
                spare, fewest = spare - len(stubborn), fewest or len(late)
                self._weight[stubborn] = self._debt[late] = 0
            else:
                return None
            late = self._pull(pace, tuning.OVERTIME)
        return self._finished()

    def _first_weight(self, pace: Pace) -> float:
        return pace.weight * (max(len(self._rays.palette), 3) / 4) ** 2

    def _repaired(self, late: Indices, hops: int, random: np.random.Generator) -> Indices:
        """Loosen the edges that are up to `hops` edges away from the late ones."""
        mesh, pace, loose = self._start.mesh, tuning.REPAIR_PACE, late
        near = np.zeros(mesh.size, dtype=bool)
        for _ in range(hops):
            near[mesh.tail[loose]] = near[mesh.head[loose]] = True
            loose = np.nonzero((near[mesh.tail] | near[mesh.head]) & (self._weight > 0))[0]
        self._weight[loose] = self._first_weight(pace)
        self._debt[loose] = random.normal(
            0, tuning.SHAKE * math.pi / len(self._rays.palette), len(loose)
        )
        wheels = closed_wheels(mesh, self._rays, self._chosen, late, random)
        self._debt[list(wheels)], self._dealer.fixed = 0, wheels
        late = self._pull(pace, pace.steps)
        self._dealer.fixed = {}
        return late

    def _relaxation(self, points: Points) -> Relaxation:
        start = self._start
        return Relaxation(start.mesh, start.proximity, points, start.slack, self._rays.gap)

    def _nearest(self, bearings: Reals) -> Indices:
        """The ray for each edge, as a place in `Rays.angles`."""
        return self._dealer.dealt(self._drawing, bearings, self._weight > 0)

    def _goal(self) -> Goal:
        return Goal(self._rays.angles[self._chosen] - self._debt, self._weight)

    def _polished(self) -> Points:
        start, goals, held = self._start, self._rays.angles[self._chosen], np.sign(self._weight)
        points, corner = self._drawing.points, self._rays.gap
        return polished(start, points, start.slack, goals, held, corner, self._budget)

    def _pull(self, pace: Pace, steps: int) -> Indices:
        """Returns the edges that are not on their rays in the end."""
        drawing, count, done = self._drawing, len(self._rays.palette), 0.0
        rate = 1 / pace.steps
        while done < steps:
            self._chosen = self._nearest(drawing.bearings + self._debt)
            error = np.abs(self._error())
            if error.max() < tuning.ARRIVED:
                break
            # A palette that is only nearly symmetric needs a little freedom in the end.
            if 2 * done > steps and error.max() < tuning.NEARLY_SYMMETRIC:
                drawing.project = None
            done += self._step(
                pace.growth**rate * (1 + pace.keenness * rate * np.minimum(error * count, 1))
            )
        else:
            return np.nonzero(np.abs(self._error()) > tuning.ARRIVED / 2)[0]
        drawing.project = None
        for _ in range(tuning.STIFFENING_STEPS):
            self._step(np.full(len(error), tuning.STIFFENING))
            if np.abs(self._error()).max() < tuning.HELD / 4:
                break
        return np.nonzero(np.abs(self._error()) > tuning.HELD)[0]

    def _error(self) -> Reals:
        error = wrapped(self._drawing.bearings - self._rays.angles[self._chosen])
        return np.where(self._weight > 0, error, 0.0)

    def _step(self, stiffer: Reals) -> float:
        """A step that is cut short leaves its errors standing, so it counts for less."""
        self._drawing.step(self._goal())
        self._budget.spend(self._drawing.work)
        share = max(self._drawing.share, tuning.LEAST_SHARE)
        self._debt += share * self._pace.debt * self._error()
        stiffer = np.minimum(stiffer**share, tuning.STIFF / np.maximum(self._weight, 1e-9))
        self._weight *= stiffer
        self._debt /= stiffer
        return share

    def _worst_of_each_spot(self, late: Indices) -> list[int]:
        strain = np.abs(self._debt + self._error()) * self._weight
        edges = self._start.mesh.edges
        neighbours: dict[int, list[int]] = {}
        for u, v in (edges[e] for e in late):
            neighbours.setdefault(u, []).append(v)
            neighbours.setdefault(v, []).append(u)
        worst: list[int] = []
        seen: set[int] = set()
        for e in sorted(late.tolist(), key=lambda e: -strain[e]):
            if edges[e][0] not in seen:
                worst.append(e)
                reach(neighbours, edges[e][0], seen)
        return worst

    def _finished(self) -> Snapped:
        palette = self._rays.palette
        edges = zip(self._start.mesh.edges, self._chosen.tolist(), self._weight > 0, strict=True)
        directions = {edge: palette[ray % len(palette)] for edge, ray, held in edges if held}
        return Snapped(self._polished(), directions)


def polished(
    start: Start,
    points: Points,
    slack: float,
    goals: Reals,
    held: Reals,
    corner: float,
    budget: Budget,
) -> Points:
    """Widen the narrowest places, while the edges that are `held` keep their bearings."""
    mesh = start.mesh
    zoom = max(1, tuning.POLISH_GAP / start.proximity.least(points))
    drawing = Relaxation(
        mesh,
        start.proximity,
        points * zoom,
        slack * zoom**0.5,
        corner,
        barrier="hard",
    )
    debt = np.zeros_like(goals)
    for step in range(tuning.POLISH_STEPS if mesh.size <= LARGE else tuning.LARGE_POLISH_STEPS):
        gap = min(tuning.WIDENING * drawing.least_gap, tuning.WIDE_GAP)
        gain = drawing.step(Goal(goals - debt, held * tuning.POLISH_WEIGHT, gap=gap))
        budget.spend(drawing.work)
        error = wrapped(drawing.bearings - goals) * held
        debt += error * (drawing.share == 1 and step > 0) / 2
        if np.abs(error).max() < tuning.HELD:
            points = drawing.points
            if gain < tuning.POLISH_GAIN * mesh.size**0.5:
                break
    return points
