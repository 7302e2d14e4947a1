"""The search for a tidy drawing. The sketch itself is the first candidate, so it cannot fail.

Each palette promises a score: that of every edge on its nearest ray. They are tried in the order
of their promises, until none is left that could beat the best drawing so far.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import median_low

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.sweep import survey
from ....pipeline.ir.sketch import Plan, Tracing
from ..._legible.palettes import Palette
from ..._legible.progress import Budget, budget_of
from ..._legible.relaxation.energy import Goal
from ..._legible.relaxation.linear import numerics
from ..._legible.snapping.orientations import Rays
from ..._legible.snapping.tuning import PACES
from ..canvas import Canvas, span
from ..pinned.starts import grown
from ..recovery import recovered
from ..snapping import AnchoredStart, Tether
from ..tuning import FINENESS
from . import tuning
from .grid import on_its_grid
from .judging import Judge
from .palettes import Offer, map_offers, sketch_offers
from .untangling import untangled


def followed(plan: Plan, tracing: Tracing, turn: float | None) -> list[Point] | None:
    """None only if the sketch cannot be brought to meet the user's demands."""
    points, constraints = list(tracing.points), plan.constraints
    if not points:
        return points
    canvas = _canvas(plan, tracing)
    with numerics():
        if canvas.crossings(points) is None:
            random = np.random.default_rng(plan.aims.seed)
            mended = grown(canvas, dict(enumerate(points)), random, tidy=False)
            if not mended or canvas.crossings(mended) is None:
                return None
            points = mended
        if not canvas.edges or not canvas.free or turn == 0:
            return points
        # No drawing from here on has more crossings than this one.
        limited = replace(constraints, max_crossings=canvas.crossings(points))
        return _Search(replace(canvas, constraints=limited), points, tracing.is_map, turn).best()


def _canvas(plan: Plan, tracing: Tracing) -> Canvas:
    graph, points = tracing.graph, tracing.points
    side = max(max(values) - min(values) for values in zip(*points, strict=True)) or mpq(1)
    usual = median_low([span(points[u], points[v]) for u, v, *_ in graph.edges] or [side])
    unit = usual / mpq(tuning.SKETCH_EDGE)
    if tracing.is_map:
        unit = side / mpq(tuning.MAP_SIDE * math.sqrt(len(points)))
    unit = max(unit, 2 * side * mpq(plan.aims.min_clearance or 0))
    may_cross = bool(survey(graph, points, math.inf).crossings)
    return Canvas(graph, plan.constraints, plan.aims, may_cross, points[0], unit)


