"""The stage `reinsert-flags`."""

from __future__ import annotations

from gmpy2 import mpq

from ..pipeline.errors import RecipeError, VerificationError
from ..pipeline.frames import Contraction, Frame, FrameLayout, OpenComponent, OpenDrawing, Placement
from ..pipeline.frozen import FrozenDict
from ..pipeline.geometry import Point, point
from ..pipeline.graph import Dart
from ..pipeline.messages import listing
from ._paper.expansion import expanded
from ._paper.flags import with_flags
from ._paper.limits import Budget
from ._paper.networks import draw_in_wedge
from ._paper.trees import tree_points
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
    plane = contraction.plane
    components, budget = [], Budget()
    for i, (frame, placement) in enumerate(layout.with_placements()):
        if frame.kind != "point":
            drawn = _on_frame(contraction, frame, placement, budget)
        else:
            # Among other partial 2-trees, a tree has to share their slopes.
            shares = plane.family in ("outerplanar", "partial-2-tree")
            as_tree = plane.components[i].family == "tree" and not shares
            points = _alone(contraction, frame, contraction.outer[i], as_tree)
            drawn = OpenComponent(points, mpq(1), 0, None)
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


def _alone(
    contraction: Contraction, frame: Frame, outer: Dart | None, as_tree: bool
) -> dict[int, Point]:
    """Draw a component that is a partial 2-tree."""
    rotation = contraction.rotation
    if outer is None:
        return dict.fromkeys(frame.rotation, point(0, 0))
    if as_tree:
        root = peel(rotation, [outer[0], *(v for f in frame.flags for v in f.vertices)])[-1]
        grid = tree_points(ordered_tree(rotation, root, rotation[root]))
        stretch = 1 + contraction.plane.graph.max_degree // 4  # Or a hub's edges lie nearly flat.
        return {v: point(x, stretch * y) for v, (x, y) in grid.items()}
    points: dict[int, Point] = {}
    last, *others = ring_from(rotation[outer[0]], outer[1])
    draw_in_wedge(rotation, outer[0], (*others, last), points)
    return points
