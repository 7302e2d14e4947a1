"""Which tidy drawing is the best: few slopes are weighed against the turn of the edges."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.measures import clearance
from ..._legible.merit import Standard
from ..._legible.palettes import NAMED, direction_of, palette_of
from ..._legible.relaxation.mesh import Points, Reals, bearings, wrapped
from ..canvas import Canvas
from ..tuning import FINENESS
from . import tuning
from .palettes import slopes_to_the_eye

OCTILINEAR = palette_of(NAMED["octilinear"])


class Judge:
    _clearance, _cramped = tuning.CLEARANCE, tuning.CRAMPED

    def __init__(self, canvas: Canvas, points: list[Point], limit: float, per_slope: float) -> None:
        """A drawing with more slopes than `points` is never kept, unless an aim needs it.

        An edge without a bearing in the sketch is given that in `points`, and may turn freely.
        """
        self.canvas, self.limit, self._per_slope = canvas, limit, per_slope
        start = canvas.as_floats(points)
        known, (tail, head) = canvas.constraints.places, canvas.ends
        places = np.full(len(start), np.nan, dtype=np.complex128)
        places[list(known)] = canvas.as_floats(known.values())
        vectors = places[head] - places[tail]
        self.known = np.abs(vectors) > 0
        self.bearings = bearings(np.where(self.known, vectors, start[head] - start[tail]))
        self._most_slopes = slopes_to_the_eye(self.bearings) if self.known.all() else math.inf
        self._slopes = len(canvas.directions(points))
        self._wanted = self._clearance * Standard.of(canvas.aims, len(start), 1).wanted
        self.best: list[Point] | None = None
        self.score, self.is_cramped = math.inf, False

    def turns(self, points: Sequence[Point]) -> Reals:
        """Of the edges that have a bearing in the sketch, or else a single 0."""
        places, (tail, head) = self.canvas.as_floats(points), self.canvas.ends
        turns = wrapped(bearings(places[head] - places[tail]) - self.bearings)[self.known]
        return np.degrees(np.abs(turns)) if len(turns) else np.zeros(1)

    def rough_score(self, slopes: int, turn: float) -> float:
        return (
            turn
            + max(0, turn - tuning.EASY_TURN * self.limit)
            + self._per_slope * math.log(slopes)
            + tuning.MORE_SLOPES * (slopes > self._most_slopes)
            + tuning.TOO_FAR * (slopes > self._slopes)
            + self._excess(turn)
            + tuning.OFF_LIMITS * (slopes > (self.canvas.aims.max_slopes or slopes))
        )

    def _excess(self, turn: float) -> float:
        return tuning.TOO_FAR * (turn > self.limit + 1e-9)

    def consider(self, points: list[Point], oddness: float) -> float:
        """Keep a sound drawing if it is the best so far. Returns its score."""
        canvas, aims = self.canvas, self.canvas.aims
        directions, turns = canvas.directions(points), self.turns(points)
        gap = max(clearance(canvas.graph, points), 1e-300)
        score = self.rough_score(len(directions), float(turns.mean())) + oddness
        score += tuning.WORST_TURN * turns.max()
        score += self._cramped * max(0, math.log2(self._wanted / gap))
        score += tuning.OFF_LIMITS * (
            gap < (aims.min_clearance or 0) or not directions <= set(aims.directions or directions)
        )
        if score < self.score:
            self.best, self.score, self.is_cramped = points, score, 2 * gap < self._wanted
        return float(score)

    def consider_floats(self, places: Points, oddness: float) -> None:
        points = self.canvas.rounded(places, FINENESS[-2])
        if self.canvas.crossings(points) is not None:
            self.consider(points, oddness)


class MapJudge(Judge):
    """It also wants the four slopes of a metro map, straight chains and few crossings."""

    _clearance, _cramped = tuning.MAP_CLEARANCE, tuning.MAP_CRAMPED

    def __init__(self, canvas: Canvas, points: list[Point]) -> None:
        super().__init__(canvas, points, tuning.MAP_TURN, tuning.MAP_PER_SLOPE)

    def _excess(self, turn: float) -> float:
        """Two hubs at one place can only be parted by turning their links, so this is no ban."""
        return max(0, turn - self.limit)

    def consider(self, points: list[Point], oddness: float) -> float:
        canvas = self.canvas
        off = sum(direction_of(points[u], points[v]) not in OCTILINEAR for u, v in canvas.edges)
        bends = sum(
            len(ring) == 2 and len({direction_of(points[v], points[w]) for w in ring}) == 2
            for v, ring in enumerate(canvas.graph.neighbours)
        )
        faults = tuning.OFF_SLOPE * off + tuning.BENT * bends
        faults += tuning.CROSSED * (canvas.crossings(points) or 0)
        return super().consider(points, oddness + faults / len(canvas.edges))
