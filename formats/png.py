"""PNG, painted large and then reduced, since Pillow does not smooth what it draws."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from io import BytesIO
from typing import TYPE_CHECKING

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ..pipeline.report.errors import InputError
from ._picture.compose import scene_of
from ._picture.font import font_path, in_font, pieces, warn_of_what_cannot_be_set
from ._picture.scene import XY, Dots, Lines, Polygons, Scene, Segment, Shape, Text
from ._picture.spacing import between, square

if TYPE_CHECKING:
    from PIL.ImageDraw import ImageDraw
    from PIL.ImageFont import FreeTypeFont

MOST_PIXELS = 150_000_000
_WORKING_PIXELS = 40_000_000


def write(drawing: Drawing) -> bytes:
    return page(scene_of(drawing), drawing.style.dpi)


def page(scene: Scene, dpi: float) -> bytes:
    from PIL import Image, ImageDraw

    width, height = (max(1, round(side * dpi / 72)) for side in (scene.width, scene.height))
    if width * height > MOST_PIXELS:
        raise InputError(
            f"the PNG would have {width:,} by {height:,} pixels, over {MOST_PIXELS:,} in all",
            hint="lower export.dpi or export.width, or write PDF or SVG",
        )
    warn_of_what_cannot_be_set([scene], "PNG shows \ufffd instead, while SVG keeps them")
    fine = max(1, min(math.ceil(1200 / dpi), math.isqrt(_WORKING_PIXELS // (width * height))))
    mode = "RGB" if scene.background else "RGBA"
    image = Image.new(mode, (width * fine, height * fine), scene.background or 0)
    canvas = ImageDraw.Draw(image)
    for shape in scene.shapes:
        _paint(canvas, shape, fine * dpi / 72, scene.height)
    buffer = BytesIO()
    image.reduce(fine).save(buffer, "PNG", dpi=(dpi, dpi))
    return buffer.getvalue()


def _paint(canvas: ImageDraw, shape: Shape, scale: float, height: float) -> None:
    def pixel(p: XY) -> XY:
        return p[0] * scale, (height - p[1]) * scale

    def disc(centre: XY, radius: float) -> None:
        # Pillow fills the pixels on the outline too, which adds half a pixel all round.
        canvas.ellipse(square(pixel(centre), max(0.0, radius * scale - 0.5)), shape.colour)

    match shape:
        case Lines(segments, colour, width, dash):
            half = max(0.0, width * scale / 2 - 0.5)
            for segment in segments:
                for p, q in _dashes(segment, dash):
                    canvas.polygon(_band(pixel(p), pixel(q), half), colour)
                    if half > 1:
                        disc(p, width / 2)
                        disc(q, width / 2)
        case Dots(centres, _, radius):
            for centre in centres:
                disc(centre, radius)
        case Polygons(outlines, colour):
            for outline in outlines:
                canvas.polygon([pixel(p) for p in outline], colour)
        case Text():
            for at, text, colour, size, *_ in pieces(shape):
                font = _font(max(1.0, size * scale))
                canvas.text(pixel(at), in_font(text), colour, font, anchor="ls")


def _dashes(segment: Segment, dash: tuple[float, ...]) -> Iterator[Segment]:
    length = math.dist(*segment)
    if not dash or not length:
        yield segment
        return
    for k in range(math.ceil(length / sum(dash))):
        start = k * sum(dash)
        yield between(segment, start / length), between(segment, min(1, (start + dash[0]) / length))


def _band(p: XY, q: XY, half: float) -> list[XY]:
    factor = half / (math.dist(p, q) or 1)
    dx, dy = (p[1] - q[1]) * factor, (q[0] - p[0]) * factor
    return [(x + s * dx, y + s * dy) for (x, y), s in ((p, 1), (q, 1), (q, -1), (p, -1))]


@cache
def _font(size: float) -> FreeTypeFont:
    from PIL import ImageFont

    return ImageFont.truetype(font_path(), size, layout_engine=ImageFont.Layout.BASIC)


FORMAT = Format(description="PNG picture", extensions=(".png",), write=write, picture=True)
