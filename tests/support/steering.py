"""Graphs with positions, and measures of drawings that share no code with the stages."""

import cmath
import math
from fractions import Fraction

import fewslopes
import networkx as nx
from fewslopes.pipeline.report.messages import collected


def sketch(edges, positions, kind=nx.Graph):
    graph = kind(edges)
    graph.add_nodes_from((v, {"pos": point}) for v, point in positions.items())
    return graph


def drawn(graph, recipe=None, **aims):
    """The drawing, and all that was said."""
    options = {name if "." in name else f"aim.{name}": value for name, value in aims.items()}
    with collected() as messages:
        drawing = fewslopes.draw(graph, recipe, options=options)
    return drawing, "\n".join(map(str, messages))


def id_edges(drawing):
    ids = [vertex.id for vertex in drawing.graph.vertices]
    return [(ids[edge.source], ids[edge.target]) for edge in drawing.graph.edges]


def slopes(drawing):
    vectors = (
        [Fraction(b - a) for a, b in zip(drawing.positions[u], drawing.positions[v], strict=True)]
        for u, v in id_edges(drawing)
    )
    return {y / x if x else None for x, y in vectors}


def mean_turn(positions, drawing):
    before, after = (
        {v: complex(*p) for v, p in ps.items()} for ps in (positions, drawing.positions)
    )
    turns = [
        abs(cmath.phase((after[v] - after[u]) / (before[v] - before[u])))
        for u, v in id_edges(drawing)
        if u in before and v in before and before[u] != before[v]
    ]
    return math.degrees(sum(turns) / len(turns))
