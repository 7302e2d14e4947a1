"""The stage `straighten`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Sketch


def straighten(sketch: Sketch) -> Sketch:
    """Take the crossings of the planarisation out again, and make each edge one straight line.

    Requires: any sketch.
    Ensures:  the drafts of each component with crossings have points, and list the edges that
              cross there. Those are the planned ones where that leaves room, and else near them.
    """
    if sketch.plane.planarisation is None or not sketch.parts:
        return sketch
    from ._legible.crossed.parts import straightened_parts

    return replace(sketch, parts=straightened_parts(sketch))
