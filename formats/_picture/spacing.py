"""Distances on the page, and a grid that finds what lies near a place. Floats: this only paints."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Generic, TypeVar

from .scene import XY, Box, Segment

T = TypeVar("T")
Cells = Collection[tuple[int, int]] | None
_MOST_CELLS, _REMEMBERED = 2500, 200


class Grid(Generic[T]):
    """Items by the square cells that they touch. A search may give more, and an item twice.

    What would cover too many cells is kept apart, so that no coordinate can exhaust memory.
    """

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._items: defaultdict[tuple[int, int], list[T]] = defaultdict(list)
        self._large: list[T] = []
        self._found: dict[tuple[float, ...], set[T]] = {}

    def add(self, box: Box, item: T) -> None:
        self._put(self._cells(*box), item)

    def add_along(self, segment: Segment, item: T) -> None:
        self._put(self._cells_along(segment), item)

    def near(self, box: Box) -> Iterator[T]:
        return self._get(self._cells(*box))

    def distinct(self, box: Box) -> Collection[T]:
        """As `near`, each once. It is remembered, since the places of a label share their cells."""
        (left, bottom, right, top), cell = box, self._cell
        if (key := (left // cell, bottom // cell, right // cell, top // cell)) not in self._found:
            if len(self._found) > _REMEMBERED:
                self._found.clear()
            self._found[key] = set(self.near(box))
        return self._found[key]

    def along(self, segment: Segment) -> Iterator[T]:
        return self._get(self._cells_along(segment))

    def _put(self, keys: Cells, item: T) -> None:
        self._found.clear()
        if keys is None:
            self._large.append(item)
        for key in keys or ():
            self._items[key].append(item)

    def _get(self, keys: Cells) -> Iterator[T]:
        yield from self._large
        for key in self._items if keys is None else keys:
            yield from self._items.get(key, ())

    def _cells(self, left: float, bottom: float, right: float, top: float) -> Cells:
        cell = self._cell
        if ((right - left) / cell + 1) * ((top - bottom) / cell + 1) > _MOST_CELLS:
            return None
        rows = range(int(bottom // cell), int(top // cell) + 1)
        return [(i, j) for i in range(int(left // cell), int(right // cell) + 1) for j in rows]

    def _cells_along(self, segment: Segment) -> Cells:
        (x, y), (u, v) = segment
        if 3 * math.dist(*segment) > _MOST_CELLS * self._cell:
            return None
        pieces = int(min(abs(u - x), abs(v - y)) / self._cell) + 1
        dx, dy = (u - x) / pieces, (v - y) / pieces
        keys: set[tuple[int, int]] = set()
        for _ in range(pieces):
            u, v = x + dx, y + dy
            keys.update(self._cells(min(x, u), min(y, v), max(x, u), max(y, v)) or ())
            x, y = u, v
        return keys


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


def crosses(first: Segment, second: Segment) -> bool:
    def parts(line: Segment, ends: Segment) -> bool:
        (x, y), (u, v) = line
        p, q = ((u - x) * (end[1] - y) - (v - y) * (end[0] - x) for end in ends)
        return p * q < 0

    return parts(first, second) and parts(second, first)


def distance_between(a: Box, b: Box) -> float:
    return math.hypot(
        max(a.left - b.right, 0.0, b.left - a.right), max(a.bottom - b.top, 0.0, b.bottom - a.top)
    )
