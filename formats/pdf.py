"""PDF. Ours carries its exact drawing."""

from __future__ import annotations

from ..pipeline.drawing import Drawing
from ..pipeline.format import Format


def write(drawing: Drawing) -> bytes:
    from ._json import encode
    from ._pdf.writing import document
    from ._picture.compose import scene_of

    return document([scene_of(drawing)], encode(drawing))


FORMAT = Format(description="PDF picture", extensions=(".pdf",), write=write, picture=True)
