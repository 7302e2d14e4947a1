"""Exact points and vectors. No function here rounds."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

Point = tuple[mpq, mpq]
Slope = mpq | None
"""dy/dx, or None for the vertical."""


def point(x: int | mpq, y: int | mpq) -> Point:
    return mpq(x), mpq(y)


def minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def along(p: Point, factor: int | mpq, vector: Point) -> Point:
    """p + factor·vector."""
    return p[0] + factor * vector[0], p[1] + factor * vector[1]


def cross(u: Point, v: Point) -> mpq:
    """Positive if v points to the left of u."""
    return u[0] * v[1] - u[1] * v[0]


def dot(u: Point, v: Point) -> mpq:
    return u[0] * v[0] + u[1] * v[1]


def slope(p: Point, q: Point) -> Slope:
    dx = q[0] - p[0]
    return (q[1] - p[1]) / dx if dx else None


def spaced(p: Point, q: Point, count: int) -> list[Point]:
    """`count` points at equal steps strictly between p and q."""
    step = (q[0] - p[0]) / (count + 1), (q[1] - p[1]) / (count + 1)
    return [along(p, i, step) for i in range(1, count + 1)]


def centroid(points: Sequence[Point]) -> Point:
    zero = mpq(0)
    x, y = sum([p[0] for p in points], zero), sum([p[1] for p in points], zero)
    return x / len(points), y / len(points)


def floor_log2(value: mpq) -> int:
    """The greatest k with 2^k ≤ value, for a positive value."""
    top, bottom = value.numerator, value.denominator
    k = top.bit_length() - bottom.bit_length()
    return k - (top < bottom << k if k >= 0 else top << -k < bottom)


def power_of_two(k: int) -> mpq:
    return mpq(1 << k) if k >= 0 else mpq(1, 1 << -k)
