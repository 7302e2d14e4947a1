"""The constraints that the options `flow` and `root` stand for."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.constraints import Constraints, Flow
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import RefusalError
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import listing


def with_flow(
    constraints: Constraints, graph: Graph, flow: Flow | None, root: Hashable | None
) -> Constraints:
    if flow is None and root is None:
        return constraints
    top = None if root is None else graph.index_of(root)
    darts = _arrows(graph) if flow else []
    if flow and top is None and not darts and graph.edges:
        hint = "parse.directed=true directs them, and aim.root names the top of a tree"
        warn(f"aim.flow changes nothing, because the graph has no directed edge; {hint}")
        return constraints
    if cycle := _directed_cycle(len(graph.vertices), darts):
        names = listing(map(graph.name, cycle))
        cause = f"no drawing exists: the directed cycle through {names} cannot point {flow}"
        hint = "without aim.flow, aim.root puts the first vertex on top and lets arrows lead back"
        raise RefusalError(cause, graph.place, hint)
    if top is not None:
        away = _tree_from(graph, top)
        backward = {(v, u) for u, v in away}
        if against := [dart for dart in darts if dart[1] == top or dart in backward]:
            edge = " -> ".join(map(graph.name, against[0]))
            cause = f"no drawing exists: the edge {edge} points towards the root {graph.name(top)}"
            raise RefusalError(cause, graph.place, "without aim.flow, arrows may point any way")
        darts += away
    return replace(constraints, flow=flow or "down", flowing=tuple(dict.fromkeys(darts)), root=top)


def _arrows(graph: Graph) -> list[Dart]:
    """A loop points nowhere, and an edge with two heads points both ways."""
    edges = [edge for edge in graph.all_edges if edge.source != edge.target]
    forward = [(edge.source, edge.target) for edge in edges if edge.arrows != "none"]
    return forward + [(edge.target, edge.source) for edge in edges if edge.arrows == "both"]


def _tree_from(graph: Graph, root: int) -> list[Dart]:
    """The darts that lead away from `root`; none unless its component is a tree."""
    darts = [(root, v) for v in graph.neighbours[root]]
    seen = {root, *graph.neighbours[root]}
    for parent, v in darts:
        children = [w for w in graph.neighbours[v] if w != parent]
        if not seen.isdisjoint(children):
            return []
        seen.update(children)
        darts += ((v, w) for w in children)
    return darts


def _directed_cycle(size: int, darts: list[Dart]) -> list[int]:
    """The vertices of one, in order; none if there is none."""
    tails: list[set[int]] = [set() for _ in range(size)]
    heads: list[set[int]] = [set() for _ in range(size)]
    for u, v in darts:
        tails[v].add(u)
        heads[u].add(v)
    sinks = [v for v in range(size) if not heads[v]]
    for v in sinks:
        for u in tails[v]:
            heads[u].remove(v)
            if not heads[u]:
                sinks.append(u)
    if len(sinks) == size:
        return []
    # Every vertex that is left leads to another that is left.
    v = next(v for v in range(size) if heads[v])
    visited: dict[int, int] = {}
    while v not in visited:
        visited[v] = len(visited)
        v = min(heads[v])
    return list(visited)[visited[v] :]
