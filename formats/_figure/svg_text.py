"""The phrases of an SVG. It has no widths for its letters, so their boxes are estimated."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from .._picture.scene import Box
from .marks import CAP_HEIGHT, UNREAD, Phrase, text_width
from .matrices import Matrix, box_under, magnitude
from .svg_style import Sheet, Style, length, local_name

_BEFORE_ANCHOR = {"middle": 0.5, "end": 1.0}
_BELOW_ANCHOR = {"middle": 0.26, "central": 0.35, "hanging": 0.7, "text-before-edge": 0.9}
"""Where the baseline lies, in units of the size."""
_GLYPH_ID = re.compile(r"glyph-?\d+-\d+|g\d+-(?P<code>\d{1,3})")
"""As cairo and dvisvgm name the outlines of letters; the latter by their codes."""


def phrases_of_text(element: Any, style: Style, sheet: Sheet, matrix: Matrix) -> list[Phrase]:
    """A phrase for each line of a <text>."""
    chunks: list[tuple[str, float, float, Style]] = []
    x = y = 0.0
    placed = True
    for part, own, text in _pieces(element, style, sheet):
        em = float(own["font-size"])
        if part is not None:
            placed = placed or part.get("x") is not None
            x = length(part.get("x"), x, em) + length(part.get("dx"), 0, em)
            y = length(part.get("y"), y, em) + length(part.get("dy"), 0, em)
        if text.strip() and placed:
            chunks.append(("", x, y, own))
            placed = False
        if not placed:
            chunks[-1] = (chunks[-1][0] + text, *chunks[-1][1:])
            x += text_width(text, em)
    phrases: list[Phrase] = []
    for text, x, y, own in chunks:
        add_phrase(phrases, _phrase(" ".join(text.split()), x, y, own, matrix))
    return phrases


def _pieces(element: Any, style: Style, sheet: Sheet) -> Iterator[tuple[Any, Style, str]]:
    """Each run of text in order, with the element that begins there, if one does."""
    yield element, style, element.text or ""
    for child in element:
        if local_name(child) in ("tspan", "a"):
            own = sheet.style_of(child, style)
            if own.get("display") != "none":
                yield from _pieces(child, own, sheet)
        yield None, style, child.tail or ""


def _phrase(text: str, x: float, y: float, style: Style, matrix: Matrix) -> Phrase:
    size = float(style["font-size"])
    width = text_width(text, size)
    x -= width * _BEFORE_ANCHOR.get(style.get("text-anchor", ""), 0)
    baseline = style.get("alignment-baseline") or style.get("dominant-baseline", "")
    y += size * _BELOW_ANCHOR.get(baseline, 0)
    box = Box(x, y - CAP_HEIGHT * size, x + width, y)
    return Phrase(text, box_under(matrix, box), size * magnitude(matrix))


def phrases_of_html(element: Any, style: Style, matrix: Matrix) -> list[Phrase]:
    """Mermaid sets its labels in the middle of a <foreignObject>."""
    text = " ".join(" ".join(element.itertext()).split())
    x, y, width, height = (length(element.get(key)) for key in ("x", "y", "width", "height"))
    centred = style | {"text-anchor": "middle", "dominant-baseline": "central"}
    return [_phrase(text, x + width / 2, y + height / 2, centred, matrix)] if text else []


def stated_text(element: Any) -> str | None:
    """What an element's outlines spell, where its program says so or marks them as letters."""
    tag, before = local_name(element), element.getprevious()
    if tag == "use":
        glyph = _GLYPH_ID.fullmatch(target_of(element))
        letter = chr(int(glyph["code"])) if glyph and glyph["code"] else ""
        return None if not glyph else letter if letter.isascii() and letter.isalnum() else UNREAD
    if tag == "g" and before is not None and not local_name(before):  # matplotlib's comment
        holders = (element.getparent(), element.getparent().getparent())
        if any(up is not None and up.get("id", "").startswith("text_") for up in holders):
            return (before.text or "").strip()
    after = element.getnext()
    if tag == "path" and after is not None and after.get("opacity") == "0":
        # We lay unseen text over the outlines of a formula.
        return "".join(text.text or "" for text in after.iterchildren("{*}text")) or None
    # Inkscape notes the text that it turns into paths. Others describe a shape that way.
    lettering = element.get("id", "").startswith("text") or element.get("role") == "math"
    label: str | None = element.get("aria-label")
    return label if lettering else None


def target_of(element: Any) -> str:
    """The id to which an element refers. A reference into another file names none."""
    href: str = element.get("href") or element.get("{http://www.w3.org/1999/xlink}href", "")
    return href[1:] if href.startswith("#") else ""


def add_phrase(phrases: list[Phrase], phrase: Phrase) -> None:
    """Append it, or join it to the last if it goes on where that ends."""
    if phrases:
        last = phrases[-1]
        size = max(last.size, phrase.size)
        gap = (phrase.box.left - last.box.right) / size
        level = abs(phrase.centre[1] - last.centre[1]) < 0.65 * size
        if level and phrase.box.left > last.box.left and gap < 0.6:
            text = last.text + (" " if gap > 0.3 else "") + phrase.text
            phrases[-1] = Phrase(text, Box.around([last.box, phrase.box]), size)
            return
    phrases.append(phrase)
