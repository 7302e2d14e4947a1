"""TikZ, as a LaTeX document whose one page is the picture."""

from __future__ import annotations

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ._picture.compose import scene_of
from ._picture.latex import PREAMBLE
from ._picture.tikz import tikzpicture

# The class `standalone` would do this, but a small TeX installation lacks it.
_HEAD = rf"""\documentclass{{article}}
\usepackage{{tikz}}
{PREAMBLE}
\newsavebox\drawing
\begin{{document}}
\begin{{lrbox}}\drawing
"""
_TAIL = r"""\end{lrbox}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\wd\drawing \pdfpageheight=\ht\drawing \hoffset=-1in \voffset=-1in
\shipout\box\drawing
\end{document}
"""


def write(drawing: Drawing) -> bytes:
    return (_HEAD + tikzpicture(scene_of(drawing)) + _TAIL).encode()


FORMAT = Format(
    description="TikZ picture as a whole LaTeX document",
    extensions=(".tex",),
    write=write,
    picture=True,
)
