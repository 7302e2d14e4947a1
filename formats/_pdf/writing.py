"""Scenes as the pages of a PDF."""

from __future__ import annotations

import os
import re
import zlib
from collections.abc import Mapping, Sequence
from io import BytesIO

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ...pipeline.report.errors import InputError
from ...pipeline.text.fonts import roboto
from .._picture.courses import round_about
from .._picture.outlines import Outline
from .._picture.scene import (
    XY,
    Dots,
    Lines,
    Paths,
    Pen,
    Polygons,
    Scene,
    Shape,
    Text,
    number,
    pair,
    rgb,
)
from .._picture.writing.cut_fonts import CutFont
from .._picture.writing.lettering import Lettering, shown
from .._picture.writing.postfix import path_of
from .._picture.writing.shapes import shapes_of
from . import ATTACHMENT

_LAST_SECOND = 253402300799
"""Of the year 9999, the last that a PDF date can hold."""


def document(scenes: Sequence[Scene], attachment: bytes | None = None) -> bytes:
    _check_source_date_epoch()
    lettering = Lettering([text for scene in scenes for text in scene.texts], scenes[0].font)
    lettering.warn_of_what_cannot_be_set("PDF shows \ufffd instead, while SVG keeps them")
    lettering.embed()
    fonts = {cut: _registered(cut) for cut in lettering.fonts}
    first = next(iter(fonts.values()), None) or _registered(CutFont(roboto()))
    buffer = BytesIO()
    # Without a first font of our own, an unembedded Helvetica would stay in the file.
    canvas = Canvas(buffer, invariant=1, pageCompression=1, initialFontName=first)  # type: ignore[arg-type]
    canvas.setTitle(scenes[-1].description)
    canvas.setCreator("fewslopes")
    canvas.setAuthor("")
    canvas.setSubject("")
    for scene in scenes:
        _paint(canvas, scene, lettering, fonts)
    if attachment is not None:
        canvas.setCatalogEntry("Names", _attached(attachment))
    # The ASCII85 filter is slow, adds a quarter to the size, and has only this switch.
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = before
    return buffer.getvalue()


def _registered(cut: CutFont) -> str:
    """The name by which reportlab knows it. Roboto it cuts down by itself."""
    font = roboto().for_pdf if cut.font is roboto() else TTFont(cut.name, BytesIO(cut.data))
    pdfmetrics.registerFont(font)
    return font.fontName


def _check_source_date_epoch() -> None:
    """reportlab reads the variable itself, but meets a bad value with a bare ValueError."""
    value = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if value and not (re.fullmatch("[0-9]{1,12}", value) and int(value) <= _LAST_SECOND):
        raise InputError(f"SOURCE_DATE_EPOCH must be whole seconds since 1970, not {value!r}")


def _attached(data: bytes) -> PDFDictionary:
    header = {
        "Type": PDFName("EmbeddedFile"),
        "Subtype": "/application#2Fjson",
        "Filter": PDFName("FlateDecode"),
    }
    stream = PDFStream(PDFDictionary(header), zlib.compress(data, 3))
    name = PDFString(ATTACHMENT)
    file = {"Type": PDFName("Filespec"), "F": name, "UF": name, "EF": PDFDictionary({"F": stream})}
    names = PDFDictionary({"Names": PDFArray([name, PDFDictionary(file)])})
    return PDFDictionary({"EmbeddedFiles": names})


def _paint(
    canvas: Canvas, scene: Scene, lettering: Lettering, fonts: Mapping[CutFont, str]
) -> None:
    size = scene.width, scene.height
    canvas.setPageSize(size)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    if scene.tint:
        canvas.addLiteral(f"{rgb(scene.tint)} rg 0 0 {pair(size)} re f")
    for shape in (shape for layer in scene.layers for shape in shapes_of(layer.items)):
        canvas.addLiteral(_operators(shape))
        if isinstance(shape, Text):
            for at, type_size, run in lettering.pieces(shape):
                canvas.setFont(fonts[lettering.font_of(run)], type_size)
                _write(canvas, at, shown(run))
            if bars := lettering.bars(shape):
                canvas.addLiteral(_operators(Polygons(bars, shape.colour)))
    canvas.showPage()


def _write(canvas: Canvas, at: XY, text: str) -> None:
    """reportlab garbles what a search finds for characters beyond U+FFFF, so that is stated."""
    beyond = max(text) > "\uffff"
    if beyond:
        canvas.addLiteral(f"/Span <</ActualText <feff{text.encode('utf-16-be').hex()}>>> BDC")
    canvas.drawString(*at, text)
    if beyond:
        canvas.addLiteral("EMC")


def _state(pen: Pen | None, fill: str | None) -> tuple[str, str]:
    """What sets the pen and the fill, and the operator that then paints a path."""
    words = [f"{rgb(fill)} rg"] if fill else []
    if pen:
        dash = " ".join(map(number, pen.dash))
        words.append(f"{rgb(pen.colour)} RG {number(pen.width)} w [{dash}] 0 d")
    return " ".join(words), "B" if pen and fill else "S" if pen else "f"


def _operators(shape: Shape) -> str:
    """Not through reportlab's paths, which are slow on large graphs."""
    match shape:
        case Lines(segments, colour, width, dash):
            state, _ = _state(Pen(colour, width, dash), None)
            return "\n".join([state, *(f"{pair(p)} m {pair(q)} l S" for p, q in segments)])
        case Dots(centres, fill, radius, rim):
            state, paint = _state(rim, fill)
            circle = path_of(
                Paths([round_about(Outline.circle(radius), (0, 0))], None, closed=True)
            )
            return "\n".join(
                [state, *(f"q 1 0 0 1 {pair(p)} cm {circle} {paint} Q" for p in centres)]
            )
        case Polygons(outlines, colour):
            paths = (Paths([[(p,) for p in outline]], None) for outline in outlines)
            return "\n".join([f"{rgb(colour)} rg", *(f"{path_of(path)} f" for path in paths)])
        case Paths(courses, pen, fill, _):
            state, paint = _state(pen, fill)
            holes = "*" if fill and len(courses) > 1 else ""
            return f"{state} {path_of(shape)} {paint}{holes}"
        case Text():
            return f"{rgb(shape.colour)} rg"
