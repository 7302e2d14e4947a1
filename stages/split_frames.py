"""The stage `split-frames`."""

from __future__ import annotations

from ..pipeline.ir.frames import Contraction, Frames
from ._paper.framing import framed


def split_frames(contraction: Contraction) -> Frames:
    """Split each component into its 1-frame, its 2-frame, the flags and the disposable edge.

    Requires: a contracted plane graph.
    Ensures:  the 2-frame keeps the rotation system and the outer face, and every flag is a plane
              partial 2-tree held by one vertex or by two.
    Undo:     `reinsert-flags`, then `readd-edge`.
    """
    return framed(contraction)
