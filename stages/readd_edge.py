"""The stage `readd-edge`."""

from __future__ import annotations

from ..pipeline.drawing import Drawing
from ..pipeline.frames import FrameLayout, OpenDrawing
from ..pipeline.geometry import Point, slope
from ..pipeline.messages import warn
from ._paper.bounds import proven_bound
from ._paper.expansion import expanded
from ._paper.networks import draw_in_rhombus
from ._plane.packing import side_by_side


def readd_edge(drawing: OpenDrawing) -> Drawing:
    """Put the disposable edge back, with all that hangs on it, and the components side by side.

    Requires: a drawing in which the disposable edge's rhombus is free.
    Ensures:  every vertex has its place, and `bound` is the proven limit, if there is one.
    """
    layout = drawing.layout
    contraction, plane = layout.contraction, layout.contraction.plane
    drawn = []
    for frame, component in zip(layout.frames, drawing.components, strict=True):
        points = dict(component.points)
        if component.pending:
            draw_in_rhombus(
                contraction.rotation,
                component.pending,
                points,
                component.thinness,
                component.max_degree,
            )
        drawn.append(expanded(contraction, points) if frame.disposable else points)
    packed = side_by_side(drawn)
    placed = [packed[v] for v in range(len(plane.rotation))]

    bound = proven_bound(plane, [p.bound if p else None for p in layout.placements])
    if plane.family == "planar":
        warn(
            "no bound on the slopes is proven for this graph: its frame is neither a cycle-tree "
            "nor a cycle-pseudotree" + ("" if plane.given == "nothing" else " in this embedding")
        )
    classes = _slope_classes(layout, placed)
    return Drawing.of(plane, placed, bound=bound, slope_classes=classes, construction=layout)


def _slope_classes(layout: FrameLayout, points: list[Point]) -> tuple[str, ...] | None:
    plane = layout.contraction.plane
    classes_at = {
        v: placement.slope_classes
        for component, placement in zip(plane.components, layout.placements, strict=True)
        if placement and placement.slope_classes
        for v in component.vertices
    }
    if not classes_at:
        return None
    return tuple(
        classes_at.get(u, {}).get(slope(points[u], points[v]), "other")
        for u, v, *_ in plane.graph.edges
    )
