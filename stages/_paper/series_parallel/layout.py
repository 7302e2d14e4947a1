"""Plane partial 2-trees with O(Δ) slopes; docs/partial-2-trees.md has the argument."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, minus, point
from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.frames import TwoTerminal
from ....pipeline.report.errors import InternalError
from ..._plane.faces import Adjacency, ring_after
from ..limits import Budget
from .decomposition import Chain, Parts
from .placing import UNIT, Step, place
from .planning import Planner, Task
from .rays import FIRST, HALVING, Demands, Rays


def draw_in_rhombus(
    rotation: Rotation,
    graph: TwoTerminal,
    points: dict[int, Point],
    thinness: mpq,
    max_degree: int,
    budget: Budget | None = None,
) -> None:
    """Place a graph strictly inside the rhombus of half-width θ|e|/2 on e = root − apex.

    The slopes depend only on the direction of e, on θ and on `max_degree`. That must be at least
    the greatest degree within the graph, with e counted even if it is no edge.
    """
    apex, root, at_apex, at_root = graph
    if at_apex == (root,) and at_root == (apex,):
        return
    at_apex = at_apex[::-1]
    if root in at_apex:
        parts = Parts(rotation, apex, {apex: at_apex, root: at_root})
    else:
        parts = Parts(rotation, apex, {apex: (root, *at_apex), root: (apex, *at_root)})
        at_apex = _inserted(root, at_apex, parts, parts.block[root])
        at_root = _inserted(apex, at_root, parts, parts.block[root])
    base = max_degree - 1
    first = base - at_apex.index(root)
    if first < 0:
        raise InternalError(f"a flag has a degree above {max_degree}")
    planner = Planner(rotation, parts, Demands(set(), {}))
    slots = planner.open(apex, at_apex, first, FIRST, planner.divided(UNIT, 2), parts.block[root])
    chain = Chain([(apex, parts.link(apex, root), root)])
    planner.work.append(Task(apex, slots, root, at_root, chain, FIRST, UNIT))
    x, y = e = minus(points[root], points[apex])
    t = HALVING(2 * base)
    scale = 1 / (2 + 2 * t)
    v = (x - thinness * y) * scale, (y + thinness * x) * scale
    place(planner.finish(), along(e, -t, v), v, HALVING, points, budget or Budget())


def plane_slopes(max_degree: int) -> int:
    """Of `draw_in_wedge`: six bases of 2Δ − 4 slots, but at least Δ."""
    return 6 * max(2 * max_degree - 4, max_degree)


def two_sided_plan(rotation: Adjacency, outer: Dart, demands: Demands) -> list[Step]:
    """For a connected plane partial 2-tree in any embedding. It hangs at the start of `outer`."""
    start, last = outer
    edges = ring_after(rotation[start], last)
    return Planner(rotation, Parts(rotation, start, {start: edges}), demands).in_wedge(start, edges)


def draw_in_wedge(start: int, plan: Sequence[Step], rays: Rays, budget: Budget) -> dict[int, Point]:
    """In the first quadrant, with `start` at the origin. The slopes depend only on `rays`."""
    points = {start: point(0, 0)}
    place(plan, point(1, 0), point(0, 16), rays, points, budget)
    return points


def _inserted(end: int, edges: tuple[int, ...], parts: Parts, block: int) -> tuple[int, ...]:
    """Put the missing edge to the other end just before the first edge that leads there."""
    i = next(i for i, w in enumerate(edges) if parts.block[w] == block)
    return (*edges[:i], end, *edges[i:])
