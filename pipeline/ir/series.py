"""Drawings whose pictures share one scale and one frame."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from weakref import WeakKeyDictionary

from .drawing import Drawing
from .graph import Graph

_graphs: WeakKeyDictionary[Drawing, Graph] = WeakKeyDictionary()


def framed_like(drawing: Drawing, others: Iterable[Drawing | Graph]) -> Drawing:
    """The drawing, to be painted at the scale and in the frame that suit `others`.

    They are in its coordinates, and a graph among them has points. The frame grows if the drawing
    sticks out of it, so for a whole series give every member the same list of all members.
    """
    graphs = (_placed(other) if isinstance(other, Drawing) else other for other in others)
    return replace(drawing, style=replace(drawing.style, series=tuple(graphs)))


def _placed(drawing: Drawing) -> Graph:
    """The same graph each time, by which the painter knows a series that it has fitted."""
    if drawing not in _graphs:
        _graphs[drawing] = replace(drawing.graph, points=drawing.points)
    return _graphs[drawing]
