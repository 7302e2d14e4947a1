"""TikZ, as a fragment to \\input."""

from __future__ import annotations

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ._picture.compose import scene_of
from ._picture.writing.latex import note_packages
from ._picture.writing.tikz import tikzpicture


def write(drawing: Drawing) -> bytes:
    note_packages(scene := scene_of(drawing))
    return tikzpicture(scene).encode()


FORMAT = Format(
    description="TikZ picture to \\input", extensions=(".tikz",), write=write, picture=True
)
