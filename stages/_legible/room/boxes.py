"""Where each label stands, and how far it is from what it must not touch.

A label is a box at a fixed offset from its vertex. Two things are apart if they are apart along one
of a few axes, and along a fixed axis that is a linear condition on the vertices.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..relaxation.mesh import Indices, Points, Reals
from . import tuning

_COMPASS = [k * math.pi / 8 for k in range(16)]
_AXES = np.array([1, -1, 1j, -1j])


class Apart(NamedTuple):
    """Conditions: along each `axis`, `far` is at least `distance` beyond `near`."""

    near: Indices
    far: Indices
    axis: Points
    distance: Reals


class _Place(NamedTuple):
    offset: complex
    gap: float
    free: bool = True
    """Whether the edges of its own vertex pass it by."""


def joined(parts: Sequence[Apart]) -> Apart:
    return Apart(*map(np.concatenate, zip(*parts, strict=True)))


def along(vectors: Points, axes: Points) -> Reals:
    return np.asarray((vectors * axes.conj()).real)


def _spread(halves: Points | complex, axes: Points) -> Reals:
    """How far boxes of these half sides reach along these axes."""
    return np.asarray(np.real(halves) * np.abs(axes.real) + np.imag(halves) * np.abs(axes.imag))


class Boxes:
    """The obstacles are the edges, then the dots, then the labels. Each has two ends."""

    def __init__(
        self, ends: Indices, points: Points, halves: Mapping[int, complex], *, inside: bool
    ) -> None:
        """`halves` has half the width and height of each label. They may be `inside` outlines."""
        size, edges = len(points), ends.shape[1]
        self.owners = np.array(list(halves))
        self.halves = np.array(list(halves.values())) + inside * tuning.OUTLINE
        self._ends = np.hstack([ends, np.tile(np.append(np.arange(size), self.owners), (2, 1))])
        self._inside, self._first_dot, self._first_label = inside, edges, edges + size
        self._offsets = np.zeros(self._ends.shape[1], dtype=np.complex128)
        self._halves = np.full_like(self._offsets, tuning.AIR)
        self._halves[edges : edges + size] += tuning.DOT * (1 + 1j)
        self._halves[edges + size :] = self.halves + tuning.LABEL_AIR + inside * tuning.SHOWN / 2
        vectors = points[ends[1]] - points[ends[0]]
        normals = np.append(1j * vectors / np.abs(vectors), np.ones(size + len(halves)))
        self._axes = np.vstack([np.tile(_AXES[:, None], len(normals)), normals, -normals])

        leaving: list[list[complex]] = [[] for _ in points]
        for u, v, vector in zip(*ends.tolist(), vectors.tolist(), strict=True):
            leaving[u].append(vector)
            leaving[v].append(-vector)
        choices = [[_Place(0, 0)] if inside else _places(h, leaving[v]) for v, h in halves.items()]
        self._places = [np.array([place.offset for place in own], complex) for own in choices]
        self._gaps = [np.array([place.gap for place in own]) for own in choices]
        self._costs = [tuning.DISTANCE_COST * gaps for gaps in self._gaps]
        self.hemmed_in = np.array([not own[0].free for own in choices])
        """The labels for which no corner is wide enough, however long the edges are."""
        self._chosen = [0] * len(halves)
        self._offsets[self._first_label :] = [places[0] for places in self._places]

    @property
    def offsets(self) -> Points:
        return self._offsets[self._first_label :]

    def choose(self, points: Points) -> None:
        """Let each label in turn take the place where it overlaps least."""
        for i, places in enumerate(self._places):
            near = self._near(points, i, places, 0)
            overlaps = -self._separations(points, i, slice(None), near).max(axis=1)
            costs = np.maximum(overlaps, 0).sum(axis=1) + self._costs[i]
            self._chosen[i] = int(costs.argmin())
            self._offsets[self._first_label + i] = places[self._chosen[i]]

    def conditions(self, points: Points, reach: float) -> tuple[Apart, Reals]:
        """For all that is within `reach` of a label; and how deep each label's worst overlap is."""
        found, depths = [], np.zeros(len(self.owners))
        for i, v in enumerate(self.owners):
            place = slice(self._chosen[i], self._chosen[i] + 1)
            near = self._near(points, i, self._places[i][place], reach)
            [separations] = self._separations(points, i, place, near)
            depths[i] = -separations.max(axis=0).min(initial=0)
            best = self._ease(points, v, near, separations).argmax(axis=0)
            most = separations[best, np.arange(len(near))]
            close = most < reach
            near, axes, most = near[close], self._axes[best, near][close], most[close]
            beyond = along(points[self._ends[:, near]] - points[v], axes)
            distance = beyond.min(axis=0) - most
            found.append(Apart(np.full(len(near), v), self._ends[0, near], axes, distance))
            # Along its normal, both ends of an edge are equally far.
            both = (near < self._first_dot) & (np.abs(beyond[0] - beyond[1]) > 1e-6)
            found.append(
                Apart(np.full(both.sum(), v), self._ends[1, near[both]], axes[both], distance[both])
            )
        return joined(found), depths

    def _ease(self, points: Points, v: int, near: Indices, separations: Reals) -> Reals:
        """Outlines that overlap can part only along the line between them: an edge cannot turn."""
        if not self._inside:
            return separations
        towards = points[self._ends[0, near]] - points[v]
        speed = np.maximum(along(towards / np.abs(towards), self._axes[:, near]), 1e-9)
        slowed = (separations < 0) & (near >= self._first_dot)
        return np.where(slowed, separations / speed, separations)

    def resent(self, cramped: Sequence[int]) -> None:
        for i in cramped:
            self._costs[i][self._chosen[i]] += tuning.GRUDGE

    def _near(self, points: Points, i: int, places: Points, reach: float) -> Indices:
        """The obstacles that may matter to a label. Those of its own vertex never do."""
        v = self.owners[i]
        near = (self._ends != v).all(axis=0)
        ends = points[self._ends] + self._offsets - points[v]
        for part in (np.real, np.imag):
            margin = part(self._halves + self.halves[i]) + reach + self._gaps[i].max()
            near &= part(ends).min(axis=0) - margin < part(places).max()
            near &= part(ends).max(axis=0) + margin > part(places).min()
        return np.nonzero(near)[0]

    def _separations(self, points: Points, i: int, places: slice, near: Indices) -> Reals:
        """By place, axis and obstacle. Below 0 they overlap along that axis."""
        axes = self._axes[:, near]
        ends = points[self._ends[:, near]] + self._offsets[near] - points[self.owners[i]]
        free = np.minimum(along(ends[0], axes), along(ends[1], axes))
        free -= _spread(self._halves[near] + self.halves[i], axes)
        # A label must be nearer to its own dot than to any other.
        is_dot = (near >= self._first_dot) & (near < self._first_label)
        nearness = self._gaps[i][places, None, None] * is_dot
        return np.asarray(free - along(self._places[i][places, None, None], axes) - nearness)


