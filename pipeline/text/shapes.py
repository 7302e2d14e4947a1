"""Which vertices hold their labels, and in what outline, before any style rule is applied."""

from __future__ import annotations

from collections import Counter

from ..ir.graph import Graph, Vertex
from ..ir.rules import ShapeName
from ..ir.style import Style

_SHAPES: dict[str, ShapeName] = {
    **dict.fromkeys(("circle", "ellipse", "oval", "egg", "mcircle"), "circle"),
    **dict.fromkeys(("doublecircle", "doubleoctagon", "tripleoctagon"), "double-circle"),
    **dict.fromkeys(("diamond", "mdiamond"), "diamond"),
    **dict.fromkeys(("hexagon", "septagon", "octagon"), "hexagon"),
    **dict.fromkeys(("plaintext", "plain", "none"), "none"),
    "triangle": "triangle",
    "point": "dot",
}
"""By Graphviz's names. All others are boxes."""
_ORDINARY: tuple[ShapeName, ...] = "circle", "box"


def vertex_shapes(graph: Graph, style: Style) -> list[ShapeName]:
    """`nodes` takes the place of the usual shape. Vertices that the file sets apart keep theirs.

    The list is empty if all are dots with their labels beside them.
    """
    if style.nodes == "dot" or (style.nodes is None and style.look != "file"):
        return []
    shapes = [file_shape(vertex) for vertex in graph.vertices]
    if style.nodes is None and not any(shapes):
        return []
    usual = Counter(shape or "circle" for shape in shapes if shape in (None, *_ORDINARY))
    commonest = max(_ORDINARY, key=usual.__getitem__)
    return [
        style.nodes or "circle" if shape is None or (style.nodes and shape == commonest) else shape
        for shape in shapes
    ]


def file_shape(vertex: Vertex) -> ShapeName | None:
    name = vertex.attributes.get("shape")
    shape = _SHAPES.get(name.lower(), "box") if isinstance(name, str) and name else None
    if shape in (None, "circle") and str(vertex.attributes.get("peripheries")) == "2":
        return "double-circle"
    return shape
