"""The stage `straighten`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Sketch
from ._crossings.limits import require_possible, require_reached


def straighten(sketch: Sketch) -> Sketch:
    """Take the crossings of the planarisation out again, and make each edge one straight line.

    Requires: any sketch.
    Ensures:  the drafts of each component with crossings have points, and list the edges that
              cross there. Those are the planned ones where that leaves space, and else near them.
              A planar component that cannot flow without crossings is given some. If the limit on
              crossings is not kept, or an uncrossed edge is crossed, the graph is refused.
    """
    if sketch.plane.planarisation is None or not sketch.parts:
        return sketch
    require_possible(sketch)
    if sketch.constraints.flow or any(part.crossed for part in sketch.parts):
        from ._legible.crossed.parts import straightened_parts

        sketch = replace(sketch, parts=straightened_parts(sketch))
        require_reached(sketch)
    return sketch
