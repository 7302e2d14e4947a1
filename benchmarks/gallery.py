"""Rebuilds the pictures in docs/gallery: one graph by networkx, by `certified` and by `figure`."""

from pathlib import Path

import fewslopes
from fewslopes.pipeline.report.messages import collected
from fewslopes.stages.export import export
from figure_graphs import member
from figure_peers import networkx_drawing
from processes import heading, row

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "gallery"


def main():
    _, graph = member("nested-pseudotree", 40, 5, 7)
    FOLDER.mkdir(exist_ok=True)
    heading("Picture", "Slopes", "Clearance")
    with collected():  # That two of the three are too fine to read is the point.
        figure = fewslopes.draw(graph, "figure")
        drawings = {
            "networkx": networkx_drawing(figure.graph),
            "certified": fewslopes.draw(graph, "certified"),
            "figure": figure,
        }
        for name, drawing in drawings.items():
            export(drawing, width="70mm", labels=False).write(FOLDER / f"{name}.svg")
            row(f"{name}.svg", drawing.slopes, f"1/{1 / drawing.clearance:,.0f}")


if __name__ == "__main__":
    main()
