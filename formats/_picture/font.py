"""The one font: its measures, the characters that it lacks, and how a line is set in it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING

from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import listing
from ...pipeline.text.maths import Run, runs, unknown_commands
from .scene import Scene, Text

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

CAP_HEIGHT = 0.72
ALIGN_SHARE = {"left": 0.0, "center": 0.5, "right": 1.0}


def font_path() -> str:
    import font_roboto  # type: ignore[import-untyped]

    return str(font_roboto.font_files["Roboto"])


@cache
def font() -> TTFont:
    from reportlab.pdfbase.ttfonts import TTFont

    return TTFont("fewslopes-Roboto", font_path())


def lines_of(label: str) -> list[str]:
    """The lines to print, with a visible stand-in for what no format can hold."""
    lines = unicodedata.normalize("NFC", label).replace("\t", " ").strip().splitlines()
    return ["".join("\ufffd" if _unprintable(c) else c for c in line.strip()) for line in lines]


def _unprintable(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cs") or character in "\ufffe\uffff"


def _set(line: str, math: bool) -> tuple[list[tuple[float, Run]], float]:
    """Each run with its start, and the end of the line, at size 1."""
    widths = font().face.charWidths
    placed: list[tuple[float, Run]] = []
    end = 0.0
    for run in runs(line, math):
        stacked = placed and run.rise * placed[-1][1].rise < 0
        start = placed[-1][0] if stacked else end
        placed.append((start, run))
        # Where a viewer supplies a missing glyph, it is most often a full-width one.
        end = max(end, start + run.size * sum(widths.get(ord(c), 1000) for c in run.text) / 1000)
    return placed, end


def width_of(line: str, size: float, math: bool = False) -> float:
    return size * _set(line, math)[1]


def pieces(text: Text) -> Iterator[Text]:
    """The line as plain pieces, each held at its left, for the formats that do not run TeX."""
    placed, width = _set(text.text, text.math)
    (x, y), size = text.at, text.size
    for start, run in placed:
        at = x + size * (start - ALIGN_SHARE[text.align] * width), y + size * run.rise
        yield Text(at, run.text, text.colour, size * run.size)


def in_font(text: str) -> str:
    """The font's own sign for a missing glyph is blank, and a label would vanish unseen."""
    return "".join(c if ord(c) in font().face.charToGlyph else "\ufffd" for c in text)


def characters(scenes: Iterable[Scene]) -> set[str]:
    """All that is set in the font."""
    texts = (text for scene in scenes for text in scene.texts)
    return {c for text in texts for run in runs(text.text, text.math) for c in run.text}


def spelled(found: Iterable[str]) -> str:
    return listing(f"{c} (U+{ord(c):04X})" for c in sorted(found))


def warn_of_what_cannot_be_set(scenes: Sequence[Scene], consequence: str) -> None:
    """`consequence` says what becomes of a missing glyph."""
    texts = (text for scene in scenes for text in scene.texts if text.math)
    if commands := sorted({name for text in texts for name in unknown_commands(text.text)}):
        warn(f"without TeX, {listing(commands)} is printed as typed; TikZ and Ipe output set it")
    missing = [c for c in characters(scenes) if in_font(c) != c]
    if missing:
        warn(f"the font has no glyph for {spelled(missing)}; {consequence}")
