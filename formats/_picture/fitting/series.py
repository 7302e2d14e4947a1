"""A drawing at the scale and in the frame of its series."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from ....pipeline.io.files import as_it_stands
from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.style import Style
from ....pipeline.report.errors import FewslopesError
from ....pipeline.report.messages import collected
from ..looks.look import Looks
from ..looks.styling import looks_of
from ..scene import Box
from .figure import Figure
from .fitter import MOST_SEARCHED, Fit, Fitter, Space, spots_of
from .labels import Spot
from .layout import Layout
from .reporting import report
from .view import Window, view_of

_OVERHANG = 1.4
"""In points: so much may stick out of the frame into the page's margin, as a highlight does."""


def members_of(drawing: Drawing) -> Sequence[Drawing]:
    """Its series, painted in its style. A zoom belongs to none."""
    style = drawing.style
    return _members(replace(style, highlight=())) if style.series and style.zoom is None else ()


@lru_cache(maxsize=1)
def _members(style: Style) -> tuple[Drawing, ...]:
    own = replace(style, series=())
    return tuple(as_it_stands(graph, style=own) for graph in style.series)


def series_window(members: Sequence[Drawing]) -> Window | None:
    return Window.around([p for member in members for p in member.points]) if members else None


def layout_in_series(
    figure: Figure, members: Sequence[Drawing], space: Space
) -> tuple[Layout, Box]:
    """With its frame. Only if it has no space at the series' scale do all take another."""
    fit = _fit(tuple(members), space)
    frame = Box.around(layout.box for layout in fit.layouts)
    earlier: dict[object, Spot] = {}
    twins = [other for other in fit.layouts if _is_twin(other.figure, figure)]
    for other in (*twins, *fit.layouts):
        earlier = spots_of(other) | earlier
    layout = Layout(figure, fit.setting)
    if figure.labels <= MOST_SEARCHED:
        layout.search(frame.grown(_OVERHANG), earlier)
        layout.finish()
    if not frame.grown(_OVERHANG).holds(layout.box):
        frame = Box.around([frame, layout.box])
    if not twins and _needs_another_scale(layout, frame, fit, space):
        others = [other.figure for other in fit.layouts]
        *rest, layout = Fitter([*others, figure], space).best().layouts
        return layout, Box.around(each.box for each in (*rest, layout))
    if figure.labels <= MOST_SEARCHED:
        report(layout)
    return layout, frame


@lru_cache(maxsize=1)
def _fit(members: tuple[Drawing, ...], space: Space) -> Fit:
    """Each will speak for itself when it is painted."""
    window = series_window(members)
    with collected():
        figures = [Figure(m, _looks(m, members), view_of(m, window)) for m in members]
        return Fitter(figures, space).best()


def _looks(member: Drawing, members: Sequence[Drawing]) -> Looks:
    try:
        return looks_of(member, members)
    except FewslopesError:  # What was asked for one drawing need not suit an earlier one.
        style = replace(
            member.style.of_the_page(),
            colour="none",
            vertex_label=None,
            edge_label=None,
            dual=False,
        )
        return looks_of(replace(member, style=style))


def _is_twin(a: Figure, b: Figure) -> bool:
    ends = ([edge[:2] for edge in figure.graph.all_edges] for figure in (a, b))
    return a.names == b.names and a.drawing.points == b.drawing.points and next(ends) == next(ends)


def _needs_another_scale(layout: Layout, frame: Box, fit: Fit, space: Space) -> bool:
    def collisions(one: Layout) -> int:
        return len(one.crowded) + len(one.squeeze.touching)

    too_large = frame.width > space.width + _OVERHANG or frame.height > space.height + _OVERHANG
    return too_large or collisions(layout) > max(map(collisions, fit.layouts))
