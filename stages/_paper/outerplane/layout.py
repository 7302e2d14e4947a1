"""Outerplane graphs with max(3, Δ − 1) slopes. docs/trees-and-outerplanar.md has the argument.

The count is that of Knauer, Micek and Walczak, and so is the idea of a bubble: all that lies beyond
one edge. Every edge points into the closed first quadrant, along one of Δ − 1 rays from east to
north. Each vertex but the root has an edge that comes in, so those rays suffice for the others.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, floor_log2, minus, point, power_of_two
from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import ring_after, ring_from
from ..clearance import length_above
from ..limits import Budget
from .bubbles import Block
from .faces import Faces


def outerplane_slopes(max_degree: int) -> int:
    return max(3, max_degree - 1)


@cache
def quadrant_rays(count: int) -> tuple[Point, ...]:
    """From east to north, all of one length |x| + |y|. The two gaps at each end are halved."""
    steps = [0]
    for gap in range(count - 1):
        steps.append(steps[-1] + (2 if 2 <= gap < count - 3 else 1))
    return tuple(point(steps[-1] - step, step) for step in steps)


def draw_outerplane(
    rotation: Rotation, outer: Dart, max_degree: int, budget: Budget
) -> dict[int, Point]:
    """Draw the component that has `outer` on its outer face, with all its vertices there."""
    rays = quadrant_rays(outerplane_slopes(max_degree))
    return _Drawer(rotation, outer, rays, budget).draw()


class _Drawer:
    """Puts the blocks together. What hangs at a vertex is small beside that vertex's edges."""

    def __init__(self, rotation: Rotation, outer: Dart, rays: Sequence[Point], budget: Budget):
        self._rotation, self._rays, self._budget = rotation, rays, budget
        self._faces = Faces(rotation, outer)
        self._small = power_of_two(-floor_log2(rays[0][0]) - 3)
        """Of an edge's length: seen from its other end, a fraction of the gap between two rays."""
        self._points: dict[int, Point] = {}
        self._work: list[tuple[int, Sequence[int], range | None, mpq]] = []
        """A vertex, what hangs there, its free rays (None for all, after a bridge), and a reach."""

    def draw(self) -> dict[int, Point]:
        root, last = next(iter(self._faces.outer))
        self._points[root] = point(0, 0)
        edges: Sequence[int] = ring_after(self._rotation[root], last)
        self._work.append((root, edges, None, mpq(1)))
        while self._work:
            vertex, edges, free, reach = self._work.pop()
            if free is None:
                self._along_heavy_bridges(vertex, edges, reach)
            else:
                self._hang(vertex, edges, free, reach)
        return self._points

    def _along_heavy_bridges(self, vertex: int, edges: Sequence[int], reach: mpq) -> None:
        """Such a path only ever goes north-east, so its edges can be equally long."""
        path = [(vertex, edges)]
        while (far := self._faces.heavy_bridge(vertex, edges)) is not None:
            edges = ring_from(self._rotation[far], vertex)[1:]
            path.append((vertex := far, edges))
        free, step = range(len(self._rays)), reach / (1 << (len(path) - 1).bit_length())
        for (vertex, edges), (far, _) in pairwise(path):
            self._hang(vertex, edges, free, step * self._small, (far, step))
        self._hang(*path[-1], free, step * self._small if len(path) > 1 else reach)

    def _hang(
        self,
        vertex: int,
        edges: Sequence[int],
        free: range,
        reach: mpq,
        heavy: tuple[int, mpq] | None = None,
    ) -> None:
        """Draw the blocks at these edges, each on consecutive rays, within `reach`."""
        blocks, origin = list(self._faces.blocks(vertex, edges)), self._points[vertex]
        spare, ray = len(free) - len(edges), free.start
        for i, block in enumerate(blocks, 1):
            first = ray + spare * i // (len(blocks) + 1)
            ray += len(block)
            if len(block) > 1:
                self._place(Block(self._faces, self._rays, vertex, block, first), vertex, reach)
                continue
            [far] = block
            length = heavy[1] if heavy and far == heavy[0] else reach
            unit = self._small * 4  # It makes a ray between 1/2 and 1 long.
            self._points[far] = along(origin, length * unit, self._rays[first])
            self._budget.spend(self._points[far])
            if len(self._rotation[far]) > 1 and not (heavy and far == heavy[0]):
                rest = ring_from(self._rotation[far], vertex)[1:]
                self._work.append((far, rest, None, length * self._small))

    def _place(self, block: Block, vertex: int, reach: mpq) -> None:
        local, origin = block.points, self._points[vertex]
        scale = reach * power_of_two(-1 - floor_log2(max(x + y for x, y in local.values())))
        for v, p in local.items():
            if v == vertex:
                continue
            self._points[v] = along(origin, scale, p)
            self._budget.spend(self._points[v])
            ring = self._rotation[v]
            if pendant := [i for i, w in enumerate(ring) if w not in local]:
                start = next(i for i in pendant if ring[i - 1] in local)
                edges = ring_from(ring, ring[start])[: len(pendant)]
                shortest = min(length_above(minus(local[w], p)) for w in ring if w in local)
                size = scale * power_of_two(floor_log2(shortest)) * self._small
                self._work.append((v, edges, block.free_rays(v), size))
