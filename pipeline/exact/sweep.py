"""An exact sweep that finds where a drawing touches or crosses itself, and reads its embedding.

Vertices are met in the order of (x, y), which tilts the sweep line just enough to make vertical
edges ordinary. Two edges that are neighbours on the line cannot meet between two events if they
are in order at both, so each vertex is only compared with the edge below it and the edge above.
Where edges may cross, they change places on the line before the next vertex is met.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple
from weakref import WeakKeyDictionary

from gmpy2 import mpq

from .geometry import Point
from .sweep_line import Status, Swaps, Triple, homogeneous, side
from .topology import Crossing, Dart, Rotation, Topology


class Survey(NamedTuple):
    """What a sweep finds. After a conflict the other fields are empty, but see `crossings`."""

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
    crossings: Sequence[Crossing] = ()
    """All of them; or, if the conflict is that there are too many, those found until then."""


_latest: WeakKeyDictionary[Topology, tuple[tuple[Point, ...], dict[float, Survey]]]
_latest = WeakKeyDictionary()
"""For each graph the drawing that was swept last, with the results by `most_crossings`."""


def survey(graph: Topology, points: Sequence[Point], most_crossings: float = 0) -> Survey:
    """`sweep`, unless it is known for the drawing of this graph that was swept last.

    If crossings are allowed, a sweep that has listed them all is given however many they are.
    """
    frozen = tuple(points)
    known = _latest.get(graph)
    if known is None or known[0] != frozen:
        known = _latest[graph] = frozen, {}
    results = known[1]
    for seen in results.values():
        if seen.conflict is None and (most_crossings or not seen.crossings):
            return seen
    if most_crossings not in results:
        results[most_crossings] = sweep(graph, frozen, most_crossings)
    return results[most_crossings]


def sweep(graph: Topology, points: Sequence[Point], most_crossings: float = 0) -> Survey:
    """Stops at the first conflict; a crossing is one only beyond `most_crossings`.

    O((n + m + k) log (n + m)) arithmetic operations for k crossings.
    """
    order = left_to_right(points)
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

    status = Status(len(darts))
    lines, below, above = status.lines, status.below, status.above
    heads = [v for _, v in darts] + [-1, -1]
    slopes: set[mpq | float] = set()
    rotation: list[tuple[int, ...]] = [()] * len(points)
    floor, ceiling = [0] * len(points), [0] * len(points)
    swaps = Swaps(status, darts, spots, [points[v] for v in order]) if most_crossings else None
    crossings: list[Crossing] = []
    for place, v in enumerate(order):
        if swaps:
            for crossing in swaps.before(place):
                crossings.append(crossing)
                if len(crossings) > most_crossings:
                    cause = f"it has more than {most_crossings:,} crossings"
                    return Survey(cause, crossings=crossings)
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

        starting, fan = leaving[v], []
        for e in starting:
            s, t, u = spots[heads[e]]
            # `line_through`, written out in this innermost loop.
            a, b, _ = lines[e] = y * u - t * w, s * w - x * u, x * t - s * y
            fan.append((mpq(-a, b) if b else inf, e))
        if len(fan) > 1:
            fan.sort()
        ring, previous = [], None
        for i, (slope, e) in enumerate(fan):
            if i and slope == previous:
                names = (edge_name(graph, darts[starting[i - 1]]), edge_name(graph, darts[e]))
                return Survey("edges {} and {} overlap".format(*names))
            slopes.add(previous := slope)
            starting[i] = e
            ring.append(heads[e])
        status.exchange(low, ending, starting, high)
        if swaps:
            swaps.watch(low, above[low])
            if starting:
                swaps.watch(starting[-1], high)
        for e in ending:
            ring.append(darts[e][0])
        rotation[v] = tuple(ring)
    return Survey(None, len(slopes), order, tuple(rotation), darts, floor, ceiling, crossings)


def edge_name(graph: Topology, dart: Dart) -> str:
    return f"({graph.name(dart[0])}, {graph.name(dart[1])})"


def left_to_right(points: Sequence[Point]) -> list[int]:
    order = list(range(len(points)))
    # Whole numbers only presort, as they compare fast. Floats would tie in a deep drawing.
    bits = 32 + 2 * sum([x.denominator.bit_length() for x, _ in points]) // max(len(points), 1)
    order.sort(key=[int((x.numerator << bits) // x.denominator) for x, _ in points].__getitem__)
    order.sort(key=points.__getitem__)
    return order


def _culprit(
    graph: Topology, status: Status, darts: Sequence[Dart], spots: Sequence[Triple], v: int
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
