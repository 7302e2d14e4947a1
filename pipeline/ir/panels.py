"""Several drawings as the panels of one figure."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal, NamedTuple

from gmpy2 import mpq

from ..exact.geometry import Point, dot, floor_log2, minus
from ..report.errors import RecipeError
from .drawing import Drawing
from .graph import Edge, Graph, Vertex

Scaling = Literal["auto", "units", "edges"]
MOST_IN_A_ROW = 3
"""More panels than this are set out as a square, unless the columns are given."""


class Panel(NamedTuple):
    drawing: Drawing
    letter: str
    caption: str
    unit: mpq
    """What its coordinates are multiplied by."""


@dataclass(frozen=True, eq=False, repr=False)
class Panels(Drawing):
    """As a graph it is their disjoint union, side by side. Pictures show each in its own style."""

    panels: tuple[Panel, ...] = ()
    columns: int = 1
    aligned: bool = False
    """Whether the panels share their coordinates, and so one frame."""

    def with_each(self, change: Callable[[Drawing], Drawing]) -> Panels:
        panels = tuple(panel._replace(drawing=change(panel.drawing)) for panel in self.panels)
        return replace(self, panels=panels)


def panels(
    drawings: Sequence[Drawing],
    *,
    captions: Sequence[str] | None = None,
    columns: int | None = None,
    scale: Scaling = "auto",
) -> Drawing:
    """One figure of several drawings, at one scale and with one key. Write it like any drawing.

    captions: one for each, printed under it as given. Without them they are (a), (b) and so on.
    columns:  how many stand in a row.
    scale:    "units" gives a unit of the coordinates one length in all panels, and "edges" the
              median edge. "auto" takes units for a series, where common vertices have one place.
    """
    drawings = list(drawings)
    _check(drawings, captions, columns, scale)
    aligned = scale != "edges" and _are_a_series(drawings)
    parts = tuple(
        Panel(
            drawing,
            _letter(i),
            f"({_letter(i)})" if captions is None else str(captions[i]),
            mpq(1) if aligned or scale == "units" else _unit(drawing),
        )
        for i, drawing in enumerate(drawings)
    )
    graph, points = _union(parts)
    whole = Panels(
        graph,
        {vertex.id: p for vertex, p in zip(graph.vertices, points, strict=True)},
        style=drawings[0].style.of_the_page(),
        panels=parts,
        columns=min(len(parts), columns or _columns(len(parts))),
        aligned=aligned,
    )
    return whole.with_its_crossings() if any(d.claimed_crossings for d in drawings) else whole


def _check(
    drawings: Sequence[Drawing], captions: Sequence[str] | None, columns: int | None, scale: str
) -> None:
    if not drawings or not all(type(drawing) is Drawing for drawing in drawings):
        raise RecipeError("panels are made of one or more drawings, such as `draw` gives")
    if captions is not None and (isinstance(captions, str) or len(captions) != len(drawings)):
        raise RecipeError(f"give one caption for each of the {len(drawings)} panels, or none")
    if columns is not None and (type(columns) is not int or columns < 1):
        raise RecipeError(f"columns must be a whole number from 1, not {columns!r}")
    if scale not in ("auto", "units", "edges"):
        raise RecipeError(f"scale must be auto, units or edges, not {scale!r}")


def _columns(count: int) -> int:
    return count if count <= MOST_IN_A_ROW else math.ceil(math.sqrt(count))


def _letter(number: int) -> str:
    """a to z, then aa to zz."""
    return chr(ord("a") + number % 26) * (number // 26 + 1)


def _are_a_series(drawings: Sequence[Drawing]) -> bool:
    shared = [
        first.positions[name] == second.positions[name]
        for first, second in combinations(drawings, 2)
        for name in first.positions.keys() & second.positions.keys()
    ]
    return len(shared) > 1 and all(shared)


def _unit(drawing: Drawing) -> mpq:
    """What makes the median edge about 1 long."""
    steps = (minus(drawing.points[u], drawing.points[v]) for u, v, *_ in drawing.graph.edges)
    squares = sorted(filter(None, (dot(step, step) for step in steps)))
    if not squares:
        return mpq(1)
    median = squares[len(squares) // 2]
    rough = mpq(2) ** (floor_log2(median) // 2)  # The rest is within the range of floats.
    return mpq(round(1024 / math.sqrt(median / rough**2)), 1024) / rough


def _union(parts: Sequence[Panel]) -> tuple[Graph, list[Point]]:
    """A vertex v of panel a is called a-v."""
    vertices: list[Vertex] = []
    edges: list[Edge] = []
    extra: list[Edge] = []
    points: list[Point] = []
    left = mpq(0)
    for drawing, letter, _, unit in parts:
        graph, first = drawing.graph, len(vertices)
        for into, own in ((edges, graph.edges), (extra, graph.extra_edges)):
            into += (e._replace(source=first + e.source, target=first + e.target) for e in own)
        for v, vertex in enumerate(graph.vertices):
            label = graph.name(v) if vertex.label is None else vertex.label
            vertices.append(vertex._replace(id=f"{letter}-{graph.name(v)}", label=label))
        xs = [x * unit for x, _ in drawing.points] or [mpq(0)]
        shift = left - min(xs)
        points += ((x * unit + shift, y * unit) for x, y in drawing.points)
        left = max(xs) + shift + max(mpq(1), (max(xs) - min(xs)) / 4)
    return Graph(tuple(vertices), tuple(edges), extra_edges=tuple(extra)), points
