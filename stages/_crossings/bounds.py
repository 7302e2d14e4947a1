"""Crossings that no drawing can do without."""

from __future__ import annotations

from ...pipeline.ir.graph import Graph
from .cores import Core, cores_of
from .subgraph import cycle_lengths


def crossings_needed(graph: Graph) -> int:
    edges = [(edge.source, edge.target) for edge in graph.edges]
    return sum(map(fewest_crossings, cores_of(len(graph.vertices), edges)))


def fewest_crossings(core: Core) -> int:
    """By Euler's formula, a planar graph of girth g has at most g(n − 2)/(g − 2) edges."""
    edges = sorted(set(core.edges))
    girth = min(cycle_lengths(core.size, edges).values())
    return max(1, len(edges) - girth * (core.size - 2) // (girth - 2))
