"""The search for a tidy drawing. The sketch itself is the first candidate, so it cannot fail."""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import median_low

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.sweep import survey
from ....pipeline.ir.sketch import Plan, Tracing
from ..._legible.relaxation.linear import numerics
from ..canvas import Canvas, span
from ..pinned.starts import grown
from . import tuning
from .maps import metro_map
from .sketches import tidy_sketch


def followed(plan: Plan, tracing: Tracing, turn: float | None) -> list[Point] | None:
    """None only if the sketch cannot be brought to meet the user's demands."""
    points, constraints = list(tracing.points), plan.constraints
    if not points:
        return points
    canvas = _canvas(plan, tracing)
    with numerics():
        if canvas.crossings(points) is None:
            random = np.random.default_rng(plan.aims.seed)
            points = grown(canvas, dict(enumerate(points)), random, tidy=False)
            if canvas.crossings(points) is None:
                return None
        if not canvas.edges or not canvas.free or turn == 0:
            return points
        # No drawing from here on has more crossings than this one.
        limited = replace(constraints, max_crossings=canvas.crossings(points))
        tidied = metro_map if tracing.is_map else tidy_sketch
        return tidied(replace(canvas, constraints=limited), points, turn)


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
