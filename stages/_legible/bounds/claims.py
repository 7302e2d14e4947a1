"""What a drawing that the search has made may say of itself."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ....pipeline.exact.geometry import Point
from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.plane import PlaneGraph
from ....pipeline.ir.sketch import Sketch
from ....pipeline.report.messages import warn
from ..._paper.upper_bounds import proven_bound
from ..._plane.family import plane_graph


def claimed(sketch: Sketch, points: Sequence[Point]) -> Drawing:
    """The drawing that puts vertex i at `points[i]`, with its embedding, family and bounds."""
    graph, constraints = sketch.plane.graph, sketch.constraints
    if constraints.anchored or any(part.drafts[0].crossings for part in sketch.parts):
        positions = {vertex.id: p for vertex, p in zip(graph.vertices, points, strict=True)}
        return Drawing(graph, positions, constraints=constraints).with_its_crossings()
    drawing = Drawing.of(_drawn_plane(sketch), points, constraints=constraints)
    drawing = replace(drawing, family=sketch.plane.family)
    return _with_bounds(drawing, sketch)


def _drawn_plane(sketch: Sketch) -> PlaneGraph:
    plane = sketch.plane
    if plane.given == "embedding":
        return plane
    rotation, outer = list(plane.rotation), []
    for vertices, (draft, *_), _ in sketch.parts:
        for v, ring in zip(vertices, draft.rotation, strict=True):
            rotation[v] = tuple(vertices[w] for w in ring)
        if draft.outer:
            outer.append((vertices[draft.outer[0]], vertices[draft.outer[1]]))
    return plane_graph(plane.graph, tuple(rotation), outer, plane.given)


def _with_bounds(drawing: Drawing, sketch: Sketch) -> Drawing:
    bound = proven_bound(sketch.plane)
    if bound is not None and drawing.slopes > bound:
        warn(
            f"this legible drawing has {drawing.slopes} slopes, more than the proven bound of "
            f"{bound} that --recipe certified keeps"
        )
        bound = None
    drawing = replace(drawing, bound=bound)
    if any(part.drafts[0].lower_bound is None for part in sketch.parts):
        return drawing
    here = max((part.drafts[0].lower_bound or 0 for part in sketch.parts), default=0)
    always = max((part.lower_bound or 0 for part in sketch.parts), default=0)
    return replace(
        drawing, lower_bound=here, lower_bound_scope="graph" if here == always else "embedding"
    )
