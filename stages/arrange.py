"""The stage `arrange`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.engine.runner import run_part
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.frozen import FrozenDict
from ..pipeline.ir.sketch import Pieces
from ..pipeline.report.errors import RefusalError
from ..pipeline.report.messages import warn
from ._legible.bounds.claims import claimed
from ._legible.flow.steepness import steepened
from ._legible.recovery.finish import assembled
from ._steering.results import anchored_drawing, demands, not_found, within_aims


def arrange(pieces: Pieces) -> Drawing:
    """Set the components upright and side by side, or fit them to their pins.

    Requires: any pieces.
    Ensures:  a drawing that meets the aims and the constraints, with its lower bound, and with the
              proven bound if it is within it. If they are not met the graph is refused. With none
              to meet, the certified construction stands in for a search that has failed.
    """
    constraints = pieces.sketch.constraints
    if constraints.pins and not constraints.pins_last:
        try:
            return _pinned(pieces)
        except RefusalError:
            if not constraints.pins_optional:
                raise
        sketch = replace(pieces.sketch, constraints=replace(constraints, pins=FrozenDict()))
        pieces = replace(pieces, sketch=sketch)
    return _free(pieces)


def _pinned(pieces: Pieces) -> Drawing:
    from ._anchored.pinned.extension import extended

    points = extended(pieces)
    if pieces.sketch.constraints.symmetry:
        from ._anchored.symmetric import symmetric_round_pins

        pieces, points = symmetric_round_pins(pieces, points)
    if points is None:
        raise not_found(pieces.sketch)
    return within_aims(anchored_drawing(pieces.sketch, points), pieces.sketch)


def _free(pieces: Pieces) -> Drawing:
    sketch, drawn = pieces.sketch, [points for points in pieces.points if points]
    if len(drawn) == len(sketch.plane.components):
        points = steepened(assembled(sketch, drawn), sketch.constraints)
        return within_aims(claimed(sketch, points), sketch)
    if sketch.parts and (demands(sketch) or any(part.crossed for part in sketch.parts)):
        raise not_found(sketch)
    if sketch.parts:
        warn("the legible search has failed: the graph is drawn by the certified construction")
    return within_aims(run_part("certified", sketch.plane), sketch)
