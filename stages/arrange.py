"""The stage `arrange`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.checks.constraints import constraint_faults
from ..pipeline.engine.runner import run_part
from ..pipeline.exact.measures import clearance
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.plane import PlaneGraph
from ..pipeline.ir.sketch import Pieces, Sketch
from ..pipeline.report.errors import RefusalError
from ..pipeline.report.messages import warn
from ._legible.recovery.finish import assembled
from ._paper.upper_bounds import proven_bound
from ._plane.family import plane_graph

_TRY_HARDER = "--set aim.effort=5 searches longer, and another aim.seed searches elsewhere"


def arrange(pieces: Pieces) -> Drawing:
    """Set the components upright and side by side, or fall back on the certified construction.

    Requires: any pieces.
    Ensures:  a drawing that meets the aims, with its lower bound, and with the proven bound if it
              is within it. If the aims are not met the graph is refused.
    """
    sketch, drawn = pieces.sketch, [points for points in pieces.points if points]
    plane, aims = sketch.plane, sketch.aims
    if len(drawn) == len(plane.components):
        points = assembled(sketch, drawn)
        drawing = replace(Drawing.of(_drawn_plane(sketch), points), family=plane.family)
        drawing = _with_bounds(drawing, sketch)
    elif aims.directions:
        raise _not_reached(sketch, f"with the {len(aims.directions)} given directions")
    elif sketch.constraints.oriented or sketch.constraints.symmetry:
        raise _not_reached(sketch, "that meets the constraints")
    elif sketch.parts and (aims.max_slopes or aims.min_clearance):
        limits = [f"at most {aims.max_slopes} slopes"] if aims.max_slopes else []
        limits += [f"a clearance of {aims.min_clearance:.3g}"] if aims.min_clearance else []
        raise _not_reached(sketch, f"with {' and '.join(limits)}")
    else:
        if sketch.parts:
            warn("the legible search has failed: the graph is drawn by the certified construction")
        drawing = run_part("certified", plane)

    if aims.max_slopes and drawing.slopes > aims.max_slopes:
        raise _not_reached(sketch, f"with at most {aims.max_slopes} slopes", drawing.slopes)
    if aims.min_clearance and (room := clearance(plane.graph, drawing.points)) < aims.min_clearance:
        raise _not_reached(sketch, f"with a clearance of {aims.min_clearance:.3g}", room)
    if any(constraint_faults(plane.graph, drawing.points, sketch.constraints)):
        raise _not_reached(sketch, "that meets the constraints")
    return drawing


def _not_reached(sketch: Sketch, wanted: str, best: float | None = None) -> RefusalError:
    reached = "" if best is None else f" (the best has {best:.4g})"
    cause = f"no drawing {wanted} was found{reached}, though one may exist"
    hint = _TRY_HARDER
    if sketch.plane.given != "nothing":
        hint += "; --set embed.source=free lets the embedding go"
    return RefusalError(cause, sketch.plane.graph.place, hint)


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
