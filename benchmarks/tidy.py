"""The `tidy` recipe beside the sketches that it is given: slopes, turn and time.

A sketch's slopes are counted to the eye, with directions within 1° as one. Means of slopes are
geometric. Times are CPU seconds with the libraries already loaded.
"""

import argparse
import cmath
import math
import sys
import time
from pathlib import Path
from statistics import geometric_mean, mean, median
from typing import NamedTuple

import fewslopes
import numpy as np
import sketches
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages._anchored.tidy.palettes import slopes_to_the_eye
from figure_peers import contact_sheet
from processes import heading, row

SETS = {
    "freehand": ("freehand, edges in all directions", sketches.freehand),
    "grid": ("on grids, up to rounding", sketches.on_grids),
    "shaky": ("on grids, by an unsteady hand", sketches.shaky),
    "graphviz": ("placed by neato and dot", sketches.by_graphviz),
    "regular": ("polygons, wheels, triangulations", sketches.regular),
    "maps": ("maps, with crowded and missing places", sketches.maps),
}


class Result(NamedTuple):
    name: str
    drawing: fewslopes.Drawing
    sketch_slopes: int
    turn: float
    seconds: float

    def __str__(self):
        return f"{self.name}: {self.sketch_slopes} to {self.drawing.slopes}, {self.turn:.1f}°"


def measured(name, graph, options):
    start = time.process_time()
    with collected():
        drawing = fewslopes.draw(graph, "tidy", options=options)
    seconds = time.process_time() - start
    before = {v: complex(*point) for v, point in drawing.graph.known_points.items()}
    after = [complex(*point) for point in drawing.points]
    pairs = [
        (before[v] - before[u], after[v] - after[u])
        for u, v, *_ in drawing.graph.edges
        if u in before and v in before and before[u] != before[v]
    ]
    turn = mean(abs(math.degrees(cmath.phase(new / old))) for old, new in pairs)
    slopes = slopes_to_the_eye(np.angle([old for old, _ in pairs]))
    return Result(name, drawing, slopes, turn, seconds)


def summary(title, results):
    turns, seconds = [r.turn for r in results], [r.seconds for r in results]
    return (
        f"{title} ({len(results)})",
        f"{geometric_mean(r.sketch_slopes for r in results):.1f}",
        f"{geometric_mean(r.drawing.slopes for r in results):.2f}"
        f" ({max(r.drawing.slopes for r in results)})",
        f"{mean(turns):.1f}° ({max(turns):.1f}°)",
        f"1/{1 / min(r.drawing.clearance for r in results):.0f}",
        f"{median(seconds):.2f} ({max(seconds):.1f})",
    )


def metro_summary(title, results):
    shares = []
    for drawing in (r.drawing for r in results):
        points = drawing.points
        vectors = [np.subtract(points[v], points[u]) for u, v, *_ in drawing.graph.edges]
        shares.append(mean(x * y == 0 or abs(x) == abs(y) for x, y in vectors))
    title, _, slopes, turn, _, seconds = summary(title, results)
    gaps = [1 / r.drawing.clearance for r in results]
    clearance = f"1/{geometric_mean(gaps):.0f} (1/{max(gaps):.0f})"
    return title, f"{mean(shares):.0%}", shares.count(1), slopes, turn, clearance, seconds


def real_maps(sheets):
    heading(
        "Topology Zoo",
        "Links on the four slopes",
        "Maps with all on them",
        "Slopes (most)",
        "Mean turn (worst map)",
        "Clearance (least)",
        "Seconds: median (most)",
    )
    results = [measured(*case, {}) for case in sketches.zoo()]
    for title, hub in (("at most 8 links at a place", False), ("more", True)):
        own = [r for r in results if (r.drawing.graph.max_degree > 8) == hub]
        row(*metro_summary(title, own))
    draw_sheet(results, sheets, "zoo")


def draw_sheet(results, folder, name):
    if folder:
        folder.mkdir(parents=True, exist_ok=True)
        contact_sheet([(str(r), r.drawing) for r in results], folder / f"tidy-{name}.png", 5, 560)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", help=f"{', '.join(SETS)}, or a folder of graph files")
    parser.add_argument("--zoo", action="store_true", help="real maps instead")
    parser.add_argument("--seed", type=int, default=4711)
    parser.add_argument("--turn", type=float, help="the option follow.turn")
    parser.add_argument("--sheets", type=Path, help="a folder for contact sheets")
    parser.add_argument("--each", action="store_true", help="a line for each graph, on stderr")
    arguments = parser.parse_args()
    measured(*next(sketches.freehand(0)), {})  # Loads the libraries.
    if arguments.zoo:
        real_maps(arguments.sheets)
        return
    heading(
        "Sketches",
        "Their slopes",
        "Slopes (most)",
        "Mean turn (worst sketch)",
        "Least clearance",
        "Seconds: median (most)",
    )
    drawn = []
    for key in arguments.sets or SETS:
        if key in SETS:
            title, cases = SETS[key][0], SETS[key][1](arguments.seed)
        else:
            title, cases = Path(key).name, ((f.stem, f) for f in sorted(Path(key).iterdir()))
        results = [measured(*case, {"follow.turn": arguments.turn}) for case in cases]
        for result in results if arguments.each else ():
            print(f"{result}, {result.seconds:.2f} s", file=sys.stderr)
        row(*summary(title, results))
        drawn += results if key != "maps" else []
        draw_sheet(results, arguments.sheets, Path(key).name)
    if not arguments.sets:
        row(*summary("all but the maps", drawn))


if __name__ == "__main__":
    main()
