"""An attempt at snapping that has the boxes of the labels, and the page, in its energy."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from ....pipeline.exact.sweep import survey
from ....pipeline.ir.drawing import Drawing
from ..progress import Budget
from ..recovery.upright import about_centroid
from ..relaxation.energy import Goal, Relaxation, natural_side, normalised
from ..relaxation.linear import Terms
from ..relaxation.mesh import Indices, Mesh, Points, Reals, centred
from ..relaxation.penalties import Penalty
from ..relaxation.proximity import Proximity
from ..snapping.attempt import Attempt
from ..snapping.orientations import Orientation, Rays, Start
from ..snapping.tuning import Pace
from . import tuning
from .boxes import Apart, Boxes, joined
from .places import along
from .sizes import Labels


class DrawnStart(Start):
    """A finished drawing, with all its components."""

    def __init__(self, drawing: Drawing) -> None:
        seen, edges = survey(drawing.graph, drawing.points, math.inf), drawing.graph.edges
        crossings = [(edges[e][:2], edges[f][:2]) for e, f in seen.crossings]
        self.mesh = Mesh(seen.rotation, None, crossings, drawing.constraints)
        self.proximity = Proximity(self.mesh)
        points = np.array(about_centroid(drawing.points))
        self.points, self.slack = normalised(self.proximity, points)


class _Revisable(Relaxation):
    def revise(self, penalties: list[Penalty]) -> None:
        """These take the place of as many that were given last."""
        self._penalties[-len(penalties) :] = penalties
        self._state = self._evaluated(self.points, self._state.gaps)


class LabelledAttempt(Attempt):
    """Its result is meant to be made `taller`. The labels of edges play no part."""

    def __init__(
        self,
        start: Start,
        rays: Rays,
        orientation: Orientation,
        pace: Pace,
        budget: Budget,
        labels: Labels,
        taller: float,
    ) -> None:
        page, side = labels.page, natural_side(start.mesh.size) * start.slack
        self._labels, self._taller, self._steps = labels._replace(on_edges=()), taller, 0
        self._ems = math.sqrt(page.real * page.imag / taller) / side
        super().__init__(start, rays, orientation, pace, budget)
        for _ in range(tuning.FREE_STEPS):
            self._let_labels_choose()
            self._drawing.step(Goal())

    def _on_page(self, points: Points) -> Points:
        return np.asarray((points.real + 1j * self._taller * points.imag) * self._ems)

    def _relaxation(self, points: Points) -> Relaxation:
        start, points, corner = self._start, centred(points), self._rays.gap
        penalties = self._penalties(points)
        self._revisable = _Revisable(
            start.mesh, start.proximity, points, start.slack, corner, wall=None, penalties=penalties
        )
        return self._revisable

    def _penalties(self, points: Points) -> list[Penalty]:
        """For the places that the labels would choose in this drawing."""
        mesh, at = self._start.mesh, self._on_page(points)
        boxes = Boxes(np.array([mesh.tail, mesh.head]), at, self._labels)
        boxes.choose(at, np.full(len(boxes.owners), True))
        apart = boxes.conditions(at, tuning.WATCHED)[0]
        near, far, axis, distance = joined([apart, _free_corners(mesh, at, boxes)])
        walls = boxes.within_page(mesh.size)
        return [
            partial(self._overlaps, np.array([near, far]), np.array([-axis, axis]), distance),
            partial(self._overlaps, walls.near[None], -walls.axis[None], walls.distance),
        ]

    def _overlaps(
        self, vertices: Indices, axes: Points, distances: Reals, points: Points
    ) -> tuple[float, Terms]:
        overlaps = distances - along(self._on_page(points)[vertices], axes).sum(axis=0)
        [on], weight = np.nonzero(overlaps > 0), tuning.OVERLAP_WEIGHT
        overlaps, gradients = overlaps[on], self._on_page(axes[:, on])
        terms = Terms(vertices[:, on], gradients, -weight * overlaps, np.full(len(on), weight))
        return weight * float(overlaps @ overlaps) / 2, terms

    def _let_labels_choose(self) -> None:
        self._steps += 1
        if self._steps % tuning.STEPS_A_CHOICE == 0:
            self._revisable.revise(self._penalties(self._drawing.points))

    def _step(self, stiffer: Reals) -> float:
        self._let_labels_choose()
        return super()._step(stiffer)

    def _polished(self) -> Points:
        return self._on_page(self._drawing.points)


def _free_corners(mesh: Mesh, points: Points, boxes: Boxes) -> Apart:
    """That the edges of a hub keep out of the angle which its label takes up."""
    offsets, halves = np.zeros((2, mesh.size), np.complex128)
    offsets[boxes.owners], halves[boxes.owners] = boxes.offsets, boxes.halves + tuning.AIR
    tails, heads = np.append(mesh.tail, mesh.head), np.append(mesh.head, mesh.tail)
    aside = np.angle((points[heads] - points[tails]) * offsets[tails].conj())
    hubs = (np.bincount(tails)[tails] >= tuning.HUB) & (offsets[tails] != 0)
    tails, heads, aside = (each[hubs & (np.abs(aside) < 1)] for each in (tails, heads, aside))
    middle, half, side = offsets[tails], halves[tails], np.where(aside < 0, -1, 1)
    corners = middle + np.array([half, -half, half.conj(), -half.conj()])
    widest = (side * np.angle(corners / middle)).max(axis=0)
    axes = 1j * side * middle / np.abs(middle) * np.exp(1j * side * widest)
    return Apart(tails, heads, axes, np.zeros(len(tails)))
