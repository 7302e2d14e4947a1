"""Labels as LaTeX that prints them as they are, and compiles under any engine."""

from __future__ import annotations

import re
import unicodedata
from itertools import groupby

from ...pipeline.report.messages import warn
from ...pipeline.text.maths import SYMBOLS, split
from .font import spelled
from .scene import Scene, Text

MACRO = (
    r"\providecommand\fewslopestext[3]{\ifdefined\Umathcode#2\else"
    r"\ifcsname T@#1\endcsname{\fontencoding{#1}\selectfont#2}\else#3\fi\fi}"
)
"""Text #2 under a Unicode engine or in font encoding #1 if that is loaded; else stand-in #3."""

REAL_GLYPHS = (
    r"\def\textunderscore{{\ttfamily\char95}}\def\textasciicircum{{\ttfamily\char94}}"
    r"\def\textasciitilde{{\ttfamily\char126}}"
)
"""LaTeX's own are a rule and two accents, which no search of the PDF would find."""

PREAMBLE = r"""\ifdefined\Umathcode
  \IfFileExists{luaotfload.sty}{\IfFileExists{fontspec.sty}{\usepackage{fontspec}%
    \IfFontExistsTF{Roboto}{\setsansfont{Roboto}}{%
      \IfFontExistsTF{DejaVu Sans}{\setsansfont{DejaVu Sans}[Scale=0.9]}{}}}{}}{}
\else
  \IfFileExists{t2aenc.def}{\usepackage[T2A,OT1]{fontenc}}{}
\fi"""

_SPECIAL = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"{\ttfamily\char34}",
    "`": r"\textasciigrave{}",
}  # fmt: skip
_LIGATURE = re.compile(r"([-',])(?=\1)")
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_IN_EVERY_LATEX = "ßæœøłÆŒØŁı¡¿§¶©®°±×÷µ·¹²³¼½¾£€¥–—‘’“”…†‡•™\u00a0"
_IN_T1 = "ąęįųĄĘĮŲðÐþÞđĐŋŊ«»„‚‹›"
_AS_MATHS = {c: f"${name}$" for name, c in SYMBOLS.items() if not c.isascii()} | {
    "ο": "$o$", "′": "$'$", "−": "$-$", "→": r"$\to$", "←": r"$\gets$",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)),
    **{chr(0x2080 + digit): rf"\textsubscript{{{digit}}}" for digit in range(10)},
}  # fmt: skip


def latex(text: Text) -> str:
    parts = split(text.text, text.math)
    return "".join(f"${part}$" if i % 2 else _literal(part) for i, part in enumerate(parts))


def warn_of_foreign_letters(scene: Scene) -> None:
    found = {c for text in scene.texts for part in split(text.text, text.math)[::2] for c in part}
    if foreign := [c for c in found if _encoding(c) and _stand_in(c) == "?"]:
        warn(
            f"pdflatex prints ? for {spelled(foreign)}; use lualatex or xelatex with a font that "
            r"has them, or for Cyrillic \usepackage[T2A,T1]{fontenc}"
        )


def _literal(text: str) -> str:
    parts = []
    for encoding, group in groupby(text, _encoding):
        run = "".join(group)
        if encoding:
            stand_in = "".join(map(_stand_in, run))
            parts.append(rf"\fewslopestext{{{encoding}}}{{{run}}}{{{stand_in}}}")
        else:
            parts.append(_LIGATURE.sub(r"\1{}", "".join(_SPECIAL.get(c, c) for c in run)))
    return "".join(parts)


def _encoding(c: str) -> str | None:
    """The font encoding in which pdflatex has this character; None if it has it in all."""
    if c.isascii() or c in _IN_EVERY_LATEX:
        return None
    if c in _IN_T1:
        return "T1"
    if "\u00c0" <= c <= "\u017e" and unicodedata.normalize("NFD", c)[-1] in _ACCENTS:
        return None
    return "T2A" if "\u0401" <= c <= "\u045f" and c not in "Ѝѐѝ" else "none"


def _stand_in(c: str) -> str:
    if c in _IN_T1:
        return rf"{{\fontencoding{{T1}}\selectfont {c}}}"
    # Greek is set as maths, which has no accents.
    return _AS_MATHS.get(c) or _AS_MATHS.get(unicodedata.normalize("NFD", c)[0], "?")
