"""Rational points near regular polygons, with as many of their parallels as can be exact.

Rationals hold no regular polygon but the square, and no affine image of one but those of the
triangle and the hexagon. So there are two ways. A sparse graph has the freedom to take a short
direction for each class of parallels. A dense one has not, and goes on a circle instead: steps of
one rational turn keep the chords parallel, except for those that span the place where they close.
"""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ....pipeline.ir.sketch import Direction, Draft
from ..palettes import Palette, direction_near, primitive
from ..recovery.lengths import recovered
from ..relaxation.mesh import Mesh, bearings, packed
from ..relaxation.proximity import Proximity
from .polygons import Polygons

_UNSEEN = 0.012
"""A vertex may be so far from its place, as a share of the radius."""
_DENOMINATOR = 24
"""Of the short directions. With it they are within about a tenth of a degree."""
_ROOT_THREE = mpq(26, 15)


def with_short_directions(draft: Draft, palette: Palette) -> list[Point] | None:
    """Each edge takes the nearest direction of the palette, or without one a short direction."""
    assert draft.outer and draft.points
    mesh, points = Mesh(draft.rotation, draft.outer, draft.crossings), packed(draft.points)
    angles = bearings(mesh.vectors(points)) % math.pi
    directions = {
        edge: _direction(round(angle, 9), palette)
        for edge, angle in zip(mesh.edges, angles.tolist(), strict=True)
    }
    exact = recovered(mesh, Proximity(mesh), points, directions)
    if exact is None:
        return None
    found = packed([(float(x), float(y)) for x, y in exact])
    found -= found.mean()
    found *= np.abs(points).sum() / np.abs(found).sum()
    # Given directions may distort a drawing: the user has asked for them.
    return exact if palette or np.abs(found - points).max() < _UNSEEN else None


def _direction(angle: float, palette: Palette) -> Direction:
    if palette:
        return min(palette, key=lambda d: abs(math.sin(math.atan2(d[1], d[0]) - angle)))
    return direction_near(angle, _DENOMINATOR)


def on_circles(polygons: Polygons) -> list[Point]:
    """The turns by a sixth, a quarter, a third or a half that the polygons have are kept exactly.

    A number (a, b) stands for a + b·√−d, where d is 3 if there are thirds, and else 1.
    """
    order = polygons.order
    sectors = next(count for count in (6, 4, 3, 2, 1) if order % count == 0)
    d, stretch = (3, _ROOT_THREE) if sectors % 3 == 0 else (1, mpq(1))
    width = 2 * order // sectors

    def times(p: Point, q: Point) -> Point:
        return p[0] * q[0] - d * p[1] * q[1], p[0] * q[1] + p[1] * q[0]

    def turn(angle: float, error: float) -> Point:
        """Of length 1, by way of the tangent of half the angle."""
        tangent, denominator = math.tan(angle / 2) / math.sqrt(d), 1
        while abs((near := Fraction(tangent).limit_denominator(denominator)) - tangent) > error:
            denominator += 1
        t = mpq(near.numerator, near.denominator)
        return (1 - d * t * t) / (1 + d * t * t), 2 * t / (1 + d * t * t)

    step = turn(math.pi / order, _UNSEEN / (4 * width))
    sector = turn(2 * math.pi / sectors, 1e-9) if sectors > 2 else (mpq(-1), mpq(0))
    # The sectors close between two vertices of the first ring, so its mirror axis is exact.
    shift = 1 - width // 2 % 2
    points = []
    for spoke, radius in zip(polygons.spokes.tolist(), polygons.radii.tolist(), strict=True):
        whole, rest = divmod(spoke + shift + width // 2, width)
        steps, short = rest - width // 2, Fraction(radius).limit_denominator(4 * _DENOMINATOR)
        point = mpq(short.numerator, short.denominator), mpq(0)
        onward = step if steps > 0 else (step[0], -step[1])
        for factor in [sector] * (whole % sectors) + [onward] * abs(steps):
            point = times(point, factor)
        points.append((-point[1] * stretch, point[0]))
    return points


def direction_between(p: Point, q: Point) -> Direction:
    x, y = q[0] - p[0], q[1] - p[1]
    return primitive(int(x.numerator * y.denominator), int(y.numerator * x.denominator))
