"""The stage `restate`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.drawing import NON_PLANAR, Drawing
from ._legible.bounds.claims import shown_plane, with_family
from ._legible.bounds.proofs import with_best_lower_bound


def restate(drawing: Drawing, *, lower_bound: bool = True) -> Drawing:
    """Derive the family and the bounds anew, from the positions alone.

    Requires: any drawing. One that fails `verify` is left as it is.
    Ensures:  `family` is that of the embedding drawn, and `bound` that family's if the drawing is
              within it. The lower bound has a certificate.

    Options:
        lower-bound: `false` leaves the lower bound as it is, which saves most of the time.
    """
    plane = shown_plane(drawing)
    if plane is not None:
        drawing = with_family(drawing, plane)
    elif drawing.claimed_crossings:
        drawing = replace(drawing, family=NON_PLANAR, bound=None)
    else:
        return drawing
    return with_best_lower_bound(drawing, plane) if lower_bound else drawing
