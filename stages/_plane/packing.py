"""Putting the drawings of components side by side. Only shifts and scales: no slope changes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import ceil, isqrt

from gmpy2 import mpq

from ...pipeline.geometry import Point, floor_log2, power_of_two


def side_by_side(drawings: Sequence[Mapping[int, Point]]) -> dict[int, Point]:
    """Pack the drawings in rows, each with an area that follows its number of vertices."""
    if len(drawings) == 1:
        return dict(drawings[0])
    scaled = [_at_origin(points) for points in drawings]
    sizes = [
        (ceil(max(x for x, _ in points.values())), ceil(max(y for _, y in points.values())))
        for points in scaled
    ]
    row_width = isqrt(2 * sum((width + 1) * (height + 1) for width, height in sizes))
    packed = {}
    left = top = row_height = 0
    for points, (width, height) in sorted(zip(scaled, sizes, strict=True), key=lambda p: -p[1][1]):
        if left >= row_width:
            left, top, row_height = 0, top - row_height - 1, 0
        row_height = max(row_height, height)
        for v, (x, y) in points.items():
            packed[v] = x + left, y + top - height
        left += width + 1
    return packed


def _at_origin(points: Mapping[int, Point]) -> dict[int, Point]:
    xs, ys = zip(*points.values(), strict=True)
    left, bottom = min(xs), min(ys)
    extent = max(max(xs) - left, max(ys) - bottom) or mpq(1)
    scale = power_of_two(floor_log2(2 * isqrt(len(points)) / extent))
    return {v: ((x - left) * scale, (y - bottom) * scale) for v, (x, y) in points.items()}
