"""The layers of one sheet."""

from __future__ import annotations

from .fitting.sheet import Sheet
from .scene import Item, Layer, Lines, Paths, Pen, Polygons

_LEADER_WIDTH = 0.04
"""In ems."""
LAYERS = "faces", "dual", "edges", "vertices", "labels", "key"


def layers_of(sheet: Sheet) -> list[Layer]:
    figure, size = sheet.figure, sheet.setting.size
    palette = figure.looks.palette
    # Where edges cross, the stronger lies on top.
    edges: list[Item] = [*sorted(sheet.links.values(), key=lambda link: link.pen.width)]
    if sheet.view.frame:
        edges.append(Lines(sheet.view.frame, palette.faint, 0.4))
    if palette.background and sheet.crowded and sheet.mostly_clear:
        # A label that has to lie on edges stays readable on a plate.
        plates = [placed.spot.box.grown(0.08 * size).corners for placed in sheet.crowded]
        edges.append(Polygons(plates, palette.background))
    labels: list[Item] = []
    if leaders := [placed.spot.leader for placed in sheet.placed if placed.spot.leader]:
        pen = Pen(palette.tint(palette.ink, 0.55), _LEADER_WIDTH * size)
        labels.append(Paths([[(p,), (q,)] for p, q in leaders], pen))
    for label, spot, _ in sheet.placed:
        labels += label.texts(spot, palette.ink)
    dual: list[Item] = [*sheet.dual_links, *sheet.dual_nodes.values()]
    parts: list[list[Item]] = [[*sheet.regions], dual, edges, [*sheet.nodes.values()], labels]
    return [Layer(name, items) for name, items in zip(LAYERS, parts, strict=False)]
