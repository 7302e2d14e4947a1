"""A stage that has OGDF choose the crossings, in place of `planarise`. It needs ogdf-py.

    fewslopes draw graph.graphml --recipe ogdf.yaml -o graph.pdf

ogdf-py hands out no planarisation, only an orthogonal drawing of one. So the crossings are read off
that drawing, and its bends are thrown away.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import fewslopes
import networkx as nx
import ogdf

Course = list[complex]


def planarise_with_ogdf(graph: fewslopes.Graph) -> fewslopes.Planarisation:
    """Choose the crossings with OGDF's planarisation layout."""
    courses = _courses(graph) if graph.edges else []
    met: list[list[tuple[float, int]]] = [[] for _ in courses]
    for e, f in combinations(range(len(courses)), 2):
        for along_e, along_f in _meetings(courses[e], courses[f]):
            met[e].append((along_e, f))
            met[f].append((along_f, e))
    return fewslopes.Planarisation.of(graph, [[f for _, f in sorted(row)] for row in met])


def _courses(graph: fewslopes.Graph) -> list[Course]:
    """The bends of each edge, from the rim of its source to that of its target."""
    copy = ogdf.Graph()
    nodes = [copy.new_node() for _ in graph.vertices]
    for edge in graph.edges:
        copy.new_edge(nodes[edge.source], nodes[edge.target])
    layout = ogdf.GraphAttributes(copy)
    ogdf.set_seed(0)
    ogdf.PlanarizationLayout().call(layout)
    with TemporaryDirectory() as folder:
        file = Path(folder, "layout.gml")
        ogdf.write_gml(layout, str(file))
        drawn = nx.read_gml(file, label="id")
    lines = (drawn.edges[edge[:2]]["graphics"]["Line"]["point"] for edge in graph.edges)
    return [[complex(point["x"], point["y"]) for point in line] for line in lines]


def _meetings(first: Course, second: Course) -> Iterator[tuple[float, float]]:
    """Where two courses cross: how many segments along each."""
    for i, (a, b) in enumerate(pairwise(first)):
        for j, (c, d) in enumerate(pairwise(second)):
            if area := _cross(b - a, d - c):
                s, t = _cross(c - a, d - c) / area, _cross(c - a, b - a) / area
                if 0 < s < 1 and 0 < t < 1:
                    yield i + s, j + t


def _cross(u: complex, v: complex) -> float:
    return (u.conjugate() * v).imag
