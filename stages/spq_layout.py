"""The stage `spq-layout`."""

from __future__ import annotations

from typing import Literal

from ..pipeline.exact.geometry import point
from ..pipeline.ir.frames import Frame, FrameLayout, Frames, Placement
from ..pipeline.ir.frozen import FrozenDict
from ._paper.spq import spq_placement
from ._paper.upper_bounds import frame_bound
from ._plane.shift import grid_points


def spq_layout(frames: Frames, *, palette: Literal["linear", "paper"] = "linear") -> FrameLayout:
    """Draw each 2-frame from the canonical SPQ-tree of its path-tree.

    Requires: frames. One that an earlier stage has drawn is left as it is.
    Ensures:  every frame is drawn, in a linear number of steps, with its embedding. A cycle-tree
              or cycle-pseudotree has a proven bound; any other frame goes on a grid, with none.

    Options:
        palette: `linear` gives a frame O(Δ) slopes; `paper` is the paper's own set of O(Δ²).
    """
    degree = frames.contraction.plane.graph.max_degree
    return frames.laid_out(
        [placed or _place(frame, palette, degree) for frame, placed in frames.with_placements()]
    )


def _place(frame: Frame, palette: Literal["linear", "paper"], degree: int) -> Placement | None:
    if frame.cycle_tree:
        return spq_placement(frame, frame.cycle_tree, palette, degree)
    if frame.outer is None:
        return None
    grid = grid_points(frame.rotation, frame.rotation, frame.outer)
    # Inside a triangle there are only O(Δ) edges, so any drawing has few slopes.
    bound = frame_bound(degree, inner_cycle=False) if frame.kind == "triangle" else None
    return Placement(FrozenDict({v: point(x, y) for v, (x, y) in grid.items()}), bound)
