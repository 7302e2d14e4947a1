"""What the concentric layout gains on nests of cycles that it was not made for.

It was made for nested triangles with all diagonals turning one way.
"""

from random import Random
from unittest.mock import patch

import fewslopes
import networkx as nx
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.report.messages import collected
from figure_graphs import nested_rings
from processes import heading, row


def tube(length: int, rings: int, random: Random) -> nx.Graph:
    """A mesh of a cylinder, with each cell cut along either diagonal."""
    graph = nested_rings(length, rings, False)
    for i in range(length):
        for j in range(rings - 1):
            a, b = random.sample([i, (i + 1) % length], 2)
            graph.add_edge((a, j), (b, j + 1))
    return graph


def graphs() -> dict[str, nx.Graph]:
    random = Random(4711)
    disc = tube(8, 10, random)
    disc.add_edges_from(("centre", (i, 0)) for i in range(8))
    return {
        "cube of a path of 60": nx.power(nx.path_graph(60), 3),
        "tube mesh, 4 × 20": tube(4, 20, random),
        "tube mesh, 6 × 15": tube(6, 15, random),
        "polar mesh of a disc, 8 × 10": disc,
    }


def quality(graph: nx.Graph) -> str:
    with collected():
        drawing = fewslopes.draw(graph)
    angle = smallest_angle(drawing.graph, drawing.points)
    return f"{drawing.slopes}, 1/{1 / drawing.clearance:.0f}, {angle:.1f}°"


if __name__ == "__main__":
    heading("Slopes, clearance, least angle", "With the concentric layout", "Without")
    for name, graph in graphs().items():
        concentric = quality(graph)
        with patch("fewslopes.stages._legible.lattice.schedule.concentric", return_value=None):
            row(name, concentric, quality(graph))
