"""One graph from file to file, beside networkx and OGDF: large graphs, and start-up."""

import argparse
import json
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

import networkx as nx
from fewslopes.stages._generate.families import generate
from processes import FEWSLOPES, fastest, heading, row

PEER = [sys.executable, Path(__file__).with_name("peer_process.py")]


def save_member(path: Path, family: str, size: int, seed: int) -> None:
    graph = generate(family, size, max_degree=5, seed=seed)
    plain = nx.empty_graph(len(graph.vertices))
    plain.add_edges_from((edge.source, edge.target) for edge in graph.edges)
    nx.write_graphml(plain, path)


def peer_slopes(path: Path) -> int:
    drawing = json.loads(path.read_text())
    at = {v["id"]: (v["x"], v["y"]) for v in drawing["vertices"]}
    steps = {(at[u][0] - at[v][0], at[u][1] - at[v][1]) for u, v in drawing["edges"]}
    return len({Fraction(dy, dx) if dx else None for dx, dy in steps})


def large_graphs(folder: Path, sizes: list[int], seed: int) -> None:
    heading(
        *("Graph", "Vertices", "Time", "Memory", "networkx", "Ratio", "OGDF"),
        *("Slopes", "networkx's", "OGDF's"),
    )
    source = folder / "large.graphml"
    ours, networkx, ogdf = (folder / f"{name}.json" for name in ("ours", "networkx", "ogdf"))
    commands = [
        [*FEWSLOPES, "draw", source, "--recipe", "certified", "-o", ours],
        [*PEER, "networkx", source, networkx],
        [*PEER, "ogdf", source, ogdf],
    ]
    for family in ("halin", "nested-pseudotree"):
        for size in sizes:
            save_member(source, family, size, seed)
            a, b, c = fastest(commands, repeats=5 if size <= 10_000 else 2)
            row(
                *(family, f"{size:,}", f"{a.seconds:.2f} s", f"{a.megabytes:.0f} MB"),
                *(f"{b.seconds:.2f} s", f"{a.seconds / b.seconds:.2f}×", f"{c.seconds:.2f} s"),
                json.loads(ours.read_text())["slopes"],
                *(f"{peer_slopes(path):,}" for path in (networkx, ogdf)),
            )


def start_up(folder: Path, seed: int) -> None:
    heading("30 vertices to PDF", "Default recipe", "networkx and matplotlib", "Ratio")
    source, target = folder / "small.graphml", folder / "small.pdf"
    commands = [[*FEWSLOPES, "draw", source, "-o", target], [*PEER, "matplotlib", source, target]]
    for family in ("halin", "cycle-tree", "nested-pseudotree", "planar"):
        runs = []
        for i in range(5):
            save_member(source, family, 30, seed + i)
            runs.append(fastest(commands, repeats=2))
        ours, peer = (sum(cost.seconds for cost in costs) / 5 for costs in zip(*runs, strict=True))
        worst = max(a.seconds / b.seconds for a, b in runs)
        row(family, f"{ours:.2f} s", f"{peer:.2f} s", f"{ours / peer:.2f}× (worst {worst:.2f}×)")
    cached = [*commands[0], "--cache", folder / "cache"]
    heading("Command", "Time")
    names = "`python -c pass`", "`fewslopes --version`", "a cache hit"
    costs = fastest([[sys.executable, "-c", "pass"], [*FEWSLOPES, "--version"], cached], repeats=10)
    for name, cost in zip(names, costs, strict=True):
        row(name, f"{cost.seconds * 1000:.0f} ms")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["large", "start-up"])
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.what == "large":
            large_graphs(Path(scratch), arguments.sizes, arguments.seed)
        else:
            start_up(Path(scratch), arguments.seed)
