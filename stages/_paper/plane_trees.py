"""Plane trees with ⌈Δ/2⌉ slopes, on whole coordinates. docs/trees-and-outerplanar.md argues it.

Rays are dealt from the root down, and lengths are found from the leaves up. A heavy path
runs as straight as its rays allow, and only has to get clear of what lies behind it. Every other
child is set so far out that its subtree stays within its own wedge.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache

from .limits import Budget

Vector = tuple[int, int]
Box = tuple[int, int, int, int]
"""Left, bottom, right and top, seen from a vertex."""

_POINT: Box = (0, 0, 0, 0)


@cache
def even_rays(slopes: int) -> tuple[Vector, ...]:
    """Both rays of so many slopes, counter-clockwise from the top, evenly round a square."""
    half = []
    for step in range(0, 4 * slopes, 4):
        half.append(
            (-min(step, slopes, 4 * slopes - step), max(-slopes, min(slopes, 2 * slopes - step)))
        )
    return (*half, *((-x, -y) for x, y in half))


def tree_points(
    tree: dict[int, tuple[int, ...]], rays: Sequence[Vector], back: int | None = None
) -> dict[int, Vector]:
    """Draw an ordered tree (parents first, children counter-clockwise) with its root at the origin.

    `rays` run counter-clockwise, and the second half is opposite to the first. The ray numbered
    `back` is kept free at the root, for an edge to a parent.
    """
    layout = _Layout(tree, rays)
    layout.deal_rays(back)
    layout.find_lengths(back)
    points = {next(iter(tree)): (0, 0)}
    for v, children in tree.items():
        x, y = points[v]
        for child in children:
            (dx, dy), length = rays[layout.ray[child]], layout.length[child]
            points[child] = x + length * dx, y + length * dy
    return points


def straight_rings(tree: dict[int, tuple[int, ...]]) -> dict[int, tuple[int, ...]]:
    """A rotation system in which each heavy child stands opposite the parent."""
    size = _sizes(tree)
    rings: dict[int, tuple[int, ...]] = dict.fromkeys(tree, ())
    for v, children in tree.items():
        order = sorted(children, key=size.__getitem__)
        rings[v] += (*order[-2::-2][::-1], *order[::-2])
        for child in children:
            rings[child] = (v,)
    return rings


def _sizes(tree: dict[int, tuple[int, ...]]) -> dict[int, int]:
    size: dict[int, int] = {}
    for v, children in reversed(tree.items()):
        size[v] = 1 + sum([size[child] for child in children])
    return size


class _Layout:
    def __init__(self, tree: dict[int, tuple[int, ...]], rays: Sequence[Vector]) -> None:
        self._tree, self._rays, self._root = tree, rays, next(iter(tree))
        self.ray: dict[int, int] = {}
        """Of the edge from each vertex's parent, like `length`."""
        self.length = dict.fromkeys(tree, 1)
        self._heavy: dict[int, int] = {}
        self._box: dict[int, Box] = {}
        self._budget = Budget()

    def deal_rays(self, back: int | None) -> None:
        tree, count, size = self._tree, len(self._rays), _sizes(self._tree)
        for v, children in tree.items():
            if not children:
                continue
            if v == self._root and back is None:
                self.ray.update((c, i * count // len(children)) for i, c in enumerate(children))
                continue
            start = self.ray[v] + count // 2 if back is None or v != self._root else back
            last = len(children) - 1
            ranks = [(size[child], -abs(2 * i - last), -i) for i, child in enumerate(children)]
            heavy = -max(ranks)[2]
            self._heavy[v] = children[heavy]
            straightest = min(max(count // 2, heavy + 1), count - 1 - (last - heavy))
            for i, child in enumerate(children):
                if i <= heavy:
                    turn = -(-straightest * (i + 1) // (heavy + 1))
                else:
                    turn = straightest + (count - straightest) * (i - heavy) // (last - heavy + 1)
                self.ray[child] = (start + turn) % count

    def find_lengths(self, back: int | None) -> None:
        inside = set(self._heavy.values())
        for v in reversed(self._tree):
            if v in inside:
                continue
            if not self._tree[v]:
                self._box[v] = _POINT
            elif v != self._root:
                self._heavy_path(v, self._back(v))
            elif back is None:
                self._light_children(v, None)
            else:
                self._heavy_path(v, back)

    def _back(self, v: int) -> int:
        return (self.ray[v] + len(self._rays) // 2) % len(self._rays)

    def _heavy_path(self, first: int, back: int) -> None:
        """From the leaf up. `support` says how far what is placed reaches in some directions."""
        path = [first]
        while path[-1] in self._heavy:
            path.append(self._heavy[path[-1]])
        backs = [back, *map(self._back, path[1:])]
        normals = _normals(frozenset([self._rays[ray] for ray in backs]))
        support, x, y = [0] * len(normals), 0, 0
        for i in reversed(range(len(path) - 1)):
            left, bottom, right, top = box = self._light_children(path[i], backs[i])
            ux, uy = step = self._rays[backs[i + 1]]
            # Any line will do that parts the rest from this vertex's box and from its ray back.
            length = self.length[path[i + 1]] = 1 + min([
                (support[j] + _reach(box, -a, -b) - a * x - b * y) // speed
                for j, a, b, speed in _parting(normals, step, self._rays[backs[i]])
            ])  # fmt: skip
            x, y = x + length * ux, y + length * uy
            self._budget.spend_bits(2 * length.bit_length())
            left, bottom, right, top = left + x, bottom + y, right + x, top + y
            support = [
                max(reach, a * (right if a > 0 else left) + b * (top if b > 0 else bottom))
                for (a, b), reach in zip(normals, support, strict=True)
            ]
        self._box[path[0]] = -support[0] - x, -support[1] - y, support[2] - x, support[3] - y

    def _light_children(self, v: int, back: int | None) -> Box:
        """Give them their lengths; the result is the box round them and their subtrees."""
        children, rays, count = self._tree[v], self._rays, len(self._rays)
        if len(children) == 1 and back is not None:
            return _POINT
        taken = [self.ray[child] for child in children] + ([] if back is None else [back])
        left = bottom = right = top = 0
        for i, child in enumerate(children):
            if child == self._heavy.get(v):
                continue
            box, (x, y), length = self._box[child], rays[taken[i]], 1
            for side, other in ((-1, taken[i - 1]), (1, taken[(i + 1) % len(taken)])):
                if box is _POINT:
                    break
                near = 0 < side * (other - taken[i]) % count < count // 2
                border = (x + rays[other][0], y + rays[other][1]) if near else (-side * y, side * x)
                a, b = -side * border[1], side * border[0]  # Its normal, pointing out of the wedge.
                length = max(length, _reach(box, a, b) // -(a * x + b * y) + 1)
            self.length[child] = length
            left, right = min(left, length * x + box[0]), max(right, length * x + box[2])
            bottom, top = min(bottom, length * y + box[1]), max(top, length * y + box[3])
        return left, bottom, right, top


@lru_cache(1024)
def _normals(rays: frozenset[Vector]) -> tuple[Vector, ...]:
    """The four sides of a box, then both normals of each ray, and the ray itself."""
    others = sorted(v for x, y in rays for v in ((x, y), (-y, x), (y, -x)) if x and y)
    return tuple(dict.fromkeys([(-1, 0), (0, -1), (1, 0), (0, 1), *others]))


@lru_cache(4096)
def _parting(normals: tuple[Vector, ...], step: Vector, onward: Vector) -> list[tuple[int, ...]]:
    """The normals along which `step` advances and `onward` does not return, numbered."""
    return [
        (j, a, b, speed)
        for j, (a, b) in enumerate(normals)
        if (speed := a * step[0] + b * step[1]) > 0 and a * onward[0] + b * onward[1] >= 0
    ]


def _reach(box: Box, a: int, b: int) -> int:
    """The greatest ax + by in the box."""
    return a * box[2 if a > 0 else 0] + b * box[3 if b > 0 else 1]
