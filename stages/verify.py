"""The `verify` stage."""

from __future__ import annotations

from ..pipeline.checks.verification import require_sound
from ..pipeline.ir.drawing import Drawing


def verify(drawing: Drawing) -> Drawing:
    """Check a drawing exactly, and stop the run if it is wrong.

    Requires: any drawing.
    Ensures:  no two vertices coincide and no edges cross, touch or overlap; the rotation system
              and the outer faces are those of its embedding; its slopes are within its bounds.
    Cost:     O(m log m) arithmetic operations.
    """
    require_sound(drawing)
    return drawing
