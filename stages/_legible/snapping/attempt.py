"""One attempt to turn every edge of a drawing onto a ray of a palette.

Each edge is pulled to its nearest ray, ever harder. An edge that does not arrive builds up a debt,
which first pulls it harder still and then hands it over to the next ray.
This is the method of multipliers, and the debt is the scaled multiplier.

A spot that stays stuck gets other rays from a window, or else is shaken. The rest keeps its rays.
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
from ..recovery.rounding import projected
from ..relaxation.energy import Goal, Relaxation
from ..relaxation.mesh import Indices, Points, Reals, extent, wrapped
from ..relaxation.tuning import REACH
from . import tuning
from .dealing import Dealer
from .orientations import Orientation, Rays, Start
from .tuning import Pace
from .windows import Deal, Repair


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
        self._waited, self._failed = np.zeros((2, len(self._debt)), dtype=bool)
        """The edges that were late at an earlier repair, and those that no window could fit."""
        self._dealer = Dealer(start.mesh, rays)
        self._chosen = rays.nearest(self._drawing.bearings)

    def run(self, spare: int, repairs: int = 0, patience: float = math.inf) -> Snapped | None:
        """Stuck spots get so many `repairs`. Up to `spare` edges are let go, at a slope each.

        It is given up if the first pull loses more than `patience` steps by their being cut short.
        """
        mesh, pace = self._start.mesh, self._pace
        few = len(mesh.edges) * (tuning.FEW_LATE if mesh.size <= LARGE else tuning.LARGE_FEW_LATE)
        most_free = spare + int((self._weight == 0).sum())
        late, before = self._pull(pace, pace.steps, patience), math.inf
        while len(late) or len(late := self._near_misses()):
            spots, spare = self._spots(late), most_free - int((self._weight == 0).sum())
            reparable = repairs and len(spots) <= tuning.reparable_spots(mesh.size)
            dwindling, before = len(late) < tuning.DWINDLING * before, len(late)
            if len(late) < few and dwindling and not reparable:
                late = self._pull(pace, tuning.OVERTIME)
            elif len(late) < few and reparable:
                repairs -= 1
                late = self._repaired(spots, most_free, repairs)
            elif len(spots) <= spare and len(late) < few + tuning.LATE_PER_SPARE * most_free:
                self._weight[[spot[0] for spot in spots]] = self._debt[late] = 0
                late = self._pull(pace, tuning.OVERTIME)
            else:
                return None
        return Snapped(self._polished(), self._directions())

    def _near_misses(self) -> Indices:
        """The edges of rigid spots that close only nearly. A small drawing is just tried anew."""
        mesh, points = self._start.mesh, self._drawing.points
        if mesh.size <= LARGE:
            return np.arange(0)
        ratios = mesh.vectors(projected(mesh, points, self._directions())) / mesh.vectors(points)
        return np.nonzero(ratios.real < tuning.COLLAPSED)[0]

    def _first_weight(self, pace: Pace) -> float:
        return pace.weight * (max(len(self._rays.palette), 3) / 4) ** 2

    def _repaired(self, spots: list[list[int]], most_free: int, turn: int) -> Indices:
        """A spot that no window explains may only be slow. It is shaken if it stays late.

        So is one that its windows fail to fit. The next time it loses an edge, or if none is to
        spare it ends the attempt: all edges count as late.
        """
        mesh, rays, pace = self._start.mesh, self._rays, tuning.REPAIR_PACE
        self._chosen = self._nearest(self._drawing.bearings + self._debt)
        deal, random = Deal(self._chosen.copy(), self._weight == 0), np.random.default_rng(turn)
        rules = self._dealer.rules(self._drawing, ~deal.free)
        repair = Repair(mesh, self._drawing, rays, rules, deal, self._budget)
        shaken = np.zeros_like(self._waited)
        for spot in spots:
            again = self._failed[spot].any()
            self._failed[spot] = not repair.mend(spot, most_free if again else 0, random)
            if again and self._failed[spot[0]] and deal.free.sum() >= most_free:
                return np.arange(len(shaken))
            shaken[spot] = ~repair.fitted[spot] & (self._waited | self._failed)[spot].any()
            self._waited[spot] = True
        for _ in range(1 + turn % 2):
            shaken = mesh.edges_at(mesh.ends(shaken))
        moved = deal.chosen != self._chosen
        fixed = (repair.fitted | moved) & ~deal.free
        self._weight[shaken & ~fixed | moved] = self._first_weight(pace)
        shake = tuning.SHAKE * math.pi / len(rays.palette)
        self._debt[shaken] = random.normal(0, shake, shaken.sum())
        self._weight[deal.free] = self._debt[fixed | deal.free] = 0
        self._dealer.fixed = np.where(fixed, rays.angles[deal.chosen], np.nan)
        late = self._pull(pace, pace.steps)
        self._dealer.fixed = None
        return late

    def _relaxation(self, points: Points) -> Relaxation:
        start = self._start
        return Relaxation(start.mesh, start.proximity, points, start.slack, self._rays.gap)

    def _nearest(self, bearings: Reals) -> Indices:
        """The ray for each edge, as a place in `Rays.angles`."""
        return self._dealer.dealt(self._drawing, bearings, self._weight > 0)

    def _goal(self) -> Goal:
        weight = self._weight
        if self._start.mesh.size > LARGE:  # Or long edges would bend before short ones turn.
            weight = weight * np.abs(self._start.mesh.vectors(self._drawing.points))
            weight /= tuning.USUAL_LENGTH
        return Goal(self._rays.angles[self._chosen] - self._debt, weight)

    def _polished(self) -> Points:
        start, goals, held = self._start, self._rays.angles[self._chosen], np.sign(self._weight)
        points, corner = self._drawing.points, self._rays.gap
        return polished(start, points, start.slack, goals, held, corner, self._budget)

    def _pull(self, pace: Pace, steps: int, patience: float = math.inf) -> Indices:
        """Returns the edges that are not on their rays in the end."""
        drawing, count, done = self._drawing, len(self._rays.palette), 0.0
        rate, taken = 1 / pace.steps, 0
        while done < steps:
            if (taken := taken + 1) > done + patience:
                return np.arange(len(self._weight))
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
        """A step that is cut short leaves its errors standing, so it counts for less.

        One that hardly changes the drawing counts for more.
        """
        self._drawing.step(self._goal())
        share = max(self._drawing.share, tuning.LEAST_SHARE)
        if share == 1:
            share = min(max(tuning.EASY / max(self._drawing.stretch, 1e-9), 1), self._pace.haste)
        self._budget.spend(max(share, 1) * self._drawing.work)
        self._debt += min(share * self._pace.debt, 1) * self._error()
        stiffer = np.minimum(stiffer**share, tuning.STIFF / np.maximum(self._weight, 1e-9))
        self._weight *= stiffer
        self._debt /= stiffer
        return share

    def _spots(self, late: Indices) -> list[list[int]]:
        """The late edges in connected groups, each by falling strain."""
        strain = np.abs(self._debt + self._error()) * self._weight
        edges = self._start.mesh.edges
        neighbours: dict[int, list[int]] = {}
        for u, v in (edges[e] for e in late):
            neighbours.setdefault(u, []).append(v)
            neighbours.setdefault(v, []).append(u)
        spots: list[list[int]] = []
        spot_at: dict[int, list[int]] = {}
        for e in sorted(late.tolist(), key=lambda e: -strain[e]):
            if edges[e][0] not in spot_at:
                spots.append([])
                spot_at |= dict.fromkeys(reach(neighbours, edges[e][0], set()), spots[-1])
            spot_at[edges[e][0]].append(e)
        return spots

    def _directions(self) -> dict[Dart, Direction]:
        palette = self._rays.palette
        edges = zip(self._start.mesh.edges, self._chosen.tolist(), self._weight > 0, strict=True)
        return {edge: palette[ray % len(palette)] for edge, ray, held in edges if held}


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
        slack * zoom,
        corner,
        barrier="hard",
    )
    debt, most, idle = np.zeros_like(goals), 0.0, 0.0
    for step in range(tuning.POLISH_STEPS if mesh.size <= LARGE else tuning.LARGE_POLISH_STEPS):
        gap = min(tuning.WIDENING * drawing.least_gap, REACH)
        drawing.step(Goal(goals - debt, held * tuning.POLISH_WEIGHT, gap=gap))
        budget.spend(drawing.work)
        error = wrapped(drawing.bearings - goals) * held
        debt += error * (drawing.share == 1 and step > 0) / 2
        if np.abs(error).max() < tuning.HELD:
            clearance = drawing.least_gap / extent(drawing.points)
            idle = 0 if clearance > most * (1 + tuning.POLISH_GAIN) else idle + drawing.share
            if clearance > most:
                points, most = drawing.points, clearance
            if idle >= tuning.POLISH_PATIENCE:
                break
    return points
