"""First drawings that keep a flow or a root. They are planar, but not yet well spread."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import accumulate
from typing import Literal

import numpy as np

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import darts, faces, ring_from
from ..relaxation.linear import numerics
from ..relaxation.mesh import Indices, Mesh, Points, Reals
from ..relaxation.proximity import Proximity
from ..relaxation.start import spread_out
from . import tuning
from .order import longest_paths
from .upward import Upward

_Corner = Literal["wide", "narrow", "passed"]
"""A switch wider or narrower than a half turn, or a corner that is no switch."""


def points_below_root(rotation: Rotation, outer: Dart) -> Points:
    """The tail of `outer` is on top, because the graph is drawn in a triangle with that apex."""
    (root, last), left, right = outer, len(rotation), len(rotation) + 1
    rings = [*rotation, (right, root), (root, left)]
    rings[root] = (left, *ring_from(rotation[root], last)[1:], last, right)
    with numerics():
        points = spread_out(Mesh(tuple(rings), (root, right)))
    return np.asarray(points[:left] / (points[right] - points[left]))


def upward_points(upward: Upward) -> Points:
    """A drawing of an upward embedding in which `top` is alone on top.

    Edges are added until every face has one highest and one lowest vertex, and then a hub. Each
    vertex is now a weighted mean of its neighbours in height. With the same weights for x, the
    drawing is planar, by Floater's form of Tutte's theorem.
    """
    size = len(upward.above)
    top, bottom, left, right = frame = range(size, size + 4)
    down = [(v, w) for v, below in upward.below.items() for w in below]
    down += (top, upward.top), (top, left), (top, right), (left, bottom), (right, bottom)
    walks = list(_monotone_faces(upward, frame, down))

    from_top = longest_paths(size + 4, down)
    from_bottom = longest_paths(size + 4, [(w, v) for v, w in down])
    heights = [float(b - a) for a, b in zip(from_top, from_bottom, strict=True)]
    heights[upward.top] = heights[top] - 1
    for walk in (walk for walk in walks if len(walk) > 3):
        down += ((len(heights), v) for v in walk)
        heights.append((max(heights[v] for v in walk) + min(heights[v] for v in walk)) / 2)
    y = np.array(heights)
    width = max(np.ptp(y[:size]), math.sqrt(size))  # A drawing on few levels is wide.
    fixed = {top: 0, bottom: 0, left: -1, right: 1}
    ends = np.array([*down, *((w, v) for v, w in down)])
    ends = ends[~np.isin(ends[:, 0], list(fixed))].T
    proximity = Proximity(Mesh(tuple(map(upward.ring, range(size))), upward.outer))
    springs, best, most = np.ones(ends.shape[1]), 1j * y[:size], -1.0
    # Any springs will do. Stiffening the wide ones keeps nested parts from shrinking away.
    for _ in range(tuning.RETUNINGS):
        with numerics():
            x = _balanced(ends, springs, y, fixed)
            points = x[:size] * width / (np.ptp(x[:size]) or 1) + 1j * y[:size]
            clearance = proximity.clearance(points) if np.isfinite(points).all() else 0
        if clearance > most:
            best, most = points, clearance
        if most > tuning.AMPLE / size:
            break
        springs *= np.sqrt(np.abs(x[ends[0]] - x[ends[1]]) + tuning.LEAST_WIDTH)
        springs /= np.bincount(ends[0], springs)[ends[0]]
    return np.asarray(best)


def _monotone_faces(upward: Upward, frame: range, down: list[Dart]) -> Iterator[list[int]]:
    """The inner faces of the framed graph, cut up by darts that are added to `down`."""
    top, bottom, left, right = frame
    rings = {v: upward.ring(v) for v in upward.above}
    rings[upward.top] += (top,)
    rings |= {top: (left, upward.top, right), bottom: (right, left)}
    rings |= {left: (bottom, top), right: (bottom, top)}
    falling = set(down)

    def corner(before: int, v: int, after: int) -> _Corner:
        if ((v, before) in falling) != ((v, after) in falling):
            return "passed"
        # At a source or a sink the ring opens at the wide corner; elsewhere at no switch.
        return "wide" if after == rings[v][-1] else "narrow"

    for walk in faces(rings, rings):
        if (top, right) not in darts(walk):
            kinds = [corner(walk[i - 1], v, after) for i, (v, after) in enumerate(darts(walk))]
            sources = {v for v, after in darts(walk) if v < top and not upward.above[v]}
            yield from _cut_up(list(zip(walk, kinds, strict=True)), sources, down)


def _cut_up(
    corners: list[tuple[int, _Corner]], sources: set[int], down: list[Dart]
) -> Iterator[list[int]]:
    """Join each wide switch to the narrow one that comes two switches before it."""
    # From here on, the narrow switches are always ahead of the wide ones in number.
    lead = [0, *accumulate((kind == "narrow") - (kind == "wide") for _, kind in corners)]
    first = max(range(len(corners)), key=lambda i: (-lead[i], i))
    rest: list[int] = []
    narrow: list[int] = []
    for v, kind in corners[first:] + corners[:first]:
        if kind == "wide":
            narrow.pop()
            yield [*rest[narrow[-1] :], v]
            del rest[narrow[-1] + 1 :]
            down.append((rest[-1], v) if v in sources else (v, rest[-1]))
        elif kind == "narrow":
            narrow.append(len(rest))
        rest.append(v)
    yield rest


def _balanced(ends: Indices, springs: Reals, y: Reals, fixed: dict[int, int]) -> Reals:
    """The x of each vertex as a mean of its neighbours, with weights that also give its y."""
    own, other = ends
    rise = y[other] - y[own]
    sides = 3 * own + np.sign(rise).astype(np.intp) + 1
    weights = springs / np.bincount(sides, springs * np.where(rise == 0, 2, np.abs(rise)))[sides]
    weights /= np.bincount(own, weights)[own]
    right = np.zeros(len(y))
    right[list(fixed)] = list(fixed.values())
    if len(y) <= tuning.DENSE:
        matrix = np.identity(len(y))
        matrix[own, other] = -weights
        return np.linalg.solve(matrix, right).astype(np.float64)
    from scipy.sparse import csc_matrix, identity
    from scipy.sparse.linalg import spsolve

    means = csc_matrix((weights, (own, other)), shape=(len(y), len(y)))
    return np.asarray(spsolve(identity(len(y), format="csc") - means, right))
