"""The coordinates that the options `like` and `pin` fix."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point
from ...pipeline.io.files import read_one
from ...pipeline.io.source import Source
from ...pipeline.ir.constraints import Constraints
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.frozen import FrozenDict
from ...pipeline.ir.graph import Graph, Vertex, steady_text
from ...pipeline.ir.plane import PlaneGraph
from ...pipeline.ir.sketch import Aims, Tracing
from ...pipeline.report.errors import InputError, RefusalError
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import listing
from .impossible import obstacles

Like = Path | Drawing | Mapping[Hashable, tuple[mpq, mpq]] | None
Pin = Literal["marked"] | Sequence[Hashable] | None

_FEW_PINS, _MOST = 3, 0.5
"""With more pins than that, and more than this share, a drawing without them is of no help."""


def with_pins(
    constraints: Constraints, plane: PlaneGraph, aims: Aims, like: Like, pin: Pin
) -> Constraints:
    """Refuses pins that provably no drawing has."""
    graph = plane.graph
    earlier = None if like is None else _earlier(like)
    marked = bool(graph.pinned) and graph.known_points.keys() >= set(graph.pinned)
    unasked = pin is None and like is None and graph.points is None and marked
    pins = _own(graph, "marked" if unasked else pin or ())
    for v, point in _shared(graph, earlier).items() if earlier else ():
        if pins.setdefault(v, point) != point:
            cause = f"no drawing exists: aim.like and aim.pin put {graph.name(v)} at two points"
            raise RefusalError(cause, graph.place)
    if not pins:
        return constraints
    pinned = replace(
        constraints,
        pins=FrozenDict(sorted(pins.items())),
        pins_optional=unasked,
        earlier=earlier if earlier and earlier.points else None,
    )
    may_cross = plane.planarisation is not None or isinstance(plane, Tracing)
    for obstacle in obstacles(graph, pinned, aims, may_cross=may_cross):
        if unasked:
            return constraints
        raise obstacle.refusal(graph)
    return pinned


def is_mostly_pinned(vertices: Sequence[int], constraints: Constraints) -> bool:
    count = sum(v in constraints.pins for v in vertices) if not constraints.pins_optional else 0
    return count == len(vertices) or count > max(_FEW_PINS, _MOST * len(vertices))


def _own(graph: Graph, pin: Literal["marked"] | Sequence[Hashable]) -> dict[int, Point]:
    vertices = graph.pinned if pin == "marked" else tuple(map(graph.index_of, pin))
    if pin == "marked" and not vertices:
        warn('aim.pin=marked pins nothing: no vertex is marked, as by pos="1,2!" or pin=true')
    if missing := [graph.name(v) for v in vertices if v not in graph.known_points]:
        cause = f"aim.pin: the input gives no position for {listing(missing)}"
        raise InputError(cause, graph.place, "aim.like takes positions from another file")
    return {v: graph.known_points[v] for v in vertices}


def _earlier(like: Path | Drawing | Mapping[Hashable, Point]) -> Graph:
    """The earlier drawing, as a graph with points."""
    earlier = read_one(Source.of(like)) if isinstance(like, Path) else like
    if isinstance(earlier, Drawing):
        return replace(earlier.graph, points=earlier.points)
    if not isinstance(earlier, Graph):
        return Graph(tuple(map(Vertex, earlier)), (), points=tuple(earlier.values()))
    if earlier.vertices and not earlier.known_points:
        hint = "name a file that `fewslopes draw` wrote, such as a .json, .graphml or .pdf"
        raise InputError("aim.like: this file holds no positions", earlier.place, hint)
    return earlier


def _shared(graph: Graph, earlier: Graph) -> dict[int, Point]:
    """Ids are also compared as text, since the vertex 7 of Python is the "7" of a file."""
    positions = {earlier.vertices[v].id: point for v, point in earlier.known_points.items()}
    ids = {vertex.id for vertex in graph.vertices}
    by_text = {steady_text(name): point for name, point in positions.items() if name not in ids}
    found = {
        v: point
        for v, vertex in enumerate(graph.vertices)
        if (point := positions.get(vertex.id) or by_text.get(graph.name(v)))
    }
    if graph.vertices and positions and not found:
        warn(
            "aim.like keeps nothing: no vertex has the id of one in the earlier drawing, "
            f"which has {listing(map(steady_text, positions), 4)}"
        )
    return found
