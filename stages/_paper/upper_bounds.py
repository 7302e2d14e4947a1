"""The proven limits on the number of slopes. docs/construction.md derives each of them."""

from __future__ import annotations

from collections.abc import Callable

from ...pipeline.ir.frames import FrameLayout
from ...pipeline.ir.plane import Component, PlaneGraph
from ...pipeline.report.messages import warn
from .._plane.faces import degrees
from .._plane.family import PARTIAL_TWO_TREES
from .._plane.reduction import Reduction
from .partial_two_trees import method_of, slopes_of, with_best_embedding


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


def proven_bound(plane: PlaneGraph) -> int | None:
    """The bound that the `certified` recipe keeps for this very embedding."""
    return _total(plane, lambda i: 0, lambda i: _has_flags(plane, plane.components[i]))


def certified_bound(plane: PlaneGraph) -> int | None:
    """The same, for the embedding that `certified` takes if it is left the choice."""
    return proven_bound(with_best_embedding(plane))


def _total(
    plane: PlaneGraph, frame_slopes: Callable[[int], int | None], has_flags: Callable[[int], bool]
) -> int | None:
    degree, total = plane.graph.max_degree, 0
    methods = set()  # All components of one method use one set of slopes.
    for i, component in enumerate(plane.components):
        if component.family in PARTIAL_TWO_TREES:
            methods.add(method_of(plane, component))
        elif component.family == "planar" or (frame := frame_slopes(i)) is None:
            return None
        elif component.family == "halin":
            total += max(frame, halin_bound(degree, len(component.vertices)))
        else:
            # The family's formula stands even where this frame happens to need less.
            frame = max(frame, frame_bound(degree, component.family != "cycle-tree"))
            total += frame * (12 * degree - 6) + 2 * degree if has_flags(i) else frame
    return total + sum(slopes_of(method, degree) for method in methods)


def _has_flags(plane: PlaneGraph, component: Component) -> bool:
    """Whether more can be taken off than the vertices that lie on an edge."""
    least = min(degrees(plane.rotation, component.vertices))
    if least != 2:
        return least < 2
    reduction = Reduction(plane.rotation, component.vertices, component.outer)
    reduction.contract()
    contracted = len(reduction.log)
    reduction.reduce()
    return len(reduction.log) > contracted


def layout_bound(layout: FrameLayout) -> int | None:
    """The bound of a drawing whose frames were placed so, with a warning if no family has one."""
    plane = layout.contraction.plane
    if plane.family == "planar":
        warn(
            "no bound on the slopes is proven for this graph: its frame is neither a cycle-tree "
            "nor a cycle-pseudotree" + ("" if plane.given == "nothing" else " in this embedding")
        )
    bounds = [p.bound if p else None for p in layout.placements]
    return _total(plane, bounds.__getitem__, lambda i: bool(layout.frames[i].flags))
