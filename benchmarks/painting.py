"""How the time to paint a PDF grows with the graph, beside networkx with matplotlib."""

import io
import time
from collections.abc import Callable
from functools import partial

import fewslopes
import networkx as nx
from fewslopes.pipeline.io.files import render
from fewslopes.pipeline.report.messages import collected
from matplotlib.figure import Figure
from processes import heading, row

SIZES = (1_250, 5_000, 20_000)
GRAPHS = {
    "K(2, n)": partial(nx.complete_bipartite_graph, 2),
    "star": nx.star_graph,
    "grid": lambda n: nx.grid_2d_graph(50, n // 50),
}


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def with_matplotlib(graph: nx.Graph, drawing: fewslopes.Drawing) -> None:
    side = max(abs(value) for point in drawing.points for value in point)
    places = {v: (float(x / side), float(y / side)) for v, (x, y) in drawing.positions.items()}
    figure = Figure()
    nx.draw(graph, places, ax=figure.add_subplot(), node_size=2)
    figure.savefig(io.BytesIO(), format="pdf")


def cell(graph: nx.Graph) -> str:
    with collected():
        drawing = fewslopes.draw(graph, "certified")
        ours = seconds(lambda: render(drawing, "pdf"))
    return f"{ours:.2f} s ({ours / seconds(lambda: with_matplotlib(graph, drawing)):.1f})"


if __name__ == "__main__":
    cell(nx.path_graph(3))  # Both load their libraries.
    heading("CPU time (over matplotlib's)", *(f"n = {n:,}" for n in SIZES))
    for name, make in GRAPHS.items():
        row(name, *(cell(make(n)) for n in SIZES))
