"""A ray for every edge of a directed tree that has no root.

No slope is level, so each vertex has k rays with the flow and k against it. Any tree can take them
if no more than k edges leave a vertex, and no more than k reach it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from ....pipeline.exact.topology import Dart, Rotation
from .heavy_paths import HeavyPaths


def all_directed(rotation: Rotation, flowing: Collection[Dart]) -> tuple[Dart, ...]:
    """Each edge without a direction gets the one that adds least to the degrees on one side."""
    darts = dict.fromkeys(flowing)
    leaving, reaching = Counter(u for u, _ in darts), Counter(v for _, v in darts)
    for u, v in ((u, v) for u, ring in enumerate(rotation) for v in ring):
        if (u, v) not in darts and (v, u) not in darts:
            tail, head = min((u, v), (v, u), key=lambda d: max(leaving[d[0]], reaching[d[1]]))
            darts[tail, head] = None
            leaving[tail] += 1
            reaching[head] += 1
    return tuple(darts)


class DirectedPaths(HeavyPaths):
    """Rays 0 to k − 1 point with the flow. Where a path cannot go straight, it goes on sideways."""

    def __init__(self, rotation: Rotation, rays: Sequence[complex], darts: Collection[Dart]):
        self._darts = set(darts)
        super().__init__(rotation, rays, ordered=False)

    def _half(self, v: int, w: int) -> range:
        """The rays on which w may lie from v."""
        first = 0 if (v, w) in self._darts else self._slopes
        return range(first, first + self._slopes)

    def _first_ray(self, root: int) -> int:
        return self._half(root, self.children[root][0])[0]

    def _runs_on(self, v: int, heir: int, ray: int) -> bool:
        return ray in self._half(v, heir)

    def _rows(self, path: list[int], ray: int) -> list[list[int]]:
        return [path]

    def _aim_others(self, v: int, heir: int | None, *, left_first: bool) -> list[int]:
        """The largest first, each keeps as far as it can from the rays in use."""
        lap, onward, side = len(self._rays), self.ray_to[v], 1 if left_first else -1
        others = sorted(set(self.children[v]) - {heir}, key=lambda w: (-self.size[w], w))
        gaps = [lap] * lap

        def take(ray: int) -> None:
            gaps[:] = (min(gap, (r - ray) % lap, (ray - r) % lap) for r, gap in enumerate(gaps))

        for ray in (onward + self._slopes, onward)[: 1 if heir is None else 2]:
            take(ray)
        for w in others:
            ranked = ((gaps[r], side * ((r - onward) % lap), r) for r in self._half(v, w))
            take(ray := max(ranked)[2])
            self.ray_to[w] = ray
        return others
