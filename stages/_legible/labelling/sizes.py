"""What `export` will print, and how large."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.graph import Graph
from ....pipeline.ir.style import TEXT_HEIGHT, TEXT_WIDTH, Style
from ....pipeline.text.names import MOST_LABELS, is_named, own_text
from ....pipeline.text.shapes import vertex_shapes
from . import tuning


class Labels(NamedTuple):
    """A size is half a width and half a height."""

    beside: Mapping[int, complex]
    """Of the vertices that are dots."""
    outlines: Mapping[int, complex]
    """Of the vertices that hold their labels."""
    on_edges: Sequence[tuple[Dart, complex]]
    shown: float
    """How much of an edge should show between outlines."""
    page: complex
    """Its whole width and height."""

    @property
    def sizes(self) -> list[complex]:
        return [*self.outlines.values(), *self.beside.values(), *(h for _, h in self.on_edges)]


def labels_of(graph: Graph, style: Style) -> Labels | None:
    """None if there are none but mere numbers, or far too many for the page."""
    if style.labels is False or len(graph.vertices) > MOST_LABELS:
        return None
    shapes, edges = vertex_shapes(graph, style), graph.all_edges
    of_vertices = {}
    if style.labels or style.vertex_label or shapes or is_named(graph):
        of_vertices = {
            v: vertex.attributes.get(name) if (name := style.vertex_label) else own_text(graph, v)
            for v, vertex in enumerate(graph.vertices)
            if not shapes or shapes[v] != "dot"
        }
    of_edges = {
        e: edge.attributes.get(style.edge_label) if style.edge_label else edge.label
        for e, edge in enumerate(edges)
        if edge.source != edge.target
    }
    if not of_vertices and all(text is None for text in of_edges.values()):
        return None
    from ....pipeline.text.sizes import SHOWN, SHOWN_WITH_HEAD, Holders, Wording

    def measured(texts: Mapping[int, object]) -> dict[int, Wording]:
        given = ((i, str(text)) for i, text in texts.items() if text is not None)
        return {i: w for i, text in given if (w := Wording.of(text, style.math, style.font))}

    def half(wording: Wording) -> complex:
        return complex(wording.width, wording.height) / 2

    wordings, page = measured(of_vertices), _page(style)
    holders = Holders([(shapes[v], wording) for v, wording in wordings.items() if shapes])
    inside = [v for v in of_vertices if shapes]
    heads = (style.arrows or style.look == "file") and any(e.arrows != "none" for e in edges)
    labels = Labels(
        {} if shapes else {v: half(wording) for v, wording in wordings.items()},
        {v: complex(*holders.extent(shapes[v], wordings.get(v))) for v in inside},
        [(edges[e][:2], half(wording)) for e, wording in measured(of_edges).items()],
        SHOWN_WITH_HEAD if heads else SHOWN,
        page,
    )
    area = sum(4 * size.real * size.imag for size in labels.sizes)
    return labels if 0 < area < tuning.FULLEST * page.real * page.imag else None


def _page(style: Style) -> complex:
    width, height = style.width_in_points, style.height_in_points
    across, up = width or max(TEXT_WIDTH, 2 * (height or 0)), max(TEXT_HEIGHT, 2 * (width or 0))
    return complex(across, height or up) * tuning.PAGE_SHARE / style.font_size
