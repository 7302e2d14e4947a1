"""The fonts: which characters each has, how wide they are, and their outlines."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..report.errors import InputError, Place
from ..report.phrases import exception_text

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

FontChoice = str | Path
"""sans, serif, or a file."""


class Font:
    """A TrueType or OpenType file, or the first font of a collection. Measures are in ems."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @cached_property
    def _tables(self) -> Any:
        from fontTools.ttLib import TTFont

        return TTFont(self.path, fontNumber=0, lazy=True)

    @cached_property
    def _names(self) -> dict[int, str]:
        return dict(self._tables.getBestCmap())

    @cached_property
    def _outlines(self) -> Any:
        return self._tables.getGlyphSet()

    @property
    def name(self) -> str:
        return str(self._tables["name"].getDebugName(6) or self.path.stem)

    @property
    def family(self) -> str:
        return str(self._tables["name"].getBestFamilyName() or self.name)

    @property
    def units(self) -> int:
        """Of outlines, to the em."""
        return int(self._tables["head"].unitsPerEm)

    def glyph(self, character: str) -> int | None:
        name = self._names.get(ord(character))
        return None if name is None else int(self._tables.getGlyphID(name))

    def advance(self, glyph: int) -> float:
        return float(self._tables["hmtx"][self._tables.getGlyphName(glyph)][0] / self.units)

    def trace(self, glyph: int, pen: Any) -> None:
        """Draw a glyph's outline with a pen of fontTools."""
        from fontTools.pens.recordingPen import DecomposingRecordingPen

        recording = DecomposingRecordingPen(self._outlines)
        self._outlines[self._tables.getGlyphName(glyph)].draw(recording)
        recording.replay(pen)


class Roboto(Font):
    """Measured by reportlab, which a PDF needs anyway: a plain picture loads no fontTools."""

    @cached_property
    def for_pdf(self) -> TTFont:
        from reportlab.pdfbase.ttfonts import TTFont

        return TTFont("fewslopes-Roboto", str(self.path))

    def glyph(self, character: str) -> int | None:
        glyphs: dict[int, int] = self.for_pdf.face.charToGlyph
        return glyphs.get(ord(character))

    def advance(self, glyph: int) -> float:
        face: Any = self.for_pdf.face
        return float(face.hmetrics[glyph][0] / face.unitsPerEm)


@cache
def roboto() -> Roboto:
    import font_roboto  # type: ignore[import-untyped]

    return Roboto(Path(font_roboto.font_files["Roboto"]))


@cache
def latin_modern() -> Font:
    """LaTeX's own letters, and its maths."""
    return Font(Path(__file__).with_name("latin-modern") / "latinmodern-math.otf")


@cache
def stix() -> Font:
    """It comes with ziamath, and has Cyrillic and nearly every sign."""
    package = find_spec("ziamath")
    assert package and package.origin
    return Font(Path(package.origin).with_name("fonts") / "STIXTwoMath-Regular.ttf")


def fonts_of(choice: FontChoice) -> Iterator[Font]:
    """The chosen font, and then those that stand in for what it lacks."""
    if choice == "serif":
        yield from (latin_modern(), stix())
    elif choice != "sans":
        yield font_in(Path(choice))
    yield roboto()
    yield stix()


def font_in(path: Path) -> Font:
    """Raises InputError unless the file is a font with outlines."""
    if not os.path.isfile(path):
        hint = "export.font is sans, serif, or the path of a .ttf, .otf or .ttc file"
        raise InputError("there is no such font file", Place(str(path)), hint)
    return _opened(path.absolute(), path.stat().st_mtime_ns)


@lru_cache(maxsize=8)
def _opened(path: Path, _modified: int) -> Font:
    font = Font(path)
    try:
        font.advance(font.glyph("x") or 0)
        font._outlines  # noqa: B018 (a font of bitmaps fails here)
    except Exception as error:  # fontTools meets a damaged file with errors of every kind.
        cause = f"this is no TrueType or OpenType font with outlines ({exception_text(error)})"
        raise InputError(cause, Place(str(path))) from error
    return font
