"""Plane partial 2-trees with O(Δ) slopes; docs/partial-2-trees.md has the argument."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, minus, point
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.frames import Network
from ....pipeline.report.errors import InternalError
from ..._plane.faces import Adjacency
from ..limits import Budget
from .decomposition import Chain, Parts
from .placing import Drawer, Task
from .rays import HALVING, Basis, Rays


def draw_in_rhombus(
    rotation: Rotation,
    network: Network,
    points: dict[int, Point],
    thinness: mpq,
    max_degree: int,
    budget: Budget | None = None,
) -> None:
    """Place a network strictly inside the rhombus of half-width θ|e|/2 on e = root − apex.

    The slopes depend only on the direction of e, on θ and on `max_degree`. That must be at least
    the greatest degree within the network, with e counted even if it is no edge.
    """
    apex, root, at_apex, at_root = network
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
    x, y = e = minus(points[root], points[apex])
    t = HALVING(2 * base)
    scale = 1 / (2 + 2 * t)
    v = (x - thinness * y) * scale, (y + thinness * x) * scale
    basis = Basis(along(e, -t, v), v, 1)
    drawer = Drawer(rotation, parts, points, HALVING, budget)
    slots = drawer.open(apex, at_apex, first, basis, mpq(1, 2), parts.block[root])
    chain = Chain([(apex, parts.link(apex, root), root)])
    drawer.work.append(Task(apex, slots, root, at_root, chain, basis, mpq(1)))
    drawer.finish()


def plane_slopes(max_degree: int) -> int:
    """Of `draw_in_wedge`: six bases of 2Δ − 4 slots, but at least Δ."""
    return 6 * max(2 * max_degree - 4, max_degree)


def draw_in_wedge(
    rotation: Adjacency,
    vertex: int,
    at_vertex: Sequence[int],
    budget: Budget | None = None,
    rays: Rays = HALVING,
    *,
    one_sided: bool = False,
) -> dict[int, Point]:
    """Place a connected plane partial 2-tree in the first quadrant, with `vertex` at the origin.

    `at_vertex` runs counter-clockwise from a corner of the outer face. The slopes depend only on
    `rays`, so components can share them.
    """
    points, parts = {vertex: point(0, 0)}, Parts(rotation, vertex, {vertex: at_vertex})
    drawer = Drawer(rotation, parts, points, rays, budget, one_sided=one_sided)
    drawer.spread(vertex, at_vertex[::-1], Basis(point(1, 0), point(0, 16), 1), mpq(1))
    drawer.finish()
    return points


def _inserted(end: int, edges: tuple[int, ...], parts: Parts, block: int) -> tuple[int, ...]:
    """Put the missing edge to the other end just before the first edge that leads there."""
    i = next(i for i, w in enumerate(edges) if parts.block[w] == block)
    return (*edges[:i], end, *edges[i:])
