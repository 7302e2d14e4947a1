"""The stage `calm`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Sketch


def calm(sketch: Sketch) -> Sketch:
    """Show the symmetries that cost no slope, and straighten pendant paths.

    Requires: any sketch.
    Ensures:  no part has more slopes than before, and none gives up much of its clearance unless it
              has plenty. Nothing changes where vertices are pinned or a sketch is followed.
    """
    if not sketch.parts or sketch.constraints.anchored:
        return sketch
    from ._legible.calm.parts import calmed_parts

    return replace(sketch, parts=calmed_parts(sketch))
