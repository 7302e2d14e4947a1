"""A basis of the cycles of a graph, for drawings that have no faces to serve as one."""

from __future__ import annotations

from collections.abc import Sequence


def fundamental_cycles(neighbours: Sequence[Sequence[int]]) -> list[list[int]]:
    """For each edge outside a breadth-first forest, the cycle that it closes."""
    parent: dict[int, int] = {}
    depth: dict[int, int] = {}
    for root in range(len(neighbours)):
        if root not in parent:
            parent[root], depth[root] = root, 0
            queue = [root]
            for v in queue:
                for w in neighbours[v]:
                    if w not in parent:
                        parent[w], depth[w] = v, depth[v] + 1
                        queue.append(w)

    def closed_by(u: int, v: int) -> list[int]:
        up, down = [u], [v]
        while up[-1] != down[-1]:
            deeper = up if depth[up[-1]] >= depth[down[-1]] else down
            deeper.append(parent[deeper[-1]])
        return up + down[-2::-1]

    return [
        closed_by(u, v)
        for u, ring in enumerate(neighbours)
        for v in ring
        if u < v and parent[u] != v and parent[v] != u
    ]
