"""The proven limits on the number of slopes. docs/construction.md derives each of them."""

from __future__ import annotations

from collections.abc import Sequence

from ...pipeline.ir.frames import FrameLayout
from ...pipeline.ir.plane import Component, PlaneGraph
from ...pipeline.report.messages import warn
from .._plane.family import PARTIAL_TWO_TREES


def halin_bound(max_degree: int, vertices: int) -> int:
    return 6 if vertices == 4 else max(4, max_degree)


def frame_bound(max_degree: int, inner_cycle: bool, palette: str = "linear") -> int:
    """The slopes of a 2-frame that `spq-layout` draws."""
    if palette == "linear":
        path_tree = 12 * max_degree - 4
    else:  # Opening the inner cycle may give one vertex two more edges.
        path_tree = 5 * (max_degree + 2 * inner_cycle) ** 2 + 1
    top_and_side_pockets = 6 * max_degree - 10
    return path_tree + top_and_side_pockets + (3 * max_degree - 4) * inner_cycle


def sharing_family(plane: PlaneGraph, component: Component) -> str:
    """The family whose slopes a partial 2-tree uses: the whole graph's, if that is one too."""
    return plane.family if plane.family in PARTIAL_TWO_TREES else component.family


def proven_bound(plane: PlaneGraph, frames: Sequence[int | None] | None = None) -> int | None:
    """The bound of the `certified` recipe, or of layouts with the given bound for each frame."""
    degree = plane.graph.max_degree
    total = 0
    shared = set()  # Partial 2-trees of one family all use one set of slopes.
    for i, component in enumerate(plane.components):
        if component.family in PARTIAL_TWO_TREES:
            shared.add(sharing_family(plane, component))
        elif component.family == "planar" or (frame := frames[i] if frames else 0) is None:
            return None
        else:
            total += _framed_bound(component, degree, frame)
    return total + sum(12 * degree - 6 if f == "partial-2-tree" else 2 * degree for f in shared)


def _framed_bound(component: Component, degree: int, frame: int) -> int:
    if component.family == "halin":
        return max(frame, halin_bound(degree, len(component.vertices)))
    # The family's formula stands even where this frame happens to need less.
    frame = max(frame, frame_bound(degree, component.family != "cycle-tree"))
    return frame * (12 * degree - 6) + 2 * degree


def layout_bound(layout: FrameLayout) -> int | None:
    """The bound of a drawing whose frames were placed so, with a warning if no family has one."""
    plane = layout.contraction.plane
    if plane.family == "planar":
        warn(
            "no bound on the slopes is proven for this graph: its frame is neither a cycle-tree "
            "nor a cycle-pseudotree" + ("" if plane.given == "nothing" else " in this embedding")
        )
    return proven_bound(plane, [p.bound if p else None for p in layout.placements])
