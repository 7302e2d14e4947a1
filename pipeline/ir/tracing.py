"""How a graph was read from a figure. Places are in points on that page, y upward."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

XY = tuple[float, float]
Bounds = tuple[float, float, float, float]
"""Left, bottom, right and top."""


class TracedText(NamedTuple):
    text: str
    bounds: Bounds
    size: float
    math: bool


class TracedVertex(NamedTuple):
    centre: XY
    radius: float
    label: str | None


class TracedEdge(NamedTuple):
    course: Sequence[XY]
    heads: tuple[bool, bool]
    """Whether there is an arrowhead at the start of the course, and at its end."""
    label: str | None


class Tracing(NamedTuple):
    """What the page shows, and what was made of it, for a picture that lays one over the other."""

    view: Bounds
    outlines: Sequence[Sequence[XY]]
    texts: Sequence[TracedText]
    vertices: Sequence[TracedVertex]
    edges: Sequence[TracedEdge]
    doubted: Sequence[XY]
