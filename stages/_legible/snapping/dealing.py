"""Dealing the edges a ray each, so that no corner closes and every flowing edge keeps its way.

Two edges that want one ray must push their neighbours on, round a hub or from face to face, until a
free ray is reached. That is too far away for pulling to find it.

Number the rays. Each corner then asks that one edge's number exceed another's by at least so much.
Meeting all that with the least worst change is isotonic regression: the answer lies midway between
the least solution above the wanted numbers and the greatest below them. Rounding keeps it valid,
because the differences asked for are whole.
"""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

import numpy as np

from ..relaxation.energy import Relaxation
from ..relaxation.mesh import Indices, Mask, Mesh, Reals, wrapped
from ..relaxation.penalties import flow_vector, flowing_darts
from . import tuning
from .orientations import Rays

_SLIP = 1e-6
"""Far above the error of floats, and far below a ray."""


class Rules(NamedTuple):
    """What a deal must meet, in numbers of rays."""

    sides: Indices
    """Two rows: the edges of each corner, counter-clockwise."""
    rise: Reals
    """For each corner, by how much the number of its second edge exceeds the first's at least."""
    least: Reals
    most: Reals

    def within(self, edges: Indices, chosen: Indices) -> Rules:
        """Those for some of the edges, numbered anew, while the others keep the `chosen` rays."""
        number = np.full(len(chosen), -1)
        number[edges] = np.arange(len(edges))
        (first, second), least, most = number[self.sides], self.least[edges], self.most[edges]
        into, out_of = (first < 0) & (second >= 0), (first >= 0) & (second < 0)
        np.maximum.at(least, second[into], chosen[self.sides[0, into]] + self.rise[into])
        np.minimum.at(most, first[out_of], chosen[self.sides[1, out_of]] - self.rise[out_of])
        both = (first >= 0) & (second >= 0)
        return Rules(np.array([first[both], second[both]]), self.rise[both], least, most)

    def pushed(self, chosen: Indices, moves: Indices) -> Indices:
        """For each row of `moves` that can be made, the deal in which other edges have made way."""
        first, second = self.sides
        raised = self._raised(chosen + np.maximum(moves, 0), first, second)
        lowered = np.where(moves < 0, np.minimum(raised, chosen - 1), raised)
        dealt = -self._raised(-lowered, second, first)
        valid = (dealt[:, second] - dealt[:, first] >= self.rise).all(axis=1)
        valid &= ((dealt > self.least - 0.5) & (dealt < self.most + 0.5)).all(axis=1)
        return np.compress(valid, dealt, axis=0).astype(np.intp)

    def _raised(self, rows: Indices | Reals, sources: Indices, targets: Indices) -> Reals:
        """An edge is pushed from its two ends at most, so two layers hold all the corners."""
        pusher, rise = np.zeros((2, rows.shape[1]), np.intp), np.full((2, rows.shape[1]), -np.inf)
        for layer, order in enumerate((slice(None), slice(None, None, -1))):
            pusher[layer, targets[order]] = sources[order]
            rise[layer, targets[order]] = self.rise[order]
        values = rows.T.astype(np.float64)
        for _ in range(tuning.PUSHES):
            needed = (values[pusher] + rise[:, :, None]).max(axis=0)
            if not (needed > values).any():
                break
            values = np.maximum(values, needed)
        return values.T


class Dealer:
    def __init__(self, mesh: Mesh, rays: Rays) -> None:
        self._rays, self._ranks = rays, np.arange(len(rays.angles), dtype=np.float64)
        apex, before, after = mesh.corners
        self._sides = np.array([mesh.edges_of(apex, after), mesh.edges_of(apex, before)])
        """The edges of each corner, counter-clockwise."""
        self._arcs = np.hstack([self._sides, self._sides[::-1] + len(mesh.edges)])
        """Negated and with the corners reversed, the lower envelope is found with the upper."""
        self._rounds = max(map(len, mesh.rotation)) + tuning.DEALING_ROUNDS
        self.fixed: Reals | None = None
        """For each edge NaN, or the bearing of the ray that it must get. Others make way."""
        tails, heads = flowing_darts(mesh)
        way = cmath.phase(flow_vector(mesh.constraints))
        self._flowing, self._ways = mesh.edges_of(tails, heads), way + math.pi * (tails > heads)
        aside = wrapped(rays.angles - way)
        aside = aside[np.abs(aside) < math.pi / 2 - _SLIP]
        self._outermost = np.array([[aside.min(initial=math.pi)], [aside.max(initial=-math.pi)]])
        """How far to either side of the flow its last rays are."""

    def dealt(self, drawing: Relaxation, wanted: Reals, taking: Mask) -> Indices:
        """Places in `Rays.angles` near the `wanted` bearings, for the edges that are `taking` one.

        If the corners of the drawing allow no such deal, each edge gets its nearest ray.
        """
        _, rise, least, most = self.rules(drawing, taking)
        numbers, limits = self._numbers(wanted), None
        if self.fixed is not None:
            edges, now = np.nonzero(np.isfinite(self.fixed))[0], drawing.bearings
            away = wrapped(self.fixed[edges] - now[edges])
            least[edges] = most[edges] = self._numbers(now[edges] + away)
        if len(self._flowing) or self.fixed is not None:
            numbers = np.clip(numbers, least, most)
            limits = self._envelopes(least, most, rise) or (least, most)
        if envelopes := self._envelopes(numbers, numbers, rise):
            numbers = (envelopes[0] + envelopes[1]) / 2
        if limits:
            numbers = np.clip(numbers, *limits)
        # Halves must round alike everywhere, whatever error the floats have.
        whole = np.floor(numbers + 0.5 + 100 * _SLIP).astype(np.intp)
        return np.minimum(np.maximum(whole, 0), len(self._ranks) - 1)

    def rules(self, drawing: Relaxation, taking: Mask) -> Rules:
        now, (first, second) = drawing.bearings, self._sides
        # A bearing is that of an edge from its lower end, so a corner may be off by half turns.
        half_turns = np.rint((drawing.angles - (now[second] - now[first])) / math.pi)
        rise = np.where(
            taking[first] & taking[second], 1 - len(self._rays.palette) * half_turns, -np.inf
        )
        least, most = np.full((2, len(now)), [self._ranks[:1], self._ranks[-1:]])
        if len(self._flowing):
            middle = now[self._flowing] - wrapped(now[self._flowing] - self._ways)
            least[self._flowing], most[self._flowing] = self._numbers(middle + self._outermost)
        return Rules(self._sides, rise, least, most)

    def _numbers(self, angles: Reals) -> Reals:
        return np.asarray(np.interp(angles, self._rays.angles, self._ranks))

    def _envelopes(self, low: Reals, high: Reals, rise: Reals) -> tuple[Reals, Reals] | None:
        """The least solution above `low`, and the greatest below `high`, by Bellman and Ford."""
        (sources, targets), count = self._arcs, len(low)
        values, rise = np.concatenate([low, -high]), np.concatenate([rise, rise])
        for _ in range(self._rounds):
            needed = values[sources] + rise
            short = (needed > values[targets] + _SLIP).nonzero()[0]
            if not len(short):
                return values[:count], -values[count:]
            np.maximum.at(values, targets[short], needed[short])
        return None
