"""What becomes of a drawing's claims when its vertices are moved.

This is the seam through which `Drawing.with_positions` reaches the stage `restate`.
"""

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
    if new.conflict:
        return moved
    restated: Drawing = find_stage("restate")(moved, lower_bound=outlived)
    inherited = moved.bound is not None and moved.bound == before.bound
    return restated if inherited else replace(restated, bound=moved.bound)


def with_true_family(drawing: Drawing) -> Drawing:
    """A planar drawing with the family that it shows."""
    return replace(drawing, family=find_stage("restate")(drawing, lower_bound=False).family)
