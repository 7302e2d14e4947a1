"""The left-right planarity test (de Fraysseix and Rosenstiehl, as Brandes sets it out).

networkx has the same test. This one works on flat lists, which on large graphs is several times
faster, and spares a short run the import.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...pipeline.exact.topology import Rotation

_NONE = -1


def planar_rotation(neighbours: Sequence[Sequence[int]]) -> Rotation | None:
    """A planar rotation system of a simple graph on the vertices 0 … n−1, if it has one."""
    n = len(neighbours)
    if n > 2 and sum(map(len, neighbours)) > 2 * (3 * n - 6):
        return None
    search = _PalmTree(neighbours)
    sides = _Sides(search)
    return _rotation(search, sides.resolved()) if sides.consistent() else None


class _PalmTree:
    """A depth-first orientation, with the two lowest heights that each edge returns to."""

    def __init__(self, neighbours: Sequence[Sequence[int]]) -> None:
        n = len(neighbours)
        self.height = [_NONE] * n
        self.parent_edge = [_NONE] * n
        self.out: list[list[int]] = [[] for _ in range(n)]
        self.roots: list[int] = []
        self.tail: list[int] = []
        self.head: list[int] = []
        self.low: list[int] = []
        self.low2: list[int] = []
        for root in range(n):
            if self.height[root] == _NONE:
                self.roots.append(root)
                self._search(neighbours, root)
        self.nesting = [
            2 * low + (low2 < self.height[v])
            for v, low, low2 in zip(self.tail, self.low, self.low2, strict=True)
        ]

    def _search(self, neighbours: Sequence[Sequence[int]], root: int) -> None:
        height, parent_edge, out = self.height, self.parent_edge, self.out
        tail, head, low, low2 = self.tail, self.head, self.low, self.low2

        def pass_up(edge: int, parent: int) -> None:
            own, theirs = low[edge], low[parent]
            if own < theirs:
                low[parent], low2[parent] = own, theirs if theirs < low2[edge] else low2[edge]
            elif (second := own if own > theirs else low2[edge]) < low2[parent]:
                low2[parent] = second

        height[root] = 0
        stack = [(root, iter(neighbours[root]))]
        while stack:
            v, rest = stack[-1]
            level = height[v]
            for w in rest:
                if height[w] != _NONE and height[w] >= level - 1:
                    continue  # The parent, or a descendant that has oriented this edge.
                edge = len(tail)
                tail.append(v)
                head.append(w)
                out[v].append(edge)
                low2.append(level)
                if height[w] == _NONE:
                    low.append(level)
                    height[w], parent_edge[w] = level + 1, edge
                    stack.append((w, iter(neighbours[w])))
                    break
                low.append(height[w])
                pass_up(edge, parent_edge[v])
            else:
                stack.pop()
                if level > 1:
                    pass_up(parent_edge[v], parent_edge[tail[parent_edge[v]]])


class _Sides:
    """Assigns each edge a side of the tree.

    A conflict pair is [left low, left high, right low, right high]: two intervals of back edges,
    each chained from high to low by `ref`, that must lie on different sides.
    """

    def __init__(self, tree: _PalmTree) -> None:
        m = len(tree.tail)
        self.tree = tree
        self.ref = [_NONE] * (m + 1)  # The spare slot takes writes through _NONE.
        self.side = [1] * m
        self.lowest = [_NONE] * m
        self.pairs: list[list[int]] = []

    def consistent(self) -> bool:
        tree, pairs, lowest = self.tree, self.pairs, self.lowest
        head, parent_edge, height, low = tree.head, tree.parent_edge, tree.height, tree.low
        bottom = [0] * len(head)
        for edges in tree.out:
            edges.sort(key=tree.nesting.__getitem__)
        for root in tree.roots:
            stack = [(root, iter(tree.out[root]))]
            while stack:
                v, rest = stack[-1]
                edge = next(rest, _NONE)
                if edge == _NONE:
                    stack.pop()
                    if not stack:
                        break
                    edge, v = parent_edge[v], stack[-1][0]
                    self._leave(edge, v)
                else:
                    bottom[edge] = len(pairs)
                    if parent_edge[head[edge]] == edge:
                        stack.append((head[edge], iter(tree.out[head[edge]])))
                        continue
                    lowest[edge] = edge
                    pairs.append([_NONE, _NONE, edge, edge])
                if low[edge] < height[v]:
                    if edge == tree.out[v][0]:
                        lowest[parent_edge[v]] = lowest[edge]
                    elif not self._constrain(edge, parent_edge[v], bottom[edge]):
                        return False
        return True

    def _constrain(self, edge: int, parent: int, bottom: int) -> bool:
        """Merge the back edges of `edge` with those of its elder siblings."""
        pairs, ref, low = self.pairs, self.ref, self.tree.low
        left_low = left_high = right_low = right_high = _NONE
        while len(pairs) > bottom:
            a, b, c, d = pairs.pop()
            if b != _NONE:
                a, b, c, d = c, d, a, b
            if b != _NONE:
                return False
            if low[c] > low[parent]:
                if right_high == _NONE:
                    right_high = d
                else:
                    ref[right_low] = d
                right_low = c
            else:
                ref[c] = self.lowest[parent]
        limit = low[edge]
        while pairs:
            a, b, c, d = pairs[-1]
            left_conflicts = b != _NONE and low[b] > limit
            if d != _NONE and low[d] > limit:
                if left_conflicts:
                    return False
                a, b, c, d = c, d, a, b
            elif not left_conflicts:
                break
            pairs.pop()
            ref[right_low] = d
            if c != _NONE:
                right_low = c
            if left_high == _NONE:
                left_high = b
            else:
                ref[left_low] = b
            left_low = a
        if left_high != _NONE or right_high != _NONE:
            pairs.append([left_low, left_high, right_low, right_high])
        return True

    def _leave(self, edge: int, v: int) -> None:
        """Back at v over a tree edge: drop the back edges that end here."""
        pairs, ref, side = self.pairs, self.ref, self.side
        low, head, level = self.tree.low, self.tree.head, self.tree.height[v]
        while pairs:
            a, _, c, _ = pairs[-1]
            if (a != _NONE and low[a] < level) or (c != _NONE and low[c] < level):
                break
            pairs.pop()
            if a != _NONE:
                side[a] = -1
        if not pairs:
            return
        pair = pairs[-1]
        for own, other in ((0, 2), (2, 0)):
            high = pair[own + 1]
            while high != _NONE and head[high] == v:
                high = ref[high]
            pair[own + 1] = high
            if high == _NONE and pair[own] != _NONE:
                ref[pair[own]], side[pair[own]] = pair[other], -1
                pair[own] = _NONE
        if low[edge] < level:
            _, left, _, right = pair
            higher = left != _NONE and (right == _NONE or low[left] > low[right])
            ref[edge] = left if higher else right

    def resolved(self) -> list[int]:
        """+1 or −1 for each edge; until now a side was relative to that of `ref`."""
        ref, side = self.ref, self.side
        for edge in range(len(side)):
            if ref[edge] == _NONE:
                continue
            chain = []
            while ref[edge] != _NONE:
                chain.append(edge)
                edge = ref[edge]
            for link in reversed(chain):
                side[link] *= side[ref[link]]
                ref[link] = _NONE
        return side


def _rotation(tree: _PalmTree, side: list[int]) -> Rotation:
    tail, head, parent_edge = tree.tail, tree.head, tree.parent_edge
    signed = [sign * depth for sign, depth in zip(side, tree.nesting, strict=True)]
    for edges in tree.out:
        edges.sort(key=signed.__getitem__)
    rings: list[list[int]] = [[] if e == _NONE else [tail[e]] for e in parent_edge]
    # Back edges into the subtree that is open at v, on its two sides.
    left: dict[int, list[int]] = {}
    right: dict[int, list[int]] = {}
    for root in tree.roots:
        stack = [(root, iter(tree.out[root]))]
        while stack:
            v, rest = stack[-1]
            for edge in rest:
                w = head[edge]
                if parent_edge[w] == edge:
                    stack.append((w, iter(tree.out[w])))
                    break
                rings[v].append(w)
                (right if side[edge] > 0 else left).setdefault(w, []).append(v)
            else:
                stack.pop()
                if stack:
                    u = stack[-1][0]
                    rings[u] += (*left.pop(u, ())[::-1], v, *right.pop(u, ())[::-1])
    return tuple(map(tuple, rings))
