"""PDF. Ours carries its exact drawing; from another the graph is recovered from the page."""

from __future__ import annotations

from collections.abc import Iterator

from ..pipeline.io.files import render
from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph


def read(source: Source) -> Iterator[Graph | Drawing]:
    from ._pdf.reading import graphs_in

    return graphs_in(source)


def write(drawing: Drawing) -> bytes:
    from ._pdf.writing import document
    from ._picture.booklet import booklet
    from ._picture.compose import scene_of

    scenes = booklet(drawing) if drawing.pages else [scene_of(drawing)]
    return document(scenes, render(drawing, "json"))


FORMAT = Format(
    description="PDF picture; read from our own, or from a vector figure",
    extensions=(".pdf",),
    read=read,
    write=write,
    recognise=lambda head: head.lstrip().startswith(b"%PDF-"),
    picture=True,
)
