"""The stage `choose-embedding`."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from ..pipeline.ir.plane import Given
from ..pipeline.ir.sketch import Aims, Part, Plan
from ._legible.embeddings.choices import free_choices, outer_choices, outer_vertices
from ._legible.shaping import shaped_parts


def choose_embedding(plan: Plan) -> Plan:
    """Choose what the user left free: the outer face, the flips, and a face for each pendant part.

    Requires: any plan.
    Ensures:  each part has a few drafts, led by the one with the least lower bound and the best
              clearance to be expected. No embedding has a lower bound than that one, if there are
              few enough to go through. Given rotations are kept, and so is a given outer face.
              With a flow or a root the drafts also have points that keep it, or else the graph is
              refused. Rooted trees, large trees and long paths are drawn outright.
    """
    return replace(plan, parts=shaped_parts(plan, _chosen))


def _chosen(part: Part, given: Given, aims: Aims) -> Part:
    draft = part.drafts[0]
    if part.crossed or given == "embedding":
        return part
    if sum(map(len, draft.rotation)) < 2 * len(draft.rotation):
        return part  # A tree has one face, and the same bound in every embedding.
    if given == "rotation":
        return part._replace(drafts=outer_choices(draft.rotation, aims.effort))
    named = outer_vertices(draft) if given == "outer" else frozenset()
    return part._replace(drafts=free_choices(draft.rotation, aims.effort, Random(aims.seed), named))
