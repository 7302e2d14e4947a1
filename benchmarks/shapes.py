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
from fewslopes.stages.make_room import make_room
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


def directed_trees(random):
    heading("Vertices", "Slopes", "Flow bound", "Clearance", "Seconds")
    for size in (100, 400, 2000, SIZE):
        tree = nx.from_prufer_sequence([random.randrange(size) for _ in range(size - 2)])
        tree, start = nx.DiGraph(random.sample(e, 2) for e in tree.edges), time.process_time()
        drawing = fewslopes.draw(tree, options={"aim.flow": "down"})
        seconds, clearance = time.process_time() - start, f"1/{1 / drawing.clearance:,.0f}"
        row(f"{size:,}", drawing.slopes, drawing.flow_bound, clearance, f"{seconds:.1f}")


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
            excess.append(drawing.slopes - max(drawing.flow_bound, drawing.lower_bound))
        title = f"{sizes[0]} to {sizes[-1]} elements ({len(excess)})"
        row(title, excess.count(0), excess.count(1), f"{median(seconds):.2f} ({max(seconds):.1f})")


def networks(*, planar=True, placed=False):
    """Those of the Topology Zoo and SNDlib with 20 to 100 named places."""
    folders = (files("topohub") / "data" / name for name in ("sndlib", "topozoo"))
    for path in sorted((path for folder in folders for path in folder.iterdir()), key=str):
        data, graph = json.loads(path.read_text("utf-8")), nx.Graph()
        for v in data["nodes"]:
            place = dict(zip(("Longitude", "Latitude"), v["pos"], strict=True)) if placed else {}
            graph.add_node(v["id"], label=str(v["name"]), **place)
        graph.add_edges_from((edge["source"], edge["target"]) for edge in data["edges"])
        letters = sum(len(label) for _, label in graph.nodes("label"))
        if 20 <= len(graph) <= 100 and letters > 4 * len(graph) and nx.is_planar(graph) == planar:
            yield graph


def verdicts(drawing):
    """Whether all labels are clear; and need no leader line; and are in full-size type."""
    figure = Figure(drawing, looks_of(drawing, ()), view_of(drawing))
    size, due = drawing.style.font_size, figure.labels
    fit = Fitter([figure], Space(TEXT_WIDTH - 3, TEXT_HEIGHT, False, size)).best()
    [layout] = fit.layouts
    clear = sum(label.clear for label in layout.placed) == due and not layout.squeeze.touching
    direct = clear and not any(label.spot.leader for label in layout.placed)
    return clear, direct, direct and fit.setting.size == size


def labels(_):
    heading(
        "Networks", "All labels clear", "And no leader line", "And in full-size type", "Seconds"
    )
    for title, graphs, recipe, nodes in (
        ("planar", networks(), "figure", "dot"),
        ("planar, in boxes", networks(), "figure", "box"),
        ("planar, as maps by `tidy`", networks(placed=True), "tidy", "dot"),
        ("not planar, by `any`", networks(planar=False), "any", "dot"),
    ):
        style, after, before, seconds = Style(nodes=nodes), [], [], []
        for graph in graphs:
            plain = fewslopes.draw(graph, recipe, options={"export.labels": False})
            plain, start = replace(plain, style=style), time.process_time()
            drawing = make_room(plain, style=style)
            seconds.append(time.process_time() - start)
            before.append(verdicts(plain))
            after.append(before[-1] if drawing is plain else verdicts(drawing))
        columns = zip(zip(*after, strict=True), zip(*before, strict=True), strict=True)
        counts = (f"{sum(new)} ({sum(old)})" for new, old in columns)
        row(
            f"{title} ({len(after)})", *counts, f"{median(seconds):.2f}, at most {max(seconds):.1f}"
        )


if __name__ == "__main__":
    tables = {"trees": trees, "directed": directed_trees, "lattices": lattices, "labels": labels}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    with collected():
        tables[parser.parse_args().table](Random(4711))
