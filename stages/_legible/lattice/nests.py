"""Nests of equally long cycles, perhaps round one vertex, drawn as concentric polygons.

The edges across a band have slopes that depend only on the ratio of its two radii. A single ratio
would shrink the rings exponentially, and even gaps would give each band slopes of its own. So a
few ratios serve, each for a run of bands.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import product

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, minus, point
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Direction, Draft
from ..._plane.faces import ring_from
from ..bounds.lower import embedding_bound
from ..merit import Standard, slopes_of
from ..palettes import primitive
from ..relaxation.mesh import Mesh, packed, unpacked
from ..snapping.orientations import Start
from . import tuning

_SQUARE, _TRIANGLE = [(-1, 1), (1, 1), (1, -1), (-1, -1)], [(0, 14), (12, -7), (-12, -7)]


def concentric(start: Start, any_face: bool, aims: Aims) -> Draft | None:
    """The best such drawing; None if the graph is no nest, or the user's limits are not met."""
    mesh, rotation = start.mesh, start.mesh.rotation
    walks = mesh.walks[: None if any_face else 1]
    rings = next(filter(None, (_rings(rotation, walk) for walk in walks)), None)
    if rings is None:
        return None
    outer, corners = (rings[0][0], rings[0][1]), _polygon(len(rings[0]))
    bound = start.draft.lower_bound and embedding_bound(rotation, outer)
    found = []
    for first, leap in product(tuning.FIRSTS, tuning.LEAPS):
        at = {
            v: (radius * x, radius * y)
            for ring, radius in zip(reversed(rings), _radii(first, leap), strict=False)
            for v, (x, y) in zip(ring, corners, strict=True)
        }
        exact = [at.get(v, point(0, 0)) for v in range(mesh.size)]
        points = packed([(float(x), float(y)) for x, y in exact])
        directions = {(u, v): _direction(minus(exact[v], exact[u])) for u, v in mesh.edges}
        draft = Draft(rotation, outer, bound, unpacked(points), FrozenDict(directions))
        found.append((start.proximity.clearance(points), draft, exact))
    found.sort(key=lambda entry: -entry[0])
    standard = Standard.of(aims, mesh.size, found[0][0])
    costs = [
        standard.cost(slopes_of(draft), clearance, mesh.least_angle(packed(draft.points or ())))
        for clearance, draft, _ in found
    ]
    _, draft, exact = found[costs.index(cost := min(costs))]
    return draft if cost < math.inf and Mesh(rotation, outer).is_drawn_by(exact) else None


def _rings(rotation: Rotation, outer: Sequence[int]) -> list[list[int]] | None:
    """From the outside in, each clockwise and turned so that edges go at most one place round."""
    rings, placed, length = [list(outer)], set(outer), len(outer)
    if len(placed) < length or len(rotation) % length > 1 or len(rotation) < 3 * length:
        return None
    while len(placed) + 1 < len(rotation):
        inner: list[int] = []
        offsets = []
        for i, v in enumerate(rings[-1]):
            for w in ring_from(rotation[v], next(u for u in rotation[v] if u in placed)):
                if w not in placed:
                    if inner[-1:] != [w]:
                        inner.append(w)
                    offsets.append(len(inner) - 1 - i)
        if inner[length:] == inner[:1]:
            del inner[length:]
        if not len(set(inner)) == len(inner) == length or max(offsets) - min(offsets) > 2:
            return None
        turn = (min(offsets) + max(offsets)) // 2
        rings.append(inner[turn:] + inner[:turn])
        placed.update(inner)
    return rings


def _polygon(length: int) -> list[tuple[int, int]]:
    """Nearly regular, clockwise, in whole numbers."""
    if length < 5:
        return _TRIANGLE if length == 3 else _SQUARE
    corners = (
        length**2 * -1j * cmath.exp(-1j * math.pi * (2 * i + 1) / length) for i in range(length)
    )
    return [(round(z.real), round(z.imag)) for z in corners]


def _radii(first: int, leap: int) -> Iterator[mpq]:
    """From the inside out, each at least 1 more than the last."""
    radius, k = mpq(first), first
    while True:
        yield radius
        if radius >= k * leap:
            k *= leap
        radius += radius / k


def _direction(vector: Point) -> Direction:
    x, y = vector
    return primitive(int(x.numerator * y.denominator), int(y.numerator * x.denominator))
