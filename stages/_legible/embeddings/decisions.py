"""The embeddings of a block, as a series of decisions down its SPQR-tree.

An R-node is flipped or not, and each child of a P-node gets a place among the earlier ones. Until
its turn, a node is stood in for by one path between its poles. So the first few decisions embed a
subgraph, and if that needs too many slopes, the later ones need not be tried.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from ..bounds.cores import Core
from .spqr import Node

Picks = tuple[int, ...]
"""What the first decisions were: 1 for a flip, or a place."""


class Decisions:
    def __init__(
        self, root: Node, plain: Collection[int], mirrors: bool, urgent: Sequence[Node] = ()
    ) -> None:
        """`plain` are the vertices that nothing tells apart but their places on paths.

        Without `mirrors`, an embedding may be left out in favour of its mirror image. The
        `urgent` nodes are decided first, each right after those above it.
        """
        self._root = root
        self._nodes = _top_down(root, urgent)
        self._path_length = _path_lengths(self._nodes, plain)
        self._steps: list[tuple[Node, int]] = []
        """Each decision's node, and for a P-node the number of the child."""
        self._first_step: dict[Node, int] = {}
        self._entry = {root: 0}
        """For each node, the number of decisions after which a path through it is there."""
        for node in self._nodes:
            self._plan(node)
        rigid = (step for step, (node, _) in enumerate(self._steps) if node.kind == "R")
        self._unflipped = None if mirrors else next(rigid, None)

    def __len__(self) -> int:
        return len(self._steps)

    def _plan(self, node: Node) -> None:
        self._first_step[node] = len(self._steps)
        self._entry.update(dict.fromkeys(node.children, self._entry[node]))
        if node.kind == "P":
            # Short paths first, as they are the stiffest. Equal ones then stand together.
            node.children.sort(key=lambda child: self._path_length.get(child, len(self._nodes)))
            for number, child in enumerate(node.children[1:], 1):
                self._steps.append((node, number))
                self._entry[child] = len(self._steps)
        elif node.kind == "R":
            self._steps.append((node, 0))
            route = _route(node)
            self._entry.update({c: len(self._steps) for c in node.children if c not in route})

    def options(self, picks: Picks) -> range:
        """The ways to take the next decision."""
        node, number = self._steps[len(picks)]
        if node.kind == "R":
            return range(1 if len(picks) == self._unflipped else 2)
        earlier, length = map(self._path_length.get, node.children[number - 1 : number + 1])
        if length is not None and length == earlier:  # Exchanging equal paths changes nothing.
            return range(1 + (picks[-1] if number > 1 else 0), number + 1)
        return range(node is self._root, number + 1)  # In a ring, first and last are one place.

    def node_of(self, picks: Picks) -> Node:
        """The node that the last of these decisions was about."""
        return self._steps[len(picks) - 1][0]

    def rotation(self, picks: Picks) -> Core:
        """The subgraph that these decisions embed."""
        rotation: Core = {}
        fans: dict[Node, Core] = {}
        """For each node, the neighbours that its poles have in it."""
        for node in reversed(self._nodes):
            if self._entry[node] > len(picks):
                continue
            if node.kind == "Q":
                a, b = node.poles
                fans[node] = {a: (b,), b: (a,)}
                continue
            fans[node] = {}
            for v, children in self._skeleton(node, picks).items():
                if fan := tuple([w for child in children if child in fans for w in fans[child][v]]):
                    (fans[node] if v in node.poles else rotation)[v] = fan
        return rotation | fans[self._root]

    def _skeleton(self, node: Node, picks: Picks) -> Mapping[int, Sequence[Node]]:
        first = self._first_step[node]
        own = picks[first : first + len(node.children) - 1]
        if node.kind == "P":
            order = node.children[:1]
            for child, place in zip(node.children[1:], own, strict=False):
                order.insert(place, child)
            return {node.poles[0]: order, node.poles[1]: order[::-1]}
        if node.kind == "R" and own and own[0]:
            return {v: ring[::-1] for v, ring in node.skeleton.items()}
        return node.skeleton


def _top_down(root: Node, urgent: Sequence[Node]) -> list[Node]:
    parent: dict[Node, Node] = {}
    nodes = [root]
    for node in nodes:
        parent.update(dict.fromkeys(node.children, node))
        nodes += node.children
    first: list[Node] = []
    for node in urgent:
        line = [node]
        while line[-1] is not root:
            line.append(parent[line[-1]])
        first += reversed(line)
    return list(dict.fromkeys([*first, *nodes]))


def _path_lengths(nodes: Sequence[Node], plain: Collection[int]) -> dict[Node, int]:
    """The number of edges of each node that is a mere path through plain vertices."""
    lengths = {}
    for node in reversed(nodes):
        if node.kind == "Q":
            lengths[node] = 1
        elif node.kind == "S" and all(child in lengths for child in node.children):
            (middle,) = node.skeleton.keys() - node.poles
            if middle in plain:
                lengths[node] = sum(lengths[child] for child in node.children)
    return lengths


def _route(node: Node) -> set[Node]:
    """The children of an R-node along a shortest way between its poles; none of the root."""
    if not node.poles:
        return set()
    start, end = node.poles
    way: dict[int, tuple[Node, ...]] = {start: ()}
    queue = [start]
    for v in queue:
        for child in node.skeleton[v]:
            if (w := sum(child.poles) - v) not in way:
                way[w] = (*way[v], child)
                queue.append(w)
    return set(way[end])
