"""The user's limits on crossings: what is impossible, and what was only not reached."""

from __future__ import annotations

from ...pipeline.ir.sketch import Plan
from ...pipeline.report.errors import RefusalError
from .bounds import crossings_needed


def require_possible(plan: Plan) -> None:
    graph, demands = plan.plane.graph, plan.constraints
    most = demands.max_crossings
    if most is not None and (needed := crossings_needed(graph)) > most:
        cause = (
            f"no drawing exists: the graph needs at least {_count(needed)}, not at most {most:,}"
        )
        raise RefusalError(cause, graph.place)
    if demands.min_crossing_angle == 90:
        for part in (part for part in plan.parts if part.crossed):
            size, edges = len(part.vertices), sum(map(len, part.drafts[0].rotation)) // 2
            if size > 3 and edges > (limit := 4 * size - 10):  # Didimo, Eades and Liotta.
                cause = (
                    f"no drawing exists: with right-angled crossings {size:,} vertices can have "
                    f"{limit:,} edges, not {edges:,}"
                )
                raise RefusalError(cause, graph.place)


def require_reached(plan: Plan) -> None:
    """The later stages keep the crossings that the first drafts have."""
    graph, most = plan.plane.graph, plan.constraints.max_crossings
    reached = sum(len(part.drafts[0].crossings) for part in plan.parts)
    crossed = any(
        edge in part.constraints.uncrossed
        for part in plan.parts
        for pair in part.drafts[0].crossings
        for edge in pair
    )
    if most is not None and reached > most:
        missed = f"with at most {_count(most)} was found (the best has {reached:,})"
    elif crossed:
        missed = "with straight edges that leaves the named edges uncrossed was found"
    else:
        return
    hint = "--set aim.effort=5 searches longer, and another aim.seed searches elsewhere"
    raise RefusalError(f"no drawing {missed}, though one may exist", graph.place, hint)


def _count(crossings: int) -> str:
    return f"{crossings:,} crossing{'s' * (crossings != 1)}"
