"""Lengthening and shortening edges until the labels fit on the page."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ....pipeline.ir.constraints import Constraints
from ..relaxation.mesh import Indices, Points, centred
from . import tuning
from .boxes import Boxes, joined
from .energy import REACH, Energy, clearances
from .sizes import Labels


class Crowding(NamedTuple):
    cramped: int
    """The number of labels that lack air, and of edges that outlines hide."""
    depth: float
    """How much those lack. More is added for outlines that touch, and for a narrow gap."""
    hemmed_in: int
    """How many of them are at hubs that have no corner for them, however long the edges are."""

    @property
    def cost(self) -> float:
        return self.cramped + self.depth / 2


class Stretching:
    """No vertex passes through an edge on the way, so the embedding and the crossings are kept."""

    def __init__(
        self, ends: Indices, points: Points, labels: Labels, constraints: Constraints
    ) -> None:
        self._ends, self._constraints, page = ends, constraints, labels.page
        self._outlines = len(labels.outlines)
        self._boxes = boxes = Boxes(ends, points, labels)
        self.points = self._now = _on_page(points, boxes, page)
        """The best so far."""
        self.crowding, self._waited = self._measured(), 0
        demanded = (constraints.min_clearance or 0) * max(page.real, page.imag)
        self._floor = max(demanded, min(tuning.LEAST_GAP, 0.9 * self._gaps.min()))

    def run(self, motions: Points, rounds: int) -> None:
        """Go on for so many rounds at most. The vertices move by sums of the columns `motions`."""
        boxes, size = self._boxes, len(motions)
        stretches = motions[self._ends[1]] - motions[self._ends[0]]
        drag = tuning.STRETCH_COST * (stretches.conj().T @ stretches).real
        drag += tuning.MOVE_COST * (motions.conj().T @ motions).real
        motions = np.vstack([boxes.anchors(motions), np.zeros(len(drag))])
        for _ in range(rounds):
            if self._depths.max() < tuning.SETTLED or self._waited > tuning.PATIENCE:
                return
            wanted = joined([self._wanted, boxes.within_page(size)])
            anchors = np.append(boxes.anchors(self._now), 0)
            energy = Energy(anchors, wanted, self._needed, self._floor)
            self._now, self._waited = energy.lowered(motions, drag)[:size], self._waited + 1
            if (crowding := self._measured()).cost <= self.crowding.cost:
                self._waited *= crowding.cost > self.crowding.cost - tuning.SETTLED
                self.points, self.crowding = self._now, crowding
            boxes.penalise(self._depths[: len(boxes.owners)] > tuning.CRAMPED)

    def _measured(self) -> Crowding:
        """After the labels in trouble have chosen again."""
        boxes, count = self._boxes, len(self._boxes.owners)
        anchors = boxes.anchors(self._now)
        boxes.choose(anchors, boxes.conditions(anchors, 0)[1][:count] > tuning.SETTLED)
        self._wanted, self._depths = boxes.conditions(anchors, REACH)
        self._needed = clearances(self._ends, self._now, self._constraints)
        self._gaps = self._needed.measured(self._now)
        cramped = self._depths > tuning.CRAMPED
        cramped[:count] |= boxes.hemmed_in
        touching = self._depths[: self._outlines] > tuning.TOUCHING
        depth = float(self._depths[cramped].sum() + tuning.TOUCH_COST * touching.sum())
        depth += tuning.NARROW_COST * max(0.0, math.log(tuning.LEAST_GAP / self._gaps.min()))
        return Crowding(int(cramped.sum()), depth, int(boxes.hemmed_in.sum()))


def _on_page(points: Points, boxes: Boxes, page: complex) -> Points:
    """As large as fits, about the origin, with the labels where they would rather stand."""
    points, scale = centred(points), np.inf
    for part in (np.real, np.imag):
        at, half = part(boxes.anchors(points)[boxes.owners]), part(boxes.halves)
        spans = at[:, None] - at
        widths = (part(boxes.offsets) + half)[:, None] - (part(boxes.offsets) - half)
        space = np.maximum(part(page) - widths, part(page) / 4)
        scale = min(scale, (space / spans)[spans > 0].min(initial=np.inf))
        scale = min(scale, part(page) / (np.ptp(part(points)) or 1e-300))
    points = points * scale
    labels = boxes.anchors(points)[boxes.owners] + boxes.offsets
    everything = np.concatenate([points, labels + boxes.halves, labels - boxes.halves])
    return np.asarray(points + (centred(everything) - everything)[0])
