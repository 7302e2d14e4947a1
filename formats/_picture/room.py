"""Distances on the page, and a grid that finds what lies near a place. Floats: this only paints."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Generic, TypeVar

from .scene import XY, Box, Segment

T = TypeVar("T")


class Grid(Generic[T]):
    """Items by the square cells that they touch."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._items: defaultdict[tuple[int, int], list[T]] = defaultdict(list)

    def _cells(self, left: float, bottom: float, right: float, top: float) -> list[tuple[int, int]]:
        cell = self._cell
        rows = range(int(bottom // cell), int(top // cell) + 1)
        return [(i, j) for i in range(int(left // cell), int(right // cell) + 1) for j in rows]

    def add(self, box: Box, item: T) -> None:
        for key in self._cells(*box):
            self._items[key].append(item)

    def _cells_along(self, segment: Segment) -> set[tuple[int, int]]:
        (x, y), (u, v) = segment
        pieces = int(min(abs(u - x), abs(v - y)) / self._cell) + 1
        dx, dy = (u - x) / pieces, (v - y) / pieces
        keys: set[tuple[int, int]] = set()
        for _ in range(pieces):
            keys.update(self._cells(min(x, x + dx), min(y, y + dy), max(x, x + dx), max(y, y + dy)))
            x, y = x + dx, y + dy
        return keys

    def add_along(self, segment: Segment, item: T) -> None:
        for key in self._cells_along(segment):
            self._items[key].append(item)

    def along(self, segment: Segment) -> Iterator[T]:
        for key in self._cells_along(segment):
            yield from self._items.get(key, ())

    def near(self, box: Box) -> Iterator[T]:
        """All that touches the box, and perhaps more; an item may come several times."""
        for key in self._cells(*box):
            yield from self._items.get(key, ())


def square(centre: XY, half: float) -> Box:
    return Box(centre[0] - half, centre[1] - half, centre[0] + half, centre[1] + half)


def between(segment: Segment, share: float) -> XY:
    (x, y), (u, v) = segment
    return x + share * (u - x), y + share * (v - y)


def nearest_share(p: XY, segment: Segment) -> float:
    """How far along the segment, from 0 to 1, its nearest point to p lies."""
    (x, y), (u, v) = segment
    dx, dy = u - x, v - y
    squared = dx * dx + dy * dy
    return min(1.0, max(0.0, ((p[0] - x) * dx + (p[1] - y) * dy) / squared)) if squared else 0.0


def distance_to_segment(p: XY, segment: Segment) -> float:
    return math.dist(p, between(segment, nearest_share(p, segment)))


def distance_to_box(p: XY, box: Box) -> float:
    return math.hypot(
        max(box.left - p[0], 0.0, p[0] - box.right), max(box.bottom - p[1], 0.0, p[1] - box.top)
    )


def overlap(a: Box, b: Box) -> bool:
    return a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top


def cuts(segment: Segment, box: Box) -> bool:
    (x, y), (u, v) = segment
    left, bottom, right, top = box
    if (x < left and u < left) or (x > right and u > right):
        return False
    if (y < bottom and v < bottom) or (y > top and v > top):
        return False
    dx, dy = u - x, v - y
    off_centre = dx * (bottom + top - 2 * y) - dy * (left + right - 2 * x)
    return abs(off_centre) <= abs(dx) * (top - bottom) + abs(dy) * (right - left)
