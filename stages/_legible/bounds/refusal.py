"""Refuses a limit on the slopes that is proven too low, for all that the user left free."""

from __future__ import annotations

from contextlib import suppress

from ....pipeline.ir.plane import Given
from ....pipeline.ir.sketch import Part, Plan
from ....pipeline.report.errors import RefusalError
from ..._plane.faces import faces
from ..embeddings import tuning
from ..embeddings.budget import Budget, OverBudget
from ..embeddings.choices import outer_vertices
from ..embeddings.exhaustive import settle
from .corner_flow import fitting_outer_face
from .lower import evident_bound

_SCOPES = {
    "nothing": "in every embedding",
    "outer": "with the given outer face",
    "rotation": "with the given rotations",
    "embedding": "in the given embedding",
}


def require_enough_slopes(plan: Plan) -> None:
    """Requires: the parts and their drafts have their bounds."""
    allowed, plane = plan.aims.most_slopes, plan.plane
    if not allowed:
        return
    may_cross = plane.planarisation is not None and plan.constraints.max_crossings != 0
    number = {component.vertices: i for i, component in enumerate(plane.components)}
    for part in plan.parts:
        # Pins and sketches overrule an embedding that the positions happen to show.
        given = "nothing" if plan.constraints.anchored else plane.given_in(number[part.vertices])
        hint = None
        if part.crossed or may_cross:
            needed, scope = evident_bound(part.drafts[0].rotation), "whether edges cross or not"
        else:
            needed, scope = _needed(part, given, allowed, plan.aims.effort), _SCOPES[given]
            always = part.lower_bound or 0
            if needed == always:
                scope = _SCOPES["nothing"]
            elif given == "outer":
                hint = "leave embed.outer out to let the outer face go"
            elif given != "nothing" and always <= allowed:
                hint = "--set embed.source=free lets the embedding go"
        if needed > allowed:
            cause = (
                f"the graph needs at least {needed} slopes {scope}, and only {allowed} may be used"
            )
            raise RefusalError(cause, plane.graph.place, hint)


def _needed(part: Part, given: Given, allowed: int, effort: float) -> int:
    """A bound for all the embeddings that `given` leaves, above `allowed` if that can be shown."""
    always = part.lower_bound or 0
    if given == "embedding":
        return part.drafts[0].lower_bound or 0
    least = min(draft.lower_bound or 0 for draft in part.drafts)
    for bound in (least, allowed + 1):
        if max(always, allowed) < bound <= least and _rules_out(part, given, bound - 1, effort):
            return bound
    return always


def _rules_out(part: Part, given: Given, slopes: int, effort: float) -> bool:
    draft = part.drafts[0]
    if given != "rotation":
        named = outer_vertices(draft) if given == "outer" else frozenset()
        return settle(draft.rotation, slopes, effort, named).forcing is not None
    walks = faces(draft.rotation, range(len(draft.rotation)))
    with suppress(OverBudget):
        spend = Budget(effort * tuning.WORK).spend
        return fitting_outer_face(draft.rotation, walks, slopes, range(len(walks)), spend) is None
    return False
