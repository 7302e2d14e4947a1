"""TikZ, as a fragment to \\input."""

from __future__ import annotations

from ..pipeline.io.format import Format
from ..pipeline.ir.drawing import Drawing
from ._picture.compose import scene_of
from ._picture.tikz import tikzpicture


def write(drawing: Drawing) -> bytes:
    return tikzpicture(scene_of(drawing)).encode()


FORMAT = Format(
    description="TikZ picture to \\input", extensions=(".tikz",), write=write, picture=True
)
