"""Build the scene of a drawing in its style."""

from __future__ import annotations

import math
import shlex
from collections import defaultdict
from weakref import WeakKeyDictionary

from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.style import LONGEST_PAGE, POINTS_PER
from ...pipeline.report.messages import note, warn
from .fitting import Fit, Fitter
from .legend import legend, stroked
from .palette import Palette, Pen, palette_of
from .scene import XY, Box, Dots, Lines, Polygons, Scene, Segment, Shape, moved
from .sizing import LEGIBLE, TEXT_HEIGHT, TEXT_WIDTH, Gap
from .view import View, view_of

_MARGIN = 1.5

_scenes: WeakKeyDictionary[Drawing, Scene] = WeakKeyDictionary()


def scene_of(drawing: Drawing) -> Scene:
    """Built once for a drawing, however many formats show it."""
    if drawing not in _scenes:
        if drawing.pages:
            note("only PDF holds the pages of an explanation; other pictures show the result")
        _scenes[drawing] = composed(drawing, palette_of(drawing))
    return _scenes[drawing]


def composed(drawing: Drawing, palette: Palette, tallest: float | None = None) -> Scene:
    style, view, width = drawing.style, view_of(drawing), drawing.style.width_in_points
    height = style.height_in_points
    inner = (width or max(TEXT_WIDTH, 2 * (height or 0))) - 2 * _MARGIN
    tallest = tallest or (height and height - 2 * _MARGIN)
    # A given width must not make a tall, thin drawing endless.
    fitter = Fitter(drawing, view, inner, tallest or max(TEXT_HEIGHT, 2 * (width or 0)))
    fit = fitter.best()
    _warn_if_too_fine(drawing, fit, fitter.gap)
    shapes, box = _paint(drawing, view.scaled(fit.scale), palette, fit), fit.box

    remark = view.magnification and f"magnified {view.magnification} times"
    remark = "not magnified" if view.magnification == "1" else remark
    widest = inner if width else max(box.width, 16 * fit.size)
    if style.legend and (block := legend(palette, remark, fit.size, widest)):
        x, y = box.centre[0] - block.width / 2, box.bottom - fit.size - block.height
        shapes += moved(block.shapes, x, y)
        box = Box.around([box, Box(x, y, x + block.width, y + block.height).grown(0.1 * fit.size)])

    # Labels wider than the page are met by shrinking the whole.
    longest = LONGEST_PAGE - 2 * _MARGIN
    factor = min(
        1.0,
        (inner if width else longest) / box.width,
        (tallest if height and tallest else longest) / box.height,
    )
    if width and height:
        width = height = None
    width = width or box.width * factor + 2 * _MARGIN
    height = height or box.height * factor + 2 * _MARGIN
    shapes = moved(
        shapes, width / 2 - box.centre[0] * factor, height / 2 - box.centre[1] * factor, factor
    )
    counts = len(drawing.graph.vertices), len(drawing.graph.edges), drawing.slopes
    description = "Graph drawing: vertices {}, edges {}, slopes {}".format(*counts)
    return Scene(width, height, palette.background, shapes, description)


def _paint(drawing: Drawing, view: View, palette: Palette, fit: Fit) -> list[Shape]:
    radius, stroke = fit.weights
    by_pen: dict[Pen, list[Segment]] = defaultdict(list)
    for i, segment in view.edges.items():
        by_pen[palette.edges[i]].append(segment)
    if drawing.style.colour != "none":
        stroke *= 1.35  # A hue is hard to tell in a thin line.
    shapes: list[Shape] = [stroked(segments, pen, stroke) for pen, segments in by_pen.items()]
    if view.frame:
        shapes.append(Lines(view.frame, palette.faint, 0.4))
    if drawing.style.arrows:
        shapes += _arrowheads(drawing.graph, view, palette, radius)
    if palette.background and fit.crowded and fit.mostly_clear:
        # A label that has to lie on edges stays readable on a plate.
        plates = [
            spot.box.grown(0.08 * fit.size).corners for _, spot, clear in fit.placed if not clear
        ]
        shapes.append(Polygons(plates, palette.background))
    if palette.rim:
        shapes.append(Dots(list(view.vertices.values()), palette.ink, 1.4 * radius))
        radius *= 1.15
    by_colour: dict[str, list[XY]] = defaultdict(list)
    for v, p in view.vertices.items():
        by_colour[palette.vertices[v]].append(p)
    shapes += [Dots(centres, colour, radius) for colour, centres in by_colour.items()]
    for label, spot, _ in fit.placed:
        shapes += label.texts(spot, palette.ink)
    return shapes


def _arrowheads(graph: Graph, view: View, palette: Palette, radius: float) -> list[Polygons]:
    if all(edge.arrows == "none" for edge in graph.edges):
        note("the graph has no directed edge, so no arrow is drawn")
    heads: dict[str, list[list[XY]]] = defaultdict(list)
    for i, (p, q) in view.edges.items():
        edge = graph.edges[i]
        ends = [(p, q, edge.target), (q, p, edge.source)]
        for tail, tip, vertex in ends[: ("none", "forward", "both").index(edge.arrows)]:
            if vertex in view.vertices and tail != tip:
                heads[palette.edges[i].colour].append(_arrowhead(tail, tip, radius))
    return [Polygons(outlines, colour) for colour, outlines in heads.items()]


def _arrowhead(tail: XY, tip: XY, radius: float) -> list[XY]:
    """A notched head whose point just hides under the dot."""
    length = math.dist(tail, tip)
    dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
    r = min(radius, length / 9)
    outline = (0.6, 0.0), (4.0, 1.05), (3.4, 0.0), (4.0, -1.05)
    return [
        (tip[0] - r * (back * dx + side * dy), tip[1] - r * (back * dy - side * dx))
        for back, side in outline
    ]


def _warn_if_too_fine(drawing: Drawing, fit: Fit, least: Gap) -> None:
    gap, zoom = least.size * fit.scale, drawing.style.zoom
    if least.vertex is None or gap >= max(LEGIBLE, 2 * fit.weights.radius):
        return
    name = drawing.graph.name(least.vertex)
    remedies = [f"look closer with --set {shlex.quote(f'export.zoom={name}')}"]
    if zoom is not None and least.vertex == drawing.graph.index_of(zoom):
        remedies = ["look closer with a larger export.magnify"]
    if gap > LEGIBLE / 10:
        needed = 2.2 * LEGIBLE / gap * fit.box.width
        if needed < LONGEST_PAGE:
            millimetres = math.ceil(needed / POINTS_PER["mm"])
            remedies.append(f"enlarge it with --set export.width={millimetres}mm")
    if drawing.construction:
        remedies.append("try --recipe figure for a legible drawing")
    warn(
        f"the picture is too fine to read: at vertex {name!r} its marks run together; "
        + ", or ".join(remedies)
    )
