"""The stage `follow`."""

from __future__ import annotations

from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.sketch import Plan, Tracing
from ..pipeline.report.errors import RecipeError
from ._steering.results import anchored_drawing, not_found, within_aims


def follow(plan: Plan, *, turn: float | None = None) -> Drawing:
    """Give a sketch or a map few slopes, while its edges keep their directions as far as they can.

    Requires: a plan for what `locate` gave.
    Ensures:  a sketch's embedding, in its coordinates, with no more crossings or slopes than it
              had. Only an aim or a constraint that is not met makes it refuse.

    Options:
        turn: the most degrees by which edges may turn, on average. More gives fewer slopes, and
            0 keeps the sketch. Unset it is 12, a map aims at 30, and a sketch that has few slopes
            already is only made exact.
    """
    from ._anchored.tidy.following import followed

    if not isinstance(plan.plane, Tracing):
        raise RecipeError(
            "'follow' has no sketch to follow", hint="put 'locate' in place of 'embed'"
        )
    tracing = plan.plane
    if plan.constraints.symmetry:
        from ._anchored.symmetric import symmetric_sketch

        plan, tracing, turn = symmetric_sketch(plan, tracing, turn)
    points = followed(plan, tracing, turn)
    if points is None:
        raise not_found(plan)
    return within_aims(anchored_drawing(plan, points), plan)


def check_follow_options(*, turn: float | None) -> None:
    if turn is not None and not 0 <= turn <= 90:
        raise RecipeError(f"follow.turn must be from 0 to 90 degrees, not {turn:g}")
