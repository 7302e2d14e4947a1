"""The stage `readd-edge`."""

from __future__ import annotations

from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.frames import OpenDrawing
from ._paper.closing import closed_components
from ._paper.slope_sets import slope_classes
from ._paper.upper_bounds import layout_bound
from ._plane.packing import side_by_side


def readd_edge(drawing: OpenDrawing) -> Drawing:
    """Put the disposable edge back, with all that hangs on it, and the components side by side.

    Requires: a drawing in which the disposable edge's rhombus is free.
    Ensures:  every vertex has its place, and `bound` is the proven limit, if there is one.
    """
    layout = drawing.layout
    plane = layout.contraction.plane
    packed = side_by_side(closed_components(drawing))
    points = [packed[v] for v in range(len(plane.rotation))]
    bound, classes = layout_bound(layout), slope_classes(layout, points)
    return Drawing.of(plane, points, bound=bound, slope_classes=classes, construction=layout)
