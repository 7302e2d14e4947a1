"""The stage `arrange`."""

from __future__ import annotations

from ..pipeline.checks.constraints import unmet
from ..pipeline.engine.runner import run_part
from ..pipeline.exact.measures import clearance
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.sketch import Pieces, Sketch
from ..pipeline.report.errors import RefusalError
from ..pipeline.report.messages import warn
from ._legible.bounds.claims import claimed
from ._legible.recovery.finish import assembled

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
        drawing = claimed(sketch, assembled(sketch, drawn))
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
    if any(unmet(drawing, sketch.constraints)):
        raise _not_reached(sketch, "that meets the constraints")
    return drawing


def _not_reached(sketch: Sketch, wanted: str, best: float | None = None) -> RefusalError:
    reached = "" if best is None else f" (the best has {best:.4g})"
    cause = f"no drawing {wanted} was found{reached}, though one may exist"
    hint = _TRY_HARDER
    if sketch.plane.given != "nothing":
        hint += "; --set embed.source=free lets the embedding go"
    return RefusalError(cause, sketch.plane.graph.place, hint)
