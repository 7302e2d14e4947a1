"""Drawing a pocket inside its triangle."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, along, cross, minus
from ...pipeline.ir.frames import SubRotation
from .._plane.shift import grid_points


def fill(
    rotation: SubRotation, corners: Mapping[int, Point], vertices: Collection[int]
) -> dict[int, Point]:
    """Positions for `vertices`, whose other neighbours are among the three `corners`.

    A grid drawing, mapped onto the triangle, has shorter numbers than the barycentric one that the
    paper names. Each edge may take a new slope, but there are only O(Δ) edges.
    """
    a, b, c = corners
    if cross(minus(corners[b], corners[a]), minus(corners[c], corners[a])) < 0:
        b, c = c, b
    inside = set(vertices)
    local = {v: rotation[v] for v in vertices}
    for corner, after, before in ((a, b, c), (b, c, a), (c, a, b)):
        local[corner] = (after, *_interval(rotation.get(corner, ()), inside), before)
    grid = grid_points(local, local, (b, a))
    width = grid[b][0]
    base, side = minus(corners[b], corners[a]), minus(corners[c], corners[a])
    return {
        v: along(along(corners[a], mpq(x - y, width), base), mpq(2 * y, width), side)
        for v, (x, y) in grid.items()
        if v in inside
    }


def _interval(ring: Sequence[int], inside: set[int]) -> list[int]:
    """The neighbours in the pocket, which are consecutive, from the first to the last."""
    start = next((i for i, w in enumerate(ring) if w not in inside), 0)
    return [w for w in (*ring[start:], *ring[:start]) if w in inside]
