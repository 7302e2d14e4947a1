"""What stands under the drawing: the rose of slopes, the key to colours, a zoom's scale."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...pipeline.report.phrases import amount
from .font import CAP_HEIGHT, width_of
from .palette import Palette, Pen
from .scene import Lines, Segment, Shape, Text, moved


class Block(NamedTuple):
    """Shapes that fill a box with its lower left corner at the origin."""

    width: float
    height: float
    shapes: list[Shape]


def stroked(segments: list[Segment], pen: Pen, width: float) -> Lines:
    return Lines(segments, pen.colour, width * pen.weight, tuple(d * width for d in pen.dash))


def legend(palette: Palette, remark: str | None, size: float, widest: float) -> Block | None:
    """The entries in centred rows, each row no wider than `widest` if that can be."""
    entries = [_swatch(name, pen, palette.ink, size) for name, pen in palette.key]
    if palette.rose:
        entries.append(_rose(palette, size))
    if remark:
        entries.append(_captioned(Block(0, size, []), remark, palette.ink, size))
    if not entries:
        return None
    space = 1.2 * size
    rows: list[list[Block]] = [[]]
    for entry in entries:
        if rows[-1] and sum(e.width + space for e in rows[-1]) + entry.width > widest:
            rows.append([])
        rows[-1].append(entry)
    widths = [sum(e.width + space for e in row) - space for row in rows]
    shapes, y = [], 0.0
    for row, width in zip(reversed(rows), reversed(widths), strict=True):
        x, height = (max(widths) - width) / 2, max(e.height for e in row)
        for entry in row:
            shapes += moved(entry.shapes, x, y + (height - entry.height) / 2)
            x += entry.width + space
        y += height + size / 2
    return Block(max(widths), y - size / 2, shapes)


def _captioned(sign: Block, text: str, ink: str, size: float) -> Block:
    x = sign.width + 0.5 * size if sign.shapes else 0.0
    caption = Text((x, (sign.height - CAP_HEIGHT * size) / 2), text, ink, size)
    return Block(x + width_of(text, size), sign.height, [*sign.shapes, caption])


def _swatch(name: str, pen: Pen, ink: str, size: float) -> Block:
    line = stroked([((0, size / 2), (1.8 * size, size / 2))], pen, size / 8)
    return _captioned(Block(1.8 * size, size, [line]), name, ink, size)


def _rose(palette: Palette, size: float) -> Block:
    count = len(palette.rose)
    r = size * (1.4 if count <= 7 else 2.2)
    width = size / 8 * (1 if count <= 21 else 0.4)
    lines: list[Shape] = []
    for angle, pen in palette.rose:
        dx, dy = r * math.cos(angle), r * math.sin(angle)
        lines.append(stroked([((r - dx, r - dy), (r + dx, r + dy))], pen, width))
    text = amount(count, "slope")
    return _captioned(Block(2 * r, 2 * r, lines), text, palette.ink, size)
