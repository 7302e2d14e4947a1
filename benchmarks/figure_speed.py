"""The recipe `figure` on large graphs, beside Graphviz's neato and sfdp, as whole processes."""

import argparse
import tempfile
from pathlib import Path
from random import Random

import networkx as nx
from fewslopes.pipeline.io.files import read_one, write
from fewslopes.pipeline.io.source import Source
from fewslopes.stages._generate.families import generate
from figure_graphs import FAMILIES, thinned_map
from processes import FEWSLOPES, fastest, heading, measure, row

KINDS = [*FAMILIES, "cycle-tree-3c-deep", "sparse", "tree"]


def roughly(ratio):
    return f"{ratio:.0f}×" if ratio > 0.5 else "under ½×"


def write_graph(kind: str, size: int, seed: int, path: Path) -> list[tuple[int, int]]:
    """Returns the edges. A member of one of the paper's families is written with its embedding."""
    if (name := kind.removesuffix("-deep")) in FAMILIES:
        (family, options), shape = FAMILIES[name], "bushy" if name == kind else "deep"
        made = generate(family, size, max_degree=5, seed=seed, shape=shape, **options)
        write(made, str(path), "graphml")
        return [edge[:2] for edge in made.edges]
    random = Random(seed)
    if kind == "tree":
        graph = nx.from_prufer_sequence([random.randrange(size) for _ in range(size - 2)])
    else:
        graph = thinned_map(size, random, 1.3)
    nx.write_graphml(graph, path)
    return list(graph.edges)


def commands(kind: str, size: int, seed: int, folder: Path) -> list[list[object]]:
    """Ours, sfdp and neato."""
    ours, theirs = folder / "graph.graphml", folder / "graph.dot"
    edges = write_graph(kind, size, seed, ours)
    theirs.write_text("graph {" + "".join(f"{u}--{v};" for u, v in edges) + "}")
    peers = [[program, "-Tplain", theirs] for program in ("sfdp", "neato")]
    return [[*FEWSLOPES, "draw", ours, "-o", folder / "drawing.json"], *peers]


def quality(folder: Path) -> tuple[str, str]:
    drawing = read_one(Source.of(folder / "drawing.json"))
    return f"{drawing.slopes} ({drawing.lower_bound})", f"1/{1 / drawing.clearance:,.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=KINDS, help=", ".join(KINDS))
    parser.add_argument("--seed", type=int, default=4711)
    arguments = parser.parse_args()
    heading(
        *("Graph", "Vertices", "Slopes (lower bound)", "Clearance", "Time", "Memory"),
        *("Over neato's", "Over sfdp's", "Over ours at 1,000"),
    )
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for kind in arguments.kinds:
            small, sfdp, neato = fastest(commands(kind, 1000, arguments.seed, folder), 2)
            cost = f"{small.seconds:.1f} s", f"{small.megabytes:.0f} MB"
            ratios = f"{small.seconds / neato.seconds:.2f}×", roughly(small.seconds / sfdp.seconds)
            row(kind, "1,000", *quality(folder), *cost, *ratios, "")
            # neato's time grows with the square of the size, so it is left out here.
            large, sfdp = map(measure, commands(kind, 10_000, arguments.seed, folder)[:2])
            cost = f"{large.seconds:.1f} s", f"{large.megabytes:.0f} MB"
            ratios = roughly(large.seconds / sfdp.seconds), f"{large.seconds / small.seconds:.1f}×"
            row(kind, "10,000", *quality(folder), *cost, "", *ratios)


if __name__ == "__main__":
    main()
