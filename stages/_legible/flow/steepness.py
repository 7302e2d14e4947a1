"""Making every directed edge of a finished drawing plainly point with the flow.

The steepness of an edge is how far it advances for each step aside. A linear map keeps the slopes
as few, and the crossings and the embedding as they are.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, minus
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ..recovery.finish import shortened
from . import tuning


def least_steepness(points: Sequence[Point], constraints: Constraints) -> float:
    return min(_least_by_side(_in_flow(points, constraints), constraints))


def steepened(points: Sequence[Point], constraints: Constraints) -> Sequence[Point]:
    """Sheared until its flattest edges on either side are alike, and stretched along the flow."""
    measured = constraints.min_clearance or constraints.min_crossing_angle
    if not constraints.flowing or constraints.directions or constraints.pins or measured:
        return points
    flowing = _in_flow(points, constraints)
    left, right = _least_by_side(flowing, constraints)
    if min(left, right) >= tuning.STEEP_ENOUGH:
        return points
    left, right = (min(side, 2 * tuning.STEEP) for side in (left, right))
    shear, root = mpq(round(8 * (left - right)), 16), constraints.root
    sheared = [(aside, depth + shear * aside) for aside, depth in flowing]
    if root is None or sum(depth <= sheared[root][1] for _, depth in sheared) == 1:
        flowing = sheared
    needed = tuning.STEEP / min(_least_by_side(flowing, constraints))
    stretch = mpq(round(4 * min(max(needed, 1), tuning.MOST_STRETCH)), 4)
    dx, dy = FLOW_VECTORS[constraints.flow or "down"]
    return shortened([(stretch * d * dx - a * dy, stretch * d * dy + a * dx) for a, d in flowing])


def _in_flow(points: Sequence[Point], constraints: Constraints) -> list[Point]:
    """How far aside each is, and how deep."""
    dx, dy = FLOW_VECTORS[constraints.flow or "down"]
    return [(y * dx - x * dy, x * dx + y * dy) for x, y in points]


def _least_by_side(flowing: Sequence[Point], constraints: Constraints) -> tuple[float, float]:
    """The least steepness among the edges that go to the negative side, and among the others."""
    steps = [minus(flowing[v], flowing[u]) for u, v in constraints.flowing]
    left, right = (
        min(
            (float(depth / abs(aside)) for aside, depth in steps if aside * side > 0),
            default=math.inf,
        )
        for side in (-1, 1)
    )
    return left, right
