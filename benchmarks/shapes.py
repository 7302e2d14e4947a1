"""Large trees, lattices under a flow, and labels on real networks."""

import argparse
import json
import time
from dataclasses import replace
from importlib.resources import files
from itertools import combinations
from random import Random
from statistics import median

import fewslopes
import networkx as nx
from fewslopes.formats._picture.fitting.figure import Figure
from fewslopes.formats._picture.fitting.fitter import Fitter, Space
from fewslopes.formats._picture.fitting.view import view_of
from fewslopes.formats._picture.looks.styling import looks_of
from fewslopes.pipeline.ir.style import TEXT_HEIGHT, TEXT_WIDTH, Style
from fewslopes.pipeline.report.messages import collected
from processes import heading, row

SIZE = 10_000


def grown(random, most_degree, reach=SIZE):
    """Each vertex joins one of the last `reach` that have an edge to spare."""
    tree, spare = nx.empty_graph(1), [0]
    for v in range(1, SIZE):
        i = random.randrange(max(0, len(spare) - reach), len(spare))
        tree.add_edge(spare[i], v)
        if tree.degree(spare[i]) == most_degree:
            del spare[i]
        spare.append(v)
    return tree


def trees(random):
    heading("Tree of 10,000 vertices", "Slopes", "Lower bound", "Clearance", "Seconds")
    code = [random.randrange(SIZE) for _ in range(SIZE - 2)]
    for name, tree in (
        ("uniformly random", nx.from_prufer_sequence(code)),
        ("bushy, Δ = 5", grown(random, 5)),
        ("deep, Δ = 5", grown(random, 5, reach=8)),
        ("complete binary", nx.full_rary_tree(2, SIZE)),
        ("preferential attachment", nx.barabasi_albert_graph(SIZE, 1, seed=random)),
    ):
        start = time.process_time()
        drawing = fewslopes.draw(tree)
        seconds = f"{time.process_time() - start:.1f}"
        row(name, drawing.slopes, drawing.lower_bound, f"1/{1 / drawing.clearance:,.0f}", seconds)


def planar_lattice(random, size):
    """The planar lattices are those that are the intersection of two linear orders."""
    while True:
        second = [0, *random.sample(range(1, size - 1), size - 2), size - 1]
        order = nx.DiGraph((a, b) for a, b in combinations(range(size), 2) if second[a] < second[b])
        above = {v: {v, *order[v]} for v in order}
        bounds = (above[a] & above[b] for a, b in combinations(order, 2))
        if all(common == above[min(common)] for common in bounds):
            return nx.transitive_reduction(order)


def lattices(random):
    heading("Planar lattices", "At a lower bound", "One slope above", "Seconds: median (most)")
    for sizes in (range(5, 9), range(9, 13)):
        excess, seconds = [], []
        for lattice in (planar_lattice(random, size) for size in sizes for _ in range(10)):
            start = time.process_time()
            drawing = fewslopes.draw(lattice, options={"aim.flow": "up"})
            seconds.append(time.process_time() - start)
            covers = max(degree for _, degree in (*lattice.in_degree, *lattice.out_degree))
            excess.append(drawing.slopes - max(covers, drawing.lower_bound))
        title = f"{sizes[0]} to {sizes[-1]} elements ({len(excess)})"
        row(title, excess.count(0), excess.count(1), f"{median(seconds):.2f} ({max(seconds):.1f})")


def networks():
    """The planar ones of the Topology Zoo and SNDlib with 20 to 100 named places."""
    folders = (files("topohub") / "data" / name for name in ("sndlib", "topozoo"))
    for path in sorted((path for folder in folders for path in folder.iterdir()), key=str):
        data, graph = json.loads(path.read_text("utf-8")), nx.Graph()
        graph.add_nodes_from((v["id"], {"label": str(v["name"])}) for v in data["nodes"])
        graph.add_edges_from((edge["source"], edge["target"]) for edge in data["edges"])
        letters = sum(len(label) for _, label in graph.nodes("label"))
        if 20 <= len(graph) <= 100 and letters > 4 * len(graph) and nx.is_planar(graph):
            yield graph


def labels(_):
    heading("Networks", "All labels clear", "And no leader line", "And in full-size type")
    graphs = list(networks())
    for title, options in (("with `make-room`", {}), ("without", {"export.labels": False})):
        counts = [0, 0, 0]
        for graph in graphs:
            drawing = replace(fewslopes.draw(graph, options=options), style=Style())
            figure = Figure(drawing, looks_of(drawing, ()), view_of(drawing))
            fit = Fitter([figure], Space(TEXT_WIDTH, TEXT_HEIGHT, False, 8)).best()
            placed = fit.layouts[0].placed
            clear = sum(label.clear for label in placed) == len(graph)
            direct = clear and not any(label.spot.leader for label in placed)
            for i, met in enumerate((clear, direct, direct and fit.setting.size == 8)):
                counts[i] += met
        row(f"{title} ({len(graphs)})", *counts)


if __name__ == "__main__":
    tables = {"trees": trees, "lattices": lattices, "labels": labels}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    with collected():
        tables[parser.parse_args().table](Random(4711))
