"""A font cut down to the glyphs that a picture uses, as TrueType that every format can embed."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterable, Mapping
from functools import cached_property
from io import BytesIO
from typing import Any
from zlib import crc32

from ....pipeline.text.fonts import Font, Roboto

_TOLERANCE = 0.0005
"""In ems: how far TrueType's quadratic curves may stray from a font's cubic ones."""


class CutFont:
    """`glyphs` is filled first, and only then is `data` asked for."""

    def __init__(self, font: Font) -> None:
        self.font = font
        self.glyphs: dict[str, int] = {}

    @cached_property
    def data(self) -> bytes:
        if isinstance(self.font, Roboto):
            return _subset(self.font, self.glyphs)
        return _redrawn(self.font, self.glyphs)

    @cached_property
    def name(self) -> str:
        """It depends on the glyphs, since pictures pasted into one page share their CSS."""
        return f"fewslopes-{crc32(self.data):08x}"


def _redrawn(font: Font, glyphs: Mapping[str, int]) -> bytes:
    """Built anew from outlines, because reportlab embeds no OpenType font of cubic curves."""
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    numbers = {".notdef": 0} | {f"g{n}": n for n in sorted(glyphs.values())}
    outlines = {}
    for name, number in numbers.items():
        pen = TTGlyphPen(None)
        font.trace(number, Cu2QuPen(pen, _TOLERANCE * font.units))
        outlines[name] = pen.glyph()
    builder = FontBuilder(font.units, isTTF=True)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(numbers))
    builder.setupCharacterMap({ord(c): f"g{n}" for c, n in sorted(glyphs.items())})
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics(
        {
            name: (round(font.advance(number) * font.units), outlines[name].xMin)
            for name, number in numbers.items()
        }
    )
    ascent, descent = round(0.9 * font.units), round(0.25 * font.units)
    builder.setupHorizontalHeader(ascent=ascent, descent=-descent)
    # reportlab takes two fonts of one name for the same.
    stem = re.sub("[^A-Za-z0-9-]", "", font.name)[:40]
    name = f"{stem}-{crc32(repr(sorted(glyphs.items())).encode()):08x}"
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(
        sTypoAscender=ascent,
        sTypoDescender=-descent,
        usWinAscent=ascent,
        usWinDescent=descent,
        fsType=0,
    )
    builder.setupPost(keepGlyphNames=False)
    builder.save(file := BytesIO())
    return file.getvalue()


def _subset(font: Roboto, characters: Iterable[str]) -> bytes:
    """reportlab's subset is numbered for PDF, so its character map is replaced by a Unicode one."""
    from reportlab.pdfbase.ttfonts import TTFontMaker, TTFontParser

    face: Any = font.for_pdf.face
    codes = sorted(c for c in map(ord, characters) if c < 0xFFFF)
    cut: Any = TTFontParser(BytesIO(face.makeSubset(codes)))
    glyphs = struct.unpack_from(f">{len(codes)}H", cut.get_table("cmap"), 22)
    maker: Any = TTFontMaker()
    for tag in cut.table:
        maker.add(tag, _unicode_map(codes, glyphs) if tag == "cmap" else cut.get_table(tag))
    return bytes(maker.makeStream())


def _unicode_map(codes: list[int], glyphs: Iterable[int]) -> bytes:
    """A `cmap` table of format 4, with a segment for each character and the closing one."""
    ends = [*codes, 0xFFFF]
    deltas = [(glyph - code) % 0x10000 for code, glyph in zip(ends, [*glyphs, 0], strict=True)]
    count = len(ends)
    log = count.bit_length() - 1
    header = [4, 16 + 8 * count, 0, 2 * count, 2 << log, log, 2 * count - (2 << log)]
    words = [0, 1, 3, 1, 0, 12, *header, *ends, 0, *ends, *deltas, *[0] * count]
    return struct.pack(f">{len(words)}H", *words)
