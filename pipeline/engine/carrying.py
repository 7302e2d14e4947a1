"""Carries constraints past a plug-in stage that rebuilds a value without knowing of them."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from ..ir.constraints import UNCONSTRAINED
from ..ir.drawing import Drawing
from ..ir.sketch import Part, Pieces, Plan

_P = TypeVar("_P", bound=Plan)


def carried_over(given: object, result: object) -> object:
    """`result`, with whatever `given` held that a released plug-in cannot have passed on."""
    before = given.sketch if isinstance(given, Pieces) else given
    if not isinstance(before, Plan | Drawing):
        return result
    if isinstance(result, Drawing) and result.constraints is UNCONSTRAINED:
        kept = before.constraints
        return result if kept is UNCONSTRAINED else replace(result, constraints=kept)
    if isinstance(before, Plan) and isinstance(result, Plan):
        return _restored(before, result)
    if isinstance(before, Plan) and isinstance(result, Pieces):
        return replace(result, sketch=_restored(before, result.sketch))
    return result


def _restored(before: Plan, after: _P) -> _P:
    crossed = {part.vertices: part for part in before.parts if part.crossed}
    parts = tuple(
        _with_crossings(part, crossed[part.vertices]) if part.vertices in crossed else part
        for part in after.parts
    )
    kept = before.constraints if after.constraints is UNCONSTRAINED else after.constraints
    return replace(after, parts=parts, constraints=kept)


def _with_crossings(part: Part, before: Part) -> Part:
    known = {(draft.rotation, draft.outer): draft.crossings for draft in reversed(before.drafts)}
    drafts = tuple(
        draft._replace(crossings=draft.crossings or known.get((draft.rotation, draft.outer), ()))
        for draft in part.drafts
    )
    return part._replace(drafts=drafts, crossed=True)
