"""A figure that was read, over what was made of it, so that a misreading shows at a glance."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...pipeline.ir.graph import Graph
from ...pipeline.ir.tracing import TracedEdge, Tracing
from ...pipeline.report.errors import InputError
from .scene import XY, Box, Dots, Lines, Polygons, Scene, Segment, Shape, Text
from .spacing import between, cuts

_PAGE, _EDGE, _VERTEX, _READ, _DOUBT = "#333333", "#9ecae9", "#ffd166", "#0b5394", "#d7191c"
_KEY = (("edges", _READ), ("vertices", "#b07d00"), ("labels as read", _READ), ("doubts", _DOUBT))
_SIDE = 400
"""The longer side in points, unless a width is asked for."""
_TEXT_SIZE = 8
_HALO = 3
_DOUBT_RADIUS = 9


def overlay_of(graph: Graph, width: float | None) -> Scene:
    tracing = graph.tracing
    if tracing is None:
        hint = "export.overlay is for the PDF, SVG and Ipe figures of other programs"
        raise InputError("this graph was not recovered from a figure", graph.place, hint)
    view = Box(*tracing.view)
    scale = width / view.width if width else max(1, _SIDE / max(view.width, view.height))
    painter, width = _Painter(tracing, scale), scale * view.width
    shapes = [*painter.reading(), *painter.page(), *painter.remarks()]
    for k, (text, colour) in enumerate(_KEY):
        shapes.append(Text(((k + 0.5) * width / len(_KEY), 4), text, colour, _TEXT_SIZE, "center"))
    return Scene(width, scale * view.height, "#ffffff", shapes, "What was read from a figure")


class _Painter:
    def __init__(self, tracing: Tracing, scale: float) -> None:
        self.tracing, self.scale, self.view = tracing, scale, Box(*tracing.view)

    def reading(self) -> Iterator[Shape]:
        """Broad and pale, under the page: a line without this glow was not read."""
        pieces = [piece for edge in self.tracing.edges for piece in self._pieces(edge.course)]
        yield Lines(pieces, _EDGE, 2 * _HALO)
        for vertex in self.tracing.vertices:
            yield Dots([self._at(vertex.centre)], _VERTEX, self.scale * vertex.radius + _HALO)

    def page(self) -> Iterator[Shape]:
        pieces = [piece for outline in self.tracing.outlines for piece in self._pieces(outline)]
        yield Lines(pieces, _PAGE, 0.5)
        for text, bounds, size, is_math in self.tracing.texts:
            box = Box(*bounds)
            foot = self._at((box.centre[0], box.bottom))
            yield Text(foot, text, _PAGE, self.scale * size, "center", is_math)

    def remarks(self) -> Iterator[Shape]:
        for vertex in self.tracing.vertices:
            (x, y), reach = self._at(vertex.centre), self.scale * vertex.radius + _HALO
            yield from _label(vertex.label, (x + reach, y - reach))
        for edge in self.tracing.edges:
            x, y = self._at(between(_middle_piece(edge.course), 0.5))
            yield from _label(edge.label, (x + _HALO, y - _HALO - _TEXT_SIZE))
            yield from self._heads(edge)
        for place in self.tracing.doubted:
            (x, y), turns = self._at(place), (k * math.tau / 24 for k in range(25))
            ring = [
                (x + _DOUBT_RADIUS * math.cos(a), y + _DOUBT_RADIUS * math.sin(a)) for a in turns
            ]
            yield Lines(list(pairwise(ring)), _DOUBT, 1.2)

    def _heads(self, edge: TracedEdge) -> Iterator[Shape]:
        """Near the middle, where the page's own arrowheads are not."""
        start, end = map(self._at, _middle_piece(edge.course))
        x, y = between((start, end), 0.5)
        for (u, v), has_head in zip((start, end), edge.heads, strict=True):
            if has_head and (length := math.hypot(u - x, v - y)):
                dx, dy = _HALO * (u - x) / length, _HALO * (v - y) / length
                head = [(x + 3 * dx, y + 3 * dy), (x - dy, y + dx), (x + dy, y - dx)]
                yield Polygons([head], _READ)

    def _pieces(self, course: Sequence[XY]) -> list[Segment]:
        return [(self._at(p), self._at(q)) for p, q in pairwise(course) if cuts((p, q), self.view)]

    def _at(self, p: XY) -> XY:
        return self.scale * (p[0] - self.view.left), self.scale * (p[1] - self.view.bottom)


def _middle_piece(course: Sequence[XY]) -> Segment:
    half = len(course) // 2
    return course[half - 1], course[half]


def _label(text: str | None, at: XY) -> Iterator[Text]:
    if text:
        yield Text(at, " ".join(text.split()), _READ, _TEXT_SIZE)
