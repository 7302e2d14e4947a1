"""Build the scene of a drawing in its style."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...pipeline.drawing import Drawing
from ...pipeline.messages import listing, note, warn
from ...pipeline.style import LONGEST_PAGE, POINTS_PER
from .font import lines_of
from .labels import MOST_SEARCHED, Label, Placed, Placer
from .legend import legend, stroked
from .palette import Pen, palette_of
from .room import between
from .scene import XY, Box, Dots, Lines, Polygons, Scene, Segment, Shape, moved
from .sizing import (
    LEGIBLE,
    TEXT_HEIGHT,
    TEXT_WIDTH,
    Weights,
    least_gap,
    natural_scale,
    scale_to_fit,
    weights,
)
from .view import view_of

MARGIN = 1.5
MOST_IDS, MOST_LABELS = 40, 500
"""Unasked, ids are printed on small graphs only, and labels on all that a page can hold."""

_scenes: WeakKeyDictionary[Drawing, Scene] = WeakKeyDictionary()


def scene_of(drawing: Drawing) -> Scene:
    """Built once for a drawing, however many formats show it."""
    if drawing not in _scenes:
        _scenes[drawing] = Composer(drawing).scene()
    return _scenes[drawing]


class Fit(NamedTuple):
    """The drawing at one scale, with its labels."""

    scale: float
    size: float
    weights: Weights
    placed: Sequence[Placed]
    box: Box

    @property
    def crowded(self) -> int:
        return sum(not placed.clear for placed in self.placed)


class Composer:
    def __init__(self, drawing: Drawing, tallest: float | None = None) -> None:
        self.drawing, self.graph, self.style = drawing, drawing.graph, drawing.style
        self.view = view_of(drawing)
        self.palette = palette_of(drawing)
        self.width = self.style.width_in_points
        self.inner_width = (self.width or TEXT_WIDTH) - 2 * MARGIN
        # A given width must not make a tall, thin drawing endless.
        self.tallest = tallest or min(max(TEXT_HEIGHT, 2 * self.inner_width), LONGEST_PAGE - 200)
        if not self.width:
            self.tallest = TEXT_HEIGHT
        self.largest = scale_to_fit(self.view, self.inner_width, self.tallest)
        self.gap = least_gap(self.view, self.graph, LEGIBLE / self.largest / 20)

    def scene(self) -> Scene:
        fit = self._best_fit()
        self._warn_if_too_fine(fit)
        shapes, box = self._paint(fit), fit.box
        remark = self.view.magnification and f"magnified {self.view.magnification} times"
        widest = self.inner_width if self.width else max(box.width, 16 * fit.size)
        if self.style.legend and (block := legend(self.palette, remark, fit.size, widest)):
            x = box.left + (box.width - block.width) / 2
            y = box.bottom - fit.size - block.height
            shapes += moved(block.shapes, x, y)
            box = Box.around([box, Box(x, y, x + block.width, y + block.height).grown(0.5)])
        # Labels wider than the page are met by shrinking the whole.
        factor = min(
            1.0,
            (self.inner_width if self.width else LONGEST_PAGE - 2 * MARGIN) / box.width,
            (LONGEST_PAGE - 2 * MARGIN) / box.height,
        )
        width = self.width or box.width * factor + 2 * MARGIN
        dx = (width - (box.left + box.right) * factor) / 2
        shapes = moved(shapes, dx, MARGIN - box.bottom * factor, factor)
        counts = len(self.graph.vertices), len(self.graph.edges), self.drawing.slopes
        description = "Planar drawing: vertices {:,}, edges {:,}, slopes {:,}".format(*counts)
        height = box.height * factor + 2 * MARGIN
        return Scene(width, height, self.palette.background, shapes, description)

    def _best_fit(self) -> Fit:
        """With the labels that were asked for; unasked, with those that can be read."""
        graph, view, asked = self.graph, self.view, self.style.labels
        if asked is False:
            return self._fit({}, {})
        vertices = [(v, graph.vertices[v].label, graph.name(v)) for v in view.vertices]
        named = any(label not in (None, name) for _, label, name in vertices)
        if not asked and len(vertices) > (MOST_LABELS if named else MOST_IDS):
            vertices = []
        on_vertices = {v: lines_of(name if text is None else text) for v, text, name in vertices}
        on_edges = {i: lines_of(text) for i in view.edges if (text := graph.edges[i].label)}
        if asked:
            return self._report_crowding(self._fit(on_vertices, on_edges))
        hint = "export.labels=true prints them all the same"
        if on_edges and on_vertices and len(on_edges) <= MOST_LABELS:
            fit = self._fit(on_vertices, on_edges)
            if not fit.crowded:
                return fit
        fit = self._fit(on_vertices, {})
        if on_vertices and fit.crowded <= (len(on_vertices) + 5) // (10 if named else 100):
            if on_edges:
                note(f"there is no room for the labels of edges; {hint}")
            return self._report_crowding(fit)
        if named or on_edges:
            note(f"there is no room for the labels; {hint}")
        return self._fit({}, {}) if on_vertices else fit

    def _report_crowding(self, fit: Fit) -> Fit:
        if len(fit.placed) > MOST_SEARCHED:
            warn(f"with over {MOST_SEARCHED:,} labels no clear places are sought; some may overlap")
        elif fit.crowded:
            names = listing(repr(p.label.lines[0]) for p in fit.placed if not p.clear)
            warn(
                f"no clear place was found for the label of {names}; "
                "try a larger export.width or a smaller export.font_size"
            )
        return fit

    def _fit(self, on_vertices: dict[int, list[str]], on_edges: dict[int, list[str]]) -> Fit:
        """Make room for labels: first by a larger picture, then by slightly smaller type."""
        size = self.style.font_size
        scale = self.largest if self.width else natural_scale(self.view, self.gap)
        tries = [(scale, size)]
        # No growth parts labels whose vertices share a speck.
        if len(on_vertices) + len(on_edges) <= MOST_LABELS and self.gap.size * self.largest > 0.2:
            while scale < self.largest:
                scale = min(1.25 * scale, self.largest)
                tries.append((scale, size))
            tries += [(scale, 0.875 * size), (scale, 0.75 * size)]
        fits = []
        for scale, size in tries:
            fit = self._at(scale, size, on_vertices, on_edges)
            for _ in range(3):
                # Labels and dots that stick out take their room from the drawing.
                excess, span = fit.box.width - self.inner_width, fit.scale * self.view.width
                if 0.01 < excess < 0.6 * span:
                    fit = self._at(fit.scale * (1 - excess / span), size, on_vertices, on_edges)
            fits.append(fit)
            if not fit.crowded:
                break
        return min(fits, key=lambda fit: fit.crowded)

    def _at(
        self,
        scale: float,
        size: float,
        on_vertices: dict[int, list[str]],
        on_edges: dict[int, list[str]],
    ) -> Fit:
        view = self.view
        sizes = weights(view, self.gap, scale)
        box = Box(0, 0, view.width * scale, view.height * scale).grown(1.6 * sizes.radius)
        if not on_vertices and not on_edges:
            return Fit(scale, size, sizes, (), box)
        at, edges = self._scaled(scale)
        towards: dict[int, list[XY]] = defaultdict(list)
        for i, (p, q) in edges.items():
            towards[self.graph.edges[i].source].append(q)
            towards[self.graph.edges[i].target].append(p)
        labels = [Label(lines, at[v], towards[v]) for v, lines in on_vertices.items() if lines]
        labels += [
            Label(lines, between(edges[i], 0.5), edges[i], on_edge=True)
            for i, lines in on_edges.items()
            if lines
        ]
        obstacles = [*edges.values(), *self._frame(scale)]
        placed = Placer(obstacles, at.values(), sizes.radius, size).place(labels, self.style.math)
        box = Box.around([box, *(p.spot.box.grown(0.06 * size) for p in placed)])
        return Fit(scale, size, sizes, placed, box)

    def _scaled(self, k: float) -> tuple[dict[int, XY], dict[int, Segment]]:
        at = {v: (x * k, y * k) for v, (x, y) in self.view.vertices.items()}
        edges = {
            i: ((x * k, y * k), (u * k, v * k)) for i, ((x, y), (u, v)) in self.view.edges.items()
        }
        return at, edges

    def _frame(self, side: float) -> list[Segment]:
        corners = [(0.0, 0.0), (side, 0.0), (side, side), (0.0, side)]
        return [(corners[i - 1], corners[i]) for i in range(4)] if self.view.magnification else []

    def _paint(self, fit: Fit) -> list[Shape]:
        palette, (radius, stroke) = self.palette, fit.weights
        at, edges = self._scaled(fit.scale)
        heads = self._arrowheads(at, edges, fit.weights) if self.style.arrows else {}
        by_pen: dict[Pen, list[Segment]] = defaultdict(list)
        for i, segment in edges.items():
            by_pen[palette.edges[i]].append(segment)
        if self.style.colour != "none":
            stroke *= 1.35  # A hue is hard to tell in a thin line.
        shapes: list[Shape] = [stroked(segments, pen, stroke) for pen, segments in by_pen.items()]
        if frame := self._frame(fit.scale):
            shapes.append(Lines(frame, palette.faint, 0.4))
        shapes += [Polygons(outlines, colour) for colour, outlines in heads.items()]
        by_colour: dict[str, list[XY]] = defaultdict(list)
        for v, p in at.items():
            by_colour[palette.vertices[v]].append(p)
        if by_colour.keys() - {palette.ink}:
            # A rim of ink keeps a pale vertex visible.
            shapes.append(Dots(list(at.values()), palette.ink, 1.4 * radius))
            radius *= 1.15
        shapes += [Dots(centres, colour, radius) for colour, centres in by_colour.items()]
        for placed in fit.placed:
            shapes += placed.texts(palette.ink, fit.size, self.style.math)
        return shapes

    def _arrowheads(
        self, at: dict[int, XY], edges: dict[int, Segment], sizes: Weights
    ) -> dict[str, list[list[XY]]]:
        if all(edge.arrows == "none" for edge in self.graph.edges):
            note("the graph has no directed edge, so no arrow is drawn")
        heads: dict[str, list[list[XY]]] = defaultdict(list)
        for i, (p, q) in edges.items():
            edge = self.graph.edges[i]
            ends = [(p, q, edge.target), (q, p, edge.source)]
            for tail, tip, vertex in ends[: ("none", "forward", "both").index(edge.arrows)]:
                if vertex in at and tail != tip:
                    heads[self.palette.edges[i].colour].append(_arrowhead(tail, tip, sizes.radius))
        return heads

    def _warn_if_too_fine(self, fit: Fit) -> None:
        vertex, gap = self.gap.vertex, self.gap.size * fit.scale
        if vertex is None or gap >= max(LEGIBLE, 2 * fit.weights.radius):
            return
        name = self.graph.name(vertex)
        remedies = [f"look closer with --set export.zoom={name}"]
        if self.style.zoom is not None and vertex == self.drawing.index_of(self.style.zoom):
            remedies = ["look closer with a larger export.magnify"]
        if gap > LEGIBLE / 10:
            needed = 2.2 * LEGIBLE / gap * fit.box.width / POINTS_PER["mm"]
            if needed < LONGEST_PAGE / POINTS_PER["mm"]:
                remedies.append(f"enlarge it with --set export.width={math.ceil(needed)}mm")
        if self.drawing.lower_bound is None:
            remedies.append("use --recipe figure for a legible drawing")
        warn(
            f"the picture is too fine to read: at vertex {name!r} its marks run together; "
            + ", or ".join(remedies)
        )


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
