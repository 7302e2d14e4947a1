"""Drafts for the components whose shape is dictated: by a flow, a root, or by being a tree."""

from __future__ import annotations

from collections.abc import Callable

from ...pipeline.ir.plane import Given
from ...pipeline.ir.sketch import Aims, Draft, Part, Plan
from ...pipeline.report.errors import RefusalError
from .bounds.lower import evident_bound
from .flow.palettes import along_flow, flow_bound
from .trees import drafts as trees
from .trees.heavy_paths import FOLDED_ABOVE


def shaped_parts(plan: Plan, chosen: Callable[[Part, Given, Aims], Part]) -> tuple[Part, ...]:
    """`chosen` gives a part the embeddings that suit it when nothing is demanded."""
    flowing = max((flow_bound(p.drafts[0].rotation, p.constraints) for p in plan.parts), default=0)
    _require_slopes(plan, flowing)
    large = sum(len(p.vertices) for p in plan.parts if len(p.vertices) > 1) > trees.SEARCHED
    # Trees share their slopes with each other, and with what the other components need at least.
    shared = max(evident_bound(p.drafts[0].rotation) for p in plan.parts) if large else 0
    givens = {c.vertices: plan.plane.given_in(i) for i, c in enumerate(plan.plane.components)}

    def shaped(part: Part) -> Part:
        draft, constraints, given = part.drafts[0], part.constraints, givens[part.vertices]
        ordered = given in ("rotation", "embedding")
        if part.crossed or constraints.anchored or draft.outer is None:
            return chosen(part, given, plan.aims)
        drafts: tuple[Draft | None, ...] = ()
        if found := trees.origin_of(draft.rotation, constraints):
            draft = trees.in_reading_order(plan.plane.graph, part, *found, ordered=ordered)
            drafts = (trees.rooted_draft(draft, constraints, plan.aims, flowing),)
        elif constraints.flowing or constraints.root is not None:
            from .flow.drafts import flowing_drafts

            drafts = flowing_drafts(
                plan, part, given, lambda: chosen(part, given, plan.aims).drafts
            )
        elif trees.is_tree(draft.rotation) and (large or _suits_no_search(plan, draft)):
            drafts = (trees.unrooted_draft(draft, plan.aims, shared, ordered=ordered),)
        drawn = tuple(filter(None, drafts))
        return part._replace(drafts=drawn) if drawn else chosen(part, given, plan.aims)

    return tuple(map(shaped, plan.parts))


def _suits_no_search(plan: Plan, tree: Draft) -> bool:
    """Whether a tree has a large hub, or is a path too long for a line to leave enough room."""
    edges, degree = len(tree.rotation) - 1, max(map(len, tree.rotation))
    fits = 1 / edges >= (plan.aims.min_clearance or 0) and plan.aims.min_clearance is not None
    return degree > trees.SEARCHED_DEGREE or (degree == 2 and edges > FOLDED_ABOVE and not fits)


def _require_slopes(plan: Plan, needed: int) -> None:
    """Refuse if the aims allow fewer slopes than so many edges at one vertex need in the flow."""
    aims, flow = plan.aims, plan.constraints.flow
    if flow is None:
        return
    allowed = len(along_flow(aims.directions, flow)) if aims.directions else needed
    allowed = min(allowed, aims.max_slopes or needed)
    if allowed < needed:
        slopes = "1 slope" if needed == 1 else f"{needed} slopes"
        cause = f"no drawing exists: the edges at one vertex need {slopes} that can point {flow}"
        raise RefusalError(f"{cause}, and only {allowed} may be used", plan.plane.graph.place)
