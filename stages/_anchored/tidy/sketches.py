"""Tidying a sketch: its vertices stay near their places."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import chain, pairwise

import numpy as np

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.induced import regions
from ....pipeline.exact.sweep import survey
from ..._legible.palettes import Palette
from ..._legible.relaxation.energy import Goal
from ..._legible.relaxation.mesh import Reals
from ..._legible.snapping.orientations import Rays
from ..canvas import Canvas
from ..recovery import recovered
from ..snapping import AnchoredStart, Tether
from . import tuning
from .annealing import annealed, can_anneal
from .grid import on_its_grid
from .judging import Judge
from .palettes import Offer, sketch_offers
from .search import promise, snap, thin_out


def tidy_sketch(canvas: Canvas, points: list[Point], turn: float | None) -> list[Point] | None:
    limit = turn or tuning.SKETCH_TURN
    judge = Judge(canvas, points, limit, tuning.PER_SLOPE * limit)
    offers = sketch_offers(canvas, judge.bearings)
    as_it_was = _as_it_was(judge, points, offers)
    aims = canvas.aims
    if as_it_was and not (turn or aims.directions or aims.max_slopes or aims.min_clearance):
        return as_it_was
    judge.consider(points, tuning.STRAY)
    if len(points) <= tuning.LARGEST:
        start = AnchoredStart(canvas, points, widen=False)
        tether = _eased(start, judge.bearings)
        judge.consider_floats(start.points, tuning.STRAY)
        snap(judge, start, tether, offers)
        if can_anneal(canvas) and len(canvas.directions(judge.best or points)) > tuning.MANY_SLOPES:
            found = annealed(judge, start.points, tuning.SKETCH_PRICES, tuning.ROUNDS, tuning.HEAT)
            kept = (each for each in found if _keeps_embedding(canvas, points, each))
            if best := min(kept, key=partial(judge.consider, oddness=0), default=None):
                thin_out(judge, best)
    return judge.best


def _as_it_was(judge: Judge, points: list[Point], offers: Sequence[Offer]) -> list[Point] | None:
    """Try the drawings that only round the sketch. Returns one that leaves nothing to do."""
    canvas, rounded = judge.canvas, [(points, tuning.GRID_SLOPES)]
    for grid in (on_its_grid(canvas, points, off) for off in tuning.OFF_GRID):
        if grid and canvas.crossings(grid) is not None:
            plain = len(canvas.directions(grid)) <= tuning.TIDY_SLOPES
            judge.consider(grid, tuning.ON_PLAIN_GRID if plain else tuning.ON_GRID)
            rounded.append((grid, tuning.GRID_SLOPES))
    for offer in offers:
        slopes, turn = promise(judge, offer._replace(on_lattice=True))
        hopeful = judge.rough_score(slopes, turn) + offer.oddness < judge.score
        if (
            turn < tuning.NEARLY_SNAPPED
            and hopeful
            and (near := _projected(judge, points, offer.palette))
        ):
            judge.consider(near, offer.oddness)
            rounded.append((near, tuning.TIDY_SLOPES))
    for each, most in rounded:
        few = len(canvas.directions(each)) <= min(most, len(canvas.edges) / 2)
        if few and judge.turns(each).mean() < tuning.ROUNDING_TURN:
            return each
    return None


def _projected(judge: Judge, points: list[Point], palette: Palette) -> list[Point] | None:
    canvas, rays = judge.canvas, Rays(palette).nearest(judge.bearings) % len(palette)
    pairs = zip(canvas.edges, rays.tolist(), canvas.fixed_edges, strict=True)
    directions = {edge: palette[ray] for edge, ray, held in pairs if not held}
    return recovered(canvas, canvas.as_floats(points), directions)


def _eased(start: AnchoredStart, wanted: Reals) -> Tether:
    """Open the narrow places."""
    ends = start.canvas.ends.ravel()
    lengths = np.tile(np.abs(start.mesh.vectors(start.points)), 2)
    degrees = np.maximum(np.bincount(ends, minlength=start.mesh.size), 1)
    usual = np.maximum(np.bincount(ends, lengths, len(degrees)) / degrees, tuning.SKETCH_EDGE)
    places, attraction = start.points, tuning.SKETCH_ATTRACTION / usual**2
    goal = Goal(wanted, tuning.SKETCH_ATTRACTION, places, attraction)
    start.ease(goal, tuning.SKETCH_SLACK, tuning.SKETCH_CORNER)
    return Tether(places, attraction, tuning.SKETCH_SLACK, wanted)


def _keeps_embedding(canvas: Canvas, before: list[Point], after: list[Point]) -> bool:
    """The same order round each vertex, no new crossing, and without crossings the same faces."""
    old, new = (survey(canvas.graph, points, math.inf) for points in (before, after))
    if not {frozenset(p[:2]) for p in new.crossings} <= {frozenset(p[:2]) for p in old.crossings}:
        return False
    corners = [[set(pairwise([*ring, *ring[:1]])) for ring in s.rotation] for s in (old, new)]
    if corners[0] != corners[1] or old.crossings:
        return corners[0] == corners[1]
    faces = [{frozenset(chain(*face)) for face in regions(s)} for s in (old, new)]
    return faces[0] == faces[1]
