"""Pulling the segments of each crossed edge into line, while the barriers keep the embedding."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ....pipeline.ir.sketch import Draft
from ..progress import Budget
from ..relaxation.energy import Goal, Relaxation, normalised
from ..relaxation.mesh import Mesh, Points, bearings, wrapped
from ..relaxation.proximity import Proximity
from ..relaxation.start import spread_out
from . import tuning
from .drafts import crossing_pairs


def pulled(draft: Draft, paths: Sequence[Sequence[int]], size: int, budget: Budget) -> Points:
    """Points for the first `size` vertices of a plane graph, whose others are crossings.

    They need not be quite in line: it is enough that straight edges add no crossing. Where that is
    not reached, the points that add the fewest are given.
    """
    assert draft.outer is not None
    mesh = Mesh(draft.rotation, draft.outer)
    ends = np.array([(path[0], path[-1]) for path in paths]).T
    chords = np.array([mesh.tail, mesh.head])
    weight = np.zeros(len(mesh.edges))
    for path in (path for path in paths if len(path) > 2):
        for u, v in pairwise(path):
            segment = mesh.edge_number[u, v]
            chords[:, segment] = (path[0], path[-1]) if u < v else (path[-1], path[0])
            weight[segment] = tuning.PULL_WEIGHT
    proximity = Proximity(mesh)
    points, slack = normalised(proximity, spread_out(mesh))
    drawing = Relaxation(mesh, proximity, points, slack, tuning.PULL_CORNER, wall="round")
    debt = np.zeros_like(weight)
    best, fewest = points[:size], len(paths) ** 2
    for step in range(tuning.PULL_STEPS + 1):
        points = drawing.points
        if step and step % tuning.COUNT_EVERY == 0:
            if (count := crossing_pairs(ends, points[:size]).shape[1]) <= fewest:
                best, fewest = points[:size], count
            if fewest <= mesh.size - size:
                break
        goal = bearings(points[chords[1]] - points[chords[0]])
        drawing.step(Goal(goal - debt, weight=weight))
        budget.spend()
        points = drawing.points
        error = wrapped(drawing.bearings - bearings(points[chords[1]] - points[chords[0]]))
        debt = (debt + tuning.PULL_DEBT * drawing.share * error) / tuning.PULL_GROWTH
        weight *= tuning.PULL_GROWTH
    return best
