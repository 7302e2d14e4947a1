"""The almost-3-connected rooted path-tree of a cycle-tree, and its canonical SPQ-tree."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Literal

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.frames import CycleTree, Pocket, SpqNode, SubRotation
from .._plane.faces import darts, face_walker, reach, ring_from
from .._plane.trees import ordered_tree


def upper_boundary(rotation: SubRotation, cycle: Collection[int], top: int) -> dict[int, int]:
    """π: each tree-vertex that shares a face with `top`, and its successor in that face."""
    walks = map(face_walker(rotation), ((top, w) for w in rotation[top]))
    return {u: v for walk in walks for u, v in darts(walk) if u not in cycle}


class PathTree:
    """A 3-connected cycle-tree without its top vertex.

    That alone need not be almost-3-connected: a subtree may be left with ℓ (or r) as its only
    path-vertex. It becomes a pocket, and an edge to ℓ (or r) takes its place.
    """

    def __init__(self, cycle_tree: CycleTree, cycle: Sequence[int]) -> None:
        rotation, top, self.root, _ = cycle_tree
        self.path = ring_from(cycle[::-1], top)[1:]
        """From ℓ to r."""
        self.pockets: list[Pocket] = []
        self.contracted: dict[Dart, list[int]] = {}
        """The degree-2 vertices of π, by the tree edge that they lie on."""
        self.children: dict[int, list[int]] = {}
        """For each tree-vertex, its tree- and path-vertices from left to right; parents first."""
        self.span = {v: (v, v) for v in self.path}
        """The leftmost and rightmost path-vertex at or below each vertex."""

        outer = set(cycle)
        last, *others = ring_from(
            rotation[self.root], upper_boundary(rotation, outer, top)[self.root]
        )
        tree = ordered_tree(rotation, self.root, (*others, last), outer)
        below = {v: [w for w in ring if w != top] for v, ring in tree.items()}
        for v, ring in reversed(below.items()):
            self.span[v] = self.span[ring[0]][0], self.span[ring[-1]][1]

        order = [self.root]
        for v in order:
            ring = []
            for child in below[v]:
                left, right = self.span[child]
                if child not in outer and left == right:
                    part = reach(rotation, child, {v, left, top})
                    self.pockets.append(Pocket((left, v, top), tuple(part)))
                    child = left
                elif child not in outer:
                    chain = []
                    while len(below[child]) == 1:
                        chain.append(child)
                        child = below[child][0]
                    if chain:
                        self.contracted[v, child] = chain
                    order.append(child)
                ring.append(child)
            self.children[v] = list(dict.fromkeys(ring))

    def spq_tree(self) -> tuple[SpqNode, ...]:
        """The canonical SPQ-tree, in linear time: no child of a P-node is a P-node."""
        nodes: list[SpqNode] = []
        # A waiting node is its root, its two path-vertices and the tree-vertex between them;
        # that is the root itself while the node stands for the root's whole subtree.
        waiting: list[tuple[int, int, int, int | None]] = [
            (self.root, *self.span[self.root], self.root)
        ]
        for root, left, right, between in waiting:
            parts = self._parts(root) if between == root else [(left, right, between)]
            first = len(waiting)
            kind: Literal["S", "P", "Q"] = "Q"
            if len(parts) > 1:
                kind = "P"
                waiting += ((root, *part) for part in parts)
            elif (child := parts[0][2]) is not None:
                kind = "S"
                waiting.append((child, left, right, child))
            nodes.append(SpqNode(kind, root, left, right, tuple(range(first, len(waiting)))))
        return tuple(nodes)

    def _parts(self, root: int) -> list[tuple[int, int, int | None]]:
        """Consecutive path-vertices that `root` sees, and the child between them, if any."""
        spans = [self.span[child] for child in self.children[root]]
        between = dict(zip(spans, self.children[root], strict=True))
        visible = dict.fromkeys(v for span in spans for v in span)
        return [(a, b, between.get((a, b))) for a, b in pairwise(visible)]
