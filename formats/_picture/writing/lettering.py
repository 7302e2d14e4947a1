"""The texts of scenes as pieces in embedded fonts, for the formats that do not run TeX."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....pipeline.report.messages import warn
from ....pipeline.report.phrases import listing
from ....pipeline.text.fonts import FontChoice
from ....pipeline.text.setting import Line, Run, set_line
from ..scene import ALIGN_SHARE, XY, Box, Text
from .cut_fonts import CutFont


class Piece(NamedTuple):
    at: XY
    """The left end of its baseline."""
    size: float
    run: Run


class Lettering:
    def __init__(self, texts: Sequence[Text], font: FontChoice) -> None:
        self._font = font
        self._lines = [self.line(text) for text in texts]
        self.fonts: list[CutFont] = []
        self._homes: dict[Run, CutFont] = {}

    def line(self, text: Text) -> Line:
        return set_line(text.text, text.math, self._font)

    def pieces(self, text: Text) -> Iterator[Piece]:
        for run in self.line(text).runs:
            yield Piece(self._on_page(text, (run.x, run.y)), text.size * run.size, run)

    def bars(self, text: Text) -> list[list[XY]]:
        """The outlines of fraction bars and the like."""
        bars = self.line(text).bars
        return [[self._on_page(text, p) for p in Box(*bar).corners] for bar in bars]

    def _on_page(self, text: Text, p: XY) -> XY:
        start = ALIGN_SHARE[text.align] * self.line(text).width
        return text.at[0] + text.size * (p[0] - start), text.at[1] + text.size * p[1]

    def embed(self, *, formulas: bool = True) -> None:
        """Fill `fonts`. A character with two glyphs, as an italic and an upright x, takes two."""
        for run in (run for line in self._lines for run in line.runs):
            if run in self._homes or (run.in_formula and not formulas):
                continue
            needed = {c: g for c, g in zip(shown(run), run.glyphs, strict=True) if g is not None}
            fitting = (
                cut
                for cut in self.fonts
                if cut.font is run.font
                and all(cut.glyphs.get(c, glyph) == glyph for c, glyph in needed.items())
            )
            home = next(fitting, None)
            if home is None:
                self.fonts.append(home := CutFont(run.font))
            home.glyphs |= needed
            self._homes[run] = home

    def font_of(self, run: Run) -> CutFont:
        return self._homes[run]

    def warn_of_what_cannot_be_set(self, consequence: str) -> None:
        """`consequence` says what becomes of a missing glyph."""
        if formulas := sorted({formula for line in self._lines for formula in line.as_typed}):
            warn(
                f"{listing(formulas)} cannot be set without TeX, and is printed as typed; "
                "TikZ and Ipe output leave it to TeX"
            )
        runs = (run for line in self._lines for run in line.runs if None in run.glyphs)
        missing = {
            c for run in runs for c, g in zip(run.text, run.glyphs, strict=True) if g is None
        }
        if missing:
            warn(
                f"the font has no glyph for {spelled(missing)}; {consequence}; "
                "export.font takes a font file that has them"
            )


def shown(run: Run) -> str:
    """The characters under which the glyphs are embedded, and which a search of a PDF finds.

    A missing glyph gets a stand-in, since the font's own sign is blank and would go unseen.
    """
    if run.in_formula and run.text > "\uffff":
        return unicodedata.normalize("NFKC", run.text)[0]
    return "".join("\ufffd" if g is None else c for c, g in zip(run.text, run.glyphs, strict=True))


def spelled(found: Iterable[str]) -> str:
    return listing(f"{c} (U+{ord(c):04X})" for c in sorted(found))
