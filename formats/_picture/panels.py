"""Several figures in rows and columns, each with its caption."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import TypeVar

from ...pipeline.ir.panels import Panels
from ...pipeline.text.setting import set_line, wrapped
from .fitting.figure import Figure
from .fitting.layout import Layout
from .fitting.view import Window, view_of
from .legend import Type
from .looks.styling import looks_of
from .moving import moved
from .painting import LAYERS, layers_of
from .scene import Box, Item, Layer, Text

T = TypeVar("T")

# In ems.
_GUTTER, _ABOVE_CAPTION, _LEADING = 2.0, 0.7, 1.25
_NARROWEST_CAPTION = 9.0


def figures_of(whole: Panels) -> list[Figure]:
    drawings = [panel.drawing for panel in whole.panels]
    shared = Window.around([p for d in drawings for p in d.points]) if whole.aligned else None
    views = [view_of(drawing, shared) for drawing in drawings]
    sides = [view.window.side * p.unit for view, p in zip(views, whole.panels, strict=True)]
    return [
        Figure(
            panel.drawing,
            looks_of(panel.drawing, drawings),
            view,
            f"{panel.letter}-",
            1.0 if view.magnification else max(float(side / max(sides)), 1e-6),
        )
        for panel, view, side in zip(whole.panels, views, sides, strict=True)
    ]


class Grid:
    def __init__(self, whole: Panels, type: Type, widest: float) -> None:
        self._whole, self._type = whole, type
        columns, size = whole.columns, type.size
        self._share = (widest - _GUTTER * size * (columns - 1)) / columns

    def size(self, boxes: Sequence[Box]) -> tuple[float, float]:
        widths, heights, captions = self._cells(self._framed(boxes))
        gutter = _GUTTER * self._type.size
        rows = [h + self._under(row) for h, row in zip(heights, self._rows(captions), strict=True)]
        return sum(widths) + gutter * (len(widths) - 1), sum(rows) + gutter / 2 * (len(rows) - 1)

    def arranged(self, layouts: Sequence[Layout]) -> tuple[list[Layer], Box]:
        boxes = self._framed([layout.box for layout in layouts])
        widths, heights, captions = self._cells(boxes)
        size, columns = self._type.size, self._whole.columns
        lefts = [0.0, *accumulate(width + _GUTTER * size for width in widths)]
        rows = zip(heights, self._rows(captions), strict=True)
        tops = [0.0, *accumulate(-h - self._under(row) - _GUTTER * size / 2 for h, row in rows)]
        items: dict[str, list[Item]] = {name: [] for name in LAYERS}
        for i, (layout, box, lines) in enumerate(zip(layouts, boxes, captions, strict=True)):
            row, column = divmod(i, columns)
            x, y = lefts[column] + widths[column] / 2, tops[row] - heights[row] / 2
            for layer in moved(layers_of(layout), x - box.centre[0], y - box.centre[1]):
                items[layer.name] += layer.items
            first = tops[row] - heights[row] - (_ABOVE_CAPTION + 0.9) * size
            items["labels"] += (
                Text(
                    (x, first - k * _LEADING * size),
                    line,
                    self._type.ink,
                    size,
                    "center",
                    self._type.math,
                )
                for k, line in enumerate(lines)
            )
        width, height = self.size([layout.box for layout in layouts])
        return [Layer(*layer) for layer in items.items()], Box(0, -height, width, 0)

    def _framed(self, boxes: Sequence[Box]) -> Sequence[Box]:
        return [Box.around(boxes)] * len(boxes) if self._whole.aligned else boxes

    def _cells(self, boxes: Sequence[Box]) -> tuple[list[float], list[float], list[list[str]]]:
        """The widths of the columns, the heights of the rows' drawings, and the captions' lines."""
        size, _, font, math = self._type
        captions, needs = [], []
        for panel, box in zip(self._whole.panels, boxes, strict=True):
            space = max(box.width, min(self._share, _NARROWEST_CAPTION * size))
            captions.append(lines := wrapped(panel.caption, space / size, math, font))
            needs.append(max([box.width, *(size * set_line(t, math, font).width for t in lines)]))
        columns = self._whole.columns
        widths = [max(needs[column::columns]) for column in range(columns)]
        return widths, [max(box.height for box in row) for row in self._rows(boxes)], captions

    def _rows(self, items: Sequence[T]) -> list[Sequence[T]]:
        columns = self._whole.columns
        return [items[i : i + columns] for i in range(0, len(items), columns)]

    def _under(self, captions: Sequence[Sequence[str]]) -> float:
        lines = max(map(len, captions))
        return (_ABOVE_CAPTION + lines * _LEADING) * self._type.size if lines else 0.0
