"""Handing over a drawing that meets all that was asked, or saying what was not reached."""

from __future__ import annotations

from collections.abc import Sequence

from ...pipeline.checks.constraints import unmet
from ...pipeline.exact.geometry import Point, point, slope
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.series import framed_like
from ...pipeline.ir.sketch import Plan, Tracing
from ...pipeline.report.errors import RefusalError
from ...pipeline.report.phrases import amount, series
from ..restate import restate

_TRY_HARDER = "--set aim.effort=5 searches longer, and another aim.seed searches elsewhere"
_QUICK_BOUND = 2000
"""A lower bound is proven for a drawing of at most so many vertices."""


def anchored_drawing(plan: Plan, points: Sequence[Point]) -> Drawing:
    """The drawing of these points, whatever its embedding, in the frame of the earlier one."""
    graph, constraints = plan.plane.graph, plan.constraints
    positions = {vertex.id: p for vertex, p in zip(graph.vertices, points, strict=True)}
    drawing = Drawing(graph, positions, constraints=constraints).with_its_crossings()
    drawing = restate(drawing, lower_bound=len(points) <= _QUICK_BOUND)
    return framed_like(drawing, [constraints.earlier]) if constraints.earlier else drawing


def within_aims(drawing: Drawing, plan: Plan) -> Drawing:
    """No way to a drawing gets round this, so none can ignore an aim or a constraint."""
    aims, points = plan.aims, drawing.points
    if aims.max_slopes and drawing.slopes > aims.max_slopes:
        raise not_found(plan, f"the best has {drawing.slopes}")
    if aims.min_clearance and drawing.clearance < aims.min_clearance:
        raise not_found(plan, f"the best has {drawing.clearance:.4g}")
    if aims.directions and plan.constraints.anchored:
        allowed = {slope(point(0, 0), point(x, y)) for x, y in aims.directions}
        if any(slope(points[u], points[v]) not in allowed for u, v, *_ in drawing.graph.edges):
            raise not_found(plan)
    if fault := next(unmet(drawing, plan.constraints), None):
        raise not_found(plan, f"in the best, {fault}")
    return drawing


def not_found(plan: Plan, best: str | None = None) -> RefusalError:
    wanted = series(demands(plan) or ["this embedding"])
    reached = f" ({best})" if best else ""
    cause = f"no drawing with {wanted} was found{reached}, though one may exist"
    hint = _TRY_HARDER
    if plan.constraints.pins and not plan.plane.planarisation:
        hint += "; --recipe any lets edges cross, and a series leaves space for its later graphs"
    elif plan.plane.given != "nothing" and not isinstance(plan.plane, Tracing):
        hint += "; --set embed.source=free lets the embedding go"
    return RefusalError(cause, plan.plane.graph.place, hint)


def demands(plan: Plan) -> list[str]:
    """In words, all that a drawing could be refused for."""
    aims, wishes, graph = plan.aims, plan.constraints, plan.plane.graph
    root = None if wishes.root is None else graph.name(wishes.root)
    crossings = wishes.max_crossings
    phrases = [
        aims.directions and f"the {len(aims.directions)} given directions",
        aims.max_slopes and f"at most {aims.max_slopes} slopes",
        aims.min_clearance and f"a clearance of {aims.min_clearance:.3g}",
        wishes.pins and amount(len(wishes.pins), "pinned vertex", "pinned vertices"),
        wishes.flowing and f"its edges pointing {wishes.flow}",
        root is not None and f"the root {root}",
        wishes.symmetry and "its symmetry",
        crossings is not None and f"at most {amount(crossings, 'crossing')}",
        wishes.min_crossing_angle and f"crossings of {wishes.min_crossing_angle:g}° or more",
        wishes.uncrossed and amount(len(wishes.uncrossed), "uncrossed edge"),
    ]
    return [phrase for phrase in phrases if isinstance(phrase, str)]
