"""PNG, painted large and then reduced, since Pillow does not smooth what it draws."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import pairwise
from typing import TYPE_CHECKING

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ..pipeline.report.errors import InputError
from ..pipeline.text.fonts import Roboto
from ._picture.compose import scene_of
from ._picture.courses import points_of, round_about
from ._picture.outlines import Outline
from ._picture.scene import XY, Box, Dots, Lines, Paths, Pen, Polygons, Scene, Shape, Text
from ._picture.spacing import between, square
from ._picture.writing.cut_fonts import CutFont
from ._picture.writing.lettering import Lettering, shown
from ._picture.writing.shapes import shapes_of

if TYPE_CHECKING:
    from PIL.Image import Image
    from PIL.ImageFont import FreeTypeFont

MOST_PIXELS = 150_000_000
_WORKING_PIXELS = 40_000_000
_CURVE_PIECES = 24


def write(drawing: Drawing) -> bytes:
    return page(scene_of(drawing), drawing.style.dpi)


def page(scene: Scene, dpi: float) -> bytes:
    from PIL import Image

    width, height = (max(1, round(side * dpi / 72)) for side in (scene.width, scene.height))
    if width * height > MOST_PIXELS:
        raise InputError(
            f"the PNG would have {width:,} by {height:,} pixels, over {MOST_PIXELS:,} in all",
            hint="lower export.dpi or export.width, or write PDF or SVG",
        )
    lettering = Lettering(scene.texts, scene.font)
    lettering.embed()
    lettering.warn_of_what_cannot_be_set("PNG shows \ufffd instead, while SVG keeps them")
    fine = max(1, min(math.ceil(1200 / dpi), math.isqrt(_WORKING_PIXELS // (width * height))))
    mode = "RGB" if scene.background else "RGBA"
    image = Image.new(mode, (width * fine, height * fine), scene.background or 0)
    painter = _Painter(image, fine * dpi / 72, scene.height, lettering)
    for layer in scene.layers:
        for shape in shapes_of(layer.items):
            painter.paint(shape)
    buffer = BytesIO()
    image.reduce(fine).save(buffer, "PNG", dpi=(dpi, dpi))
    return buffer.getvalue()


class _Painter:
    def __init__(self, image: Image, scale: float, height: float, lettering: Lettering) -> None:
        from PIL import ImageDraw

        self._image, self._canvas = image, ImageDraw.Draw(image)
        self._scale, self._height, self._lettering = scale, height, lettering
        self._fonts: dict[tuple[CutFont, float], FreeTypeFont] = {}

    def paint(self, shape: Shape) -> None:
        match shape:
            case Lines(segments, colour, width, dash):
                for segment in segments:
                    self._stroke(segment, Pen(colour, width, dash))
            case Dots(centres, fill, radius, rim):
                for centre in centres:
                    self._dot(centre, radius, fill, rim)
            case Polygons(outlines, colour):
                for outline in outlines:
                    self._canvas.polygon([self._pixel(p) for p in outline], colour)
            case Paths(courses, pen, fill, closed):
                lines = [points_of(course, _CURVE_PIECES) for course in courses]
                if fill:
                    self._fill(lines, fill)
                for line in lines if pen else ():
                    assert pen
                    self._stroke(line + line[:1] * closed, pen)
            case Text():
                for at, size, run in self._lettering.pieces(shape):
                    font = self._font(self._lettering.font_of(run), max(1.0, size * self._scale))
                    self._canvas.text(self._pixel(at), shown(run), shape.colour, font, anchor="ls")
                self.paint(Polygons(self._lettering.bars(shape), shape.colour))

    def _pixel(self, p: XY) -> XY:
        return p[0] * self._scale, (self._height - p[1]) * self._scale

    def _disc(self, centre: XY, radius: float, colour: str) -> None:
        # Pillow fills the pixels on the outline too, which adds half a pixel all round.
        half = max(0.0, radius * self._scale - 0.5)
        self._canvas.ellipse(square(self._pixel(centre), half), colour)

    def _dot(self, centre: XY, radius: float, fill: str | None, rim: Pen | None) -> None:
        if rim:
            self.paint(Paths([round_about(Outline.circle(radius), centre)], rim, fill))
        elif fill:
            self._disc(centre, radius, fill)

    def _stroke(self, points: Sequence[XY], pen: Pen) -> None:
        half = max(0.0, pen.width * self._scale / 2 - 0.5)
        for p, q in _dashes(points, pen.dash):
            self._canvas.polygon(_band(self._pixel(p), self._pixel(q), half), pen.colour)
            if half > 1:
                self._disc(p, pen.width / 2, pen.colour)
                self._disc(q, pen.width / 2, pen.colour)

    def _fill(self, outlines: Sequence[Sequence[XY]], colour: str) -> None:
        """The first outline holds the others, which are its holes."""
        from PIL import Image, ImageDraw

        outer, *holes = ([self._pixel(p) for p in outline] for outline in outlines)
        if not holes:
            self._canvas.polygon(outer, colour)
            return
        left, top, right, bottom = map(int, Box.around(Box(*p, *p) for p in outer))
        mask = Image.new("1", (right - left + 1, bottom - top + 1))
        for outline in (outer, *holes):
            shifted = [(x - left, y - top) for x, y in outline]
            ImageDraw.Draw(mask).polygon(shifted, int(outline is outer))
        self._image.paste(colour, (left, top), mask)

    def _font(self, cut: CutFont, size: float) -> FreeTypeFont:
        from PIL import ImageFont

        if (cut, size) not in self._fonts:
            file = cut.font.path if isinstance(cut.font, Roboto) else BytesIO(cut.data)
            engine = ImageFont.Layout.BASIC
            self._fonts[cut, size] = ImageFont.truetype(file, size, layout_engine=engine)
        return self._fonts[cut, size]


def _dashes(points: Sequence[XY], dash: tuple[float, ...]) -> Iterator[tuple[XY, XY]]:
    """The pattern runs on from one piece of the line to the next."""
    behind, period = 0.0, sum(dash)
    for piece in pairwise(points):
        length = math.dist(*piece)
        if not dash or not length:
            yield from [piece] * (not dash)
            continue
        for k in range(int(behind // period), math.ceil((behind + length) / period)):
            start, end = max(0.0, k * period - behind), min(length, k * period + dash[0] - behind)
            if start < end:
                yield between(piece, start / length), between(piece, end / length)
        behind += length


def _band(p: XY, q: XY, half: float) -> list[XY]:
    factor = half / (math.dist(p, q) or 1)
    dx, dy = (p[1] - q[1]) * factor, (q[0] - p[0]) * factor
    return [(x + s * dx, y + s * dy) for (x, y), s in ((p, 1), (q, 1), (q, -1), (p, -1))]


FORMAT = Format(description="PNG picture", extensions=(".png",), write=write, picture=True)
