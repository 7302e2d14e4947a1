"""Stage `export`: settle how the drawing is to be painted."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from ..pipeline.checks.verification import require_sound
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.style import Colouring, Style
from ..pipeline.report.messages import note


def export(
    drawing: Drawing,
    *,
    width: str | float | None = Style.width,
    labels: bool | None = Style.labels,
    font_size: float = Style.font_size,
    math: bool = Style.math,
    colour: Colouring = Style.colour,
    legend: bool = Style.legend,
    arrows: bool = Style.arrows,
    background: str = Style.background,
    zoom: Hashable | None = Style.zoom,
    magnify: float | None = Style.magnify,
    dpi: float = Style.dpi,
    height: str | float | None = Style.height,
) -> Drawing:
    """Check the drawing a last time and attach the options for its pictures.

    Requires: a drawing without crossings that keeps its bound. It may have left its embedding.
    Ensures:  the same positions, with `style` set. No file is written here.

    Options:
        width: of the picture, labels included, as 80mm, 8cm, 3.3in or 240pt. Unset, the picture
            is as large as its details need, up to 160 by 220 mm.
        labels: print each vertex's label, or else its id, and the labels of edges. Unset, they
            are printed where there is room, and ids only on graphs of up to 40 vertices.
        font_size: of labels, in points. It may shrink by a quarter to keep them clear.
        math: take what stands between dollar signs in a label as TeX maths.
        colour: by slope, by role (cycle, tree, flag, disposable edge), by the paper's slope
            class, or as in the input file.
        legend: add the rose of slopes, the key to the colours, and the scale of a zoom.
        arrows: put arrowheads on directed edges.
        background: white, dark, none (transparent) or a colour '#rrggbb'.
        zoom: show only the surroundings of this vertex.
        magnify: how many times larger than the whole drawing a zoom is. Unset, enough for the
            vertex to stand clear.
        dpi: pixels to the inch, for PNG.
        height: of the picture, like `width`. With both, the picture fits that box.
    """
    style = Style(
        width, labels, font_size, math, colour, legend, arrows, background, zoom, magnify, dpi
    )
    style = replace(style, height=height, series=drawing.style.series)
    require_sound(drawing, embedding=False)
    if zoom is not None:
        drawing.graph.index_of(zoom)
    if colour == "class" and drawing.slope_classes is None:
        note("the paper's slope classes play no part in this drawing, so it is drawn in one colour")
    roles = _roles(drawing) if colour == "role" and drawing.roles is None else drawing.roles
    return replace(drawing, style=style, roles=roles)


check_export_options = Style


def _roles(drawing: Drawing) -> tuple[str, ...]:
    from ._paper.roles import edge_roles
    from .embed import embed

    return tuple(edge_roles(drawing.plane or embed(replace(drawing.graph, points=drawing.points))))
