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

import numpy as np

from ..relaxation.energy import Relaxation
from ..relaxation.mesh import Indices, Mask, Mesh, Reals, wrapped
from ..relaxation.penalties import flow_vector, flowing_darts
from . import tuning
from .orientations import Rays

_SLIP = 1e-6
"""Far above the error of floats, and far below a ray."""


class Dealer:
    def __init__(self, mesh: Mesh, rays: Rays) -> None:
        self._rays, self._ranks = rays, np.arange(len(rays.angles), dtype=np.float64)
        apex, before, after = mesh.corners
        self._sides = np.array([mesh.edges_of(apex, after), mesh.edges_of(apex, before)])
        """The edges of each corner, counter-clockwise."""
        self._arcs = np.hstack([self._sides, self._sides[::-1] + len(mesh.edges)])
        """Negated and with the corners reversed, the lower envelope is found with the upper."""
        self._rounds = max(map(len, mesh.rotation)) + tuning.DEALING_ROUNDS
        self.fixed: dict[int, float] = {}
        """Edges that get the ray with this bearing, whatever they want. Others make way."""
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
        now, (first, second) = drawing.bearings, self._sides
        # A bearing is that of an edge from its lower end, so a corner may be off by half turns.
        half_turns = np.rint((drawing.angles - (now[second] - now[first])) / math.pi)
        rise = np.where(
            taking[first] & taking[second], 1 - len(self._rays.palette) * half_turns, -np.inf
        )

        numbers, limits = self._numbers(wanted), None
        if len(self._flowing) or self.fixed:
            least, most = np.full((2, len(numbers)), [[-np.inf], [np.inf]])
            middle = now[self._flowing] - wrapped(now[self._flowing] - self._ways)
            least[self._flowing], most[self._flowing] = self._numbers(middle + self._outermost)
            edges = np.array(list(self.fixed), dtype=np.intp)
            away = wrapped(np.array(list(self.fixed.values())) - now[edges])
            least[edges] = most[edges] = self._numbers(now[edges] + away)
            numbers = np.clip(numbers, least, most)
            limits = self._envelopes(least, most, rise) or (least, most)
        if envelopes := self._envelopes(numbers, numbers, rise):
            numbers = (envelopes[0] + envelopes[1]) / 2
        if limits:
            numbers = np.clip(numbers, *limits)
        # Halves must round alike everywhere, whatever error the floats have.
        whole = np.floor(numbers + 0.5 + 100 * _SLIP).astype(np.intp)
        return np.minimum(np.maximum(whole, 0), len(self._ranks) - 1)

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
