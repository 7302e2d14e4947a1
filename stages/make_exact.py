"""The stage `make-exact`."""

from __future__ import annotations

from ..pipeline.ir.sketch import Pieces, Sketch


def make_exact(sketch: Sketch) -> Pieces:
    """Replace the floats by short rationals that give each edge exactly its direction.

    Requires: any sketch.
    Ensures:  a piece is verified, is exactly as symmetric as its draft nearly was, and has about
              its clearance. A part without directions, or with impossible ones, has no piece.
    """
    if not sketch.parts:
        return Pieces(sketch, ())
    from ._legible.recovery.lengths import exact_parts

    return Pieces(sketch, exact_parts(sketch))
