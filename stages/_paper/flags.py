"""Putting the flags back on a drawn frame.

Each edge carries all that is held by its two ends as one plane partial 2-tree, in a thin rhombus.
What hangs in the corner after an edge goes with that edge, unless it is trees that fit on slopes
which are there already.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, floor_log2, minus, power_of_two, slope, spaced
from ...pipeline.exact.topology import Dart, Rotation
from ...pipeline.ir.frames import Flag, Frame, Network, OpenComponent
from ...pipeline.ir.frozen import FrozenDict
from .clearance import Room, length_above
from .corner_trees import Compass, hang_trees
from .limits import Budget
from .rhombi import fill_rhombi

_MOST_THINNESS = mpq(1, 4)


class _Sector(NamedTuple):
    """The neighbours of a vertex that belong to one of its frame edges, counter-clockwise."""

    towards: int
    interval: list[int]
    corner: list[int]
    """Those in the corner that follows."""


def with_flags(
    rotation: Rotation, frame: Frame, placed: Mapping[int, Point], budget: Budget
) -> OpenComponent:
    points = dict(placed)
    for (u, v), chain in frame.subdivisions.items():
        points.update(zip(chain, spaced(points[u], points[v], len(chain)), strict=True))
    flag_of = {v: flag for flag in frame.flags for v in flag.vertices}
    holders = sorted({v for flag in frame.flags for v in flag.ends})
    sectors = {v: _sectors(v, rotation[v], flag_of) for v in holders}
    skeleton = {v: rotation[v] for v in points}
    skeleton.update((v, tuple(sector.towards for sector in sectors[v])) for v in holders)
    room = Room(skeleton, points)
    thinness = _thinness(sectors, room, points)

    lists: dict[Dart, tuple[int, ...]] = {}
    compass = _compass(frame, points) if any(len(f.ends) == 1 for f in frame.flags) else None
    for v, ring in sectors.items():
        for (w, interval, corner), following in zip(ring, ring[1:] + ring[:1], strict=True):
            if compass and corner and all(_is_tree(rotation, flag_of[x]) for x in corner):
                first = _rhombus_side(minus(points[w], points[v]), thinness)
                last = _rhombus_side(minus(points[following.towards], points[v]), -thinness)
                if rays := compass.between(first, last, len(corner)):
                    free = min(room[v, w], room[following.towards, v])
                    hang_trees(rotation, v, corner, [first, *rays, last], free, points)
                    corner = []
            if corner or interval != [w]:
                lists[v, w] = (*interval, *corner)

    # A hub elsewhere must not make the slots of every flag finer.
    degree = max((len(rotation[v]) for v in flag_of if v not in points), default=0)
    degree = max([degree, *(len(ring) + (w not in ring) for (_, w), ring in lists.items())])
    networks = {frozenset((n.apex, n.root)): n for n in _networks(lists)}
    pending = networks.pop(frozenset(frame.disposable or ()), None)
    fill_rhombi(rotation, networks.values(), points, thinness, degree, budget)
    return OpenComponent(FrozenDict(points), thinness, degree, pending)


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
        _, interval, corner = sectors[-1]
        corner.append(ring[i])
        if end is not None:
            interval += corner
            corner.clear()
    return sectors


def _thinness(sectors: Mapping[int, list[_Sector]], room: Room, points: dict[int, Point]) -> mpq:
    """One θ for all rhombi: one for each would multiply the slopes."""
    edges = set()
    for v, ring in sectors.items():
        for i, (w, interval, corner) in enumerate(ring):
            if corner or ring[i - 1].corner or interval != [w]:
                edges.add((min(v, w), max(v, w)))
    least = _MOST_THINNESS
    for u, v in edges:
        width = 2 * min(room[u, v], room[v, u])
        least = min(least, width / length_above(minus(points[u], points[v])))
    return power_of_two(floor_log2(least))


def _compass(frame: Frame, points: Mapping[int, Point]) -> Compass:
    edges = ((points[u], points[v]) for u, ring in frame.rotation.items() for v in ring if u < v)
    return Compass(minus(p, q) for p, q in {slope(p, q): (p, q) for p, q in edges}.values())


def _is_tree(rotation: Rotation, flag: Flag) -> bool:
    return sum(len(rotation[v]) for v in flag.vertices) == 2 * len(flag.vertices) - 1


def _rhombus_side(edge: Point, thinness: mpq) -> Point:
    """The direction of the left side of the edge's rhombus; of the right side for −θ."""
    return edge[0] - thinness * edge[1], edge[1] + thinness * edge[0]


def _networks(lists: Mapping[Dart, tuple[int, ...]]) -> Iterator[Network]:
    for (u, v), at_u in lists.items():
        if (v, u) not in lists:
            yield Network(u, v, at_u, (u,))
        elif u < v:
            yield Network(u, v, at_u, lists[v, u])
