"""The stage `reinsert-flags`."""

from __future__ import annotations

from gmpy2 import mpq

from ..pipeline.exact.geometry import point
from ..pipeline.ir.frames import (
    Contraction,
    Frame,
    FrameLayout,
    OpenComponent,
    OpenDrawing,
    Placement,
)
from ..pipeline.ir.frozen import FrozenDict
from ..pipeline.report.errors import RecipeError, VerificationError
from ..pipeline.report.phrases import listing
from ._paper.expansion import expanded
from ._paper.flags import with_flags
from ._paper.limits import Budget
from ._paper.partial_two_trees import drawn_whole


def reinsert_flags(layout: FrameLayout, *, share_slopes: bool = True) -> OpenDrawing:
    """Put the flags and the contracted vertices back, keeping the disposable edge's place free.

    Requires: any drawing of each 2-frame that keeps its embedding and has no crossing.
    Ensures:  a frame of s slopes becomes a drawing of at most s·(12Δ−6) + 2Δ. A component whose
              frame is one vertex is drawn whole: a tree with ⌈Δ/2⌉ slopes, an outerplane graph with
              Δ − 1, and another partial 2-tree with 2Δ or 12Δ − 24, by its embedding.

    Options:
        share-slopes: fit the flags of inner edges into their faces, on slopes that are there
            already where they can. Otherwise each has a thin rhombus, as in the paper.
    """
    contraction = layout.contraction
    components, budget = [], Budget()
    whole = drawn_whole(contraction, budget)
    for i, (frame, placement) in enumerate(layout.with_placements()):
        if frame.kind != "point":
            drawn = _on_frame(contraction, frame, placement, budget, share_slopes)
        else:
            drawn = OpenComponent(whole[i], mpq(1), 0, None)
        points = expanded(contraction, drawn.points, but=frame.disposable)
        components.append(drawn._replace(points=FrozenDict(points)))
    return OpenDrawing(layout, tuple(components))


def _on_frame(
    contraction: Contraction, frame: Frame, placement: Placement | None, budget: Budget, share: bool
) -> OpenComponent:
    if placement is None:
        raise RecipeError(
            f"no stage has drawn a frame of the kind '{frame.kind}'",
            hint="put 'spq-layout' before 'reinsert-flags'; 'halin-layout' draws Halin graphs only",
        )
    name = contraction.plane.graph.name
    if missing := [v for v in frame.rotation if v not in placement.points]:
        raise VerificationError(
            f"the frame's layout has no place for {listing(map(name, missing))}"
        )
    # A plug-in may have given ints or Fractions.
    placed = {v: point(*placement.points[v]) for v in frame.rotation}
    return with_flags(contraction.rotation, frame, placed, budget, share)
