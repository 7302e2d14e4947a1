"""The stage `snap`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Sketch


def snap(sketch: Sketch) -> Sketch:
    """Turn the edges onto as few evenly spaced directions as leave the drawing legible.

    Requires: any sketch.
    Ensures:  where it succeeds, the first draft of a part has directions that can be made exact.
              The components share their slopes where they can.
              If symmetry is demanded, that draft shows it, or the graph is refused.
    """
    if not sketch.parts:
        return sketch
    from ._legible.snapping.sharing import snapped_parts

    if sketch.constraints.symmetry:
        from ._legible.symmetric.showing import with_symmetry_shown

        sketch = with_symmetry_shown(sketch)
    return replace(sketch, parts=snapped_parts(sketch))
