"""The stage `lower-bound`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Part, Plan
from ..pipeline.report.errors import RefusalError
from ._legible.bounds.lower import embedding_bound, graph_bound


def lower_bound(plan: Plan) -> Plan:
    """Prove how many slopes are needed, by sharing out the angles among the corners.

    Requires: any plan.
    Ensures:  each draft has a bound for its embedding, and each part one for all embeddings.
              Aims that the bound for all embeddings, or for a given one, rules out are refused.
    """
    parts = tuple(map(_bounded, plan.parts))
    allowed, given = plan.aims.most_slopes, plan.plane.given
    for part in parts:
        always, here = part.lower_bound or 0, part.drafts[0].lower_bound or 0
        needed = here if given == "embedding" else always
        if allowed and needed > allowed:
            scope = "in every embedding" if needed == always else "in the given embedding"
            cause = (
                f"the graph needs at least {needed} slopes {scope}, and only {allowed} may be used"
            )
            hint = "--set embed.source=free lets the embedding go" if always <= allowed else None
            raise RefusalError(cause, plan.plane.graph.place, hint)
    return replace(plan, parts=parts)


def _bounded(part: Part) -> Part:
    if part.crossed:
        return part
    drafts = [d._replace(lower_bound=embedding_bound(d.rotation, d.outer)) for d in part.drafts]
    least = min(draft.lower_bound or 0 for draft in drafts)
    return part._replace(drafts=tuple(drafts), lower_bound=graph_bound(drafts[0].rotation, least))
