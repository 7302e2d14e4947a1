"""Drawing round pins: how often a drawing is found, and with how many slopes.

Each graph is drawn freely, and then again with some of its vertices pinned where they were. So a
drawing with the first one's slopes is known to exist, but the search is told nothing else of it.
Means are geometric. Times are CPU seconds.
"""

import argparse
import sys
import time
from itertools import islice
from pathlib import Path
from random import Random
from statistics import geometric_mean, median

import fewslopes
import figure_graphs
import networkx as nx
from fewslopes.pipeline.report.messages import collected
from figure_peers import contact_sheet
from processes import heading, row

PINNED = {
    "all but one": lambda size: size - 1,
    "80%": lambda size: round(0.8 * size),
    "50%": lambda size: size // 2,
    "20%": lambda size: max(4, size // 5),
    "three": lambda size: 3,
    "two": lambda size: 2,
}


def graphs(seed):
    sparse = islice(figure_graphs.sparse_graphs(seed), 10, 52, 4)
    members = (pair for pair in figure_graphs.members(seed) if len(pair[1]) <= 60)
    for name, graph in (*sparse, *islice(members, 0, None, 4)):
        yield name, nx.Graph(graph.edges)


def shuffled(graph, random):
    """In another order, so that the search does not simply repeat its first drawing."""
    other = nx.Graph()
    other.add_nodes_from(random.sample(sorted(graph), len(graph)))
    other.add_edges_from(random.sample(sorted(graph.edges), len(graph.edges)))
    return other


def timed(graph, options):
    start = time.process_time()
    try:
        with collected():
            drawing = fewslopes.draw(graph, options=options)
    except fewslopes.RefusalError:
        drawing = None
    return drawing, time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shares", nargs="*", help=", ".join(PINNED).replace("%", "%%"))
    parser.add_argument("--seed", type=int, default=4711)
    parser.add_argument("--sheets", type=Path, help="a folder for contact sheets")
    parser.add_argument("--each", action="store_true", help="a line for each graph, on stderr")
    arguments = parser.parse_args()
    cases = [(name, graph, *timed(graph, {})) for name, graph in graphs(arguments.seed)]
    heading(
        "Pinned",
        "Drawn",
        "With no more slopes than before",
        "Slopes: ratio (worst)",
        "Clearance: ratio (worst)",
        "Seconds: median (most)",
    )
    for share in arguments.shares or PINNED:
        random, pairs, seconds = Random(arguments.seed), [], []
        for name, graph, free, _ in cases:
            held = random.sample(sorted(graph), PINNED[share](len(graph)))
            options = {"aim.like": {v: free.positions[v] for v in held}, "aim.seed": 1}
            drawing, spent = timed(shuffled(graph, random), options)
            seconds.append(spent)
            pairs += [(name, free, drawing)] * bool(drawing)
            if arguments.each:
                found = drawing and drawing.slopes
                print(f"{name}: {free.slopes} to {found}, {spent:.1f} s", file=sys.stderr)
        slopes = [after.slopes / before.slopes for _, before, after in pairs]
        room = [after.clearance / before.clearance for _, before, after in pairs]
        row(
            share,
            f"{len(pairs)} of {len(cases)}",
            sum(ratio <= 1 for ratio in slopes),
            f"{geometric_mean(slopes):.2f} ({max(slopes):.2f})",
            f"{geometric_mean(room):.2f} ({min(room):.2f})",
            f"{median(seconds):.2f} ({max(seconds):.1f})",
        )
        if arguments.sheets:
            arguments.sheets.mkdir(parents=True, exist_ok=True)
            cells = [(f"{n}: {old.slopes} to {new.slopes}", new) for n, old, new in pairs]
            contact_sheet(cells, arguments.sheets / f"pins-{share.rstrip('%')}.png", 5, 560)


if __name__ == "__main__":
    main()
