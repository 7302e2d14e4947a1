"""Phrases for captions."""

from __future__ import annotations

from collections.abc import Iterable

from ...pipeline.ir.graph import Graph
from ...pipeline.report.phrases import listing


def called(graph: Graph, vertex: int) -> str:
    """As the pictures label it, cut short."""
    name = graph.vertices[vertex].label or graph.name(vertex)
    return name if len(name) <= 20 else name[:19] + "…"


def names(graph: Graph, vertices: Iterable[int]) -> str:
    return listing((called(graph, v) for v in vertices), 6)
