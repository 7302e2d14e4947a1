"""Putting the drawings of components side by side. Only shifts and scales: no slope changes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import ceil, isqrt
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, floor_log2, power_of_two


class _Box(NamedTuple):
    points: Mapping[int, Point]
    left: mpq
    bottom: mpq
    width: mpq
    height: mpq


def side_by_side(drawings: Sequence[Mapping[int, Point]]) -> dict[int, Point]:
    """Pack the drawings, each with an area that follows its number of vertices."""
    return dict(drawings[0]) if len(drawings) == 1 else in_rows(list(map(_scaled, drawings)))


def in_rows(drawings: Sequence[Mapping[int, Point]]) -> dict[int, Point]:
    """Pack the drawings as they are, tallest first and one apart, into a nearly square picture."""
    boxes = sorted(map(_box, drawings), key=lambda box: -box.height)
    sizes = [(ceil(box.width), ceil(box.height)) for box in boxes]
    side = isqrt(sum((width + 1) * (height + 1) for width, height in sizes))
    # Of two packings with the same longer side, the wider suits a page better.
    trials = [_rows(sizes, side * eighths // 8) for eighths in (16, 13, 11, 9, 8)]
    _, corners = min(trials, key=lambda trial: trial[0])
    return {
        v: (x - box.left + left, y - box.bottom + bottom)
        for box, (left, bottom) in zip(boxes, corners, strict=True)
        for v, (x, y) in box.points.items()
    }


def _rows(sizes: list[tuple[int, int]], row_width: int) -> tuple[int, list[tuple[int, int]]]:
    """The longer side of the picture, and the lower left corner of each box."""
    corners = []
    left = top = row_height = longer = 0
    for width, height in sizes:
        if left and left + width > row_width:
            left, top, row_height = 0, top - row_height - 1, 0
        row_height = max(row_height, height)
        corners.append((left, top - height))
        longer = max(longer, left + width, height - top)
        left += width + 1
    return longer, corners


def _box(points: Mapping[int, Point]) -> _Box:
    xs, ys = zip(*points.values(), strict=True)
    return _Box(points, min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


def _scaled(points: Mapping[int, Point]) -> dict[int, Point]:
    box = _box(points)
    scale = power_of_two(
        floor_log2(2 * isqrt(len(points)) / (max(box.width, box.height) or mpq(1)))
    )
    return {v: (x * scale, y * scale) for v, (x, y) in points.items()}
