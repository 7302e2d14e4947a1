"""Affine maps, as the six numbers in which PDF, SVG and Ipe all state them."""

from __future__ import annotations

import math
from typing import Any

from .._picture.scene import XY, Box
from .marks import bounds

Matrix = tuple[float, float, float, float, float, float]
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
FARTHEST = 1e12
"""In points. Beyond it floats could not tell the marks of a figure apart."""


def matrix_of(numbers: Any) -> Matrix:
    a, b, c, d, e, f = map(float, numbers)
    return a, b, c, d, e, f


def shift(x: float, y: float) -> Matrix:
    return 1, 0, 0, 1, x, y


def turn(radians: float) -> Matrix:
    return math.cos(radians), math.sin(radians), -math.sin(radians), math.cos(radians), 0, 0


def times(m: Matrix, n: Matrix) -> Matrix:
    """First m, then n."""
    a, b, c, d, *_ = n
    linear = m[0] * a + m[1] * c, m[0] * b + m[1] * d, m[2] * a + m[3] * c, m[2] * b + m[3] * d
    return *linear, *apply(n, m[4:])


def apply(m: Matrix, p: XY) -> XY:
    x, y = m[0] * p[0] + m[2] * p[1] + m[4], m[1] * p[0] + m[3] * p[1] + m[5]
    if not abs(x) + abs(y) < FARTHEST:
        raise ValueError("a coordinate is out of range")
    return x, y


def magnitude(m: Matrix) -> float:
    return math.sqrt(abs(m[0] * m[3] - m[1] * m[2]))


def box_under(m: Matrix, box: Box) -> Box:
    return bounds([apply(m, corner) for corner in box.corners])
