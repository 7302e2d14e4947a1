"""How much room a label takes."""

from __future__ import annotations

from functools import cache

from .maths import runs


@cache
def _widths() -> dict[int, float]:
    import font_roboto  # type: ignore[import-untyped]
    from reportlab.pdfbase.ttfonts import TTFontFile

    return dict(TTFontFile(str(font_roboto.font_files["Roboto"])).charWidths)


def label_size(label: str, math: bool = False) -> tuple[float, float]:
    """Width and height in the default font, in ems."""
    lines = label.strip().splitlines()
    widths = (
        sum(run.size * _widths().get(ord(c), 1000) for run in runs(line, math) for c in run.text)
        for line in lines
    )
    return max(widths, default=0) / 1000, max(0.0, 1.15 * len(lines) - 0.2)
