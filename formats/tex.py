"""TikZ, as a LaTeX document whose one page is the picture."""

from __future__ import annotations

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ._picture.compose import scene_of
from ._picture.writing.latex import preamble
from ._picture.writing.tikz import tikzpicture

# The class `standalone` would do this, but a small TeX installation lacks it.
_CLASS = "\\documentclass{article}\n\\usepackage{tikz}\n"
_HEAD = r"""
\newsavebox\drawing
\begin{document}
\begin{lrbox}\drawing
"""
_TAIL = r"""\end{lrbox}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\wd\drawing \pdfpageheight=\ht\drawing \hoffset=-1in \voffset=-1in
\shipout\box\drawing
\end{document}
"""


def write(drawing: Drawing) -> bytes:
    scene = scene_of(drawing)
    return (_CLASS + preamble(scene) + _HEAD + tikzpicture(scene) + _TAIL).encode()


FORMAT = Format(
    description="TikZ picture as a whole LaTeX document",
    extensions=(".tex",),
    write=write,
    picture=True,
)
