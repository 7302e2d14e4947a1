"""What stands under the drawing: the key to its looks, the rose of slopes, a zoom's scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from ...pipeline.report.phrases import amount
from ...pipeline.text.fonts import FontChoice
from ...pipeline.text.setting import CAP_HEIGHT, lines_of, set_line
from .fitting.nodes import mark
from .fitting.sizing import Weights
from .looks.look import Group, Look, Looks, Ramp, Sample
from .moving import moved
from .scene import Box, Item, Lines, Name, Polygons, Text
from .writing.shapes import shapes_of


class Block(NamedTuple):
    """Shapes that fill a box with its lower left corner at the origin."""

    width: float
    height: float
    shapes: Sequence[Item]


class Type(NamedTuple):
    """How the legend's words are set."""

    size: float
    ink: str
    font: FontChoice
    math: bool

    def captioned(self, sign: Block, text: str) -> Block:
        text, size = " ".join(lines_of(text)), self.size
        x = sign.width + 0.5 * size if sign.shapes else 0.0
        at = x, (sign.height - CAP_HEIGHT * size) / 2
        width = size * set_line(text, self.math, self.font).width
        caption = Text(at, text, self.ink, size, math=self.math)
        return Block(x + width, sign.height, [*sign.shapes, caption])


def legend(
    looks: Sequence[Looks], remark: str | None, type: Type, weights: Weights, widest: float
) -> Block | None:
    """One for all the figures of a picture. `weights` are theirs, so that samples are true."""
    entries: list[Block] = []
    for entry in dict.fromkeys(entry for each in looks for entry in each.key):
        if isinstance(entry, Group):
            entries += _group(entry, type, weights, widest)
        else:
            entries.append(_sample(entry, type, weights))
    if rose := next((each.rose for each in looks if each.rose), None):
        entries.append(_rose(rose, type))
    if remark:
        entries.append(type.captioned(Block(0, type.size, []), remark))
    return _in_rows(entries, type.size, widest)


def _group(group: Group, type: Type, weights: Weights, widest: float) -> list[Block]:
    """In one piece if that fits a row, and else with at least the first entry by the title."""
    title = type.captioned(Block(0, type.size, []), f"{group.title}:")
    first, *others = (
        _ramp(entry, type) if isinstance(entry, Ramp) else _sample(entry, type, weights)
        for entry in group.entries
    )
    blocks = [_joined(title, first, 0.6 * type.size), *others]
    whole = reduce(lambda left, right: _joined(left, right, type.size), blocks)
    return [whole] if whole.width <= widest else blocks


def _in_rows(entries: Sequence[Block], size: float, widest: float) -> Block | None:
    """Centred, each row no wider than `widest` if that can be."""
    if not entries:
        return None
    space = 1.2 * size
    rows: list[list[Block]] = [[]]
    for entry in entries:
        if rows[-1] and sum(e.width + space for e in rows[-1]) + entry.width > widest:
            rows.append([])
        rows[-1].append(entry)
    widths = [sum(e.width + space for e in row) - space for row in rows]
    shapes: list[Item] = []
    y = whole = sum(max(e.height for e in row) + size / 2 for row in rows) - size / 2
    for row, width in zip(rows, widths, strict=True):
        x, height = (max(widths) - width) / 2, max(e.height for e in row)
        for entry in row:
            shapes += moved(entry.shapes, x, y - (height + entry.height) / 2)
            x += entry.width + space
        y -= height + size / 2
    return Block(max(widths), whole, shapes)


def _joined(left: Block, right: Block, space: float) -> Block:
    height = max(left.height, right.height)
    shapes = [
        *moved(left.shapes, 0, (height - left.height) / 2),
        *moved(right.shapes, left.width + space, (height - right.height) / 2),
    ]
    return Block(left.width + space + right.width, height, shapes)


def _sample(sample: Sample, type: Type, weights: Weights) -> Block:
    size, look = type.size, sample.look
    if look is None:
        sign = Block(0, size, [])
    elif sample.kind == "edges":
        pen = look.pen(max(weights.stroke, size / 11))
        height, end = max(size, pen.width), pen.width / 2
        line = Lines([((end, height / 2), (end + 1.8 * size, height / 2))], *pen)
        sign = Block(1.8 * size + pen.width, height, [line])
    elif sample.kind == "faces":
        patch = Polygons([Box(0, 0, 1.4 * size, size).corners], look.fill or type.ink)
        sign = Block(1.4 * size, size, [patch] if look.fill else [])
    else:
        radius = size * (0.36 if look.holds_label else 0.27)
        node = mark(look, Name("", (0, 0)), Weights(radius, max(weights.stroke, size / 11)))
        box = node.box
        height = max(size, box.height)
        sign = Block(box.width, height, moved(shapes_of([node]), box.width / 2, height / 2))
    return type.captioned(sign, sample.text)


def _ramp(ramp: Ramp, type: Type) -> Block:
    size = type.size
    step = 6 * size / len(ramp.colours)
    # Each patch reaches to the end, or seams would show between them.
    patches = [
        Polygons([Box(k * step, 0.1 * size, 6 * size, 0.9 * size).corners], colour)
        for k, colour in enumerate(ramp.colours)
    ]
    least = type.captioned(Block(0, size, []), ramp.least)
    return _joined(least, type.captioned(Block(6 * size, size, patches), ramp.most), size / 2)


def _rose(rose: Sequence[tuple[float, Look]], type: Type) -> Block:
    count, size = len(rose), type.size
    r = size * (1.4 if count <= 7 else 2.2)
    width = size / 11 * (1 if count <= 21 else 0.4)
    lines: list[Item] = []
    for angle, look in rose:
        dx, dy = r * math.cos(angle), r * math.sin(angle)
        lines.append(Lines([((r - dx, r - dy), (r + dx, r + dy))], *look.pen(width)))
    return type.captioned(Block(2 * r, 2 * r, lines), amount(count, "slope"))
