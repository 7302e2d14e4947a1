"""Which tidy drawing is the best: few slopes are weighed against the turn of the edges."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.measures import clearance
from ..._legible.merit import Standard
from ..._legible.relaxation.mesh import Points, Reals, bearings, wrapped
from ..canvas import Canvas
from . import tuning
from .palettes import slopes_to_the_eye


class Judge:
    def __init__(
        self, canvas: Canvas, start: Points, slopes: float, limit: float, per_slope: float
    ) -> None:
        """A drawing with more than these `slopes` is never kept, unless an aim needs it.

        An edge without a bearing in the sketch is given that in `start`, and may turn freely.
        """
        self._canvas, self.limit, self._per_slope = canvas, limit, per_slope
        known, (tail, head) = canvas.constraints.places, canvas.ends
        places = np.full(len(start), np.nan, dtype=np.complex128)
        places[list(known)] = canvas.as_floats(known.values())
        vectors = places[head] - places[tail]
        self.known = np.abs(vectors) > 0
        self.bearings = bearings(np.where(self.known, vectors, start[head] - start[tail]))
        self._most_slopes = slopes_to_the_eye(self.bearings) if self.known.all() else math.inf
        self._slopes = slopes
        self._wanted = tuning.ROOM * Standard.of(canvas.aims, len(start), 1).wanted
        self.best: list[Point] | None = None
        self.score = math.inf

    def turns(self, points: Sequence[Point]) -> Reals:
        """Of the edges that have a bearing in the sketch, or else a single 0."""
        places, (tail, head) = self._canvas.as_floats(points), self._canvas.ends
        turns = wrapped(bearings(places[head] - places[tail]) - self.bearings)[self.known]
        return np.degrees(np.abs(turns)) if len(turns) else np.zeros(1)

    def rough_score(self, slopes: int, turn: float) -> float:
        return (
            turn
            + max(0, turn - tuning.EASY_TURN * self.limit)
            + self._per_slope * math.log(slopes)
            + tuning.MORE_SLOPES * (slopes > self._most_slopes)
            + tuning.TOO_FAR * (turn > self.limit + 1e-9 or slopes > self._slopes)
            + tuning.OFF_LIMITS * (slopes > (self._canvas.aims.max_slopes or slopes))
        )

    def consider(self, points: list[Point], oddness: float) -> float:
        """Keep a sound drawing if it is the best so far. Returns its score."""
        canvas, aims = self._canvas, self._canvas.aims
        directions, turns = canvas.directions(points), self.turns(points)
        room = max(clearance(canvas.graph, points), 1e-300)
        score = self.rough_score(len(directions), float(turns.mean())) + oddness
        score += tuning.WORST_TURN * turns.max()
        score += tuning.CRAMPED * max(0, math.log2(self._wanted / room))
        score += tuning.OFF_LIMITS * (
            room < (aims.min_clearance or 0) or not directions <= set(aims.directions or directions)
        )
        if score < self.score:
            self.best, self.score = points, score
        return float(score)
