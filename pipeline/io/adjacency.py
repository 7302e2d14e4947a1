"""Turns lists of neighbours and adjacency matrices into edges, whether from text or from Python."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ..ir.graph import Edge, Graph
from .found import Findings, Found

Name = TypeVar("Name", bound=Hashable)
Entries = Mapping[tuple[int, int], Any]
"""The entries of a matrix that are not zero, by row and column."""


def arcs_of(lists: Mapping[Name, Sequence[Name]]) -> Counter[tuple[Name, Name]]:
    return Counter((v, w) for v, neighbours in lists.items() for w in neighbours)


def unanswered(lists: Mapping[Name, Sequence[Name]]) -> list[tuple[Name, Name]]:
    """The pairs v, w where v lists w more often than w lists v. Mutual lists have none."""
    arcs = arcs_of(lists)
    return [(v, w) for (v, w), count in arcs.items() if count > arcs[w, v]]


def without_answers(arcs: Sequence[Found]) -> list[Found]:
    """Undirected edges, though some are listed from both ends: w to v answers one v to w."""
    waiting: Counter[tuple[Hashable, Hashable]] = Counter()
    edges = []
    for arc in arcs:
        v, w = arc.id
        if v != w and waiting[w, v]:
            waiting[w, v] -= 1
        else:
            waiting[v, w] += 1
            edges.append(arc)
    return edges


def is_plane(lists: Mapping[Name, Sequence[Name]]) -> bool:
    """Whether the order of mutual lists is the rotation system of a simple plane graph."""
    after = {
        (ring[i - 1], v): (v, w) for v, ring in lists.items() for i, w in enumerate(ring) if w != v
    }
    if len(after) < sum(map(len, lists.values())):
        return False
    edges, faces = len(after) // 2, 0
    while after:
        _, dart = after.popitem()
        while dart in after:
            dart = after.pop(dart)
        faces += 1
    unreached = {v for v, ring in lists.items() if ring}
    vertices, components = len(unreached), 0
    while unreached:
        components += 1
        frontier = {unreached.pop()}
        while frontier:
            frontier = {w for v in frontier for w in lists[v] if w in unreached}
            unreached -= frontier
    return vertices - edges + faces == 2 * components


def as_digraph(graph: Graph) -> Graph:
    """With an arrowhead at the second end of each edge that has none."""

    def arcs(edges: tuple[Edge, ...]) -> tuple[Edge, ...]:
        return tuple(e._replace(arrows="forward") if e.arrows == "none" else e for e in edges)

    return replace(graph, edges=arcs(graph.edges), extra_edges=arcs(graph.extra_edges))


def is_symmetric(entries: Entries) -> bool:
    return all(entries.get((j, i)) == value for (i, j), value in entries.items())


def add_matrix(
    found: Findings, names: Sequence[Hashable], entries: Entries, *, directed: bool = False
) -> None:
    """Add the edges: undirected if the matrix is symmetric, weighted unless all entries are 1."""
    directed = directed or not is_symmetric(entries)
    weighted = any(value != 1 for value in entries.values())
    for (i, j), value in entries.items():
        if directed or i <= j:
            edge = Found((names[i], names[j]), {"weight": value} if weighted else {})
            edge.arrows = "forward" if directed else "none"
            found.edges.append(edge)
