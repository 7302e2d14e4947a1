"""Stage `export`: settle how the drawing is to be painted."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from ..pipeline.checks.verification import require_sound
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.panels import Panels
from ..pipeline.ir.style import Colouring, Nodes, Style
from ..pipeline.report.messages import note
from ..pipeline.styling.checking import check_options
from ..pipeline.styling.selecting import has_vertex
from ._style.roles import with_roles


def export(
    drawing: Drawing,
    *,
    width: str | float | None = Style.width,
    labels: bool | None = Style.labels,
    font_size: float = Style.font_size,
    math: bool = Style.math,
    colour: Colouring | str = Style.colour,
    legend: bool = Style.legend,
    arrows: bool = Style.arrows,
    background: str = Style.background,
    zoom: Hashable | None = Style.zoom,
    magnify: float | None = Style.magnify,
    dpi: float = Style.dpi,
    height: str | float | None = Style.height,
    nodes: Nodes | None = Style.nodes,
    vertex_label: str | None = Style.vertex_label,
    edge_label: str | None = Style.edge_label,
    highlight: Sequence[Hashable] = Style.highlight,
    look: Literal["plain", "file"] = Style.look,
    font: Literal["sans", "serif"] | Path = Style.font,
    dual: bool = Style.dual,
    overlay: bool = Style.overlay,
) -> Drawing:
    """Check the drawing a last time and attach the options for its pictures.

    Requires: a drawing that keeps its claims. It may have left its embedding.
    Ensures:  the same positions, with `style` set. No file is written here.

    Options:
        width: of the picture, labels included, as 80mm, 8cm, 3.3in or 240pt. Unset, the picture
            is as large as its details need, up to 160 by 220 mm.
        labels: print each vertex's label, or else its id, and the labels of edges. Unset, names
            are printed on graphs of up to 500 vertices, and mere numbers on those of up to 40.
        font_size: of labels, in points. It may shrink by a quarter to keep them clear.
        math: take what stands between dollar signs in a label as TeX maths.
        colour: by slope, by role (cycle, tree, flag, disposable edge), by the paper's slope
            class, as in the input file, or by the attribute of this name.
        legend: add the rose of slopes, the key to the colours, and the scale of a zoom.
        arrows: put arrowheads on directed edges.
        background: white, dark, none (transparent) or a colour '#rrggbb'.
        zoom: show only the surroundings of this vertex.
        magnify: how many times larger than the whole drawing a zoom is. Unset, enough for the
            vertex to stand clear.
        dpi: pixels to the inch, for PNG.
        height: of the picture, like `width`. With both, the picture fits that box.
        nodes: dots with their labels beside them, or circles or boxes with their labels inside.
            Unset, dots, or with look=file the file's shapes.
        vertex_label: the attribute that is printed at each vertex.
        edge_label: the attribute that is printed at each edge, such as weight.
        highlight: these vertices, and the edges between consecutive ones, stand out.
        look: file shows the input's own colours, dashes, widths, shapes and arrows.
        font: sans, serif (that of LaTeX), or a .ttf, .otf or .ttc file.
        dual: lay the dual graph over the drawing.
        overlay: for a graph that was recovered from a figure, show that figure over what was read.
    """
    style = Style(
        width, labels, font_size, math, colour, legend, arrows, background, zoom, magnify, dpi,
        height, nodes, vertex_label, edge_label, highlight, look, font, dual, overlay,
        series=drawing.style.series, rules=drawing.style.rules,
    )  # fmt: skip
    require_sound(drawing, embedding=False)
    if isinstance(drawing, Panels):
        return _of_panels(drawing, style)
    if zoom is not None:
        drawing.graph.index_of(zoom)
    check_options(drawing := _with(drawing, style), style.series)
    return drawing


def check_export_options(**options: Any) -> None:
    font = Style(**options).font
    if isinstance(font, Path):
        from ..pipeline.text.fonts import font_in

        font_in(font)


def _of_panels(whole: Panels, style: Style) -> Panels:
    """Each panel takes the options that have changed. A zoom is for those that have its vertex."""
    before = whole.style.options
    changes = {name: new for name, new in style.options.items() if new != before[name]}
    graphs = [panel.drawing.graph for panel in whole.panels]
    if style.zoom is not None and not any(has_vertex(graph, style.zoom) for graph in graphs):
        graphs[0].index_of(style.zoom)

    def changed(panel: Drawing) -> Drawing:
        own = replace(panel.style, **changes)
        if own.zoom is not None and not has_vertex(panel.graph, own.zoom):
            own = replace(own, zoom=None, magnify=None)
        return _with(panel, own)

    return replace(whole.with_each(changed), style=style)


def _with(drawing: Drawing, style: Style) -> Drawing:
    if style.colour == "class" and drawing.slope_classes is None:
        note("the paper's slope classes play no part in this drawing, so it is drawn in one colour")
    return replace(with_roles(drawing) if style.colour == "role" else drawing, style=style)
