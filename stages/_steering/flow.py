"""The constraints that the options `flow` and `root` stand for."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.constraints import Constraints, Flow
from ...pipeline.ir.graph import Graph


def with_flow(
    constraints: Constraints, graph: Graph, flow: Flow | None, root: Hashable | None
) -> Constraints:
    if flow is None and root is None:
        return constraints
    top = None if root is None else graph.index_of(root)
    darts = _arrows(graph) if flow else []
    if top is not None:
        darts += _tree_from(graph, top)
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
