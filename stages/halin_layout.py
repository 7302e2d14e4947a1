"""The stage `halin-layout`."""

from __future__ import annotations

from ..pipeline.ir.frames import Frame, FrameLayout, Frames, Placement
from ..pipeline.ir.frozen import FrozenDict
from ._paper.halin import halin_points
from ._paper.upper_bounds import halin_bound
from ._plane.family import nesting


def halin_layout(frames: Frames) -> FrameLayout:
    """Draw every 2-frame that is a Halin graph with at most max(4, Δ) slopes; K4 with 6.

    Requires: frames.
    Ensures:  those frames are drawn on integer coordinates, in a linear number of steps. Other
              frames are left to the next layout stage.
    """
    return frames.laid_out([placed or _place(frame) for frame, placed in frames.with_placements()])


def _place(frame: Frame) -> Placement | None:
    rotation = frame.rotation
    if frame.kind not in ("triangle", "cycle-tree"):
        return None
    if not nesting(rotation, rotation, frame.cycle).halin:
        return None
    bound = halin_bound(max(map(len, rotation.values())), len(rotation))
    return Placement(FrozenDict(halin_points(rotation, frame.cycle)), bound)
