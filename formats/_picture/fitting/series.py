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
from .fitter import MOST_SEARCHED, Fit, Fitter, Room, report, spots_of
from .labels import Spot
from .sheet import Sheet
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


def sheet_in_series(figure: Figure, members: Sequence[Drawing], room: Room) -> tuple[Sheet, Box]:
    """With its frame. Only if it has no room at the series' scale do all take another."""
    fit = _fit(tuple(members), room)
    frame = Box.around(sheet.box for sheet in fit.sheets)
    earlier: dict[object, Spot] = {}
    twins = [other for other in fit.sheets if _is_twin(other.figure, figure)]
    for other in (*twins, *fit.sheets):
        earlier = spots_of(other) | earlier
    sheet = Sheet(figure, fit.setting)
    if figure.labels <= MOST_SEARCHED:
        sheet.search(frame.grown(_OVERHANG), earlier)
    if not frame.grown(_OVERHANG).holds(sheet.box):
        frame = Box.around([frame, sheet.box])
    if not twins and _needs_another_scale(sheet, frame, fit, room):
        others = [other.figure for other in fit.sheets]
        *rest, sheet = Fitter([*others, figure], room).best().sheets
        return sheet, Box.around(each.box for each in (*rest, sheet))
    if figure.labels <= MOST_SEARCHED:
        report(sheet)
    return sheet, frame


@lru_cache(maxsize=1)
def _fit(members: tuple[Drawing, ...], room: Room) -> Fit:
    """Each will speak for itself when it is painted."""
    window = series_window(members)
    with collected():
        figures = [Figure(m, _looks(m, members), view_of(m, window)) for m in members]
        return Fitter(figures, room).best()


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


def _needs_another_scale(sheet: Sheet, frame: Box, fit: Fit, room: Room) -> bool:
    def collisions(one: Sheet) -> int:
        return len(one.crowded) + len(one.squeeze.touching)

    too_large = frame.width > room.width + _OVERHANG or frame.height > room.height + _OVERHANG
    return too_large or collisions(sheet) > max(map(collisions, fit.sheets))
