"""The places that are worth trying for one vertex: mostly on rays from its neighbours."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, along, cross, minus
from .._legible.relaxation.mesh import Points
from . import tuning
from .canvas import Canvas


class Places(NamedTuple):
    """Many places as floats. Only the one that wins is worked out exactly."""

    floats: Points
    exact: Callable[[int], Point]


class Stride(NamedTuple):
    """A vector of about the usual length of an edge."""

    exact: Point
    rough: complex


def joined(groups: Sequence[Places]) -> Places:
    starts = np.cumsum([0, *(len(group.floats) for group in groups)])

    def exact(i: int) -> Point:
        g = int(np.searchsorted(starts, i, side="right")) - 1
        return groups[g].exact(i - int(starts[g]))

    return Places(np.concatenate([group.floats for group in groups]), exact)


def on_rays(canvas: Canvas, anchors: Sequence[Point], strides: Sequence[Stride]) -> Places:
    """Places that give one edge or two a wanted slope, or put two edges in line."""
    groups = [_along(canvas, anchor, strides) for anchor in anchors]
    for first, second in combinations(anchors, 2):
        groups += _meetings(canvas, first, second, strides), _between(canvas, first, second)
    return joined(groups)


def at_random(canvas: Canvas, centres: Points, count: int, random: np.random.Generator) -> Places:
    """Round the centres, at all scales up to their distance from each other."""
    widest = max(float(np.abs(centres - centres.mean()).max()), tuning.USUAL_LENGTH) * 2
    spread = tuning.NEAREST * (widest / tuning.NEAREST) ** random.random(count) ** 0.5
    offsets = spread * np.exp(2j * np.pi * random.random(count))
    floats = centres[random.integers(len(centres), size=count)] + offsets
    return Places(floats, lambda i: canvas.as_exact(floats[i], tuning.FINENESS[-2]))


def only(canvas: Canvas, point: Point) -> Places:
    return Places(np.array([canvas.as_float(point)]), lambda _: point)


def _along(canvas: Canvas, anchor: Point, strides: Sequence[Stride]) -> Places:
    factors = [sign * factor for factor in tuning.STRIDES for sign in (1, -1)]
    floats = canvas.as_float(anchor) + np.outer(factors, [stride.rough for stride in strides])

    def exact(i: int) -> Point:
        factor, stride = divmod(i, len(strides))
        return along(anchor, mpq(factors[factor]), strides[stride].exact)

    return Places(floats.ravel(), exact)


def _meetings(canvas: Canvas, first: Point, second: Point, strides: Sequence[Stride]) -> Places:
    """Where a line through the first point meets one of another slope through the second."""
    own, other = np.nonzero(~np.eye(len(strides), dtype=bool))
    vectors, start = np.array([stride.rough for stride in strides]), canvas.as_float(first)
    across = vectors[other].conj()
    steps = ((canvas.as_float(second) - start) * across).imag / (vectors[own] * across).imag

    def exact(i: int) -> Point:
        a, b = strides[own[i]].exact, strides[other[i]].exact
        return along(first, cross(minus(second, first), b) / cross(a, b), a)

    return Places(start + steps * vectors[own], exact)


def _between(canvas: Canvas, first: Point, second: Point) -> Places:
    shares = (0.5, 0.25, 0.75)
    start, end = canvas.as_float(first), canvas.as_float(second)
    floats = start + np.array(shares) * (end - start)
    return Places(floats, lambda i: along(first, mpq(shares[i]), minus(second, first)))
