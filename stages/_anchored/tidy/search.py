"""Snapping a start onto one palette after another.

Each palette promises a score: that of every edge on its nearest ray. They are tried in the order
of their promises, until none is left that could beat the best drawing so far.
"""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ....pipeline.exact.geometry import Point
from ..._legible.palettes import Palette, direction_of
from ..._legible.progress import budget_of
from ..._legible.relaxation.mesh import bearings
from ..._legible.snapping.orientations import Rays
from ..._legible.snapping.tuning import PACES
from ..palettes import thinned
from ..snapping import AnchoredStart, Tether
from . import tuning
from .judging import Judge
from .palettes import Offer


def snap(
    judge: Judge, start: AnchoredStart, tether: Tether, offers: Sequence[Offer], share: float = 1
) -> None:
    """Show the judge what is found within this `share` of the budget."""
    canvas, unsnapped = start.canvas, judge.score
    steps = tuning.STEPS * min(1, math.sqrt(tuning.LARGE / len(start.points)))
    promises = [promise(judge, offer) for offer in offers]
    scores = (judge.rough_score(*p) + o.oddness for p, o in zip(promises, offers, strict=True))
    waiting = sorted((score, i, 0) for i, score in enumerate(scores))
    with budget_of("tidying", steps * share * canvas.aims.effort) as budget:
        while waiting and waiting[0][0] < judge.score and budget.spent < budget.total:
            promised, i, tries = heapq.heappop(waiting)
            worried = judge.score == unsnapped and budget.spent > budget.total * tuning.WORRY
            if worried and promises[i][1] > judge.limit * tuning.SAFE_TURN and len(offers) > 1:
                continue  # What is left of the budget goes to the finer palettes.
            palette, oddness, _ = offers[i]
            spare = 0 if canvas.aims.directions else _spare(judge, len(palette), promises[i][1])
            pace, shortfall = PACES[(tries + canvas.aims.seed) % len(PACES)], math.inf
            if found := start.snapped(palette, tether, pace, spare, budget):
                stray = not canvas.directions(found) <= set(palette)
                shortfall = judge.consider(found, max(oddness, tuning.STRAY * stray)) - promised
            if tries + 1 < len(PACES):
                later = promised + tuning.AGAIN + min(max(shortfall, 0) / 2, tuning.DISAPPOINTMENT)
                heapq.heappush(waiting, (later, i, tries + 1))


def thin_out(judge: Judge, points: list[Point], first: Palette = ()) -> None:
    """Snap a drawing onto its commonest slopes, after the `first`: as few as it takes."""
    canvas, start = judge.canvas, AnchoredStart(judge.canvas, points)
    counts = Counter(direction_of(points[u], points[v]) for u, v in canvas.edges)
    ranked = list(dict.fromkeys([*first, *(d for d, _ in counts.most_common())]))
    fewest = max(len(first), math.ceil(max(canvas.graph.max_degree, len(ranked)) / 2))
    palettes = dict.fromkeys(thinned(ranked[:size]) for size in range(fewest, len(ranked)))
    own = bearings(start.mesh.vectors(start.points))
    tether = Tether(start.points, tuning.MAP_ATTRACTION, bearings=own)
    with budget_of("tidying", tuning.STEPS * tuning.LAST_SHARE * canvas.aims.effort) as budget:
        for palette in palettes:
            if budget.spent > budget.total:
                break
            if found := start.snapped(palette, tether, PACES[0], 1, budget):
                before = judge.score
                if judge.consider(found, 0) < before:
                    break


def promise(judge: Judge, offer: Offer) -> tuple[int, float]:
    """The slopes and the mean turn, if each edge had its nearest ray, or made way by one."""
    canvas, rays, size = judge.canvas, Rays(offer.palette), len(offer.palette)
    nearest = rays.nearest(judge.bearings)
    leaving = np.array([nearest, nearest + size]) % (2 * size) + 2 * size * canvas.ends
    clashes = leaving.size - len(np.unique(leaving))
    turn = np.abs(rays.miss(judge.bearings))[judge.known].sum() + clashes * math.pi / size / 2
    slopes = min(size, len(np.unique(nearest % size)) + clashes)
    # A drawing has 2n − 3 degrees of freedom that are neither shift nor scale.
    excess = len(nearest) - (2 * len(canvas.graph.vertices) - 3)
    slopes += 0 if offer.on_lattice else max(excess, 0) // 2
    return slopes, math.degrees(turn / max(judge.known.sum(), 1))


def _spare(judge: Judge, slopes: int, turn: float) -> int:
    """How many edges may stay off the palette, for a drawing that would still be the best."""
    spare, most = 0, len(judge.canvas.edges) * tuning.SPARE
    while spare < most and judge.rough_score(slopes + spare + 1, turn) < judge.score:
        spare += 1
    return spare
