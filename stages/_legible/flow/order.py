"""Topological orders."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from random import Random

from ....pipeline.exact.topology import Dart


def sorted_down(
    neighbours: Mapping[int, Sequence[int]],
    down: Collection[Dart],
    root: int | None,
    random: Random,
) -> list[int]:
    """A random order in which the darts `down` run forward, growing along edges where it can."""
    waiting = {v: sum((w, v) in down for w in ring) for v, ring in neighbours.items()}
    seeds = [v for v, count in waiting.items() if not count]
    random.shuffle(seeds)
    ready = [] if root is None else [root]
    order: dict[int, None] = {}
    while ready or seeds:
        v = ready.pop(random.randrange(len(ready))) if ready else seeds.pop()
        if v not in order:
            order[v] = None
            for w in neighbours[v]:
                waiting[w] -= (v, w) in down
                if not waiting[w]:
                    ready.append(w)
    return list(order)


def longest_paths(size: int, darts: Sequence[Dart]) -> list[int]:
    """For each vertex of an acyclic graph, the most darts on a path that ends there."""
    heads: list[list[int]] = [[] for _ in range(size)]
    waiting, depth = [0] * size, [0] * size
    for u, v in darts:
        heads[u].append(v)
        waiting[v] += 1
    order = [v for v in range(size) if not waiting[v]]
    for u in order:
        for v in heads[u]:
            depth[v] = max(depth[v], depth[u] + 1)
            waiting[v] -= 1
            if not waiting[v]:
                order.append(v)
    return depth
