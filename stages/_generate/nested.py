"""Random nested pseudotrees: a frame, the pseudotree's cycle, flags and outer parts."""

from __future__ import annotations

from random import Random
from typing import Literal, get_args

from ...pipeline.exact.topology import Dart
from .._plane.faces import darts
from .frames import random_frame
from .growth import Growth

CyclePlace = Literal["frame", "edge", "c-flag", "wz-flag"]
"""A face of the frame, two paths in place of a tree edge, or within a flag."""

CYCLE_PLACES: tuple[CyclePlace, ...] = get_args(CyclePlace)
_CYCLE_COST = 4
_OUTER_COST = 2


def random_nested(
    size: int,
    max_degree: int,
    rng: Random,
    *,
    deep: bool,
    flags: float,
    halin: bool,
    place: CyclePlace | None,
    outer_parts: bool,
) -> tuple[Growth, Dart]:
    """The graph and an outer dart. The share `flags` of the vertices lies outside the frame."""
    reserved = _OUTER_COST * outer_parts
    most = size - reserved - _CYCLE_COST * (place not in (None, "frame"))
    frame_size = min(most, max(6 if place == "frame" else 4, round(size * (1 - flags))))
    if max_degree == 3:
        frame_size -= frame_size % 2
    rotation, cycle = random_frame(
        frame_size, max_degree, rng, deep=deep, halin=halin, inner_cycle=place == "frame"
    )
    graph = Growth(rotation, max_degree, rng, 1 - size**-0.5 if deep else 0)
    if place not in (None, "frame"):
        _add_cycle(graph, cycle, place, size - reserved)
    on_cycle = set(cycle)
    hub = max((v for v in graph.ccw if v not in on_cycle), key=lambda v: len(graph.ccw[v]))
    while graph.has_spare_degree(hub) and len(graph) < size - reserved:
        graph.leaf(hub, next(iter(graph.ccw[hub])))
    spare = size - len(graph)
    if outer_parts:
        reserved = max(reserved, spare // 4)
    cycle = _subdivided(graph, cycle, min(spare // 12, spare - reserved))
    if len(graph) < size - reserved:
        _add_flags(graph, set(cycle), size - reserved)
    if not outer_parts:
        return graph, (cycle[0], cycle[1])
    cycle = _subdivided(graph, cycle, 1)
    graph.grow_at(darts(cycle), outside=True)
    graph.leaf(*next(dart for dart in darts(cycle) if graph.has_spare_degree(dart[0])))
    graph.fill(size, leaves=0.25, ears=0.65)
    return graph, graph.pick()


def _subdivided(graph: Growth, cycle: list[int], count: int) -> list[int]:
    chosen = set(graph.rng.sample(cycle, min(count, len(cycle))))
    return [
        w for u, v in darts(cycle) for w in ((u, graph.subdivide(u, v)) if u in chosen else (u,))
    ]


def _add_flags(graph: Growth, cycle: set[int], size: int) -> None:
    graph.grow_at((u, v) for u, v in graph.all_darts() if u not in cycle or v not in cycle)
    spokes = [(w, z) for w, z in graph.all_darts() if z in cycle and w not in cycle]
    graph.rng.shuffle(spokes)
    bushy = len(graph) + (size - len(graph)) * min(graph.max_degree - 3, 8) // 16
    for w, z in spokes:
        graph.bushy_flag(w, z, bushy)
    graph.fill(size, leaves=0.4, ears=0.45, cycle=cycle)


def _add_cycle(graph: Growth, cycle: list[int], place: CyclePlace | None, size: int) -> None:
    """Give a cycle-tree an inner cycle, with at most `_CYCLE_COST` vertices or up to `size`."""
    rng, outer = graph.rng, set(cycle)
    inner = [(w, z) for w, z in graph.all_darts() if w not in outer]
    fitting = [(w, z) for w, z in inner if (z in outer) == (place == "wz-flag")]
    w, z = rng.choice(fitting or inner)
    a = graph.subdivide(w, z)
    if place == "c-flag":
        stem = graph.leaf(*rng.choice(((a, w), (a, z))))
        graph.ear(stem, graph.leaf(stem, a))
        return
    b = graph.subdivide(a, z)
    c = graph.ear(a, b)
    # Further vertices of the cycle that are joined to z leave no partial 2-tree in the flag.
    for _ in range(rng.randrange(graph.max_degree) if place == "wz-flag" else 0):
        if graph.has_spare_degree(z) and len(graph) < size:
            graph.chord((c, b), graph.next_dart(b, z))
            b, c = c, graph.subdivide(a, c)
