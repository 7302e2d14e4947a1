"""Rounds of linear programs that lengthen and shorten edges until the labels fit on the page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....pipeline.ir.constraints import Constraints
from ..recovery.elimination import Row
from ..relaxation.mesh import Indices, Points, Reals, centred
from ..relaxation.penalties import flow_vector
from . import tuning
from .boxes import Apart, Boxes, along, joined

_REACH = 2 * 2**0.5 * tuning.MOVE
"""Things that are further apart cannot meet in one round."""


class Trouble(NamedTuple):
    cramped: int
    """The number of labels that lack air."""
    depth: float
    """How much all of them lack."""


class Stretching:
    """No vertex passes through an edge on the way, so the embedding and the crossings are kept."""

    def __init__(
        self, ends: Indices, points: Points, boxes: Boxes, page: complex, constraints: Constraints
    ) -> None:
        self._ends, self._boxes, self._page, self._constraints = ends, boxes, page, constraints
        self.hemmed_in = int(boxes.hemmed_in.sum())
        self.points = _on_page(points, boxes, page)
        """The best so far."""
        self._wanted, self._depths, self.trouble = self._measured(self.points)

    def run(self, kept: Sequence[Row]) -> None:
        """The equations `kept` stay true. The x and y of vertex v are unknowns 2v and 2v + 1."""
        ends, boxes, page, points = self._ends, self._boxes, self._page, self.points
        gap = min(tuning.GAP, _off_edges(ends, points, np.inf).distance.min())
        gap = max(gap, (self._constraints.min_clearance or 0) * max(page.real, page.imag))
        wanted, depths, waited = self._wanted, self._depths, 0
        for _ in range(tuning.ROUNDS):
            if depths.max() < tuning.SETTLED or waited > tuning.PATIENCE:
                return
            needed = [_off_edges(ends, points, gap), *_behind_root(points, self._constraints, gap)]
            step = _step(points, kept, joined(needed), wanted, boxes, page)
            if step is None:
                return
            points, waited = points + step, waited + 1
            wanted, depths, trouble = self._measured(points)
            boxes.resent(np.nonzero(depths > tuning.SETTLED)[0].tolist())
            if trouble < self.trouble:
                self.points, self.trouble, waited = points, trouble, 0

    def _measured(self, points: Points) -> tuple[Apart, Reals, Trouble]:
        for _ in range(tuning.CHOICES):
            self._boxes.choose(points)
        wanted, depths = self._boxes.conditions(points, _REACH)
        cramped = (depths > tuning.CRAMPED) | self._boxes.hemmed_in
        return wanted, depths, Trouble(int(cramped.sum()), float(depths.sum()))


def _on_page(points: Points, boxes: Boxes, page: complex) -> Points:
    """As large as fits, about the origin, with the labels where they would rather stand."""
    points, scale = centred(points), np.inf
    for part in (np.real, np.imag):
        at, half = part(points[boxes.owners]), part(boxes.halves)
        spans = at[:, None] - at
        widths = (part(boxes.offsets) + half)[:, None] - (part(boxes.offsets) - half)
        room = np.maximum(part(page) - widths, part(page) / 4)
        scale = min(scale, (room / spans)[spans > 0].min(initial=np.inf))
        scale = min(scale, part(page) / (np.ptp(part(points)) or 1e-300))
    points = points * scale
    labels = points[boxes.owners] + boxes.offsets
    everything = np.concatenate([points, labels + boxes.halves, labels - boxes.halves])
    return np.asarray(points + (centred(everything) - everything)[0])


def _off_edges(ends: Indices, points: Points, gap: float) -> Apart:
    """That vertices keep the gap, or what they have of it, from each other and from edges."""
    lone = np.setdiff1d(np.arange(len(points)), ends)
    tails, heads = np.append(ends[0], lone), np.append(ends[1], lone)
    vectors, offsets = points[heads] - points[tails], points[:, None] - points[tails]
    foot = np.clip(along(offsets, vectors) / np.maximum(np.abs(vectors) ** 2, 1e-300), 0, 1)
    towards = foot * vectors - offsets
    vertices = np.arange(len(points))[:, None]
    foreign = (vertices != tails) & (vertices != heads)
    v, e = np.nonzero(foreign & (np.abs(towards) < gap + _REACH))
    # An edge is a condition too: its ends keep their order.
    near = np.concatenate([v, v, ends[0]])
    far = np.concatenate([tails[e], heads[e], ends[1]])
    axes = np.concatenate([towards[v, e], towards[v, e], vectors[: ends.shape[1]]])
    return Apart(near, far, axes / np.abs(axes), np.minimum(np.abs(axes), gap))


def _behind_root(points: Points, constraints: Constraints, gap: float) -> Iterator[Apart]:
    if constraints.root is not None:
        others = np.delete(np.arange(len(points)), constraints.root)
        root, way = np.full_like(others, constraints.root), flow_vector(constraints)
        axes = np.full(len(others), way)
        yield Apart(root, others, axes, np.minimum(along(points[others] - points[root], axes), gap))


def _step(
    points: Points, kept: Sequence[Row], needed: Apart, wanted: Apart, boxes: Boxes, page: complex
) -> Points | None:
    """The move that leaves the least overlap. Its unknowns are gains, losses and overlaps."""
    from scipy.optimize import linprog
    from scipy.sparse import bmat, csr_matrix, identity

    size, slacks = 2 * len(points), len(wanted.near)

    def approaches(apart: Apart) -> tuple[csr_matrix, Reals]:
        """How much nearer a move brings each pair, and how much nearer it may come."""
        columns = np.array([2 * apart.near, 2 * apart.near + 1, 2 * apart.far, 2 * apart.far + 1])
        values = np.array([apart.axis.real, apart.axis.imag, -apart.axis.real, -apart.axis.imag])
        rows = np.broadcast_to(np.arange(len(apart.near)), columns.shape)
        matrix = csr_matrix((values.ravel(), (rows.ravel(), columns.ravel())), (len(rows.T), size))
        return matrix, along(points[apart.far] - points[apart.near], apart.axis) - apart.distance

    (hard, hard_spare), (soft, soft_spare) = approaches(needed), approaches(wanted)
    equations = np.zeros((len(kept), size))
    for equation, row in zip(equations, kept, strict=True):
        largest = max(map(abs, row.values()))
        equation[list(row)] = [value / largest for value in row.values()]
    same = csr_matrix(equations)
    result = linprog(
        np.append(np.full(2 * size, tuning.MOVE_COST), np.ones(slacks)),
        A_ub=bmat([[hard, -hard, None], [soft, -soft, -identity(slacks)]]),
        b_ub=np.append(np.maximum(hard_spare, 0), soft_spare),
        A_eq=bmat([[same, -same, csr_matrix((len(kept), slacks))]]),
        b_eq=np.zeros(len(kept)),
        bounds=[(0, most) for most in _leeway(points, boxes, page)] + [(0, None)] * slacks,
        method="highs-ds",
    )
    if not result.success:
        return None
    return np.asarray(result.x[:size] - result.x[size : 2 * size]).view(np.complex128)


def _leeway(points: Points, boxes: Boxes, page: complex) -> Reals:
    """How far each coordinate may grow, and then how far it may fall, within the page."""
    limits = []
    for sign in (1, -1):
        beyond = np.zeros_like(points)
        beyond[boxes.owners] = sign * boxes.offsets + boxes.halves
        spare = (page / 2 - sign * points).view(np.float64) - np.maximum(beyond.view(np.float64), 0)
        limits.append(np.clip(spare, 0, tuning.MOVE))
    return np.concatenate(limits)
