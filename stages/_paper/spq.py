"""The drawing of a 2-frame from the SPQ-tree of its path-tree."""

from __future__ import annotations

from collections import Counter
from functools import cache
from typing import Literal

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, Slope, centroid, point, slope, spaced
from ...pipeline.ir.frames import CycleTree, Frame, Placement, Pocket, SpqNode
from ...pipeline.ir.frozen import FrozenDict
from .._plane.faces import face
from .limits import Budget
from .path_tree import PathTree
from .pockets import fill
from .slope_sets import LinearPalette, Palette, PaperPalette
from .upper_bounds import frame_bound

_NO_VERTEX = -1


def spq_placement(
    frame: Frame, cycle_tree: CycleTree, palette: Literal["linear", "paper"], max_degree: int
) -> Placement:
    path_tree = PathTree(cycle_tree, frame.cycle)
    nodes = path_tree.spq_tree()
    points, classes = _draw(path_tree, nodes, _palette(palette, path_tree, nodes))
    for (u, v), chain in path_tree.contracted.items():
        points.update(zip(chain, spaced(points[u], points[v], len(chain)), strict=True))
    # Both sides of the upper boundary are straight, so from here all of it is in view.
    points[cycle_tree.top] = point(0, 2)

    for pocket in (*path_tree.pockets, cycle_tree.pocket):
        if pocket:
            corners = {v: points[v] for v in pocket.corners}
            if len(corners) == 2:
                corners[_NO_VERTEX] = centroid(
                    [points[v] for v in _face_beside(pocket, cycle_tree, path_tree)]
                )
            points.update(fill(frame.rotation, corners, pocket.vertices))
    bound = frame_bound(max_degree, frame.kind == "cycle-pseudotree", palette)
    return Placement(FrozenDict(points), bound, nodes, FrozenDict(classes))


def _palette(name: str, path_tree: PathTree, nodes: tuple[SpqNode, ...]) -> Palette:
    if name == "linear":
        return LinearPalette(max(len(node.children) for node in nodes))
    rings = path_tree.children.values()
    spokes = Counter(w for ring in rings for w in ring if w not in path_tree.children)
    path_degree = max(spokes.values()) + 2
    return PaperPalette(max(path_degree, *map(len, rings)), path_degree)


def _draw(
    path_tree: PathTree, nodes: tuple[SpqNode, ...], palette: Palette
) -> tuple[dict[int, Point], dict[Slope, str]]:
    """Give every node a good triangle: its root at the apex, its path on the base y = 0."""
    zero = mpq(0)
    points = {
        nodes[0].root: point(0, 1),
        nodes[0].left: point(-1, 0),
        nodes[0].right: point(1, 0),
    }
    spokes = {(v, w) for v, ring in path_tree.children.items() for w in ring}
    classes: dict[Slope, str] = {zero: "black"}
    budget = Budget()

    @cache
    def magenta(level: int) -> mpq:
        t = palette.magenta(level)
        budget.spend((t, 1 / t))
        classes[1 / t] = classes[-1 / t] = "magenta"
        return t

    @cache
    def orange(children: int) -> list[mpq]:
        rays = palette.orange(children)
        classes.update((1 / t if t else None, "orange") for t in rays)
        return rays

    magenta(0)
    # The magenta level of each triangle's left and right side; None where the side is orange.
    sides: list[tuple[int | None, int | None]] = [(0, 0)]
    for node, (left, right) in zip(nodes, sides, strict=False):
        if node.kind == "P":
            x, y = points[node.root]
            for child, t in zip(node.children, orange(len(node.children)), strict=False):
                points[nodes[child].right] = foot = x - t * y, zero
                budget.spend(foot)
            sides += ((left, None), *[(None, None)] * (len(node.children) - 2), (None, right))
        elif node.kind == "S":
            colour = "blue" if left is right is None else "red"
            left = 0 if left is None else left + ((node.root, node.left) in spokes)
            right = 0 if right is None else right + ((node.root, node.right) in spokes)
            b, c = points[node.left][0], points[node.right][0]
            y = (c - b) / (magenta(left) + magenta(right))
            points[nodes[node.children[0]].root] = apex = b + magenta(left) * y, y
            budget.spend(apex)
            classes.setdefault(slope(points[node.root], apex), colour)
            sides.append((left, right))
    return points, classes


def _face_beside(pocket: Pocket, cycle_tree: CycleTree, path_tree: PathTree) -> list[int]:
    """The face of the path-tree that takes a pocket held by two vertices. It is convex."""
    aside = {v for side in path_tree.pockets for v in side.vertices}
    walk = face(cycle_tree.rotation, (pocket.corners[0], pocket.corners[1]))
    return [v for v in walk if v not in aside]
