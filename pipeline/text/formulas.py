"""A TeX formula as glyphs and bars, laid out by ziamath. Lengths are in ems, y upward."""

from __future__ import annotations

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

from .fonts import Font, latin_modern, stix
from .maths import is_well_formed, with_styled_letters

LONGEST = 2000
"""Characters. No label needs more, and the parser recurses."""
_EM = 100.0
"""ziamath will not make scripts smaller than some pixels, so it works at this size."""
_IGNORED = re.compile(r"\\(color|textcolor|tag|def|newcommand|href|style|class)(?![A-Za-z])")
"""ziamath takes these without doing what they say."""
_VARIANTS = str.maketrans("ϵϑϰϕϱϖ", "𝜖𝜗𝜘𝜙𝜚𝜛")


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Glyph(NamedTuple):
    character: str
    number: int
    """In the font. A script size or a tall bracket has a glyph of its own."""
    x: float
    y: float
    size: float


class Formula(NamedTuple):
    font: Font
    glyphs: list[Glyph]
    bars: list[Rectangle]
    extent: Rectangle


@lru_cache(maxsize=4096)
def formula(source: str) -> Formula | None:
    """None if it cannot be set truly."""
    if len(source) > LONGEST or not is_well_formed(source) or _IGNORED.search(source):
        return None
    source = with_styled_letters(source)
    for font in (latin_modern(), stix()):
        try:
            with _quietly():
                return _laid_out(source, font)
        except ImportError:
            raise
        except Exception:  # Its parser refuses with errors of every kind.
            continue
    return None


@contextmanager
def _quietly() -> Iterator[None]:
    """ziamath logs to the root logger, which would thereby get a handler and repeat our notes."""
    root, handler = logging.getLogger(), logging.NullHandler()
    root.addHandler(handler)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        root.removeHandler(handler)


def _mathml(source: str) -> Any:
    """With the narrow hat for \\hat, and the variant Greek letters in italics like the others."""
    from xml.etree.ElementTree import fromstring

    from ziamath.escapes import unescape
    from ziamath.tex import tex2mml

    root = fromstring(unescape(tex2mml(source, inline=True)))
    for mark in root.iterfind(".//{*}mover[@accent='true']/{*}mo"):
        if mark.text == "\N{COMBINING CIRCUMFLEX ACCENT}":
            mark.text = "\N{MODIFIER LETTER CIRCUMFLEX ACCENT}"
            mark.set("stretchy", "false")
    for letter in root.iterfind(".//{*}mi"):
        if not letter.attrib:
            letter.text = (letter.text or "").translate(_VARIANTS)
    return root


def _laid_out(source: str, font: Font) -> Formula:
    from ziamath import drawable
    from ziamath.zmath import Math

    laid = Math(_mathml(source), size=_EM, font=str(font.path))
    if re.search(r"\\[A-Za-z]", "\n".join(laid.mathml.itertext())):
        raise ValueError("an unknown command")
    glyphs, bars, inks = [], [], [Rectangle(0, 0, 0, 0)]
    for leaf, x, y in _leaves(laid.node):
        if isinstance(leaf, drawable.HLine):
            bar = Rectangle(x, y - leaf.lw / _EM, x + leaf.length / _EM, y)
            bars += [] if leaf.phantom else [bar]
            inks.append(bar)
        elif isinstance(leaf, drawable.Glyph) and leaf.glyph.index > 0:
            if not leaf.phantom and not leaf.char.isspace():
                glyphs.append(Glyph(leaf.char[:1], leaf.glyph.index, x, y, leaf.size / _EM))
            left, right, bottom, top = (side / _EM for side in leaf.bbox)
            right = max(right, leaf.xadvance() / _EM)
            inks.append(Rectangle(x + left, y + bottom, x + right, y + top))
        else:
            raise ValueError("a missing glyph, or a mark that is no glyph")
    lefts, bottoms, rights, tops = zip(*inks, strict=True)
    return Formula(font, glyphs, bars, Rectangle(min(lefts), min(bottoms), max(rights), max(tops)))


def _leaves(root: Any) -> Iterator[tuple[Any, float, float]]:
    waiting = [(root, 0.0, 0.0)]
    while waiting:
        node, x, y = waiting.pop()
        if not hasattr(node, "nodexy"):
            yield node, x, y
            continue
        children = zip(node.nodes, _offsets(node), strict=True)
        waiting += reversed([(c, x + dx / _EM, y - dy / _EM) for c, (dx, dy) in children])


def _offsets(node: Any) -> list[tuple[float, float]]:
    """Of a node's children, y downward. Two are mended, where ziamath takes STIX for granted."""
    offsets = list(node.nodexy)
    if node.mtag == "mover" and node.nodes[1].bbox.xmax <= 0:
        # A combining accent hangs to the left of its origin.
        base, accent = (child.bbox for child in node.nodes)
        middle = offsets[0][0] + (base.xmin + base.xmax) / 2 + 0.06 * node.glyphsize
        offsets[1] = middle - (accent.xmin + accent.xmax) / 2, offsets[1][1]
    elif node.mtag == "msqrt" and len(offsets) == 3:
        # What the root sign has to spare is shared between above and below, as in TeX.
        sign, base, _ = (child.bbox for child in node.nodes)
        lift = max(0.0, (base.ymin - offsets[1][1]) - (sign.ymin - offsets[0][1])) / 2
        offsets[0], offsets[2] = ((x, y - lift) for x, y in (offsets[0], offsets[2]))
    return offsets
