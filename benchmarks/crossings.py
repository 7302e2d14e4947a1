"""The recipe `any` beside OGDF's planariser, neato and sfdp, on graphs that are not planar.

The graphs are made afresh from the seed. Of neato and sfdp the better counts, graph by graph and
for each measure apart. Means are geometric. Times are CPU seconds with the libraries loaded.
"""

import argparse
import subprocess
import sys
import time
from pathlib import Path
from random import Random
from statistics import geometric_mean, median
from typing import NamedTuple

import crossings_graphs as graphs
import fewslopes
import ogdf
from fewslopes.pipeline.report.messages import collected
from figure_peers import contact_sheet
from processes import heading, row

SETS = {
    "rome": ("like the Rome graphs", lambda seed: graphs.several(graphs.rome_like, 30, seed)),
    "dags": ("DAGs of up to 150 edges", lambda seed: graphs.several(graphs.dag, 10, seed)),
    "large": ("500 vertices", lambda seed: [graphs.sparse(Random(seed), 500, 640)]),
    "classics": ("the classics", lambda seed: graphs.classics().values()),
}


class Result(NamedTuple):
    drawing: fewslopes.Drawing
    seconds: float
    ogdf_crossings: int
    peers: list[fewslopes.Drawing]

    def __str__(self):
        ours = self.drawing
        return (
            f"{ours.slopes} slopes, {ours.crossings} ({self.ogdf_crossings}) crossings, "
            f"1/{1 / ours.clearance:.0f}, {ours.crossing_angle:.0f}°, {self.seconds:.1f} s"
        )


def ogdf_crossings(graph):
    copy = ogdf.Graph()
    nodes = [copy.new_node() for _ in graph.vertices]
    for edge in graph.edges:
        copy.new_edge(nodes[edge.source], nodes[edge.target])
    ogdf.set_seed(1)
    return ogdf.crossing_number(copy, 10 if len(nodes) <= 100 else 1)


def graphviz_drawing(program, graph):
    text = "graph { node [shape=point];" + ";".join(f"{u}--{v}" for u, v, *_ in graph.edges) + "}"
    plain = subprocess.check_output([program, "-Tplain"], input=text, text=True)
    nodes = (line.split() for line in plain.splitlines() if line.startswith("node "))
    at = {graph.vertices[int(node[1])].id: (float(node[2]), float(node[3])) for node in nodes}
    return fewslopes.Drawing(graph, at).with_its_crossings()


def measured(graph):
    start = time.process_time()
    with collected():
        drawing = fewslopes.draw(graph, "any")
    seconds = time.process_time() - start
    peers = [graphviz_drawing(program, drawing.graph) for program in ("neato", "sfdp")]
    return Result(drawing, seconds, ogdf_crossings(drawing.graph), peers)


def summary(title, results, refused):
    ours = [r.drawing for r in results]
    crossings, planned = sum(d.crossings for d in ours), sum(r.ogdf_crossings for r in results)
    # A peer that puts a vertex on an edge has no ratio.
    room = [r.drawing.clearance / c for r in results if (c := max(p.clearance for p in r.peers))]
    seconds = [r.seconds for r in results]
    return (
        title,
        f"{len(results)} of {len(results) + refused}",
        f"{geometric_mean(d.slopes for d in ours):.1f}",
        f"{geometric_mean(min(p.slopes for p in r.peers) for r in results):.0f}",
        f"{crossings:,}",
        f"{planned:,} ({crossings / planned:.2f})",
        f"{sum(min(p.crossings for p in r.peers) for r in results):,}",
        f"{geometric_mean(room):.1f}",
        f"1/{1 / min(d.clearance for d in ours):.0f}",
        f"{median(d.crossing_angle for d in ours):.0f}°",
        f"{median(seconds):.1f} ({max(seconds):.1f})",
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", help=", ".join(SETS))
    parser.add_argument("--seed", type=int, default=2718)
    parser.add_argument("--sheets", type=Path, help="a folder for contact sheets")
    parser.add_argument("--each", action="store_true", help="a line for each graph, on stderr")
    arguments = parser.parse_args()
    fewslopes.draw(graphs.sparse(Random(0), 30, 42), "any")  # Loads the libraries.
    heading(
        "Graphs",
        "Drawn",
        "Slopes",
        "Graphviz's",
        "Crossings",
        "OGDF's (ratio)",
        "Graphviz's",
        "Clearance over Graphviz's",
        "Least clearance",
        "Least crossing angle, median",
        "Seconds: median (most)",
    )
    for key in arguments.sets or list(SETS)[:3]:
        (title, make), results, refused = SETS[key], [], 0
        for graph in make(arguments.seed):
            try:
                results.append(measured(graph))
            except fewslopes.RefusalError as error:
                refused += 1
                print(f"{graph}: {error.cause}", file=sys.stderr)
            else:
                if arguments.each:
                    print(f"{graph}: {results[-1]}", file=sys.stderr)
        row(*summary(title, results, refused))
        if arguments.sheets:
            arguments.sheets.mkdir(parents=True, exist_ok=True)
            contact_sheet([(str(r), r.drawing) for r in results], arguments.sheets / f"{key}.png")


if __name__ == "__main__":
    main()
