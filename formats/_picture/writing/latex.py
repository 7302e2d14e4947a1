"""Labels as LaTeX that prints them as they are, and compiles under any engine."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from ....pipeline.report.messages import note, warn
from ....pipeline.report.phrases import listing
from ....pipeline.text.fonts import FontChoice
from ....pipeline.text.maths import is_well_formed, split
from ....pipeline.text.setting import script_of
from ..scene import Scene, Text
from .lettering import spelled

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

_PREAMBLE = r"""\ifdefined\Umathcode
  \IfFileExists{luaotfload.sty}{\IfFileExists{fontspec.sty}{\usepackage{fontspec}%
    \IfFontExistsTF{Roboto}{\setsansfont{Roboto}}{%
      \IfFontExistsTF{DejaVu Sans}{\setsansfont{DejaVu Sans}[Scale=0.9]}{}}OWN}{}}{}
\else
  \IfFileExists{t2aenc.def}{\usepackage[T2A,OT1]{fontenc}}{}
\fi"""

SPECIAL = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"{\ttfamily\char34}",
    "`": r"\textasciigrave{}",
}  # fmt: skip
_LIGATURE = re.compile(r"([-',])(?=\1)")
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_IN_EVERY_LATEX = "ßæœøłÆŒØŁı¡¿§¶©®°±×÷µ·¹²³¼½¾£€¥–—‘’“”…†‡•™\u00a0"
_IN_T1 = "ąęįųĄĘĮŲðÐþÞđĐŋŊ«»„‚‹›"
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_COMMANDS = {
    unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('ambda', 'amda')}"
    ): name
    for name in _GREEK.split()
} | {
    "ε": "varepsilon", "φ": "varphi", "ς": "varsigma", "ℓ": "ell", "∞": "infty", "≤": "leq",
    "≥": "geq", "≠": "neq", "≈": "approx", "∂": "partial", "→": "to", "←": "gets", "∅": "emptyset",
    "∈": "in", "∪": "cup", "∩": "cap", "⊂": "subset", "⊆": "subseteq", "⊥": "bot", "⊤": "top",
    "∧": "wedge", "∨": "vee",
}  # fmt: skip
_AS_MATHS = {c: f"$\\{name}$" for c, name in _COMMANDS.items()} | {
    "ο": "$o$", "′": "$'$", "−": "$-$",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)),
}  # fmt: skip
_BEYOND_LATEX = re.compile(r"\\(mathbb|mathfrak|mathscr|varnothing|operatorname|text|[dt]frac)\b")
_SCRIPTS = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript"}


def preamble(scene: Scene) -> str:
    """A Unicode engine looks for the author's font by the name of its file."""
    name = scene.font.name if isinstance(scene.font, Path) else ""
    own = rf"\IfFontExistsTF{{{name}}}{{\setsansfont{{{name}}}}}{{}}"
    fonts = _PREAMBLE.replace("OWN", own if re.fullmatch("[A-Za-z0-9 ._-]+", name) else "")
    loads = (rf"\IfFileExists{{{p}.sty}}{{\usepackage{{{p}}}}}{{}}" for p in _packages(scene))
    return "\n".join([*loads, fonts])


def _packages(scene: Scene) -> list[str]:
    """Those that the formulas may need."""
    formulas = " ".join(part for t in scene.texts for part, is_formula in _parts(t) if is_formula)
    return ["amsmath", "amssymb"] * ("\\" in formulas) + ["mathrsfs"] * (r"\mathscr" in formulas)


def note_packages(scene: Scene) -> None:
    """For a fragment, which cannot load them."""
    if any(text.math and _BEYOND_LATEX.search(text.text) for text in scene.texts):
        note(rf"for these formulas the document needs \usepackage{{{','.join(_packages(scene))}}}")


def family_of(font: FontChoice) -> str:
    return r"\rmfamily" if font == "serif" else r"\sffamily"


def latex(text: Text) -> str:
    return "".join(part if is_formula else _literal(part) for part, is_formula in _parts(text))


def _parts(text: Text) -> Iterator[tuple[str, bool]]:
    """A formula whose braces do not pair off would wreck the picture, and stays text."""
    for i, part in enumerate(split(text.text, text.math)):
        yield (f"${part}$", is_well_formed(part)) if i % 2 else (part, False)


def warn_of_foreign_letters(scene: Scene) -> None:
    parts = [part for text in scene.texts for part in _parts(text)]
    found = {c for part, is_formula in parts if not is_formula for c in part if not script_of(c)}
    formulas = (f for text in scene.texts for f in split(text.text, text.math)[1::2])
    if broken := sorted({f"${formula}$" for formula in formulas if not is_well_formed(formula)}):
        warn(f"{listing(broken)} has a stray brace or %, and is printed as typed")
    if lacking := [c for c in found if _encoding(c) and _stand_in(c) == "?"]:
        warn(
            f"pdflatex prints ? for {spelled(lacking)}; use lualatex or xelatex with a font that "
            r"has them, or for Cyrillic \usepackage[T2A,T1]{fontenc}"
        )


def _literal(text: str) -> str:
    """Indices such as ₂ and ⁿ are made of plain letters, since few of TeX's fonts have them."""
    parts = []
    for kind, group in groupby(((script_of(c) or ("", c)) for c in text), lambda pair: pair[0]):
        run = _on_one_level("".join(plain for _, plain in group))
        parts.append(f"{_SCRIPTS[kind]}{{{run}}}" if kind else run)
    return "".join(parts)


def _on_one_level(text: str) -> str:
    parts = []
    for encoding, group in groupby(text, _encoding):
        run = "".join(group)
        if encoding:
            stand_in = "".join(map(_stand_in, run))
            parts.append(rf"\fewslopestext{{{encoding}}}{{{run}}}{{{stand_in}}}")
        else:
            parts.append(_LIGATURE.sub(r"\1{}", "".join(SPECIAL.get(c, c) for c in run)))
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
