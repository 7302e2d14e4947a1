"""A line of a label as runs of glyphs, for the formats that run no TeX. Lengths are in ems."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from .fonts import Font, FontChoice, fonts_of, roboto
from .formulas import Rectangle, formula
from .maths import split

CAP_HEIGHT = 0.72
_DESCENDING = frozenset("gjpqyQ_,;()[]{}|@$/\\")
_SCRIPT_SIZE = 0.7
_RISE = {"<sub>": -0.18, "<super>": 0.36}


class Run(NamedTuple):
    font: Font
    text: str
    glyphs: tuple[int | None, ...]
    """One for each character; None where no font has one."""
    x: float
    y: float = 0.0
    size: float = 1.0
    in_formula: bool = False


class Line(NamedTuple):
    runs: list[Run]
    bars: list[Rectangle]
    width: float
    ascent: float
    descent: float
    as_typed: list[str]
    """The formulas that could not be set."""


def lines_of(label: str) -> list[str]:
    """The lines to print, with a visible stand-in for what no format can hold."""
    lines = unicodedata.normalize("NFC", label).replace("\t", " ").strip().splitlines()
    return ["".join("\ufffd" if _unprintable(c) else c for c in line.strip()) for line in lines]


def _unprintable(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cs") or character in "\ufffe\uffff"


def script_of(character: str) -> tuple[str, str] | None:
    """For an index such as ₂ or ⁿ, `<sub>` or `<super>` and the plain character."""
    kind, *codes = unicodedata.decomposition(character).split() or [""]
    return (kind, chr(int(codes[0], 16))) if kind in _RISE and len(codes) == 1 else None


def set_line(text: str, math: bool = False, font: FontChoice = "sans") -> Line:
    # The first font is part of the key, since a file may have changed under its name.
    return _set_line(text, math, font, next(fonts_of(font)))


def wrapped(text: str, width: float, math: bool = False, font: FontChoice = "sans") -> list[str]:
    """Broken at spaces, outside formulas, into lines that are no wider if that can be."""
    lines: list[str] = []
    for word in re.findall(r"(?:\$[^$]*\$|[^ ])+" if math else "[^ ]+", " ".join(lines_of(text))):
        if lines and set_line(f"{lines[-1]} {word}", math, font).width <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=8192)
def _set_line(text: str, math: bool, font: FontChoice, first: Font) -> Line:
    runs: list[Run] = []
    bars: list[Rectangle] = []
    as_typed = []
    x, ascent, descent = 0.0, CAP_HEIGHT + 0.03, 0.0
    for i, part in enumerate(split(text, math)):
        if i % 2 and (laid := formula(part)):
            x -= laid.extent.left
            runs += [
                Run(laid.font, g.character, (g.number,), x + g.x, g.y, g.size, in_formula=True)
                for g in laid.glyphs
            ]
            bars += [b._replace(left=x + b.left, right=x + b.right) for b in laid.bars]
            x += laid.extent.right
            ascent, descent = max(ascent, laid.extent.top), max(descent, -laid.extent.bottom)
            continue
        if i % 2:
            part = f"${part}$"
            as_typed.append(part)
        for run in _runs(part, font, first):
            runs.append(run._replace(x=x))
            # Where a viewer supplies a missing glyph, it is most often a full-width one.
            x += run.size * sum(1.0 if g is None else run.font.advance(g) for g in run.glyphs)
        if not part.isascii() or "^" in part:
            ascent = max(ascent, 0.9)
        if not part.isascii() or not _DESCENDING.isdisjoint(part):
            descent = max(descent, 0.21)
    return Line(runs, bars, x, ascent, descent, as_typed)


def _runs(text: str, choice: FontChoice, first: Font) -> Iterator[Run]:
    def found(character: str) -> tuple[Font, float, str]:
        """Its font, its rise, and what is set for it."""
        if first.glyph(character) is not None:
            return first, 0.0, character
        kind, plain = script_of(character) or ("", character)
        having = (font for font in fonts_of(choice) if font.glyph(plain) is not None)
        return next(having, None) or roboto(), _RISE.get(kind, 0.0), plain

    for (font, rise), group in groupby(map(found, text), lambda entry: entry[:2]):
        characters = "".join(character for *_, character in group)
        glyphs = tuple(map(font.glyph, characters))
        yield Run(font, characters, glyphs, 0.0, rise, _SCRIPT_SIZE if rise else 1.0)
