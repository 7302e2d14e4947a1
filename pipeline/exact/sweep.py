"""An exact sweep that certifies a drawing free of crossings and reads off its embedding.

It does its own arithmetic, so that a fault in the layouts' helpers cannot hide itself.

Vertices are met in the order of (x, y), which tilts the sweep line just enough to make vertical
edges ordinary. Two edges that are neighbours on the line cannot meet between two events if they
are in order at both, so each vertex is only compared with the edge below it and the edge above.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from math import inf
from typing import NamedTuple
from weakref import WeakKeyDictionary

from gmpy2 import mpq

from .geometry import Point
from .topology import Dart, Rotation, Topology

Triple = tuple[int, int, int]
"""A point (x·w, y·w, w) with w > 0, or a line (a, b, c) with ax + by + c > 0 above it."""

_BLOCK = 64


class Survey(NamedTuple):
    """What a sweep finds. After a conflict the other fields are empty."""

    conflict: str | None
    slopes: int = 0
    order: Sequence[int] = ()
    """The vertices from left to right."""
    rotation: Rotation = ()
    """Each ring starts just after the downward direction."""
    darts: Sequence[Dart] = ()
    """Each edge from left to right."""
    floor: Sequence[int] = ()
    """For each vertex the edge straight below it; a number beyond the last edge if none is."""
    ceiling: Sequence[int] = ()


_latest: WeakKeyDictionary[Topology, tuple[tuple[Point, ...], Survey]] = WeakKeyDictionary()


def survey(graph: Topology, points: Sequence[Point]) -> Survey:
    """Sweep a drawing, unless it is the one of this graph that was swept last."""
    frozen = tuple(points)
    known = _latest.get(graph)
    if known is None or known[0] != frozen:
        known = _latest[graph] = frozen, sweep(graph, frozen)
    return known[1]


def homogeneous(point: Point) -> Triple:
    x, y = point
    p, q = x.denominator, y.denominator
    if p == q:
        return x.numerator, y.numerator, p
    return x.numerator * q, y.numerator * p, p * q


def line_through(left: Triple, right: Triple) -> Triple:
    (x, y, w), (s, t, u) = left, right
    return y * u - t * w, s * w - x * u, x * t - s * y


def side(line: Triple, point: Triple) -> int:
    return line[0] * point[0] + line[1] * point[1] + line[2] * point[2]


def sweep(graph: Topology, points: Sequence[Point]) -> Survey:
    """O((n + m) log (n + m)) arithmetic operations; stops at the first conflict."""
    order = _left_to_right(points)
    rank = [0] * len(points)
    for place, v in enumerate(order):
        rank[v] = place
    for u, v in pairwise(order):
        if points[u] == points[v]:
            return Survey(f"vertices {graph.name(u)} and {graph.name(v)} are at the same point")

    spots = [homogeneous(point) for point in points]
    darts = [(e[0], e[1]) if rank[e[0]] < rank[e[1]] else (e[1], e[0]) for e in graph.edges]
    leaving: list[list[int]] = [[] for _ in points]
    arriving: list[list[int]] = [[] for _ in points]
    for e, (u, v) in enumerate(darts):
        if u == v:
            return Survey(f"vertex {graph.name(u)} has a loop")
        leaving[u].append(e)
        arriving[v].append(e)

    status = _Status(len(darts))
    lines, below, above = status.lines, status.below, status.above
    heads = [v for _, v in darts] + [-1, -1]
    slopes: set[mpq | float] = set()
    rotation: list[tuple[int, ...]] = [()] * len(points)
    floor, ceiling = [0] * len(points), [0] * len(points)
    for v in order:
        x, y, w = spot = spots[v]
        ending = []
        if arriving[v]:
            high = arriving[v][0]
            while heads[high] == v:
                high = above[high]
            low = below[high]
            while heads[low] == v:
                ending.append(low)
                low = below[low]
        else:
            low = status.edge_below(spot)
            high = above[low]
        (a, b, c), (d, f, g) = lines[low], lines[high]
        between = a * x + b * y + c * w > 0 > d * x + f * y + g * w
        if not between or len(ending) != len(arriving[v]):
            return Survey(_culprit(graph, status, darts, spots, v))
        floor[v], ceiling[v] = low, high

        fan: list[tuple[mpq | float, int]] = []
        for e in leaving[v]:
            a, b, _ = lines[e] = line_through(spot, spots[heads[e]])
            slope = mpq(-a, b) if b else inf
            slopes.add(slope)
            fan.append((slope, e))
        if len(fan) > 1:
            fan.sort()
            for (slope, e), (other, f) in pairwise(fan):
                if slope == other:
                    names = (edge_name(graph, darts[e]), edge_name(graph, darts[f]))
                    return Survey("edges {} and {} overlap".format(*names))
        starting = [e for _, e in fan]
        status.exchange(low, ending, starting, high)
        rotation[v] = tuple([heads[e] for e in starting] + [darts[e][0] for e in ending])
    return Survey(None, len(slopes), order, tuple(rotation), darts, floor, ceiling)


def edge_name(graph: Topology, dart: Dart) -> str:
    return f"({graph.name(dart[0])}, {graph.name(dart[1])})"


def _left_to_right(points: Sequence[Point]) -> list[int]:
    order = list(range(len(points)))
    with suppress(OverflowError):  # Floats only presort: the exact sort has little left to do.
        order.sort(key=[float(x) for x, _ in points].__getitem__)
    order.sort(key=points.__getitem__)
    return order


class _Status:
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


def _culprit(
    graph: Topology, status: _Status, darts: Sequence[Dart], spots: Sequence[Triple], v: int
) -> str:
    """Name what is wrong once v is out of order: it is on an edge, or two neighbours crossed."""
    edges, lines = status.edges(), status.lines

    def parts(e: int, f: int) -> bool:
        first, second = (side(lines[e], spots[end]) for end in darts[f])
        return first < 0 < second or second < 0 < first

    for e in edges:
        if v not in darts[e] and side(lines[e], spots[v]) == 0:
            return f"vertex {graph.name(v)} lies on edge {edge_name(graph, darts[e])}"
    e, f = next((e, f) for e, f in pairwise(edges) if parts(e, f) and parts(f, e))
    return f"edges {edge_name(graph, darts[e])} and {edge_name(graph, darts[f])} cross"
