"""The layers of one layout."""

from __future__ import annotations

from .fitting.layout import Layout
from .scene import Item, Layer, Lines, Paths, Pen, Polygons

_LEADER_WIDTH = 0.04
"""In ems."""
LAYERS = "faces", "dual", "edges", "vertices", "labels", "key"


def layers_of(layout: Layout) -> list[Layer]:
    figure, size = layout.figure, layout.setting.size
    palette = figure.looks.palette
    # Where edges cross, the stronger lies on top.
    edges: list[Item] = [*sorted(layout.links.values(), key=lambda link: link.pen.width)]
    if layout.view.frame:
        edges.append(Lines(layout.view.frame, palette.faint, 0.4))
    if palette.background and layout.crowded and layout.mostly_clear:
        # A label that has to lie on edges stays readable on a plate.
        plates = [placed.spot.box.grown(0.08 * size).corners for placed in layout.crowded]
        edges.append(Polygons(plates, palette.background))
    labels: list[Item] = []
    if leaders := [placed.spot.leader for placed in layout.placed if placed.spot.leader]:
        pen = Pen(palette.tint(palette.ink, 0.55), _LEADER_WIDTH * size)
        labels.append(Paths([[(p,), (q,)] for p, q in leaders], pen))
    for label, spot, _ in layout.placed:
        labels += label.texts(spot, palette.ink)
    dual: list[Item] = [*layout.dual_links, *layout.dual_nodes.values()]
    parts: list[list[Item]] = [[*layout.regions], dual, edges, [*layout.nodes.values()], labels]
    return [Layer(name, items) for name, items in zip(LAYERS, parts, strict=False)]
