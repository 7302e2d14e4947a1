"""Scenes as the pages of a PDF."""

from __future__ import annotations

import os
import re
import zlib
from collections.abc import Sequence
from io import BytesIO

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString
from reportlab.pdfgen.canvas import Canvas

from ...pipeline.report.errors import InputError
from .._picture.font import font, in_font, pieces, warn_of_what_cannot_be_set
from .._picture.scene import Dots, Lines, Polygons, Scene, Shape, Text, number, pair, rgb
from . import ATTACHMENT

_KAPPA = 0.5523
"""Where the control points of a quarter circle lie."""
_LAST_SECOND = 253402300799
"""Of the year 9999, the last that a PDF date can hold."""


def document(scenes: Sequence[Scene], attachment: bytes | None = None) -> bytes:
    _check_source_date_epoch()
    warn_of_what_cannot_be_set(scenes, "PDF shows \ufffd instead, while SVG keeps them")
    pdfmetrics.registerFont(font())
    buffer = BytesIO()
    # Without a first font of our own, an unembedded Helvetica would stay in the file.
    canvas = Canvas(buffer, invariant=1, pageCompression=1, initialFontName=font().fontName)  # type: ignore[arg-type]
    canvas.setTitle(scenes[-1].description)
    canvas.setCreator("fewslopes")
    canvas.setAuthor("")
    canvas.setSubject("")
    for scene in scenes:
        _paint(canvas, scene)
    if attachment is not None:
        canvas.setCatalogEntry("Names", _attached(attachment))
    # The ASCII85 filter is slow, adds a quarter to the size, and has only this switch.
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = before
    return buffer.getvalue()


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


def _paint(canvas: Canvas, scene: Scene) -> None:
    size = scene.width, scene.height
    canvas.setPageSize(size)
    canvas.setLineCap(1)
    if scene.tint:
        canvas.addLiteral(f"{rgb(scene.tint)} rg 0 0 {pair(size)} re f")
    for shape in scene.shapes:
        canvas.addLiteral(_operators(shape))
        if isinstance(shape, Text):
            for piece in pieces(shape):
                canvas.setFont(font().fontName, piece.size)
                canvas.drawString(*piece.at, in_font(piece.text))
    canvas.showPage()


def _operators(shape: Shape) -> str:
    """Not through reportlab's paths, which are slow on large graphs."""
    colour = rgb(shape.colour)
    match shape:
        case Lines(segments, _, width, dash):
            pen = f"{colour} RG {number(width)} w [{' '.join(map(number, dash))}] 0 d"
            return "\n".join([pen, *(f"{pair(p)} m {pair(q)} l S" for p, q in segments)])
        case Dots(centres, _, radius):
            r, k = number(radius), number(_KAPPA * radius)
            circle = (
                f"{r} 0 m {r} {k} {k} {r} 0 {r} c -{k} {r} -{r} {k} -{r} 0 c "
                f"-{r} -{k} -{k} -{r} 0 -{r} c {k} -{r} {r} -{k} {r} 0 c f"
            )
            dots = (f"q 1 0 0 1 {pair(p)} cm {circle} Q" for p in centres)
            return "\n".join([f"{colour} rg", *dots])
        case Polygons(outlines, _):
            paths = (
                " ".join(f"{pair(p)} {'l' if i else 'm'}" for i, p in enumerate(outline)) + " f"
                for outline in outlines
            )
            return "\n".join([f"{colour} rg", *paths])
        case Text():
            return f"{colour} rg"