class _Search:
    def __init__(
        self, canvas: Canvas, points: list[Point], is_map: bool, turn: float | None
    ) -> None:
        self._canvas, self._points, self._is_map, self._turn = canvas, points, is_map, turn
        self._start = AnchoredStart(canvas, points, widen=is_map)
        limit = turn or (tuning.MAP_TURN if is_map else tuning.SKETCH_TURN)
        per_slope = tuning.MAP_PER_SLOPE if is_map and not turn else tuning.PER_SLOPE * limit
        self._judge = Judge(
            canvas, self._start.points, len(canvas.directions(points)), limit, per_slope
        )
        self._least = math.ceil(canvas.graph.max_degree / 2)

    def best(self) -> list[Point] | None:
        canvas, judge, size = self._canvas, self._judge, len(self._points)
        offers = self._offers()
        unsnapped = tuning.UNSNAPPED_MAP if self._is_map else tuning.STRAY
        if not self._is_map and (tidy := self._as_it_was(offers)):
            return tidy
        judge.consider(self._points, unsnapped)
        if size <= tuning.LARGEST:
            tether = self._evened_map() if self._is_map else self._eased_sketch()
            eased = canvas.rounded(self._start.points, FINENESS[-2])
            if canvas.crossings(eased) is not None:
                judge.consider(eased, unsnapped)
            steps = tuning.STEPS * min(1, math.sqrt(tuning.LARGE / size)) * canvas.aims.effort
            with budget_of("tidying", steps) as budget:
                self._snap(offers, tether, budget)
        return judge.best

    def _offers(self) -> list[Offer]:
        if self._canvas.aims.directions:
            return [Offer(self._canvas.aims.directions, 0, True)]
        if self._is_map and self._turn is None:
            few = self._canvas.aims.max_slopes or math.inf
            if few >= tuning.MAP_SIZES[0]:
                return map_offers(self._least)
        return sketch_offers(self._judge.bearings, self._least)

    def _as_it_was(self, offers: Sequence[Offer]) -> list[Point] | None:
        """Try the drawings that only round the sketch. Returns one that leaves nothing to do."""
        canvas, judge = self._canvas, self._judge
        rounded = [(self._points, tuning.GRID_SLOPES)]
        for grid in (on_its_grid(canvas, self._points, off) for off in tuning.OFF_GRID):
            if grid and canvas.crossings(grid) is not None:
                plain = len(canvas.directions(grid)) <= tuning.TIDY_SLOPES
                judge.consider(grid, tuning.ON_PLAIN_GRID if plain else tuning.ON_GRID)
                rounded.append((grid, tuning.GRID_SLOPES))
        for offer in offers:
            slopes, turn = self._promise(offer._replace(on_lattice=True))
            hopeful = judge.rough_score(slopes, turn) + offer.oddness < judge.score
            if (
                turn < tuning.NEARLY_SNAPPED
                and hopeful
                and (near := self._projected(offer.palette))
            ):
                judge.consider(near, offer.oddness)
                rounded.append((near, tuning.TIDY_SLOPES))
        aims = canvas.aims
        if self._turn or aims.directions or aims.max_slopes or aims.min_clearance:
            return None
        for points, most in rounded:
            few = len(canvas.directions(points)) <= min(most, len(canvas.edges) / 2)
            if few and judge.turns(points).mean() < tuning.ROUNDING_TURN:
                return points
        return None

    def _projected(self, palette: Palette) -> list[Point] | None:
        canvas = self._canvas
        rays = Rays(palette).nearest(self._judge.bearings) % len(palette)
        pairs = zip(canvas.edges, rays.tolist(), canvas.fixed_edges, strict=True)
        directions = {edge: palette[ray] for edge, ray, held in pairs if not held}
        return recovered(canvas, self._start.points, directions)

    def _eased_sketch(self) -> Tether:
        """Make room where it is crowded."""
        start, ends, wanted = self._start, self._canvas.ends.ravel(), self._judge.bearings
        lengths = np.tile(np.abs(start.mesh.vectors(start.points)), 2)
        degrees = np.maximum(np.bincount(ends, minlength=start.mesh.size), 1)
        usual = np.maximum(np.bincount(ends, lengths, len(degrees)) / degrees, tuning.SKETCH_EDGE)
        places, attraction = start.points, tuning.SKETCH_ATTRACTION / usual**2
        goal = Goal(wanted, tuning.SKETCH_ATTRACTION, places, attraction)
        start.ease(goal, tuning.SKETCH_SLACK, tuning.SKETCH_CORNER)
        return Tether(places, attraction, tuning.SKETCH_SLACK, wanted)

    def _evened_map(self) -> Tether:
        """Keep the directions, and give up the distances."""
        canvas, wanted, known = self._canvas, self._judge.bearings, self._judge.known * 1.0
        goal = Goal(wanted, tuning.MAP_BEARINGS * known, self._start.points, tuning.MAP_ATTRACTION)
        self._start.ease(goal)
        crossings = canvas.constraints.max_crossings or 0
        for _ in range(tuning.UNTANGLINGS if len(wanted) < tuning.MOST_UNTANGLED else 0):
            hopped = canvas.rounded(
                untangled(canvas, self._start.points, wanted, known), FINENESS[-2]
            )
            left = canvas.crossings(hopped)
            if left is None or left >= crossings:
                break
            self._start, crossings = AnchoredStart(canvas, hopped), left
            self._start.ease(goal)
        return Tether(self._start.points, tuning.MAP_ATTRACTION, bearings=wanted)

    def _snap(self, offers: Sequence[Offer], tether: Tether, budget: Budget) -> None:
        canvas, judge = self._canvas, self._judge
        promises = list(map(self._promise, offers))
        scores = (judge.rough_score(*p) + o.oddness for p, o in zip(promises, offers, strict=True))
        waiting = sorted((score, i, 0) for i, score in enumerate(scores))
        unsnapped = judge.score
        while waiting and waiting[0][0] < judge.score and budget.spent < budget.total:
            promised, i, tries = heapq.heappop(waiting)
            worried = judge.score == unsnapped and budget.spent > budget.total * tuning.WORRY
            if worried and promises[i][1] > judge.limit * tuning.SAFE_TURN and len(offers) > 1:
                continue  # What is left of the budget goes to the finer palettes.
            palette, oddness, _ = offers[i]
            spare = 0 if canvas.aims.directions else self._spare(len(palette), promises[i][1])
            pace, shortfall = PACES[(tries + canvas.aims.seed) % len(PACES)], math.inf
            if found := self._start.snapped(palette, tether, pace, spare, budget):
                stray = not canvas.directions(found) <= set(palette)
                shortfall = judge.consider(found, max(oddness, tuning.STRAY * stray)) - promised
            if tries + 1 < len(PACES):
                later = promised + tuning.AGAIN + min(max(shortfall, 0) / 2, tuning.DISAPPOINTMENT)
                heapq.heappush(waiting, (later, i, tries + 1))

    def _promise(self, offer: Offer) -> tuple[int, float]:
        """The slopes and the mean turn, if each edge had its nearest ray, or made way by one."""
        judge, rays, size = self._judge, Rays(offer.palette), len(offer.palette)
        nearest = rays.nearest(judge.bearings)
        leaving = np.array([nearest, nearest + size]) % (2 * size) + 2 * size * self._canvas.ends
        clashes = leaving.size - len(np.unique(leaving))
        turn = np.abs(rays.miss(judge.bearings))[judge.known].sum() + clashes * math.pi / size / 2
        slopes = min(size, len(np.unique(nearest % size)) + clashes)
        # A drawing has 2n − 3 degrees of freedom that are neither shift nor scale.
        excess = len(nearest) - (2 * len(self._points) - 3)
        slopes += 0 if offer.on_lattice else max(excess, 0) // 2
        return slopes, math.degrees(turn / max(judge.known.sum(), 1))

    def _spare(self, slopes: int, turn: float) -> int:
        """How many edges may stay off the palette, for a drawing that would still be the best."""
        judge, spare = self._judge, 0
        most = len(self._canvas.edges) * tuning.SPARE
        while spare < most and judge.rough_score(slopes + spare + 1, turn) < judge.score:
            spare += 1
        return spare
