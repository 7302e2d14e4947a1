"""Drafts for the components whose shape is dictated: by a flow, a root, a symmetry, or as trees."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

from ...pipeline.ir.constraints import Constraints
from ...pipeline.ir.plane import Given
from ...pipeline.ir.sketch import Aims, Draft, Part, Plan
from ...pipeline.report.errors import RefusalError
from .._plane.faces import face
from .bounds.cores import core_of
from .bounds.lower import embedding_bound, evident_bound
from .flow.palettes import along_flow, flow_bound
from .merit import LARGE
from .symmetric.embeddings import symmetric_drafts
from .symmetric.tuning import DRAFTS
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

        def usual() -> tuple[Draft, ...]:
            drafts = chosen(part, given, plan.aims).drafts
            return _with_symmetric(drafts, given, plan.aims, constraints)

        drafts: tuple[Draft | None, ...] = ()
        if found := trees.origin_of(draft.rotation, constraints):
            draft = trees.in_reading_order(plan.plane.graph, part, *found, ordered=ordered)
            if rooted := trees.rooted_draft(draft, constraints, plan.aims, flowing):
                return part._replace(drafts=(rooted,))
        elif constraints.flowing and not ordered and trees.is_tree(draft.rotation):
            final = large or max(map(len, draft.rotation)) > trees.SEARCHED_DEGREE
            if built := trees.directed_drafts(draft, constraints, plan.aims, flowing, final=final):
                return part._replace(drafts=built)
        if constraints.flowing or constraints.root is not None:
            from .flow.drafts import flowing_drafts

            drafts = flowing_drafts(plan, part, given, usual)
        elif trees.is_tree(draft.rotation) and _is_laid_out(plan, draft, large):
            drafts = (trees.unrooted_draft(draft, plan.aims, shared, ordered=ordered),)
        return part._replace(drafts=tuple(filter(None, drafts)) or usual())

    return tuple(map(shaped, plan.parts))


def _with_symmetric(
    usual: tuple[Draft, ...], given: Given, aims: Aims, constraints: Constraints
) -> tuple[Draft, ...]:
    """Add the most symmetric embeddings.

    Unless symmetry is demanded, they must not raise the bound, nor take pendant trees inside.
    """
    size, degree = len(usual[0].rotation), max(map(len, usual[0].rotation))
    if degree < 3 or given == "embedding" or (size > LARGE and not constraints.symmetry):
        return usual
    found = [draft for _, draft in symmetric_drafts(usual, given, aims, constraints)]
    if constraints.symmetry:
        return tuple(dict.fromkeys([*found[:DRAFTS], *usual]))
    bound = embedding_bound(*usual[0][:2]) if found else 0
    outside = _pendant_outside(usual[0]) if found else 0
    free = (d for d in found if _pendant_outside(d) >= outside and embedding_bound(*d[:2]) <= bound)
    return tuple(dict.fromkeys([*islice(free, DRAFTS), *usual]))


def _pendant_outside(draft: Draft) -> int:
    assert draft.outer is not None
    return len(set(face(draft.rotation, draft.outer)).difference(core_of(draft.rotation, 2)))


def _is_laid_out(plan: Plan, tree: Draft, large: bool) -> bool:
    """Whether a tree is too much for the search, or is a path too long to be a line."""
    if plan.constraints.symmetry and len(tree.rotation) <= trees.SEARCHED:
        return False
    edges, degree = len(tree.rotation) - 1, max(map(len, tree.rotation))
    fits = 1 / edges >= (plan.aims.min_clearance or 0) and plan.aims.min_clearance is not None
    folded = degree == 2 and edges > FOLDED_ABOVE and not fits
    return large or degree > trees.SEARCHED_DEGREE or folded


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
