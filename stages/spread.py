"""The stage `spread`."""

from __future__ import annotations

from ..pipeline.ir.sketch import Plan, Sketch


def spread(plan: Plan) -> Sketch:
    """Find a planar drawing with clearance everywhere, to start the search from.

    Requires: any plan.
    Ensures:  every draft has points that show its embedding, and its symmetries. Positions that
              came with the graph are the starting point, if they show that embedding.
    """
    if not plan.parts:
        return plan.sketched(())
    from ._legible.relaxation.start import spread_parts

    return plan.sketched(spread_parts(plan))
