"""The edges on a sweep line, and how they change places where they cross.

This does its own arithmetic, so that a fault in the layouts' helpers cannot hide itself.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from gmpy2 import lcm, mpq

from .geometry import Point
from .topology import Crossing, Dart

Triple = tuple[int, int, int]
"""A point (x·w, y·w, w) with w > 0, or a line (a, b, c) with ax + by + c > 0 above it."""

_BLOCK = 64


def homogeneous(point: Point) -> Triple:
    x, y = point
    p, q = x.denominator, y.denominator
    if p == q:
        return x.numerator, y.numerator, p
    w = lcm(p, q)  # They share most factors, and p·q would double the length of all that follows.
    return x.numerator * (w // p), y.numerator * (w // q), w


def line_through(left: Triple, right: Triple) -> Triple:
    (x, y, w), (s, t, u) = left, right
    return y * u - t * w, s * w - x * u, x * t - s * y


def side(line: Triple, point: Triple) -> int:
    return line[0] * point[0] + line[1] * point[1] + line[2] * point[2]


def meeting_point(first: Triple, second: Triple) -> Point:
    """Where two lines meet that are not parallel."""
    x, y, w = line_through(first, second)  # Points and lines are dual.
    return mpq(x, w), mpq(y, w)


class Status:
    """The edges on the sweep line from bottom to top: linked, and in blocks for searching."""

    def __init__(self, edges: int) -> None:
        self.bottom, self.top = edges, edges + 1
        self.lines: list[Triple] = [(0, 0, 1)] * (edges + 1) + [(0, 0, -1)]
        self.below, self.above = [self.bottom] * (edges + 2), [self.top] * (edges + 2)
        self._blocks = [[self.bottom]]
        self._block_of = [self._blocks[0]] * (edges + 1)

    def edges(self) -> list[int]:
        return [e for block in self._blocks for e in block][1:]

    def edge_below(self, spot: Triple) -> int:
        x, y, w = spot
        lines = self.lines

        def is_over(e: int) -> bool:
            a, b, c = lines[e]
            return a * x + b * y + c * w <= 0

        block = self._blocks[bisect_left(self._blocks, True, 1, key=lambda b: is_over(b[0])) - 1]
        return block[bisect_left(block, True, 1, key=is_over) - 1]

    def exchange(self, low: int, old: list[int], new: list[int], high: int) -> None:
        """Put `new` in the place of `old`, between the edges `low` and `high`."""
        block_of, below, above = self._block_of, self.below, self.above
        for e in old:
            block = block_of[e]
            block.remove(e)
            self.lines[e] = (0, 0, 0)  # Long numbers need not outlive their edge.
            if not block:
                self._blocks.remove(block)
        block = block_of[low]
        if new:
            place = block.index(low) + 1
            block[place:place] = new
        for e in new:
            block_of[e] = block
            below[e] = low
            above[low] = low = e
        above[low], below[high] = high, low
        if len(block) > 2 * _BLOCK:
            parts = [block[i : i + _BLOCK] for i in range(0, len(block), _BLOCK)]
            place = self._blocks.index(block)
            self._blocks[place : place + 1] = parts
            for part in parts:
                for e in part:
                    block_of[e] = part

    def swap(self, low: int, high: int) -> None:
        """Let two neighbours change places."""
        block_of, below, above = self._block_of, self.below, self.above
        first, second = block_of[low], block_of[high]
        i, j = first.index(low), second.index(high)
        first[i], second[j] = high, low
        block_of[low], block_of[high] = second, first
        for e, f in pairwise((below[low], high, low, above[high])):
            above[e], below[f] = f, e


class Swaps:
    """The crossings ahead of the sweep line, each filed under the first vertex beyond it.

    Between two vertices their order does not matter: swapping neighbours that are out of order
    sorts the line, and swaps each pair once. So many edges through one point are no special case.
    """

    def __init__(
        self, status: Status, darts: Sequence[Dart], spots: Sequence[Triple], stops: Sequence[Point]
    ) -> None:
        self._status, self._darts, self._spots = status, darts, spots
        self._stops = stops
        """The vertices' points from left to right."""
        self._due: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)

    def watch(self, low: int, high: int) -> None:
        """File the crossing of two new neighbours, if they have one ahead."""
        darts, spots, lines = self._darts, self._spots, self._status.lines
        if max(low, high) >= len(darts):
            return  # One is the border of the plane.
        if side(lines[high], spots[darts[low][1]]) > 0 > side(lines[low], spots[darts[high][1]]):
            place = bisect_right(self._stops, meeting_point(lines[low], lines[high]))
            self._due[place].append((low, high))

    def before(self, place: int) -> Iterator[Crossing]:
        """Bring the line up to the vertex at `place`, and give the crossings on the way."""
        status = self._status
        while self._due.get(place):
            low, high = self._due[place].pop()
            if status.above[low] == high:  # Or else they are filed again when they next meet.
                status.swap(low, high)
                self.watch(status.below[high], high)
                self.watch(low, status.above[low])
                yield min(low, high), max(low, high)
