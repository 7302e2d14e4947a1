"""Build the scene of a drawing in its style."""

from __future__ import annotations

import math
import shlex
from collections.abc import Sequence
from weakref import WeakKeyDictionary

from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.panels import Panels
from ...pipeline.ir.style import LONGEST_PAGE, POINTS_PER, TEXT_HEIGHT, TEXT_WIDTH, Style
from ...pipeline.report.messages import note, warn
from .fitting.figure import Figure
from .fitting.fitter import Fitter, Space
from .fitting.layout import Layout
from .fitting.series import layout_in_series, members_of, series_window
from .fitting.sizing import LEGIBLE, Gap, Weights
from .fitting.view import view_of
from .legend import Block, Type, legend
from .looks.look import Looks
from .looks.styling import looks_of
from .moving import moved
from .painting import layers_of
from .scene import Box, Layer, Scene

_MARGIN = 1.5

_scenes: WeakKeyDictionary[Drawing, Scene] = WeakKeyDictionary()


def scene_of(drawing: Drawing) -> Scene:
    """Built once for a drawing, however many formats show it."""
    if drawing.style.overlay:
        from .overlay import overlay_of

        return overlay_of(drawing.graph, drawing.style.width_in_points)
    if drawing not in _scenes:
        if drawing.pages:
            note("only PDF holds the pages of an explanation; other pictures show the result")
        _scenes[drawing] = _of_panels(drawing) if isinstance(drawing, Panels) else composed(drawing)
    return _scenes[drawing]


def composed(drawing: Drawing, looks: Looks | None = None, tallest: float | None = None) -> Scene:
    style, members = drawing.style, members_of(drawing)
    looks = looks or looks_of(drawing, members)
    figure = Figure(drawing, looks, view_of(drawing, series_window(members)))
    page = _Page(style, [figure], tallest)
    fitter = Fitter([figure], page.space)
    if members:
        layout, box = layout_in_series(figure, members, page.space)
    else:
        (layout,) = fitter.best().layouts
        box = layout.box
    _warn_if_too_fine(layout, fitter.gaps[0])
    counts = len(drawing.graph.vertices), len(drawing.graph.all_edges), drawing.slopes
    description = "Graph drawing: vertices {}, edges {}, slopes {}".format(*counts)
    if drawing.claimed_crossings:
        description += f", crossings {len(drawing.claimed_crossings)}"
    return page.scene(layers_of(layout), box, layout, description)


def _of_panels(whole: Panels) -> Scene:
    from .panels import Grid, figures_of

    figures = figures_of(whole)
    page = _Page(whole.style, figures)
    grid = Grid(whole, page.type(whole.style.font_size), page.space.width)
    fitter = Fitter(figures, page.space, grid.size)
    layouts = fitter.best().layouts
    for layout, gap in zip(layouts, fitter.gaps, strict=True):
        _warn_if_too_fine(layout, gap)
    layers, box = grid.arranged(layouts)
    return page.scene(layers, box, layouts[0], f"Graph drawings: panels {len(figures)}")


class _Page:
    """The size that the options allow, and the legend, which takes its share of that."""

    def __init__(self, style: Style, figures: Sequence[Figure], tallest: float | None = None):
        self._style, self._figures = style, figures
        self._palette = figures[0].looks.palette
        self._width, self._height = width, height = style.width_in_points, style.height_in_points
        # One given side must not make a thin drawing endless the other way.
        self._inner = (width or max(TEXT_WIDTH, 2 * (height or 0))) - 2 * _MARGIN
        tallest = tallest or max(TEXT_HEIGHT, 2 * (width or 0))
        if height:
            size = style.font_size
            key = self._legend(size, Weights(size / 4, size / 10), self._inner)
            tallest = max(
                height / 3, height - 2 * _MARGIN - (key.height + 1.1 * size if key else 0)
            )
        self.space = Space(self._inner, tallest, bool(width or height), style.font_size)

    def type(self, size: float) -> Type:
        return Type(size, self._palette.ink, self._style.font, self._style.math)

    def _legend(self, size: float, weights: Weights, widest: float) -> Block | None:
        if not self._style.legend:
            return None
        times = self._figures[0].view.magnification if len(self._figures) == 1 else None
        remark = "not magnified" if times == "1" else times and f"magnified {times} times"
        return legend([f.looks for f in self._figures], remark, self.type(size), weights, widest)

    def scene(self, layers: list[Layer], box: Box, layout: Layout, description: str) -> Scene:
        width, height = self._width, self._height
        _, size, weights = layout.setting
        widest = self._inner if self.space.filled else max(box.width, 16 * size)
        if key := self._legend(size, weights, widest):
            x, y = box.centre[0] - key.width / 2, box.bottom - size - key.height
            layers = [*layers, Layer("key", moved(key.shapes, x, y))]
            box = Box.around([box, Box(x, y, x + key.width, y + key.height).grown(0.1 * size)])

        # Labels larger than the page are met by shrinking the whole.
        widest, tallest = ((side or LONGEST_PAGE) - 2 * _MARGIN for side in (width, height))
        factor = min(1.0, widest / box.width, tallest / box.height)
        if width and height:  # A box is fitted, not filled.
            width = height = None
        width = width or box.width * factor + 2 * _MARGIN
        height = height or box.height * factor + 2 * _MARGIN
        shift = width / 2 - box.centre[0] * factor, height / 2 - box.centre[1] * factor
        background, font = self._palette.background, self._style.font
        return Scene(width, height, background, moved(layers, *shift, factor), description, font)


def _warn_if_too_fine(layout: Layout, least: Gap) -> None:
    drawing, setting = layout.figure.drawing, layout.setting
    gap, zoom = least.size * setting.scale, drawing.style.zoom
    if least.vertex is None or gap >= max(LEGIBLE, 2 * setting.weights.radius):
        return
    name = drawing.graph.name(least.vertex)
    remedies = [f"look closer with --set {shlex.quote(f'export.zoom={name}')}"]
    if zoom is not None and least.vertex == drawing.graph.index_of(zoom):
        remedies = ["look closer with a larger export.magnify"]
    if gap > LEGIBLE / 10:
        needed = 2.2 * LEGIBLE / gap * layout.box.width
        if needed < LONGEST_PAGE:
            millimetres = math.ceil(needed / POINTS_PER["mm"])
            remedies.append(f"enlarge it with --set export.width={millimetres}mm")
    if drawing.construction:
        remedies.append("try --recipe figure for a legible drawing")
    warn(
        f"the picture is too fine to read: at vertex {name!r} its marks run together; "
        + ", or ".join(remedies)
    )
