"""The stage `reinsert-flags`."""

from __future__ import annotations

from gmpy2 import mpq

from ..pipeline.exact.geometry import Point, point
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
from ._paper.series_parallel.layout import draw_in_wedge
from ._paper.trees import tree_points
from ._paper.upper_bounds import sharing_family
from ._plane.faces import ring_from
from ._plane.trees import ordered_tree, peel


def reinsert_flags(layout: FrameLayout) -> OpenDrawing:
    """Put the flags and the contracted vertices back, keeping the disposable edge's place free.

    Requires: any drawing of each 2-frame that keeps its embedding and has no crossing.
    Ensures:  a frame of s slopes becomes a drawing of at most s·(12Δ−6) + 2Δ. A component whose
              frame is one vertex is drawn whole: a tree or an outerplane graph with 2Δ slopes,
              another partial 2-tree with 12Δ−6.
    """
    contraction = layout.contraction
    components, budget = [], Budget()
    for i, (frame, placement) in enumerate(layout.with_placements()):
        if frame.kind != "point":
            drawn = _on_frame(contraction, frame, placement, budget)
        else:
            drawn = OpenComponent(_alone(contraction, i, budget), mpq(1), 0, None)
        points = expanded(contraction, drawn.points, but=frame.disposable)
        components.append(drawn._replace(points=FrozenDict(points)))
    return OpenDrawing(layout, tuple(components))


def _on_frame(
    contraction: Contraction, frame: Frame, placement: Placement | None, budget: Budget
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
    return with_flags(contraction.rotation, frame, placed, budget)


def _alone(contraction: Contraction, component: int, budget: Budget) -> dict[int, Point]:
    """Draw a component that is a partial 2-tree."""
    plane, rotation, outer = contraction.plane, contraction.rotation, contraction.outer[component]
    vertices = plane.components[component].vertices
    if outer is None:
        return {vertices[0]: point(0, 0)}
    family = sharing_family(plane, plane.components[component])
    if family == "tree":
        root = peel(rotation, [v for v in vertices if rotation[v]])[-1]
        grid = tree_points(ordered_tree(rotation, root, rotation[root]))
        stretch = 1 + plane.graph.max_degree // 4  # Or a hub's edges lie nearly flat.
        return {v: point(x, stretch * y) for v, (x, y) in grid.items()}
    points: dict[int, Point] = {}
    last, *others = ring_from(rotation[outer[0]], outer[1])
    ring = (*others, last)
    draw_in_wedge(rotation, outer[0], ring, points, budget, outerplane=family == "outerplanar")
    return points
