"""How often the graph in a figure is recovered exactly.

    python benchmarks/recovery.py [FIGURES_A_PROGRAM [SEED]]

Exactly means the same vertices, edges, arrowheads and labels, and no label on an edge.
"""

import logging
import random
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
from fewslopes import InputError, Source
from fewslopes.stages.parse import parse
from recovery_figures import MAKERS, sample

OUTCOMES = ("exact", "wrong, with a doubt", "wrong, in silence", "refused")


def is_exact(found, case):
    graph, due = nx.DiGraph(), case.graph.to_directed()
    for v, vertex in enumerate(found.vertices):
        graph.add_node(v, label=(vertex.label or "").strip("$"))
    for edge in found.all_edges:
        graph.add_edge(edge.source, edge.target)
        if edge.arrows == "none":
            graph.add_edge(edge.target, edge.source)
    nx.set_node_attributes(due, {v: v if case.labelled else "" for v in due}, "label")
    plain = not found.extra_edges and not any(edge.label for edge in found.edges)
    return plain and nx.is_isomorphic(graph, due, lambda a, b: a["label"] == b["label"])


def outcome(data, case):
    try:
        found = parse(Source.of(data), multi="keep")
    except InputError:
        return "refused"
    if is_exact(found, case):
        return "exact"
    return "wrong, with a doubt" if found.doubts else "wrong, in silence"


def figures(count, seed):
    """The program, the format, the file and what it shows."""
    for program, make in MAKERS.items():
        rng = random.Random(f"{program} {seed}")
        cases = [sample(rng) for _ in range(count)]
        with TemporaryDirectory() as folder:
            for case, files in zip(cases, make(cases, rng, Path(folder)), strict=True):
                yield from ((program, name, data, case) for name, data in files.items())


def main(count=50, seed=0):
    logging.disable()
    tallies = {}
    for program, name, data, case in figures(count, seed):
        tallies.setdefault((program, name), Counter())[outcome(data, case)] += 1
    print(f"| Made by | As | {' | '.join(map(str.capitalize, OUTCOMES))} |\n|{' --- |' * 6}")
    for (program, name), tally in tallies.items():
        print(f"| {program} | {name} | {' | '.join(str(tally[key]) for key in OUTCOMES)} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
