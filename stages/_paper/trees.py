"""Plane trees on a grid of polynomial size, with the slopes dx/dy = 0, ±1, … ±(Δ−1)."""

from __future__ import annotations

from itertools import pairwise


def tree_points(tree: dict[int, tuple[int, ...]]) -> dict[int, tuple[int, int]]:
    """Draw an ordered tree (parents first) strictly below its root, which is at the origin.

    The largest subtree goes straight down, below its siblings. Only the others make the drawing
    wider, and a path from the root enters at most log n of them: depth costs no digits.
    """
    size: dict[int, int] = {}
    box: dict[int, tuple[int, int, int]] = {}  # How far a subtree reaches left, right and down.
    offset: dict[int, tuple[int, int]] = {}
    for v, children in reversed(tree.items()):
        size[v], box[v] = 1 + sum(size[child] for child in children), (0, 0, 0)
        if not children:
            continue
        last = len(children) - 1
        heavy = max(range(last + 1), key=lambda i: (size[children[i]], -abs(2 * i - last)))
        light = [(0, 0, 0) if i == heavy else box[child] for i, child in enumerate(children)]
        drop = 1 + max((a[1] + b[0] for a, b in pairwise(light)), default=0)
        for i, child in enumerate(children):
            offset[child] = (i - heavy) * drop, drop
        offset[children[heavy]] = 0, drop + max(down for _, _, down in light)
        box[v] = (
            max(box[child][0] - offset[child][0] for child in children),
            max(box[child][1] + offset[child][0] for child in children),
            max(box[child][2] + offset[child][1] for child in children),
        )
    points = {next(iter(tree)): (0, 0)}
    for v, children in tree.items():
        x, y = points[v]
        for child in children:
            points[child] = x + offset[child][0], y - offset[child][1]
    return points
