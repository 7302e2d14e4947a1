"""The coordinates that the options `like` and `pin` fix."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Literal

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point
from ...pipeline.io.files import read_one
from ...pipeline.io.source import Source
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.frozen import FrozenDict
from ...pipeline.ir.graph import Graph, steady_text
from ...pipeline.report.errors import InputError, RefusalError
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import listing

Like = Path | Drawing | Mapping[Hashable, tuple[mpq, mpq]] | None
Pin = Literal["marked"] | Sequence[Hashable]


def pins_of(graph: Graph, like: Like, pin: Pin) -> Mapping[int, Point]:
    earlier = {} if like is None else _shared(graph, _positions(like))
    own = _own(graph, pin)
    if torn := [graph.name(v) for v, point in own.items() if earlier.get(v, point) != point]:
        cause = f"no drawing exists: aim.like and aim.pin put {listing(torn)} at different points"
        raise RefusalError(cause, graph.place)
    return FrozenDict(sorted((earlier | own).items()))


def _own(graph: Graph, pin: Pin) -> dict[int, Point]:
    vertices = graph.pinned if pin == "marked" else tuple(map(graph.index_of, pin))
    if pin == "marked" and not vertices:
        warn('aim.pin=marked pins nothing: no vertex is marked, as by pos="1,2!" or pin=true')
    if missing := [graph.name(v) for v in vertices if v not in graph.known_points]:
        cause = f"aim.pin: the input gives no position for {listing(missing)}"
        raise InputError(cause, graph.place, "aim.like takes positions from another file")
    return {v: graph.known_points[v] for v in vertices}


def _positions(like: Like) -> Mapping[Hashable, Point]:
    earlier = read_one(Source.of(like)) if isinstance(like, Path) else like
    if isinstance(earlier, Drawing):
        return earlier.positions
    if not isinstance(earlier, Graph):
        return earlier or {}
    if earlier.vertices and not earlier.known_points:
        hint = "name a file that `fewslopes draw` wrote, such as a .json, .graphml or .pdf"
        raise InputError("aim.like: this file holds no positions", earlier.place, hint)
    return {earlier.vertices[v].id: point for v, point in earlier.known_points.items()}


def _shared(graph: Graph, positions: Mapping[Hashable, Point]) -> dict[int, Point]:
    """Ids are also compared as text, since the vertex 7 of Python is the "7" of a file."""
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
