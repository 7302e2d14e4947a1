"""Components with no frame: which construction draws them, and on how many slopes.

Components of one family share their slopes, so the choice is made for all of them together.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from ...pipeline.exact.geometry import Point, point, spaced
from ...pipeline.exact.topology import Rotation
from ...pipeline.ir.frames import Contraction
from ...pipeline.ir.plane import Component, PlaneGraph
from .._plane.family import PARTIAL_TWO_TREES
from .._plane.trees import ordered_tree, peel
from .limits import Budget
from .outerplane.layout import draw_outerplane, outerplane_slopes
from .plane_trees import even_rays, straight_rings, tree_points
from .series_parallel.layout import draw_in_wedge, plane_slopes, two_sided_plan
from .series_parallel.one_sided import Hanging, embedded_one_sidedly, hanging, one_sided_plan
from .series_parallel.placing import Step
from .series_parallel.rays import HALVING, Demands, Rays

Method = Literal["tree", "outerplanar", "one-sided", "two-sided"]

_HIGH_DEGREE = 32
"""From here on, rays lie close together where they may, which keeps the numbers short."""


class _OneSided(NamedTuple):
    components: dict[int, tuple[Hanging, list[Step]]]
    demands: Demands


_judged: WeakKeyDictionary[PlaneGraph, _OneSided | None] = WeakKeyDictionary()


def method_of(plane: PlaneGraph, component: Component) -> Method:
    family = _shared_family(plane, component)
    if family == "partial-2-tree":
        return "one-sided" if _one_sided(plane) else "two-sided"
    return "tree" if family == "tree" else "outerplanar"


def slopes_of(method: Method, max_degree: int) -> int:
    return {
        "tree": (max_degree + 1) // 2,
        "outerplanar": outerplane_slopes(max_degree),
        "one-sided": 2 * max_degree,
        "two-sided": plane_slopes(max_degree),
    }[method]


def with_best_embedding(plane: PlaneGraph) -> PlaneGraph:
    """If it is free: one-sided for the fewest slopes, and for trees the one with short numbers."""
    if plane.given != "nothing":
        return plane
    rotation, components = list(plane.rotation), list(plane.components)
    one_sided = _OneSided({}, Demands(set(), {}))
    for i, component in enumerate(plane.components):
        if component.outer and component.family == "partial-2-tree":
            found, _ = one_sided.components[i] = embedded_one_sidedly(
                plane.rotation, component.vertices, one_sided.demands
            )
            for v, ring in found.rings():
                rotation[v] = ring
            components[i] = component._replace(outer=(found.start, rotation[found.start][-1]))
        elif component.family == "tree":
            for v, ring in straight_rings(_centred(plane.rotation, component.vertices)).items():
                rotation[v] = ring
    best = replace(plane, rotation=tuple(rotation), components=tuple(components))
    _judged[best] = _completed(best, one_sided)
    return best


def drawn_whole(contraction: Contraction, budget: Budget) -> dict[int, dict[int, Point]]:
    """The points of each component that is a partial 2-tree, by its number."""
    plane, degree = contraction.plane, contraction.plane.graph.max_degree
    drawn, two_sided, demands = {}, {}, Demands(set(), {})
    for i, component in enumerate(plane.components):
        if component.family not in PARTIAL_TWO_TREES:
            continue
        outer, method = contraction.outer[i], method_of(plane, component)
        if outer is None:
            drawn[i] = {component.vertices[0]: point(0, 0)}
        elif method == "tree":
            tree = _centred(plane.rotation, component.vertices)
            grid = tree_points(tree, even_rays(slopes_of(method, degree)))
            drawn[i] = {v: point(x, y) for v, (x, y) in grid.items()}
        elif method == "outerplanar":
            drawn[i] = draw_outerplane(contraction.rotation, outer, degree, budget)
        elif method == "two-sided":
            two_sided[i] = outer[0], two_sided_plan(contraction.rotation, outer, demands)
    rays = Rays(demands, 2 * degree) if two_sided and degree >= _HIGH_DEGREE else HALVING
    for i, (start, plan) in two_sided.items():
        drawn[i] = draw_in_wedge(start, plan, rays, budget)
    if (one_sided := _one_sided(plane)) and one_sided.components:
        rays = Rays(one_sided.demands, degree)
        for i, ((start, _, paths), plan) in one_sided.components.items():
            points = drawn[i] = draw_in_wedge(start, plan, rays, budget)
            for (u, v), inner in paths.items():
                points.update(zip(inner, spaced(points[u], points[v], len(inner)), strict=True))
    return drawn


def _shared_family(plane: PlaneGraph, component: Component) -> str:
    return plane.family if plane.family in PARTIAL_TWO_TREES else component.family


def _centred(rotation: Rotation, vertices: Sequence[int]) -> dict[int, tuple[int, ...]]:
    root = peel(rotation, vertices)[-1]
    return ordered_tree(rotation, root, rotation[root])


def _one_sided(plane: PlaneGraph) -> _OneSided | None:
    if plane not in _judged:
        _judged[plane] = _completed(plane, _OneSided({}, Demands(set(), {})))
    return _judged[plane]


def _completed(plane: PlaneGraph, known: _OneSided) -> _OneSided | None:
    """With every component that shares the slopes of partial 2-trees, if all are one-sided."""
    for i, component in enumerate(plane.components):
        shares = _shared_family(plane, component) == "partial-2-tree"
        if component.outer and shares and i not in known.components:
            found = hanging(plane.rotation, component.vertices, component.outer)
            if (plan := one_sided_plan(found, known.demands)) is None:
                return None
            known.components[i] = found, plan
    return known
