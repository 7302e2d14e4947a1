"""Making a metro map: links keep their directions, and distances are given up."""

from __future__ import annotations

from functools import partial

from ....pipeline.exact.geometry import Point
from ..._legible.relaxation.energy import Goal
from ..._legible.relaxation.mesh import Points
from ..canvas import Canvas
from ..snapping import AnchoredStart, Tether
from ..tuning import FINENESS
from . import tuning
from .annealing import annealed, can_anneal
from .judging import OCTILINEAR, Judge, MapJudge
from .palettes import Offer, map_offers, sketch_offers
from .search import snap, thin_out
from .untangling import untangled


def metro_map(canvas: Canvas, points: list[Point], turn: float | None) -> list[Point] | None:
    aims = canvas.aims
    if turn or aims.directions or (aims.max_slopes or 4) < 4:
        limit = turn or tuning.MAP_TURN
        judge = Judge(canvas, points, limit, tuning.PER_SLOPE * (turn or tuning.SKETCH_TURN))
        offers = sketch_offers(canvas, judge.bearings)
    else:
        judge, offers = MapJudge(canvas, points), map_offers(canvas)
    judge.consider(points, tuning.STRAY)
    if len(points) > tuning.LARGEST:
        return judge.best
    start = _evened(judge, points)
    judge.consider_floats(start.points, tuning.STRAY)
    tether = Tether(start.points, tuning.MAP_ATTRACTION, bearings=judge.bearings)
    is_metro = isinstance(judge, MapJudge) or aims.directions == OCTILINEAR
    if is_metro and can_anneal(canvas):
        if canvas.graph.max_degree <= 2 * len(OCTILINEAR):
            snap(judge, start, tether, [Offer(OCTILINEAR, 0, True)], tuning.FIRST_SHARE)
        _anneal(judge, start.points)
        if judge.score < tuning.MORE_SLOPES and not judge.is_cramped:
            return judge.best
    snap(judge, start, tether, offers)
    return judge.best


def _evened(judge: Judge, points: list[Point]) -> AnchoredStart:
    canvas, wanted, known = judge.canvas, judge.bearings, judge.known * 1.0
    start = AnchoredStart(canvas, points)
    goal = Goal(wanted, tuning.MAP_BEARINGS * known, start.points, tuning.MAP_ATTRACTION)
    start.ease(goal)
    crossings = canvas.constraints.max_crossings or 0
    for _ in range(tuning.UNTANGLINGS if len(wanted) < tuning.MOST_UNTANGLED else 0):
        hopped = canvas.rounded(untangled(canvas, start.points, wanted, known), FINENESS[-2])
        left = canvas.crossings(hopped)
        if left is None or left >= crossings:
            break
        start, crossings = AnchoredStart(canvas, hopped), left
        start.ease(goal)
    return start


def _anneal(judge: Judge, places: Points) -> None:
    canvas, rounds, heat = judge.canvas, tuning.ROUNDS, tuning.HEAT
    if judge.best and canvas.directions(judge.best) <= set(OCTILINEAR):
        places, rounds, heat = canvas.as_floats(judge.best), tuning.FEW_ROUNDS, tuning.LOW_HEAT
    prices = tuning.OCTILINEAR_PRICES if canvas.aims.directions else tuning.MAP_PRICES
    found = annealed(judge, places, prices, rounds, heat)
    if best := min(found, key=partial(judge.consider, oddness=tuning.ON_GRID), default=None):
        thin_out(judge, best, OCTILINEAR)
