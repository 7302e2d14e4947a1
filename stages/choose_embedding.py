"""The stage `choose-embedding`."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from ..pipeline.ir.sketch import Part, Plan
from ._legible.embeddings.choices import free_choices, outer_choices


def choose_embedding(plan: Plan) -> Plan:
    """Choose what the user left free: the outer face, the flips, and a face for each pendant part.

    Requires: any plan.
    Ensures:  each part has a few drafts, led by the one with the least lower bound and the most
              room. A given rotation system is kept, and so is a given outer face.
    """
    given = plan.plane.given
    if given == "embedding":
        return plan

    def chosen(part: Part) -> Part:
        draft = part.drafts[0]
        if part.crossed:
            return part
        if sum(map(len, draft.rotation)) < 2 * len(draft.rotation):
            return part  # A tree has one face, and the same bound in every embedding.
        if given == "rotation":
            return part._replace(drafts=outer_choices(draft.rotation))
        drafts = free_choices(draft.rotation, plan.aims.effort, Random(plan.aims.seed))
        return part._replace(drafts=drafts)

    return replace(plan, parts=tuple(map(chosen, plan.parts)))
