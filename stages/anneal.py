"""The stage `anneal`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Sketch


def anneal(sketch: Sketch) -> Sketch:
    """Draw dense components on a small lattice, where slopes coincide of themselves.

    Requires: any sketch.
    Ensures:  a part that has no directions yet, or is far above its lower bound, is annealed, and
              the better drawing is kept. A nest of cycles is also tried as concentric polygons.
              Nothing changes if the directions are fixed.
    """
    if not sketch.parts or sketch.aims.directions:
        return sketch
    from ._legible.lattice.schedule import annealed_parts

    return replace(sketch, parts=annealed_parts(sketch))
