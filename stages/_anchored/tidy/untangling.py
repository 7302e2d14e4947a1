"""Taking out the crossings that a map has only because a link passes close by some places."""

from __future__ import annotations

import numpy as np

from ..._legible.crossed.drafts import crossing_pairs
from ..._legible.crossed.moves import Moves
from ..._legible.relaxation.mesh import Points, Reals, bearings, wrapped
from ..canvas import Canvas
from . import tuning


def untangled(canvas: Canvas, points: Points, wanted: Reals, weights: Reals) -> Points:
    """Let each end of a crossed edge hop to a place nearby, if its edges turn little by that."""
    random, (tail, head) = np.random.default_rng(canvas.aims.seed), canvas.ends
    moves, points = Moves(canvas.edges, canvas.constraints, random, len(points)), points.copy()
    crossed = np.unique(canvas.ends[:, crossing_pairs(canvas.ends, points)])
    for v in crossed[~canvas.held[crossed]].tolist():
        offsets = tuning.HOP * (random.normal(size=(tuning.HOPS, 2)) @ [1, 1j])
        places = points[v] + np.append(0, offsets)
        own = np.nonzero((tail == v) | (head == v))[0]
        vectors = np.where(tail[own] == v, 1, -1) * (
            points[(tail + head - v)[own]] - places[:, None]
        )
        turns = wrapped(bearings(vectors) - wanted[own])
        costs = moves.costs(points, v, places) + tuning.HOP_TURN * (turns**2 @ weights[own])
        costs[0] -= tuning.HOP_GAIN
        points[v] = places[np.nanargmin(costs)]
    return points
