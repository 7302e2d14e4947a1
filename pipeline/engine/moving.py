"""What becomes of a drawing's claims when its vertices are moved."""

from __future__ import annotations

from dataclasses import replace

from ..exact.induced import same_embedding
from ..exact.sweep import survey
from ..ir.drawing import Drawing
from ..plugins.registry import find_stage


def after_moving(before: Drawing, moved: Drawing) -> Drawing:
    """`moved`, which has the claims of `before`, with those that no longer hold derived anew.

    It keeps its `plane`, so that a `verify` that follows still holds it to the old embedding.
    """
    if moved.claimed_crossings and not before.claimed_crossings:
        return moved
    if before.claimed_crossings:
        moved = moved.with_its_crossings()  # Its lower bound holds for all drawings.
        return moved if moved.claimed_crossings else with_true_family(moved)
    old, new = survey(before.graph, before.points), survey(moved.graph, moved.points)
    if not old.conflict and not new.conflict and same_embedding(old, new):
        return moved
    outlived = moved.lower_bound is not None and moved.lower_bound_scope != "graph"
    if outlived:
        moved = replace(moved, lower_bound=None, lower_bound_scope=None, certificate=None)
    return moved if new.conflict else with_true_family(moved, lower_bound=outlived)


def with_true_family(drawing: Drawing, lower_bound: bool = False) -> Drawing:
    """A planar drawing with the family that it shows. A `bound` goes with its family."""
    restated: Drawing = find_stage("restate")(drawing, lower_bound=lower_bound)
    if drawing.bound is None or restated.family == drawing.family:
        return replace(restated, bound=drawing.bound)
    return restated
