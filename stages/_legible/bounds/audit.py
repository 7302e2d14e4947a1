"""The claims of a stored drawing that the verifier cannot test on its own."""

from __future__ import annotations

from ....pipeline.ir.certificate import scope_text
from ....pipeline.ir.drawing import NON_PLANAR, Drawing
from ....pipeline.ir.plane import Component, PlaneGraph
from ....pipeline.report.messages import warn
from ..._plane.family import belongs_to, family_of_union
from ..._plane.free_embedding import free_embedding
from ..._plane.outer_face import with_best_face
from .claims import shown_plane
from .proofs import with_best_lower_bound, with_lower_bound

_EFFORT = 20.0
"""For finding a certificate again. It must be ample for whatever a release has claimed."""


def audited(drawing: Drawing) -> tuple[Drawing, list[str]]:
    """The drawing, with a certificate if it lacked one, and what it claims that is not so.

    Requires: it passes the verifier, which tests a certificate that it has.
    """
    plane, faults = shown_plane(drawing), []
    family = plane.family if plane else NON_PLANAR
    if not belongs_to(family, drawing.family):
        if plane and drawing.certificate is None and _has_elsewhere(plane, drawing.family):
            warn(f"'family' is {drawing.family} in another embedding; the one drawn is {family}")
        else:
            faults.append(f"it says that 'family' is {drawing.family}, but it is {family}")
    if drawing.lower_bound and drawing.certificate is None:
        scope = drawing.lower_bound_scope or "embedding"
        if proven := with_lower_bound(drawing, plane, drawing.lower_bound, scope, _EFFORT):
            return proven, faults
        best = with_best_lower_bound(drawing, plane)
        said, shown = (
            f"{each.lower_bound} for {scope_text(each.lower_bound_scope, crossed=not plane)}"
            for each in (drawing, best)
        )
        faults.append(f"its lower bound of {said} has no proof; {shown} has one")
    return drawing, faults


def _has_elsewhere(plane: PlaneGraph, family: str) -> bool:
    """Whether `embed` finds this family if it is left the embedding, or the outer face.

    Before there were certificates, `family` was documented to be that one, whichever was drawn.
    """
    neighbours, groups = plane.graph.neighbours, [part.vertices for part in plane.components]
    for chosen in (
        [free_embedding(neighbours, vertices) for vertices in groups],
        [with_best_face(plane.rotation, vertices) for vertices in groups],
    ):
        parts = [Component(v, c.outer, c.family) for v, c in zip(groups, chosen, strict=True) if c]
        if belongs_to(family_of_union(parts), family):
            return True
    return False