def _places(half: complex, leaving: Sequence[complex]) -> list[_Place]:
    """The places beside a vertex that its own edges leave free, or else the least bad one."""
    bearings = sorted(cmath.phase(vector) % math.tau for vector in leaving) or [1.5 * math.pi]
    corners = list(zip(bearings, [*bearings[1:], bearings[0] + math.tau], strict=True))
    corners.sort(key=lambda corner: corner[0] - corner[1])
    angles = [*((a + b) / 2 for a, b in corners), *_COMPASS]
    narrow = corners[0][1] - corners[0][0] < tuning.NARROW
    places = list(_beside(half, angles, tuning.STEPS if narrow else tuning.STEPS[:3]))
    if not leaving:
        return places
    offsets, rays = np.array([p.offset for p in places])[:, None], np.array(leaving)
    rays /= np.abs(rays)
    grown = half + tuning.OWN_AIR
    aside = np.abs(along(offsets, 1j * rays)) - _spread(grown, 1j * rays)
    behind = [
        np.where(along(rays, axis) < 1e-9, along(offsets, axis) - _spread(grown, axis), -np.inf)
        for axis in _AXES
    ]
    clear = np.max([aside, *behind], axis=0).min(axis=1)
    free = [place for place, gap in zip(places, clear, strict=True) if gap >= 0]
    return free or [places[clear.argmax()]._replace(free=False)]


def _beside(
    half: complex, angles: Sequence[float], steps: Sequence[tuple[float, float]]
) -> Iterator[_Place]:
    """The side or the corner of the label that faces the vertex touches a circle about it."""
    for gap, pull in steps:
        for angle in angles:
            way = cmath.rect(1, angle)
            shift = pull * way / max(abs(way.real), abs(way.imag))
            x, y = (max(-1.0, min(1.0, share)) for share in (shift.real, shift.imag))
            yield _Place((tuning.DOT + gap) * way + complex(x * half.real, y * half.imag), gap)
