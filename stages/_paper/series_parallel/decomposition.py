"""The blocks of a partial 2-tree, and each block as links in series and in parallel.

Everything here is found once, in linear time, so that planning needs no search.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Sequence

from ....pipeline.report.errors import InternalError
from ..._plane.faces import Adjacency

EDGE = -1

Link = list[int]
"""What joins two vertices in parallel: EDGE if they are adjacent, and a vertex of each chain."""

Step = tuple[int, Link, int]
Chain = deque[Step]
"""Links in series, each with its two ends. None of them is a lone chain."""


class Parts:
    """A connected partial 2-tree that hangs at the vertex `start`.

    A block is named by one of its vertices, and hangs at its top, the one nearest to `start`.
    """

    def __init__(self, rotation: Adjacency, start: int, lists: Mapping[int, Sequence[int]]) -> None:
        """`lists` replaces the rotation at the vertices that have neighbours outside."""
        self._rotation = rotation
        self._lists = lists
        self._reduced: dict[int, Link] = {}
        self.ends: dict[int, dict[int, Link]] = {}
        """For a vertex of a chain, the two links in series that it joins, by their far ends."""
        self.members: dict[int, list[int]] = {}
        """The vertices of each block, without its top."""
        self.block = {start: start}
        """For each vertex, the one block of which it is not the top."""
        self.top = {start: -1}
        self.size: dict[int, int] = {}
        """For each block, how many vertices lie in it or hang on it, its top not counted."""
        self._find_blocks(start)

    def _find_blocks(self, start: int) -> None:
        lists, rotation = self._lists, self._rotation
        number, low = {start: 0}, {start: 0}
        pending: list[int] = []
        path = [(start, iter(lists[start]), 0)]
        while path:
            v, rest, height = path[-1]
            for w in rest:
                if w not in number:
                    low[w] = number[w] = len(number)
                    path.append((w, iter(lists.get(w) or rotation[w]), len(pending)))
                    pending.append(w)
                    break
                if number[w] < low[v]:
                    low[v] = number[w]
            else:
                path.pop()
                if not path:
                    break
                parent = path[-1][0]
                if low[v] >= number[parent]:
                    members = self.members[v] = pending[height:]
                    del pending[height:]
                    self.top[v] = parent
                    self.size[v] = len(number) - number[v]
                    for member in members:
                        self.block[member] = v
                elif low[v] < low[parent]:
                    low[parent] = low[v]

    def is_bridge(self, name: int) -> bool:
        return len(self.members[name]) == 1

    def link(self, top: int, root: int) -> Link:
        """Reduce the block of the edge top–root to one link between these two."""
        block = self.block
        name = block[root]
        members = self.members[name]
        if self.is_bridge(name):
            return [EDGE]
        if root in self._reduced:
            return self._reduced[root]
        links: dict[int, dict[int, Link]] = {v: {} for v in members}
        links[top] = {}
        for v in members:
            for w in self._lists.get(v) or self._rotation[v]:
                if w == top or (v < w and block[w] == name):
                    links[v][w] = links[w][v] = [EDGE]
        ready = [v for v in members if len(links[v]) == 2 and v != root]
        for v in ready:
            a, b = self.ends[v] = links[v]
            at_a, at_b = links[a], links[b]
            del at_a[v], at_b[v]
            if b in at_a:
                at_a[b].append(v)
                ready += [w for w in (a, b) if len(links[w]) == 2 and w != root and w != top]
            else:
                at_a[b] = at_b[a] = [v]
        if len(ready) != len(members) - 1:
            raise InternalError("a part that should be a partial 2-tree has a K4 minor")
        return self._reduced.setdefault(root, links[top][root])

    def chain(self, middle: int) -> Chain:
        """The chain through a vertex of a link."""
        ends = self.ends
        (a, first), (b, second) = ends[middle].items()
        steps: Chain = deque()
        stack = [(middle, second, b), (a, first, middle)]
        while stack:
            a, link, b = step = stack.pop()
            if len(link) == 1 and (v := link[0]) != EDGE:
                stack += (v, ends[v][b], b), (a, ends[v][a], v)
            else:
                steps.append(step)
        return steps

    def edges_at(self, vertex: int, chain: Chain) -> list[int]:
        """The neighbours that an end of a chain has in it."""
        if chain[0][0] == vertex:
            _, link, other = chain[0]
        else:
            other, link, _ = chain[-1]
        if link == [EDGE]:
            return [other]
        found = []
        stack = [(link, other)]
        while stack:
            link, other = stack.pop()
            for v in link:
                if v == EDGE:
                    found.append(other)
                else:
                    stack.append((self.ends[v][vertex], v))
        return found


def take_end(chain: Chain, vertex: int) -> tuple[Link, int]:
    """Remove a chain's link at one of its ends; give it with the chain's new end."""
    if chain[0][0] == vertex:
        _, link, other = chain.popleft()
    else:
        other, link, _ = chain.pop()
    return link, other
