"""A ray for every edge of a tree: heavy paths run straight, and long ones fold to and fro.

With k slopes there are 2k rays, numbered counter-clockwise, so ray r + k is opposite to ray r.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Rotation
from ..._plane.faces import reach
from ..._plane.trees import ordered_tree

FOLDED_ABOVE = 58
"""A path is folded if it is longer than so many gaps, each 1.4 mm in a column of 8 cm."""
_GROWTH = 0.6
"""The side of a subtree's picture is taken to be this power of its number of vertices."""
_MORE_ROWS = 1.3
"""The numbers of rows that are compared rise by this factor. Lower finds a squarer picture."""


class HeavyPath(NamedTuple):
    rows: list[list[int]]
    """The first runs along `ray`, the next runs back to the right of it, and so on."""
    ray: int


class HeavyPaths:
    """`paths` lists parents first. `ray_to[v]` is the ray on which v lies from its parent."""

    def __init__(self, rotation: Rotation, rays: Sequence[complex], *, ordered: bool) -> None:
        """If `ordered`, the edges keep their order round each vertex."""
        self._rays, self._slopes, self._ordered = rays, len(rays) // 2, ordered
        root = _far_leaf(rotation)
        self.children = ordered_tree(rotation, root, rotation[root])
        self.size: dict[int, int] = {}
        for v in reversed(self.children):
            self.size[v] = 1 + sum(self.size[w] for w in self.children[v])
        self.ray_to = {root: self._first_ray(root)}
        self.paths: list[HeavyPath] = []
        heads = [root]
        for head in heads:
            path = self._path_from(head, ray := self.ray_to[head])
            self.paths.append(HeavyPath(self._rows(path, ray), ray))
            self._aim_along(self.paths[-1])
            lean = 0.0
            for v, heir in zip(path, [*path[1:], None], strict=True):
                others = self._aim_others(v, heir, left_first=lean < 0)
                for w in others:
                    left = (self.ray_to[w] - self.ray_to[v]) % len(rays) < self._slopes
                    lean += math.sqrt(self.size[w]) * (1 if left else -1)
                heads += others

    def _first_ray(self, root: int) -> int:
        return 0

    def _path_from(self, head: int, ray: int) -> list[int]:
        path = [head]
        while children := self.children[path[-1]]:
            heir = max(children, key=self.size.__getitem__)
            if not self._runs_on(path[-1], heir, ray):
                break
            path.append(heir)
        return path

    def _runs_on(self, v: int, heir: int, ray: int) -> bool:
        """Whether a path that reaches v along `ray` can go straight on."""
        return self._allows(v, heir, self._slopes)

    def _allows(self, v: int, heir: int, steps: int) -> bool:
        """Whether the edge to `heir` can be so many rays after the edge to the parent."""
        if not self._ordered:
            return True
        before = self.children[v].index(heir)
        return before < steps and len(self.children[v]) - before <= 2 * self._slopes - steps

    def _rows(self, path: list[int], ray: int) -> list[list[int]]:
        """Fold a path so that the longer side of its picture, by a rough estimate, is least."""
        sizes = [self.size[v] for v in path]
        widths = [(a - b) ** _GROWTH for a, b in zip(sizes, [*sizes[1:], 0], strict=True)]
        best, least, rows = [range(len(path))], _length(widths), 2
        if least - 1 > FOLDED_ABOVE and self._slopes > 1:
            while rows * rows < 2 * len(path):
                folded = self._folded(path, ray, widths, sum(widths) / rows)
                long = max(_length(widths[row.start : row.stop]) for row in folded)
                side = max(long, sum(max(widths[i] for i in row) for row in folded))
                if side < least:
                    best, least = folded, side
                rows = math.ceil(rows * _MORE_ROWS)
        return [path[row.start : row.stop] for row in best]

    def _folded(self, path: list[int], ray: int, widths: list[float], length: float) -> list[range]:
        rows: list[range] = []
        first, filled = 0, 0.0
        for i in range(len(path) - 2):
            filled += widths[i]
            if filled >= length and i > first:
                lap, drop = 2 * self._slopes, self._drop(ray, len(rows))
                onward = ray + self._slopes * len(rows)
                bends = (drop - onward + self._slopes) % lap, (onward - drop) % lap
                if all(self._allows(path[i + j], path[i + j + 1], bends[j]) for j in (0, 1)):
                    rows.append(range(first, i + 1))
                    first, filled = i + 1, 0.0
        return [*rows, range(first, len(path))]

    def _drop(self, ray: int, row: int) -> int:
        """The ray from the end of a row to the next: as steep as can be, but not leaning back."""
        lap, sense = 2 * self._slopes, 1 if row % 2 else -1
        onward = (ray + self._slopes * row) % lap
        drop = (onward + sense) % lap
        while (self._rays[(drop + sense) % lap] / self._rays[onward]).real >= 0:
            drop = (drop + sense) % lap
        return drop

    def _aim_along(self, path: HeavyPath) -> None:
        for number, row in enumerate(path.rows):
            if number:
                self.ray_to[row[0]] = self._drop(path.ray, number - 1)
            for v in row[1:]:
                self.ray_to[v] = (path.ray + self._slopes * number) % (2 * self._slopes)

    def _aim_others(self, v: int, heir: int | None, *, left_first: bool) -> list[int]:
        """Give rays to the children that start paths of their own, and list those."""
        children, lap = self.children[v], 2 * self._slopes
        others = [w for w in children if w != heir]
        back = self.ray_to[v] + self._slopes
        onward = lap if heir is None else (self.ray_to[heir] - back) % lap
        if self._ordered:
            before = len(others) if heir is None else children.index(heir)
            steps = _evenly(0, onward, before) + _evenly(onward, lap, len(others) - before)
        else:
            others.sort(key=self.size.__getitem__, reverse=True)
            if left_first:
                steps = [lap - step for step in _by_halving(lap - onward, lap, len(others))]
            else:
                steps = _by_halving(onward, lap, len(others))
        for w, step in zip(others, steps, strict=True):
            self.ray_to[w] = (back + step) % lap
        return others


def _far_leaf(rotation: Rotation) -> int:
    """An end of a longest path."""
    return reach(rotation, 0, set())[-1]


def _length(widths: Sequence[float]) -> float:
    """Of a row in which what hangs at the vertices goes to either side in turn."""
    return max(len(widths), sum(widths) / 2, *widths)


def _evenly(low: int, high: int, count: int) -> list[int]:
    return [low + (high - low) * (i + 1) // (count + 1) for i in range(count)]


def _by_halving(middle: int, lap: int, count: int) -> list[int]:
    """Rays other than 0 and `middle`, each halving the widest corner that those before leave."""
    corners = sorted([(-middle, 0), (middle - lap, middle)])
    steps = []
    for _ in range(count):
        minus_width, low = heapq.heappop(corners)
        half = -minus_width // 2
        steps.append(low + half)
        heapq.heappush(corners, (-half, low))
        heapq.heappush(corners, (minus_width + half, low + half))
    return steps
