"""Filling the rhombi with as few new slopes as their freedom allows."""

from __future__ import annotations

from collections.abc import Iterable

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, Slope, slope
from ...pipeline.exact.topology import Rotation
from ...pipeline.ir.frames import TwoTerminal
from .limits import Budget
from .series_parallel.layout import draw_in_rhombus


def fill_rhombi(
    rotation: Rotation,
    graphs: Iterable[TwoTerminal],
    points: dict[int, Point],
    thinness: mpq,
    max_degree: int,
    budget: Budget,
) -> set[Slope]:
    """Draw each graph with whichever end as its apex adds fewer slopes, and give the slopes.

    Turning a rhombus by half keeps its slope set, so the choice costs nothing in the bound.
    """
    used: set[Slope] = set()

    def attempt(graph: TwoTerminal) -> tuple[set[Slope], dict[int, Point]]:
        ends = graph.apex, graph.root
        drawn = {v: points[v] for v in ends}
        draw_in_rhombus(rotation, graph, drawn, thinness, max_degree, budget)
        edges = ((v, w) for v in drawn if v not in ends for w in rotation[v] if w in ends or v < w)
        return {slope(drawn[v], drawn[w]) for v, w in edges} - used, drawn

    # Small graphs have little choice, so they go first and the large ones adapt.
    for graph in sorted(graphs, key=lambda n: len(n.at_apex) + len(n.at_root)):
        turned = TwoTerminal(graph.root, graph.apex, graph.at_root, graph.at_apex)
        if _on_left(turned) < _on_left(graph):
            graph, turned = turned, graph
        new, drawn = attempt(graph)
        if new:
            new, drawn = min((new, drawn), attempt(turned), key=lambda option: len(option[0]))
            used |= new
        points.update(drawn)
    return used


def _on_left(graph: TwoTerminal) -> int:
    """How many edges lie left of the diagonal. Flags that lean the same way share more slopes."""
    apex, root, at_apex, at_root = graph
    if root not in at_apex:
        return 0
    return len(at_apex) - 1 - at_apex.index(root) + at_root.index(apex)
