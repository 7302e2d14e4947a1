"""Nests of equally long cycles, perhaps round one vertex, drawn as concentric polygons.

The edges across a band have slopes that depend only on the ratio of its two radii. A single ratio
would shrink the rings exponentially, and even gaps would give each band slopes of its own. So a
few ratios serve, each for a run of bands.
"""

from __future__ import annotations

import cmath
import math
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice, product
from operator import mul
from typing import Any, cast

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import point
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft
from ..._plane.faces import ring_from
from ..bounds.lower import embedding_bound
from ..merit import LEAST_ANGLE, Standard
from ..palettes import direction_of
from ..relaxation.mesh import Mesh, Points, bearings, packed
from ..relaxation.tuning import TOO_FINE
from ..snapping.orientations import Start
from . import tuning

_FLATTEST = 10_000
"""No ratio is nearer to 1 than by one part in so many."""
_SQUARE, _TRIANGLE = [(-1, 1), (1, 1), (1, -1), (-1, -1)], [(0, 14), (12, -7), (-12, -7)]


def concentric(start: Start, any_face: bool, aims: Aims) -> Draft | None:
    """The best such drawing; None if the graph is no nest, or the user's limits are not met."""
    mesh, rotation = start.mesh, start.mesh.rotation
    walks = mesh.walks[: None if any_face else 1]
    rings = next(filter(None, (_rings(rotation, walk) for walk in walks)), None)
    if rings is None:
        return None
    outer, corners = (rings[0][0], rings[0][1]), _polygon(len(rings[0]))
    spokes, levels = np.zeros(mesh.size, dtype=np.complex128), np.zeros(mesh.size, dtype=np.intp)
    for level, ring in enumerate(reversed(rings)):
        spokes[ring], levels[ring] = packed(corners), level

    def drawn(ratios: Sequence[int]) -> Points:
        return np.asarray(spokes * np.cumprod([1, *(1 + 1 / k for k in ratios)])[levels])

    def has_slivers(ratios: Sequence[int]) -> bool:
        return mesh.least_angle(drawn(ratios)) < LEAST_ANGLE

    # The diagonals of a band are the flatter, the nearer its ratio is to 1.
    bands = len(rings) - 1
    limit = bisect(range(1, _FLATTEST), False, key=lambda k: has_slivers([k] * bands)) or 1
    choices = product((*tuning.FIRSTS, limit), tuning.LEAPS, (_FLATTEST, limit))
    clearances = {
        ratios: start.proximity.clearance(drawn(ratios))
        for ratios in dict.fromkeys(tuple(islice(_ratios(*choice), bands)) for choice in choices)
    }
    standard = Standard.of(aims, mesh.size, max(clearances.values()))
    costs = {
        ratios: standard.cost(_count_slopes(mesh.vectors(drawn(ratios))), clearance)
        for ratios, clearance in clearances.items()
        if clearance > TOO_FINE
    }
    ranked = sorted(costs, key=lambda ratios: (costs[ratios], -clearances[ratios]))
    if not (ranked := [ratios for ratios in ranked if costs[ratios] < math.inf]):
        return None
    # Slivers are paid for in slopes, and in clearance only where those do not suffice.
    wide = [ratios for ratios in ranked if not has_slivers(ratios)] or ranked
    ratios = next((r for r in wide if clearances[r] >= clearances[ranked[0]]), wide[0])

    exact = [point(0, 0)] * mesh.size
    radii = accumulate((mpq(k + 1, k) for k in ratios), mul, initial=mpq(1))
    for ring, radius in zip(reversed(rings), radii, strict=True):
        for v, (x, y) in zip(ring, corners, strict=True):
            exact[v] = radius * x, radius * y
    if not Mesh(rotation, outer).is_drawn_by(exact):
        return None
    bound, places = start.draft.lower_bound and embedding_bound(rotation, outer), cast(Any, exact)
    directions = {(u, v): direction_of(exact[u], exact[v]) for u, v in mesh.edges}
    return Draft(rotation, outer, bound, tuple(places), FrozenDict(directions))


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


def _ratios(first: int, leap: int, limit: int) -> Iterator[int]:
    """From the inside out, the k of each ratio 1 + 1/k. Each radius is 1 or more above the last."""
    k = min(first, limit)
    radius = float(k)
    while True:
        if radius >= min(k * leap, limit):
            k = min(k * leap, limit)
        yield k
        radius += radius / k


def _count_slopes(vectors: Points) -> int:
    angles = np.sort(bearings(vectors) % math.pi)
    return int((np.diff(angles, append=angles[0] + math.pi) > 1e-9).sum())
