"""The SPQR-tree of a 2-connected plane graph, built from the leaves by reductions.

A vertex of degree 2 is smoothed into an S-node, and parallel edges are merged into a P-node. When
neither is left, the smallest part that a separation pair cuts off is the skeleton of an R-node.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Literal

from ..._plane.faces import darts, faces, ring_from
from ..._plane.rings import Rings
from .budget import Budget


@dataclass(eq=False)
class Node:
    """The part of the graph between two poles."""

    kind: Literal["S", "P", "Q", "R"]
    poles: tuple[int, ...]
    """Empty for an R-node that is the root."""
    children: list[Node] = field(default_factory=list)
    skeleton: Mapping[int, Sequence[Node]] = field(default_factory=dict)
    """Of an S- or R-node: the children round each vertex counter-clockwise, at a pole from the
    rest of the graph on."""


def spqr_tree(rotation: Mapping[int, Sequence[int]], budget: Budget) -> Node:
    """The root: an R-node, a P-node whose children close up in a ring, or a bridge."""
    graph = _Reduced(rotation)
    graph.smooth(list(rotation))
    while len(graph.rings.ccw) > 2:
        rings = graph.rings.frozen()
        budget.spend(sum(len(ring) * (1 + len(ring) // 8) for ring in rings.values()))
        split = _smallest_split(rings, budget)
        if split is None:
            return _rigid((), {v: graph.nodes(v, ring) for v, ring in rings.items()})
        graph.cut_off(*split)
    (root,) = set(graph.node_at.values())
    return root


class _Reduced:
    """A simple plane graph whose edges stand for nodes."""

    def __init__(self, rotation: Mapping[int, Sequence[int]]) -> None:
        self.rings = Rings(rotation, rotation)
        edges = ((v, w) for v, ring in rotation.items() for w in ring if v < w)
        self.node_at = {frozenset(edge): Node("Q", edge) for edge in edges}

    def nodes(self, v: int, ring: Sequence[int]) -> list[Node]:
        return [self.node_at[frozenset((v, w))] for w in ring]

    def smooth(self, work: list[int]) -> None:
        ccw = self.rings.ccw
        while work and len(ccw) > 2:
            v = work.pop()
            if v in ccw and len(ccw[v]) == 2:
                a, b = ccw[v]
                first, second = children = self.nodes(v, (a, b))
                series = Node("S", (a, b), children, {a: [first], v: children, b: [second]})
                self._replace({v}, series)
                work += (a, b)

    def cut_off(self, poles: tuple[int, int], inner: set[int]) -> None:
        skeleton = {v: self.nodes(v, self.rings.ring(v)) for v in sorted(inner)}
        for pole in poles:
            ring = self.rings.ring(pole)
            outside = next(w for w in ring if w not in inner)
            skeleton[pole] = self.nodes(pole, [w for w in ring_from(ring, outside) if w in inner])
        self._replace(inner, _rigid(poles, skeleton))
        self.smooth(list(poles))

    def _replace(self, inner: set[int], node: Node) -> None:
        """Let an edge for `node` take the place of the vertices between its poles."""
        rings, (a, b), ends = self.rings, node.poles, frozenset(node.poles)
        if beside := self.node_at.get(ends):
            if beside.kind != "P":
                beside = Node("P", node.poles, [beside])
            beside.children.append(node)
        else:
            for pole, other in ((a, b), (b, a)):
                rings.insert_after(pole, next(v for v in inner if v in rings.ccw[pole]), other)
        self.node_at[ends] = beside or node
        for v in inner:
            for w in rings.ccw[v]:
                del self.node_at[frozenset((v, w))]
            rings.remove_vertex(v)


def _rigid(poles: tuple[int, ...], skeleton: Mapping[int, Sequence[Node]]) -> Node:
    children = dict.fromkeys(child for ring in skeleton.values() for child in ring)
    return Node("R", poles, list(children), skeleton)


def _smallest_split(
    rings: Mapping[int, Sequence[int]], budget: Budget
) -> tuple[tuple[int, int], set[int]] | None:
    """A separation pair with the smallest component that any cuts off; None if there is none."""
    best, limit = None, len(rings) - 2
    for poles, start in _possible_splits(rings):
        inner, queue = {start}, [start]
        for v in queue:
            fresh = [w for w in rings[v] if w not in inner and w not in poles]
            inner.update(fresh)
            queue += fresh
            if len(inner) >= limit:
                break
        else:
            best, limit = (poles, inner), len(inner)
        budget.spend(len(inner))
    return best


def _possible_splits(rings: Mapping[int, Sequence[int]]) -> Iterator[tuple[tuple[int, int], int]]:
    """Two vertices at which two faces meet, and a vertex between them on one of the faces."""
    walks = faces(rings, rings)
    corners: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for f, walk in enumerate(walks):
        for place, v in enumerate(walk):
            corners[v].append((f, place))
    meetings: defaultdict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for at_vertex in corners.values():
        for (f, on_f), (g, on_g) in combinations(at_vertex, 2):
            meetings[f, g].append((on_f, on_g))
    face_of = {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}
    sides = {(f, face_of[v, u]) for (u, v), f in face_of.items()}
    for (f, g), places in meetings.items():
        if len(places) > (2 if (f, g) in sides else 1):
            walk = walks[f]
            for i, j in darts(sorted(on_f for on_f, _ in places)):
                if (between := (i + 1) % len(walk)) != j:
                    yield (walk[i], walk[j]), walk[between]
