"""Drawings whose pictures share one scale and one frame."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from .drawing import Drawing
from .graph import Graph


def framed_like(drawing: Drawing, others: Iterable[Drawing | Graph]) -> Drawing:
    """The drawing, to be painted at the scale and in the frame that suit `others`.

    They are in its coordinates, and a graph among them has points. The frame grows if the drawing
    sticks out of it, so for a whole series give every member the same list of all members.
    """
    graphs = (replace(o.graph, points=o.points) if isinstance(o, Drawing) else o for o in others)
    return replace(drawing, style=replace(drawing.style, series=tuple(graphs)))
