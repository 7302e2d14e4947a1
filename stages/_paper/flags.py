"""Putting the flags back on a drawn frame.

In the paper's way each edge carries all that is held by its two ends as one plane partial 2-tree,
in a thin rhombus. What hangs in the corner after an edge goes with that edge, unless it is trees
that fit on slopes which are there already. Where slopes are to be shared, only the outer edges and
the disposable one get rhombi, and the flags of the others are fitted into their faces.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.exact.geometry import (
    Point,
    Slope,
    floor_log2,
    minus,
    point,
    power_of_two,
    slope,
    spaced,
)
from ...pipeline.exact.topology import Dart, Rotation
from ...pipeline.ir.frames import Flag, Frame, OpenComponent, TwoTerminal
from ...pipeline.ir.frozen import FrozenDict
from .._plane.faces import darts, degrees, face
from .clearance import Clearances, length_above
from .compass import Compass, corner
from .corner_trees import hang_trees
from .limits import Budget
from .rhombi import fill_rhombi
from .series_parallel.layout import draw_in_rhombus
from .shared_slopes import TooCostlyError, draw_on_shared_slopes

_MOST_THINNESS = mpq(1, 4)

_Choice = Callable[[int, int], bool]


class _Sector(NamedTuple):
    """The neighbours of a vertex that belong to one of its frame edges, counter-clockwise."""

    towards: int
    interval: list[int]
    corner: list[int]
    """Those in the corner that follows."""


def with_flags(
    rotation: Rotation, frame: Frame, placed: Mapping[int, Point], budget: Budget, share: bool
) -> OpenComponent:
    if share and frame.flags:
        with suppress(TooCostlyError):
            return _Flags(rotation, frame, placed, budget).on_shared_slopes()
    return _Flags(rotation, frame, placed, budget).in_rhombi(lambda u, v: True, lambda u, v: True)


class _Flags:
    def __init__(
        self, rotation: Rotation, frame: Frame, placed: Mapping[int, Point], budget: Budget
    ) -> None:
        self._rotation, self._frame, self._budget = rotation, frame, budget
        self._points = points = dict(placed)
        for (u, v), chain in frame.subdivisions.items():
            points.update(zip(chain, spaced(points[u], points[v], len(chain)), strict=True))
        self._flag_of = flag_of = {v: flag for flag in frame.flags for v in flag.vertices}
        holders = sorted({v for flag in frame.flags for v in flag.ends})
        self._sectors = {v: _sectors(v, rotation[v], flag_of) for v in holders}
        self._skeleton = {v: rotation[v] for v in points}
        for v, sectors in self._sectors.items():
            self._skeleton[v] = tuple(sector.towards for sector in sectors)
        edges = ((u, v) for u, ring in frame.rotation.items() for v in ring if u < v)
        slopes = {slope(points[u], points[v]) for u, v in edges} if holders else ()
        self._compass = Compass(point(0, 1) if s is None else point(1, s) for s in slopes)
        self._rhombus_slopes: set[Slope] = set()

    def on_shared_slopes(self) -> OpenComponent:
        """Raises TooCostlyError if that takes too long, or more slopes than the rhombi may."""
        rotation, frame, frame_slopes = self._rotation, self._frame, len(self._compass)
        assert frame.outer
        u, v = frame.outer
        path = frame.subdivisions.get((u, v)) or frame.subdivisions.get((v, u), ())[::-1]
        outer = set(darts(face(self._skeleton, (u, path[0] if path else v))))
        both = {*outer, *([frame.disposable] if frame.disposable else ())}
        drawn = self.in_rhombi(lambda *e: e in both or e[::-1] in both, lambda *e: e in outer)
        points = self._points
        if drawn.pending:  # Only to keep its place free.
            draw_in_rhombus(rotation, drawn.pending, points, drawn.thinness, drawn.max_degree)
        held_back = points.keys() - drawn.points.keys()
        loose = [v for v in self._flag_of if v not in points]
        draw_on_shared_slopes(rotation, loose, points, self._compass, self._budget)

        degree = max(degrees(rotation, points))
        slopes = len(self._compass) + len(self._rhombus_slopes) + 12 * degree - 6
        if slopes > frame_slopes * (12 * degree - 6):
            raise TooCostlyError
        return drawn._replace(
            points=FrozenDict({v: points[v] for v in points if v not in held_back})
        )

    def in_rhombi(self, at_edge: _Choice, at_corner: _Choice) -> OpenComponent:
        """Draw the flags of the chosen edges, and those in the corners after the chosen darts."""
        rotation, points = self._rotation, self._points
        clearances = Clearances(self._skeleton, points)
        thinness = _thinness(self._sectors, at_edge, clearances, points)
        lists: dict[Dart, tuple[int, ...]] = {}
        for v, ring in self._sectors.items():
            for (w, interval, after), following in zip(ring, ring[1:] + ring[:1], strict=True):
                if not at_corner(v, w) or self._hung(
                    v, w, following.towards, after, thinness, clearances
                ):
                    after = []
                if at_edge(v, w) and (after or interval != [w]):
                    lists[v, w] = (*interval, *after)

        # A hub elsewhere must not make the slots of every flag finer.
        degree = max((len(rotation[v]) for v in self._flag_of if v not in points), default=0)
        degree = max([degree, *(len(ring) + (w not in ring) for (_, w), ring in lists.items())])
        graphs = {frozenset((n.apex, n.root)): n for n in _on_edges(lists)}
        pending = graphs.pop(frozenset(self._frame.disposable or ()), None)
        self._rhombus_slopes = fill_rhombi(
            rotation, graphs.values(), points, thinness, degree, self._budget
        )
        return OpenComponent(FrozenDict(points), thinness, degree, pending)

    def _hung(
        self, v: int, w: int, x: int, roots: list[int], thinness: mpq, clearances: Clearances
    ) -> bool:
        """Draw the corner at v from w to x, if it holds only trees and has slopes for them."""
        rotation, points = self._rotation, self._points
        if not roots or not all(_is_tree(rotation, self._flag_of[root]) for root in roots):
            return False
        first = _rhombus_side(minus(points[w], points[v]), thinness)
        between = corner(first, _rhombus_side(minus(points[x], points[v]), -thinness))
        if len(self._compass.between(*between)) < len(roots):
            return False
        free = min(clearances[v, w], clearances[x, v])
        hang_trees(rotation, v, roots, between, self._compass, free, points)
        return True


def _sectors(v: int, ring: tuple[int, ...], flag_of: Mapping[int, Flag]) -> list[_Sector]:
    leads_to: list[int | None] = []  # The other end of the frame edge; None for a c-flag.
    for w in ring:
        ends = flag_of[w].ends if w in flag_of else (v, w)
        leads_to.append(sum(ends) - v if len(ends) == 2 else None)
    held = [i for i, end in enumerate(leads_to) if end is not None]
    start = next(j for i, j in pairwise(held) if leads_to[i] != leads_to[j])
    sectors: list[_Sector] = []
    for i in range(start - len(ring), start):
        end = leads_to[i]
        if end is not None and (not sectors or end != sectors[-1].towards):
            sectors.append(_Sector(end, [], []))
        _, interval, after = sectors[-1]
        after.append(ring[i])
        if end is not None:
            interval += after
            after.clear()
    return sectors


def _thinness(
    sectors: Mapping[int, list[_Sector]],
    chosen: _Choice,
    clearances: Clearances,
    points: dict[int, Point],
) -> mpq:
    """One θ for all rhombi: one for each would multiply the slopes."""
    edges = set()
    for v, ring in sectors.items():
        for i, (w, interval, after) in enumerate(ring):
            if chosen(v, w) and (after or ring[i - 1].corner or interval != [w]):
                edges.add((min(v, w), max(v, w)))
    least = _MOST_THINNESS
    for u, v in edges:
        width = 2 * min(clearances[u, v], clearances[v, u])
        least = min(least, width / length_above(minus(points[u], points[v])))
    return power_of_two(floor_log2(least))


def _is_tree(rotation: Rotation, flag: Flag) -> bool:
    return sum(degrees(rotation, flag.vertices)) == 2 * len(flag.vertices) - 1


def _rhombus_side(edge: Point, thinness: mpq) -> Point:
    """The direction of the left side of the edge's rhombus; of the right side for −θ."""
    return edge[0] - thinness * edge[1], edge[1] + thinness * edge[0]


def _on_edges(lists: Mapping[Dart, tuple[int, ...]]) -> Iterator[TwoTerminal]:
    for (u, v), at_u in lists.items():
        if (v, u) not in lists:
            yield TwoTerminal(u, v, at_u, (u,))
        elif u < v:
            yield TwoTerminal(u, v, at_u, lists[v, u])
