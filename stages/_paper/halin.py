"""Halin graphs with max(4, Δ) slopes, on integer coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, point
from ...pipeline.ir.frames import SubRotation
from .._plane.faces import ring_from
from .._plane.trees import ordered_tree, peel
from .limits import Budget


def halin_points(rotation: SubRotation, cycle: Sequence[int]) -> dict[int, Point]:
    """Draw a Halin graph whose leaves are `cycle`, clockwise."""
    leaves = set(cycle)
    inner = peel(rotation, [v for v in rotation if v not in leaves])
    if len(inner) == 1:
        return _wheel(inner[0], cycle)

    # Two trees in equal triangles, apex to apex, joined by three vertical edges.
    first = inner[-1]
    second = next(v for v in reversed(inner) if v in rotation[first])
    rays = _Rays(max(3, max(map(len, rotation.values())) - 1))
    halves = [
        _TreeInTriangle(ordered_tree(rotation, a, ring_from(rotation[a], b)[1:], leaves), rays)
        for a, b in ((first, second), (second, first))
    ]
    height = max(half.height for half in halves)
    points = halves[0].points(height)
    top = rays.unit * (2 * height + max(1, height // 2))
    points.update((v, (-x, top - y)) for v, (x, y) in halves[1].points(height).items())
    return points


def _wheel(hub: int, rim: Sequence[int]) -> dict[int, Point]:
    """The rim on a rectangle, so that opposite spokes share a slope; K4 on a triangle."""
    if len(rim) == 3:
        places = [(-2, -1), (0, 2), (2, -1)]
    else:
        half = (len(rim) + 1) // 2
        wide, high = (half + 1) // 2, half // 2
        places = [(2 * i - wide, high) for i in range(wide)]
        places += [(wide, high - 2 * i) for i in range(high)]
        places += [(-x, -y) for x, y in places]
        if len(rim) % 2:
            del places[1]  # Not a corner.
    return {hub: point(0, 0)} | {v: point(*place) for v, place in zip(rim, places, strict=True)}


class _Rays:
    """`count` downward rays from left to right: each moves `shift[i]/unit` a unit of depth."""

    def __init__(self, count: int) -> None:
        self.unit = count // 2
        self.shift = list(range(-self.unit, self.unit + 1))
        if count % 2 == 0:
            del self.shift[1]  # Neither a side of the triangle nor the vertical.

    def choose(self, heights: list[int]) -> list[int]:
        """A ray for each subtree, aimed at where it would lie if they stood side by side."""
        last = len(self.shift) - 1
        total = sum(heights) + len(heights)
        chosen, before = [0], heights[0] + 1
        for i, height in enumerate(heights[1:-1], 1):
            aim = ((2 * before + height + 1) * last + total) // (2 * total)
            chosen.append(min(max(aim, chosen[-1] + 1), last - (len(heights) - 1 - i)))
            before += height + 1
        return [self.shift[i] for i in (*chosen, last)]


class _TreeInTriangle:
    """The tree lemma, from the bottom up: each subtree is just as large as it needs to be."""

    def __init__(self, tree: dict[int, tuple[int, ...]], rays: _Rays) -> None:
        self._tree, self._unit = tree, rays.unit
        self._heights: dict[int, int] = {}
        self._shifts: dict[int, list[int]] = {}
        unit, budget = rays.unit, Budget()
        for v, children in reversed(tree.items()):
            heights = [self._heights.get(child, 0) for child in children]
            self._shifts[v] = shifts = rays.choose(heights)
            # The least height at which the bases of neighbouring triangles are one apart.
            self.height = self._heights[v] = max(
                -((unit + h * (unit - s) + k * (unit + t)) // (s - t))
                for (h, s), (k, t) in pairwise(zip(heights, shifts, strict=True))
            )
            budget.spend_bits(2 * len(children) * self.height.bit_length())

    def points(self, height: int) -> dict[int, Point]:
        """The drawing with the root at (0, height) and the leaves on y = 0, in units of 1/unit."""
        root = next(iter(self._tree))
        heights = self._heights | {root: height}
        x = {root: 0}
        for v, children in self._tree.items():
            for child, shift in zip(children, self._shifts[v], strict=True):
                x[child] = x[v] + shift * (heights[v] - heights.get(child, 0))
        return {v: (mpq(x[v]), mpq(self._unit * heights.get(v, 0))) for v in x}
