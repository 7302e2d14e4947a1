"""Reading a large graph file, beside networkx in the same process."""

import gc
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import networkx as nx
from fewslopes import Source
from fewslopes.pipeline.io.files import read_one
from processes import heading, row

SIDE = 316
PEERS = {
    "graphml": (nx.write_graphml, nx.read_graphml),
    "gml": (nx.write_gml, nx.read_gml),
    "edgelist": (nx.write_edgelist, nx.read_edgelist),
}


def seconds(read: Callable[[Path], object], path: Path) -> float:
    gc.collect()
    start = time.process_time()
    read(path)
    return time.process_time() - start


def ours(path: Path) -> object:
    return read_one(Source.of(path))


if __name__ == "__main__":
    heading(f"Grid of {SIDE * SIDE:,} vertices", "fewslopes, s", "networkx, s", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        for name, (write, theirs) in PEERS.items():
            path = Path(folder) / f"grid.{name}"
            write(nx.convert_node_labels_to_integers(nx.grid_2d_graph(SIDE, SIDE)), path)
            rounds = [(seconds(ours, path), seconds(theirs, path)) for _ in range(3)]
            own, peer = map(min, zip(*rounds, strict=True))
            row(name, f"{own:.2f}", f"{peer:.2f}", f"{own / peer:.2f}")
