"""Glyphs gathered into phrases: a label, or a line of running text."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .._figure.marks import BULLETS, CAP_HEIGHT, Phrase, bounds
from .._picture.scene import XY
from .fonts import Font

_LIGATURES = {c: unicodedata.normalize("NFKC", chr(c)) for c in range(0xFB00, 0xFB07)}
_ACCENTS = dict(
    zip("´¨ˆ˜ˇ˘˚˝¸", "\u0301\u0308\u0302\u0303\u030c\u0306\u030a\u030b\u0327", strict=True)
)


class Glyph(NamedTuple):
    font: Font
    code: bytes
    start: XY
    end: XY
    size: float
    block: int
    """Counts the text objects."""


def phrases_of(glyphs: Sequence[Glyph]) -> list[Phrase]:
    codes: dict[Font, set[bytes]] = defaultdict(set)
    for glyph in glyphs:
        codes[glyph.font].add(glyph.code)
    for font, used in codes.items():
        font.learn(used)
    groups: list[list[tuple[str, Glyph]]] = []
    for glyph in glyphs:
        if text := glyph.font.text(glyph.code):
            joint = _joint(*groups[-1][-1], text, glyph) if groups else None
            if joint is None:
                groups.append([])
            groups[-1].append(((joint or "") + text, glyph))
    return [_phrase(group) for group in groups]


def _joint(before: str, last: Glyph, text: str, glyph: Glyph) -> str | None:
    """What stands between two glyphs of one phrase; None if a new phrase begins."""
    size, length = max(last.size, glyph.size), math.dist(last.start, last.end)
    dx, dy = (1.0, 0.0)
    if length:
        dx, dy = (last.end[0] - last.start[0]) / length, (last.end[1] - last.start[1]) / length
    x, y = glyph.start[0] - last.end[0], glyph.start[1] - last.end[1]
    ahead, aside = (x * dx + y * dy) / size, abs(y * dx - x * dy) / size
    if {before, text} & BULLETS:
        return None
    if glyph.block != last.block:
        index = glyph.size < 0.9 * size and aside < 0.5
        return "" if abs(ahead) < 0.1 and (aside < 0.01 or index) else None
    # Indices and accents leave the baseline, and may step back.
    script = min(last.size, glyph.size) < 0.9 * size or before[-1] in _ACCENTS
    stacked = abs(ahead + length / size) < 0.15 and aside < 0.95
    if script and -0.9 < ahead < 0.45 and aside < 0.6:
        return " " if ahead > 0.2 else ""
    if -0.3 < ahead < 0.65 and aside < 0.3:
        return " " if ahead > 0.17 else ""
    return "" if stacked else None


def _phrase(group: list[tuple[str, Glyph]]) -> Phrase:
    size = max(glyph.size for _, glyph in group)
    corners = []
    for _, (_, _, (x, y), (u, v), height, _) in group:
        rise = CAP_HEIGHT * height / (math.hypot(u - x, v - y) or math.inf)
        dx, dy = (y - v) * rise, (u - x) * rise
        corners += [(x, y), (u, v), (x + dx, y + dy), (u + dx, v + dy)]
    text = "".join(text for text, _ in group).translate(_LIGATURES)
    # TeX sets an accent as a glyph of its own, before its letter.
    text = re.sub(f"([{''.join(_ACCENTS)}])(\\w)", lambda m: m[2] + _ACCENTS[m[1]], text)
    return Phrase(unicodedata.normalize("NFC", text), bounds(corners), size)
