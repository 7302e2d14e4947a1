"""Drawing the disposable edge again, with all that hangs on it."""

from __future__ import annotations

from ...pipeline.exact.geometry import Point
from ...pipeline.ir.frames import OpenDrawing
from .expansion import expanded
from .series_parallel.layout import draw_in_rhombus


def closed_components(drawing: OpenDrawing) -> list[dict[int, Point]]:
    """The points of each component, about an origin of its own."""
    contraction, drawn = drawing.layout.contraction, []
    for frame, part in zip(drawing.layout.frames, drawing.components, strict=True):
        points = dict(part.points)
        if part.pending:
            draw_in_rhombus(
                contraction.rotation, part.pending, points, part.thinness, part.max_degree
            )
        drawn.append(expanded(contraction, points) if frame.disposable else points)
    return drawn
