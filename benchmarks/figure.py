"""The `figure` recipe beside networkx and OGDF: slopes, clearance and time.

The graphs are made afresh from the seed. The best peer is the best of five layouts, graph by graph
and for slopes and clearance apart. Means are geometric. Times are CPU seconds with the libraries
already loaded.
"""

import argparse
import sys
import time
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple

import fewslopes
import figure_graphs as graphs
from fewslopes.pipeline.exact.measures import smallest_angle
from fewslopes.pipeline.report.messages import collected
from figure_peers import contact_sheet, peer_drawings
from processes import heading, row

SETS = {
    "members": ("the paper's families, 15 to 100 vertices, embedding kept", graphs.members),
    "sparse": ("sparse, 10 to 100 vertices, embedding free", graphs.sparse_graphs),
    "planar": ("grids, polyhedra, triangulations, 10 to 100 vertices", graphs.planar_graphs),
    "large": ("the paper's families, 1,000 vertices", graphs.large_members),
    "triangulations": ("triangulations, 200 to 1,000 vertices", graphs.triangulations),
    "named": ("small symmetric graphs", lambda seed: graphs.named_graphs()),
}


class Result(NamedTuple):
    name: str
    drawing: fewslopes.Drawing
    seconds: float
    clearance: float
    angle: float
    peer_slopes: int
    peer_clearance: float

    def __str__(self):
        ours = self.drawing
        return f"{self.name}: {ours.slopes} ({ours.lower_bound}), 1/{1 / self.clearance:.0f}"


def measured(name, graph, options):
    start = time.process_time()
    with collected():
        drawing = fewslopes.draw(graph, "figure", options=options)
    seconds = time.process_time() - start
    peers = peer_drawings(drawing.graph)
    angle = smallest_angle(drawing.graph, drawing.points)
    slopes, clearance = min(p.slopes for p in peers), max(p.clearance for p in peers)
    return Result(name, drawing, seconds, drawing.clearance, angle, slopes, clearance)


def summary(title, results):
    slopes = [r.drawing.slopes / r.peer_slopes for r in results]
    room = [r.clearance / r.peer_clearance for r in results]
    seconds = [r.seconds for r in results]
    return (
        f"{title} ({len(results)})",
        f"{geometric_mean(r.drawing.slopes for r in results):.2f}",
        f"{geometric_mean(r.drawing.lower_bound or 1 for r in results):.2f}",
        f"{geometric_mean(r.peer_slopes for r in results):.1f}",
        f"{geometric_mean(slopes):.2f} ({max(slopes):.2f})",
        sum(bool(r.drawing.optimal) for r in results),
        f"{geometric_mean(room):.1f} ({min(room):.2f})",
        f"1/{1 / min(r.clearance for r in results):.0f}",
        f"{min(r.angle for r in results):.1f}°",
        f"{median(seconds):.2f} ({max(seconds):.1f})",
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", help=f"{', '.join(SETS)}, or a folder of graph files")
    parser.add_argument("--seed", type=int, default=4711)
    parser.add_argument("--effort", type=float, default=1)
    parser.add_argument("--sheets", type=Path, help="a folder for contact sheets")
    parser.add_argument("--each", action="store_true", help="a line for each graph, on stderr")
    arguments = parser.parse_args()
    fewslopes.draw(graphs.member("halin", 60, 4, 0)[1], "figure")  # Loads the libraries.
    heading(
        "Graphs",
        "Slopes",
        "Lower bound",
        "Best peer's",
        "Ratio (worst)",
        "At the lower bound",
        "Clearance ratio (worst)",
        "Least clearance",
        "Least angle",
        "Seconds: median (most)",
    )
    for key in arguments.sets or list(SETS)[:5]:
        if key in SETS:
            title, cases = SETS[key][0], SETS[key][1](arguments.seed)
        else:
            files = (file for file in sorted(Path(key).iterdir()) if file.suffix != ".tsv")
            title, cases = Path(key).name, ((file.stem, file) for file in files)
        results = []
        for name, graph in cases:
            try:
                results.append(r := measured(name, graph, {"aim.effort": arguments.effort}))
            except (fewslopes.NotPlanarError, fewslopes.InputError) as error:
                print(f"{name} is left out: {error.cause}", file=sys.stderr)
                continue
            if arguments.each:
                peer = f"peer {r.peer_slopes}, 1/{1 / r.peer_clearance:.0f}"
                print(f"{r}; {peer}; {r.angle:.0f}°, {r.seconds:.2f} s", file=sys.stderr)
        row(*summary(title, results))
        if arguments.sheets:
            arguments.sheets.mkdir(parents=True, exist_ok=True)
            path = arguments.sheets / f"{Path(key).name}.png"
            layout = (3, 1400) if key in ("large", "triangulations") else (8, 560)
            contact_sheet([(str(r), r.drawing) for r in results], path, *layout)


if __name__ == "__main__":
    main()
