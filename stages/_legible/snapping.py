"""One attempt to turn every edge of a drawing onto a ray of a palette.

Each edge is pulled to its nearest ray, ever harder. An edge that does not arrive builds up a debt,
which first pulls it harder still and then hands it over to the next ray: nothing is ever undone.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...pipeline.graph import Dart
from ...pipeline.sketch import Direction, Draft
from .energy import Goal, Relaxation, normalised
from .palettes import Palette
from .progress import Budget
from .proximity import Proximity
from .shape import Indices, Points, Reals, Shape, bearings, packed, wrapped
from .symmetry import Group, Symmetry, symmetries

_ARRIVED = 0.006
"""Radians from its ray at which an edge counts as on it."""
_STIFFEST = 1e7


class Pose(NamedTuple):
    """How the start is turned, and the symmetry that it is to keep."""

    turn: float
    group: Group | None = None


class Pace(NamedTuple):
    steps: int
    debt: float
    """The share of an edge's error that is added to its debt at each step."""
    weight: float = 8.0


class Snapped(NamedTuple):
    points: Points
    directions: dict[Dart, Direction]


class Rays:
    def __init__(self, palette: Palette) -> None:
        self.palette = palette
        angles = np.array([math.atan2(y, x) for x, y in palette])
        self.angles = np.concatenate([angles + i * math.pi for i in range(-3, 3)])
        self._borders = (self.angles[1:] + self.angles[:-1]) / 2
        self.gap = min(float(np.diff(self.angles).min()), math.pi / 2)

    def nearest(self, angles: Reals) -> Indices:
        return np.searchsorted(self._borders, angles)

    def miss(self, angles: Reals) -> Reals:
        angles = wrapped(angles)
        return np.asarray(angles - self.angles[self.nearest(angles)])


class Start:
    """A draft, ready to be snapped many times."""

    def __init__(self, draft: Draft) -> None:
        assert draft.outer is not None and draft.points is not None
        self.draft, self.shape = draft, Shape(draft.rotation, draft.outer)
        self.proximity = Proximity(self.shape)
        self.points, self.slack = normalised(self.proximity, packed(draft.points))
        self.clearance = self.proximity.clearance(self.points)
        self.corner = min(math.pi / 10, float(self.shape.angles(self.points).min()))
        """An angle that every corner can have, and that is wide enough to see."""

    def aligned(self, rays: Rays) -> float:
        """The least turn that brings the edges nearest to the rays."""
        turns = np.linspace(0, math.pi / 2, 46).repeat(2) * np.tile([1, -1], 46)
        angles = bearings(self.shape.vectors(self.points))
        misses = np.abs(rays.miss(angles + turns[:, None])).mean(axis=1).round(2)
        return float(turns[np.argmin(misses)])

    def symmetric_poses(self, rays: Rays) -> Iterator[Pose]:
        """The poses in which the palette shares a symmetry of the start, the richest first."""
        turns, mirrors = self._symmetries

        def kept(angles: Reals) -> bool:
            return bool(np.abs(rays.miss(angles)).max() < 0.04)

        shared = tuple(turn for turn in turns if kept(rays.angles + cmath.phase(turn.factor)))
        axes = [math.pi / 2, 0.0, math.pi / 4][: 2 if len(rays.palette) % 2 else 3]
        if kept(rays.angles + math.pi / 2):
            del axes[1]
        for subgroup in (shared, ()) if shared else ((),):
            for axis in (axis for axis in axes if kept(2 * axis - rays.angles)):
                for mirror in mirrors:
                    turn = axis - cmath.phase(mirror.factor) / 2
                    yield Pose(turn, Group(subgroup, mirror.turned(cmath.exp(1j * turn))))
            if subgroup:
                yield Pose(self.aligned(rays) + 0.01, Group(subgroup, None))

    @cached_property
    def _symmetries(self) -> tuple[list[Symmetry], list[Symmetry]]:
        return symmetries(self.shape, self.points - self.points.mean(), 0.01)

    def snapped(
        self, rays: Rays, pose: Pose, pace: Pace, spare: int, budget: Budget
    ) -> Snapped | None:
        """Up to `spare` edges that will not arrive are let go, and cost a slope each."""
        shape, count = self.shape, len(rays.palette)
        points = self.points * cmath.exp(1j * pose.turn)
        if pose.group:
            points = pose.group.average(points - points.mean())
        drawing = Relaxation(shape, self.proximity, points, self.slack, rays.gap)
        drawing.project = pose.group.average if pose.group else None
        debt = np.zeros(len(shape.edges))
        weight = np.full(len(debt), pace.weight * (max(count, 3) / 4) ** 2)
        growth, keenness = 30 ** (1 / pace.steps), 15 / pace.steps
        step = 0
        while True:
            chosen = rays.nearest(drawing.bearings + debt)
            goals = rays.angles[chosen]
            error = (drawing.bearings - goals) * (weight > 0)
            worst = np.abs(error).max()
            if worst < _ARRIVED or (pose.group and worst < 0.04 and step > pace.steps / 2):
                break
            overtime, step = step - pace.steps, step + 1
            if overtime >= 0 and overtime % 6 == 0:
                late = int((np.abs(error) > 4 * _ARRIVED).sum())
                loose = min(1 + late // 12, spare)
                if late > 20 * spare and (late > 2 or overtime > 0):
                    return None
                if late and spare:
                    stubborn = np.argsort(-weight * np.abs(error), kind="stable")[:loose]
                    weight[stubborn], debt[stubborn], error[stubborn] = 0, 0, 0
                    spare -= loose
                elif overtime > 2 * pace.steps or (overtime > 12 and not spare):
                    return None
            debt += pace.debt * error
            drawing.step(Goal(goals - debt, weight=weight))
            budget.spend()
            stiffer = growth * (1 + keenness * np.minimum(np.abs(error) * count, 1))
            stiffer[weight > _STIFFEST] = 1
            weight *= stiffer
            debt /= stiffer
        held = np.sign(weight)
        final = polished(
            shape, self.proximity, drawing.points, self.slack, goals, held, rays.gap, budget
        )
        if final is None:
            return None
        pairs = zip(shape.edges, chosen.tolist(), held, strict=True)
        return Snapped(final, {edge: rays.palette[i % count] for edge, i, on in pairs if on})


def polished(
    shape: Shape,
    proximity: Proximity,
    points: Points,
    slack: float,
    goals: Reals,
    held: Reals,
    corner: float,
    budget: Budget,
) -> Points | None:
    """Widen the narrowest places while the `held` edges keep their bearings; None if they don't."""
    drawing = Relaxation(shape, proximity, points, slack, 0.9 * corner, barrier="hard")
    for step in range(30):
        gain = drawing.step(Goal(goals, weight=held * (1e5 if step < 2 else 1e7)))
        budget.spend()
        error = wrapped(drawing.bearings - goals) * held
        if gain < 1e-3 * shape.size**0.5 and step > 2:
            break
    return drawing.points if np.abs(error).max() < 3e-4 else None
