"""The slopes that a drawing has so far, as rays in counter-clockwise order."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import pairwise

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, floor_log2, power_of_two
from .clearance import length_above


def bearing(vector: Point) -> mpq:
    """A number in [0, 4) that grows with the angle of the vector. Half a turn adds 2."""
    x = vector[0] / length_above(vector)
    return 1 - x if vector[1] > 0 or x == 1 else 3 + x


def ray(at: mpq) -> Point:
    """The vector of length |x| + |y| = 1 with this bearing."""
    at %= 4
    x = 1 - at if at < 2 else at - 3
    return x, 1 - abs(x) if at < 2 else abs(x) - 1


def round_between(low: mpq, high: mpq) -> mpq:
    """A short binary fraction near the middle, so that like gaps are parted by the same slope."""
    unit = power_of_two(floor_log2(high - low) - 1)
    return round((low + high) / 2 / unit) * unit


class Compass:
    def __init__(self, vectors: Iterable[Point]) -> None:
        self._lines = sorted({bearing(vector) % 2 for vector in vectors})

    def __len__(self) -> int:
        return len(self._lines)

    def add(self, at: mpq) -> None:
        place = bisect_left(self._lines, at % 2)
        if at % 2 not in self._lines[place : place + 1]:
            self._lines.insert(place, at % 2)

    def between(self, low: mpq, high: mpq, least: int = 0) -> list[mpq]:
        """The bearings strictly between two, of which `high` may be beyond 4.

        If there are fewer than `least`, new slopes are opened in the widest gaps.
        """
        lines, count = self._lines, len(self._lines)
        start = int(low // 2) * count + bisect_right(lines, low % 2)
        stop = int(high // 2) * count + bisect_left(lines, high % 2)
        found = [lines[i % count] + 2 * (i // count) for i in range(start, stop)]
        if len(found) >= least:
            return found
        gaps = sorted(pairwise([low, *found, high]), key=lambda gap: gap[0] - gap[1])
        for gap in gaps[: least - len(found)]:
            self.add(round_between(*gap))
        return self.between(low, high, least)

    def spread(self, low: mpq, high: mpq, count: int) -> list[mpq]:
        """So many well-spread bearings strictly between two."""
        found = self.between(low, high, count)
        return [found[(2 * i + 1) * len(found) // (2 * count)] for i in range(count)]


def corner(first: Point, last: Point) -> tuple[mpq, mpq]:
    """The bearings from one direction counter-clockwise to another; a full turn if they are one."""
    low, high = bearing(first), bearing(last)
    return low, high + 4 * (high <= low)
