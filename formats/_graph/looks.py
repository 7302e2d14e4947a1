"""Arrowheads, dashes, widths and shapes, between editors' words and our attributes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...pipeline.io.found import Found
from ...pipeline.io.values import exact

_WIDEST = 1000
"""In points. A larger `width` is a user's datum, and no line's."""
_SHAPES = {
    "rectangle": "box", "roundrectangle": "box", "rectangle3d": "box", "rect": "box",
    "roundedrect": "box", "oval": "ellipse", "rhomb": "diamond", "trapezoid": "trapezium",
    "trapezoid2": "invtrapezium", "triangle2": "invtriangle",
}  # fmt: skip
"""Those that Graphviz, whose words we keep, calls otherwise."""


def set_arrowheads(edge: Found, at_source: bool, at_target: bool) -> None:
    """An edge with a head at its source alone is turned round."""
    edge.arrows = (
        "both" if at_source and at_target else "forward" if at_source or at_target else "none"
    )
    if at_source and not at_target:
        edge.id = edge.id[::-1]


def set_line(found: Found, kind: Any, width: Any) -> None:
    """Of an edge or a vertex's outline. A solid line of 1 pt needs no attribute."""
    word = str(kind).lower()
    if "dash" in word or "dot" in word:
        found.show(dash="dashed" if "dash" in word else "dotted")
    is_edge = isinstance(found.id, tuple)  # The `width` of a vertex is that of its shape.
    if is_edge and (points := _points(width)) not in (None, 1):
        found.show(width=points)


def set_shape(vertex: Found, shape: Any) -> None:
    if isinstance(shape, str) and shape:
        vertex.show(shape=_SHAPES.get(shape.lower(), shape.lower()))


def dash_of(attributes: Mapping[str, Any]) -> str | None:
    dash = attributes.get("dash")
    return dash if isinstance(dash, str) and dash in ("dashed", "dotted") else None


def width_of(attributes: Mapping[str, Any]) -> float | None:
    return _points(attributes["width"]) if "width" in attributes else None


def _points(width: Any) -> float | None:
    number = exact(width)
    if number is None or not 0 <= number <= _WIDEST:
        return None
    return int(number) if number.denominator == 1 else round(float(number), 6)
