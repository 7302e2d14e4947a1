"""The font cut down to some characters, in a form that browsers accept."""

from __future__ import annotations

import struct
from collections.abc import Iterable
from io import BytesIO
from typing import Any

from .font import font


def subset(characters: Iterable[str]) -> bytes:
    """reportlab's subset is numbered for PDF, so its character map is replaced by a Unicode one."""
    from reportlab.pdfbase.ttfonts import TTFontMaker, TTFontParser

    face: Any = font().face
    codes = sorted(c for c in map(ord, characters) if c in face.charToGlyph and c < 0xFFFF)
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
