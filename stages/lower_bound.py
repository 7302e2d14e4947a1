"""The stage `lower-bound`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Part, Plan
from ._legible.bounds.lower import embedding_bound, evident_bound, graph_bound
from ._legible.bounds.refusal import require_enough_slopes


def lower_bound(plan: Plan) -> Plan:
    """Prove how many slopes are needed, by sharing out the angles among the corners.

    Requires: any plan.
    Ensures:  each draft has a bound for its embedding, and each part one for all embeddings; where
              edges may cross, both hold for all drawings. Aims are refused if a bound rules them
              out for all that the user left free.
    """
    bounded = replace(plan, parts=tuple(_bounded(part, plan.aims.effort) for part in plan.parts))
    require_enough_slopes(bounded)
    return bounded


def _bounded(part: Part, effort: float) -> Part:
    rotation = part.drafts[0].rotation
    if part.crossed:
        bounds = [evident_bound(rotation)] * len(part.drafts)
    else:
        bounds = [embedding_bound(draft.rotation, draft.outer) for draft in part.drafts]
    drafts = (d._replace(lower_bound=b) for d, b in zip(part.drafts, bounds, strict=True))
    always = graph_bound(rotation, min(bounds), effort)
    return part._replace(drafts=tuple(drafts), lower_bound=always)
