"""The stage `make-room`."""

from __future__ import annotations

from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.ir.style import TEXT_HEIGHT, TEXT_WIDTH, Style
from ..pipeline.text.names import is_named, own_text
from ._legible.room import tuning


def make_room(drawing: Drawing, *, style: Style = Style()) -> Drawing:  # noqa: B008 (it is frozen)
    """Change the lengths of edges until the labels of the vertices have room on the page.

    Requires: any drawing.
    Ensures:  the number of slopes, the embedding, the crossings and the aims are kept, though the
              whole may be turned or made taller. Nothing changes if the labels have room or are
              mere numbers, if vertices are pinned or follow a sketch, or if symmetry is demanded.

    Options:
        style: the labels, their type and the page. It is taken from the `export` that follows.
    """
    graph, constraints = drawing.graph, drawing.constraints
    inside = style.nodes in ("circle", "box")
    asked = style.labels or style.vertex_label or inside
    if (
        not graph.edges
        or len(graph.vertices) > tuning.MOST_VERTICES
        or style.labels is False
        or not (asked or is_named(graph))
        or constraints.pins
        or constraints.places
        or constraints.earlier
        or constraints.symmetry
        or drawing.construction
        or drawing.clearance < tuning.TOO_FINE
    ):
        return drawing
    halves, page = _halves(graph, style), _page(style)
    area = sum(4 * half.real * half.imag for half in halves.values())
    if not 0 < area < tuning.FULLEST * page.real * page.imag:
        return drawing
    from ._legible.room.exactly import with_room

    return with_room(drawing, halves, page, inside=inside)


def _halves(graph: Graph, style: Style) -> dict[int, complex]:
    """Half the width and the height of each label, in ems."""
    from ..pipeline.text.sizes import Wording

    halves = {}
    for v, vertex in enumerate(graph.vertices):
        name = style.vertex_label
        text = vertex.attributes[name] if name and name in vertex.attributes else own_text(graph, v)
        if wording := Wording.of(str(text), style.math, style.font):
            halves[v] = complex(wording.width, wording.height) / 2
    return halves


def _page(style: Style) -> complex:
    """Its width and its height, in ems."""
    width, height = style.width_in_points, style.height_in_points
    across, up = width or max(TEXT_WIDTH, 2 * (height or 0)), max(TEXT_HEIGHT, 2 * (width or 0))
    return complex(across, height or up) * tuning.PAGE_SHARE / style.font_size
