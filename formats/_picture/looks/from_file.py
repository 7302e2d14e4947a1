"""The look that the input itself asks for: its colours, dashes, widths, shapes and arrows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ....pipeline.io.values import exact, is_true
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.style import Style
from ....pipeline.report.messages import note
from ....pipeline.report.phrases import series
from ....pipeline.text.maths import has_only_indices
from ....pipeline.text.shapes import file_shape, vertex_shapes
from ..palette import BLACK
from .look import HUE_GROWTH, HUE_WEIGHT, Look, Looks

_WEIGHTS = 0.2, 8.0
"""The least and greatest width, of which 1 is the usual one."""


def show_what_is_meant(looks: Looks, graph: Graph) -> None:
    """What holds in any look: the invisible is not painted, and indices in markup are set."""
    looks.vertices = list(map(_as_meant, looks.vertices, graph.vertices))
    looks.edges = list(map(_as_meant, looks.edges, graph.all_edges))


def _as_meant(look: Look, item: Vertex | Edge) -> Look:
    if item.attributes.get("math") is True and has_only_indices(item.label or ""):
        look = look._replace(math=True)
    invisible = "invisible" in item.attributes and is_true(item.attributes["invisible"])
    return look._replace(hide=True) if invisible else look


def show_colours(looks: Looks, graph: Graph) -> None:
    for e, edge in enumerate(graph.all_edges):
        looks.edges[e] = looks.edges[e]._replace(
            colour=edge.colour or looks.palette.ink, weight=HUE_WEIGHT
        )
    for v, vertex in enumerate(graph.vertices):
        if vertex.colour:
            looks.vertices[v] = looks.vertices[v]._replace(fill=vertex.colour, growth=HUE_GROWTH)


def show_strokes(looks: Looks, graph: Graph) -> None:
    for e, edge in enumerate(graph.all_edges):
        looks.edges[e] = looks.edges[e]._replace(dash=_dash(edge), weight=_weight(edge))
    for v, vertex in enumerate(graph.vertices):
        looks.vertices[v] = looks.vertices[v]._replace(dash=_dash(vertex))


def show_shapes(looks: Looks, graph: Graph, style: Style) -> None:
    for v, shape in enumerate(vertex_shapes(graph, style)):
        look = looks.vertices[v]._replace(shape=shape)
        # As in Graphviz, a point has no label, and every other shape holds its own.
        if shape == "dot":
            look = look._replace(label=False)
        elif not look.holds_label:
            look = look._replace(label_side="inside")
        looks.vertices[v] = look


def note_what_is_left_out(graph: Graph, style: Style) -> None:
    left_out = [] if style.look == "file" else list(_left_out(graph, style))
    if left_out == ["arrows"]:
        note("the arrows are left out; export.arrows=true shows them")
    elif left_out:
        note(f"the file's own {series(left_out)} are left out; export.look=file shows them")


def has_colours(graph: Graph) -> bool:
    colours = {v.colour for v in graph.vertices} | {e.colour for e in graph.all_edges}
    return bool(colours - {None, BLACK})


def _left_out(graph: Graph, style: Style) -> Iterator[str]:
    edges = graph.all_edges
    if style.colour != "file" and has_colours(graph):
        yield "colours"
    if any(_dash(edge) != "solid" for edge in edges):
        yield "dashes"
    if any(_weight(edge) != 1 for edge in edges):
        yield "widths"
    if style.nodes is None and {file_shape(v) for v in graph.vertices} - {None, "circle", "dot"}:
        yield "shapes"
    ruled = any("arrows" in rule.sets for rule in style.rules)
    if not style.arrows and not ruled and any(edge.arrows != "none" for edge in edges):
        yield "arrows"


def _dash(item: Vertex | Edge) -> Any:
    dash = item.attributes.get("dash")
    return dash if isinstance(dash, str) and dash in ("dashed", "dotted") else "solid"


def _weight(edge: Edge) -> float:
    width = exact(edge.attributes["width"]) if "width" in edge.attributes else None
    least, most = _WEIGHTS
    if width is None:
        return 1.0
    return most if width > most else least if width < least else float(width)
