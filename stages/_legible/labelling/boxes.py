"""Where each label stands, and how far it is from what it must not touch.

A label is a box at a fixed offset from its anchor: a vertex, or the middle of an edge. Two things
are apart if they are apart along one of a few axes, and along a fixed axis that is a linear
condition on the anchors.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..relaxation.mesh import Indices, Mask, Points, Reals
from . import tuning
from .places import AXES, CENTRED, along, beside_edge, beside_vertex, spread
from .sizes import Labels


class Apart(NamedTuple):
    """Conditions: along each `axis`, the anchor `far` is at least `distance` beyond `near`."""

    near: Indices
    far: Indices
    axis: Points
    distance: Reals

    def measured(self, anchors: Points) -> Reals:
        return along(anchors[self.far] - anchors[self.near], self.axis)


def joined(parts: Sequence[Apart]) -> Apart:
    return Apart(*map(np.concatenate, zip(*parts, strict=True)))


class Boxes:
    """The obstacles are the edges, then the dots, then the labels. Each has two ends."""

    def __init__(self, ends: Indices, points: Points, labels: Labels) -> None:
        size, edges, outlines = len(points), ends.shape[1], len(labels.outlines)
        self._labelled = np.array([edge for edge, _ in labels.on_edges], np.intp).reshape(-1, 2).T
        middles = range(size, size + len(labels.on_edges))
        self.owners = np.array([*labels.outlines, *labels.beside, *middles])
        self.halves, self._page = np.array(labels.sizes), labels.page
        self._ends = np.hstack([ends, np.tile(np.append(np.arange(size), self.owners), (2, 1))])
        self._first_label, kinds = edges + size, np.arange(self._ends.shape[1]) - edges
        self._is_dot = (kinds >= 0) & (kinds < size)
        self._offsets = np.zeros(len(kinds), dtype=np.complex128)
        self._halves = np.full_like(self._offsets, tuning.AIR)
        self._halves[self._is_dot] += tuning.DOT * (1 + 1j)
        self._halves[self._first_label :] = self.halves + tuning.LABEL_AIR
        vectors = points[ends[1]] - points[ends[0]]
        normals = np.append(1j * vectors / np.abs(vectors), np.ones(size + len(self.owners)))
        self._axes = np.vstack([np.tile(AXES[:, None], len(normals)), normals, -normals])

        self._matters = (self._ends[:, None] != self.owners[:, None]).all(axis=0)
        """By label and obstacle. What belongs to its own vertex or edge does not."""
        self._matters[:, edges + self.owners[:outlines]] = False
        for i, ((u, v), _) in enumerate(labels.on_edges, len(self.owners) - len(middles)):
            self._matters[i, :edges] = ~np.isin(ends, (u, v)).all(axis=0)

        leaving: list[list[complex]] = [[] for _ in points]
        for u, v, vector in zip(*ends.tolist(), vectors.tolist(), strict=True):
            leaving[u].append(vector)
            leaving[v].append(-vector)
        self._places = [CENTRED] * outlines
        self._places += (beside_vertex(half, leaving[v]) for v, half in labels.beside.items())
        self._places += (beside_edge(h, points[v] - points[u]) for (u, v), h in labels.on_edges)
        self._costs = [np.zeros_like(places.gaps) for places in self._places]
        self.hemmed_in = np.array([places.hemmed_in for places in self._places])
        self._chosen = [0] * len(self.owners)
        self._gaps = np.array([places.gaps[0] for places in self._places])
        self._offsets[self._first_label :] = [places.offsets[0] for places in self._places]
        self._reaches = np.array(
            [_reach(p.offsets) + p.gaps.max() * (1 + 1j) for p in self._places]
        )
        self._shown = _shown(ends, vectors / np.abs(vectors), labels)

    @property
    def offsets(self) -> Points:
        return self._offsets[self._first_label :]

    def anchors(self, points: Points) -> Points:
        """The vertices, and then the middles of the edges that have labels."""
        return np.concatenate([points, points[self._labelled].mean(axis=0)])

    def choose(self, anchors: Points, which: Mask) -> None:
        """Let each of these labels in turn take the place where it overlaps least."""
        reaches = np.append(np.zeros(self._first_label), self._reaches)
        near = self._near(anchors, 0 * self._offsets, self._halves + reaches, self._reaches)
        for i in np.nonzero(which)[0].tolist():
            (offsets, gaps, _), [others] = self._places[i], np.nonzero(near[i])
            if len(offsets) > 1:
                axes = self._axes[:, others]
                free, lead = self._free(anchors, i, others)
                overlaps = along(offsets[:, None, None], axes) - free
                overlaps += gaps[:, None, None] * self._is_dot[others]
                overlaps = np.clip((overlaps * (1 + 1 / lead)).min(axis=1), 0, tuning.WORST_OVERLAP)
                outside = self._overhangs(anchors[self.owners[i]] + offsets, self.halves[i])
                costs = overlaps.sum(axis=1) + np.maximum(outside, 0).sum(axis=0)
                best = int((costs + self._costs[i]).argmin())
                self._chosen[i], self._gaps[i], self.offsets[i] = best, gaps[best], offsets[best]

    def conditions(self, anchors: Points, reach: float) -> tuple[Apart, Reals]:
        """For all that is within `reach` of a label; and how deep the overlaps are.

        Those are each label's worst, and then how much more of each edge should show.
        """
        margins = (reach + self._gaps) * (1 + 1j)
        labels, others = np.nonzero(self._near(anchors, self._offsets, self._halves, margins))
        owners, axes = self.owners[labels], self._axes[:, others]
        free, lead = self._free(anchors, labels, others)
        free -= along(self.offsets[labels], axes) + self._gaps[labels] * self._is_dot[others]
        outside = self._overhangs(anchors[self.owners] + self.offsets, self.halves)
        # The page has a margin to spare, so sticking out counts half.
        depths = np.maximum(outside.max(axis=0) / 2, 0)
        np.maximum.at(depths, labels, -free.max(axis=0))

        # Edges cannot turn, but all may grow: things that overlap part where least growth would do.
        towards = anchors[self._ends[:, others]] - anchors[owners]
        best = np.where(free < 0, free / lead, free).argmax(axis=0), np.arange(len(others))
        beyond = along(towards, axes[best])
        both = Apart(owners, self._ends[:, others], axes[best], beyond.min(axis=0) - free[best])
        # Along its normal, both ends of an edge are equally far.
        taken = np.array([free[best] < reach] * 2)
        taken[1] &= np.abs(beyond[0] - beyond[1]) > 1e-6
        apart = Apart(*(np.broadcast_to(values, taken.shape)[taken] for values in both))

        hidden = self._shown.distance - self._shown.measured(anchors)
        return joined([apart, self._shown]), np.append(depths, np.maximum(hidden, 0))

    def within_page(self, vertices: int) -> Apart:
        """That the labels and so many vertices stay on the page, whose middle is anchor −1."""
        owners, none = np.append(self.owners, np.arange(vertices)), np.zeros(vertices)
        distances = self._overhangs(np.append(self.offsets, none), np.append(self.halves, none))
        middle = np.full(distances.size, -1)
        return Apart(np.tile(owners, 4), middle, AXES.repeat(len(owners)), distances.ravel())

    def penalise(self, which: Mask) -> None:
        """Make their places dearer, so that others are tried."""
        for i in np.nonzero(which)[0]:
            self._costs[i][self._chosen[i]] += tuning.STALE_COST

    def _near(self, anchors: Points, offsets: Points, halves: Points, margins: Points) -> Mask:
        """By label and obstacle, whether their bounding boxes meet."""
        ends, near = anchors[self._ends] + offsets, self._matters.copy()
        own = ends[0, self._first_label :, None]
        apart, halves = ends.mean(axis=0) - own, halves + (self.halves + margins)[:, None]
        for part in (np.real, np.imag):
            near &= np.abs(part(apart)) < part(halves) + np.abs(part(ends[1] - ends[0])) / 2
        return np.asarray(near)

    def _free(self, anchors: Points, labels: Indices | int, others: Indices) -> tuple[Reals, Reals]:
        """By axis and obstacle: the gap if the labels stood on their anchors, and its lead.

        The lead is that of anchor over anchor. With little of it, parting them takes much growth.
        """
        axes = self._axes[:, others]
        ends = anchors[self._ends[:, others]] - anchors[self.owners[labels]]
        lead = np.minimum(along(ends[0], axes), along(ends[1], axes))
        free = lead + along(self._offsets[others], axes)
        free -= spread(self._halves[others] + self.halves[labels], axes)
        return free, np.maximum(lead, 1e-9)

    def _overhangs(self, middles: Points, halves: Points | complex) -> Reals:
        """By side of the page, how far these boxes stick out."""
        return along(middles, AXES[:, None]) + spread(halves - self._page / 2, AXES[:, None])


def _reach(offsets: Points) -> complex:
    return complex(np.abs(offsets.real).max(), np.abs(offsets.imag).max())


def _shown(ends: Indices, ways: Points, labels: Labels) -> Apart:
    """That enough of each edge shows outside the outlines at its ends."""
    halves = np.array([[labels.outlines.get(v, 0j) for v in row] for row in ends.tolist()])
    across, up = np.abs(ways.real) + 1e-9, np.abs(ways.imag) + 1e-9
    hidden = np.minimum(halves.real / across, halves.imag / up).sum(axis=0)
    return Apart(*(values[hidden > 0] for values in (*ends, ways, hidden + labels.shown)))
