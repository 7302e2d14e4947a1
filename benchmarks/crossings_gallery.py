"""Rebuilds the pictures of docs/any.md."""

from pathlib import Path
from random import Random

import crossings_graphs as graphs
import fewslopes
import networkx as nx
from fewslopes.pipeline.report.messages import collected

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "docs" / "any"


def main():
    FOLDER.mkdir(exist_ok=True)
    divisors = nx.DiGraph((a, a * p) for a in range(1, 61) for p in (2, 3, 5) if 60 % (a * p) == 0)
    with collected():
        sparse = fewslopes.draw(graphs.sparse(Random(3), 50, 70), "any")
        sparse.write(FOLDER / "sparse.svg", width="75mm", labels=False)
        automaton = fewslopes.draw(ROOT / "examples" / "graphs" / "divisible-by-5.dot", "any")
        automaton.write(FOLDER / "automaton.svg", arrows=True, nodes="circle")
        lattice = fewslopes.draw(divisors, "any", options={"aim.flow": "up"})
        lattice.write(FOLDER / "divisors.svg", width="45mm")
        for name, graph in graphs.classics().items():
            stem = name.lower().translate(str.maketrans("ö– ", "o--", ","))
            fewslopes.draw(graph, "any").write(FOLDER / f"{stem}.svg", width="30mm", labels=False)


if __name__ == "__main__":
    main()
