"""The best drawing round the pins: the fewest slopes, as long as some clearance is left."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.measures import clearance
from ..._legible.merit import Standard
from ..._legible.palettes import Palette, direction_of, spread_subset
from ..._legible.progress import budget_of
from ..._legible.relaxation.energy import Goal
from ..._legible.snapping.tuning import PACES
from ..board import Board
from ..canvas import Canvas
from ..improving import improved
from ..palettes import enlarged, thinned
from ..snapping import AnchoredStart, Tether
from ..tuning import CROSSING, FINENESS, USUAL_LENGTH
from . import tuning
from .embedding import Embedding


class Search:
    def __init__(
        self, canvas: Canvas, given: Embedding | None, fewest: int, random: np.random.Generator
    ) -> None:
        """No drawing has fewer slopes than `fewest`."""
        self._canvas, self._given, self._random = canvas, given, random
        pins, aims = canvas.constraints.pins, canvas.aims
        self._old = Counter(
            direction_of(pins[u], pins[v]) for u, v in canvas.edges if u in pins and v in pins
        )
        self._fewest = max(fewest, len(self._old), math.ceil(canvas.graph.max_degree / 2))
        self._wanted = tuning.WANTED_SHARE * Standard.of(aims, len(canvas.graph.vertices), 1).wanted
        self.best: list[Point] | None = None
        self._cost, self._kept = math.inf, 0.0

    @property
    def is_done(self) -> bool:
        return self._cost <= self._fewest

    @property
    def is_nearly_done(self) -> bool:
        return self._cost <= self._fewest + tuning.NEARLY

    def better(self, starts: Iterable[list[Point]]) -> None:
        """Work on the first few sound ones."""
        wanted = min(tuning.GOOD_STARTS, tuning.STARTED_VERTICES / len(self._canvas.free))
        left = math.ceil(wanted * self._canvas.aims.effort)
        few = len(self._canvas.free) <= tuning.FEW_FREE
        for start in starts:
            if self.consider(start):
                if few:
                    self._move_vertices(start)
                if not self.is_done:
                    self._snap(start)
                # Moving vertices, as is also done to lose crossings, doubles the work.
                left -= 2 if few or self._canvas.may_cross else 1
            if self.is_done or left <= 0:
                break
        if self.best and not self.is_done:
            self._move_vertices(self.best)
        if self.best and not self.is_done:
            self._snap(self.best)

    def consider(self, points: list[Point]) -> bool:
        """Keep the drawing if it is the best so far. Returns whether it is sound."""
        canvas, aims = self._canvas, self._canvas.aims
        if (crossings := canvas.crossings(points)) is None:
            return False
        directions, kept = canvas.directions(points), clearance(canvas.graph, points)
        cost = len(directions) + CROSSING * crossings
        cost += max(0, math.log2(self._wanted / max(kept, 1e-300)))
        cost += tuning.TILT * (not self._old and directions.isdisjoint([(1, 0), (0, 1)]))
        cost += tuning.OTHER_EMBEDDING * bool(self._given and not self._given.shown_by(points))
        cost += tuning.OFF_LIMITS * (
            len(directions) > (aims.max_slopes or math.inf)
            or kept < (aims.min_clearance or 0)
            or not directions <= set(aims.directions or directions)
        )
        if (cost, -kept) < (self._cost, -self._kept):
            self.best, self._cost, self._kept = points, cost, kept
        return True

    def _move_vertices(self, points: Sequence[Point]) -> None:
        canvas = _rescaled(self._canvas, points)
        board = Board(canvas, dict(enumerate(points)), canvas.as_floats(points), self._random)
        improved(board, canvas.free, canvas.aims.effort)
        self.consider([board.points[v] for v in range(len(points))])

    def _snap(self, points: Sequence[Point]) -> None:
        canvas = _rescaled(self._canvas, points)
        start, aims = AnchoredStart(canvas, points), canvas.aims
        start.ease(Goal(places=start.points, attraction=tuning.ATTRACTION))
        self.consider(canvas.rounded(start.points, FINENESS[-2]))
        tether = Tether(start.points, tuning.ATTRACTION)
        with budget_of("snapping", tuning.STEPS * aims.effort) as budget:
            for i, palette in enumerate(self._palettes()):
                slopes = len(self._old.keys() | palette)
                if self.is_done or budget.spent > budget.total or slopes >= self._cost:
                    break
                spare = 0 if aims.directions else min(self._cost - slopes, len(canvas.free) / 3)
                pace = PACES[i % len(PACES)]
                if found := start.snapped(palette, tether, pace, math.ceil(spare), budget):
                    self.consider(found)

    def _palettes(self) -> Iterator[Palette]:
        allowed = self._canvas.aims.directions
        old = thinned(direction for direction, _ in self._old.most_common())
        degree = max(len(self._canvas.graph.neighbours[v]) for v in self._canvas.free)
        least = max(len(old) + self._fewest - len(self._old), math.ceil(degree / 2), 2)
        for size in (least + rise for rise in tuning.RISES):
            if not allowed:
                yield enlarged(old, size)
            else:
                yield allowed if old or size >= len(allowed) else spread_subset(allowed, size)


def _rescaled(canvas: Canvas, points: Sequence[Point]) -> Canvas:
    """With a smaller unit if the free vertices have turned out to lie densely."""
    places, free = canvas.as_floats(points), ~canvas.fixed_edges
    lengths = np.abs(places[canvas.ends[0]] - places[canvas.ends[1]])[free]
    factor = float(np.median(lengths)) / USUAL_LENGTH
    if len(canvas.free) < len(canvas.constraints.pins) or not factor > 0:
        return canvas
    return replace(canvas, unit=canvas.unit * mpq(factor))
