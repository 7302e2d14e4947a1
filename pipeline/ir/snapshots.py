"""The part of a graph that already has positions, as a drawing that can be checked or painted."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ..exact.geometry import Point
from ..exact.topology import Dart
from .drawing import Drawing
from .frames import Frame, OpenDrawing, Placement
from .graph import Edge, Graph
from .plane import Component, PlaneGraph
from .sketch import Part


def frame_drawing(whole: Graph, frame: Frame, placement: Placement) -> Drawing:
    """A 2-frame on its own, held to its embedding and to its placement's bound."""
    index = {v: i for i, v in enumerate(frame.rotation)}
    darts = ((u, v) for u, ring in frame.rotation.items() for v in ring if u < v)
    graph = _subgraph(whole, index, darts)
    rotation = tuple(tuple(index[w] for w in ring) for ring in frame.rotation.values())
    outer = frame.outer and (index[frame.outer[0]], index[frame.outer[1]])
    component = Component(tuple(index.values()), outer, "planar")
    plane = PlaneGraph(graph, rotation, (component,), "planar")
    positions = _by_id(whole, {v: placement.points[v] for v in index if v in placement.points})
    return Drawing(graph, positions, bound=placement.bound, plane=plane)


def open_drawing(drawing: OpenDrawing, component: int) -> Drawing:
    """One component, without its disposable edge."""
    whole = drawing.layout.contraction.plane.graph
    points = drawing.components[component].points
    missing = set(drawing.layout.frames[component].disposable or ())
    darts = (
        (u, v) for u, v, *_ in whole.edges if u in points and v in points and {u, v} != missing
    )
    return Drawing(
        _subgraph(whole, {v: i for i, v in enumerate(points)}, darts), _by_id(whole, points)
    )


def draft_drawing(whole: Graph, part: Part, points: Sequence[Any]) -> Drawing:
    """One component of a legible drawing in the making, with a point for each of its vertices."""
    index = {v: i for i, v in enumerate(part.vertices)}
    darts = ((u, v) for u in index for v in whole.neighbours[u] if u < v)
    positions = _by_id(whole, dict(zip(index, points, strict=True)))
    drawing = Drawing(_subgraph(whole, index, darts), positions)
    return drawing.with_its_crossings() if part.drafts[0].crossings else drawing


def _subgraph(whole: Graph, index: Mapping[int, int], darts: Iterable[Dart]) -> Graph:
    vertices = tuple(whole.vertices[v] for v in index)
    return Graph(vertices, tuple(Edge(index[u], index[v]) for u, v in darts))


def _by_id(whole: Graph, points: Mapping[int, Point]) -> dict[Hashable, Point]:
    return {whole.vertices[v].id: p for v, p in points.items()}
