"""The drawing to fall back on if no search for few slopes succeeds: any slopes will do."""

from __future__ import annotations

import math

import numpy as np

from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Draft
from ..._crossings.subgraph import neighbours_of
from ..._plane.faces import reach
from ..palettes import direction_near, primitive
from ..relaxation.energy import Goal, Relaxation, normalised
from ..relaxation.mesh import Mesh, Reals, bearings, packed, unpacked
from ..relaxation.proximity import Proximity
from . import tuning
from .drafts import crossing_angles

_DENOMINATOR = 12


def unsnapped(draft: Draft, demands: Constraints) -> Draft:
    """Its edges are free, unless the crossings are too narrow: those are then made right angles."""
    assert draft.points
    mesh, points = Mesh(draft.rotation, draft.outer, draft.crossings, demands), packed(draft.points)
    least = crossing_angles(mesh.vectors(points), mesh.crossings).min(initial=math.inf)
    if math.degrees(least) > (demands.min_crossing_angle or 0) + 1:
        return draft._replace(directions=FrozenDict())
    # Edges that are linked by crossings are all parallel or perpendicular to each other.
    crossers, seen = neighbours_of(len(mesh.edges), zip(*mesh.crossings, strict=True)), set[int]()
    groups = [reach(crossers, e, seen) for e, own in enumerate(crossers) if own and e not in seen]
    proximity = Proximity(mesh)
    drawing = Relaxation(mesh, proximity, *normalised(proximity, points), tuning.PULL_CORNER / 2)
    crossed = np.array([bool(own) for own in crossers])
    for weight in np.geomspace(*tuning.SQUARING_WEIGHTS, tuning.SQUARING_STEPS).tolist():
        drawing.step(Goal(_squared(drawing.bearings, groups), weight * crossed))
    goals, directions = _squared(bearings(mesh.vectors(drawing.points)), groups), {}
    for group in groups:
        x, y = direction_near(goals[group[0]], _DENOMINATOR * len(group))
        for e in group:
            across = abs(math.sin(goals[e] - goals[group[0]])) > 0.5
            directions[mesh.edges[e]] = primitive(-y, x) if across else (x, y)
    return draft._replace(points=unpacked(drawing.points), directions=FrozenDict(directions))


def _squared(angles: Reals, groups: list[list[int]]) -> Reals:
    """The nearest bearings that differ, within each group, by multiples of a right angle."""
    goals = angles.copy()
    for group in groups:
        turns = np.exp(4j * angles[group])
        goals[group] += bearings(turns.sum() / turns) / 4
    return goals
