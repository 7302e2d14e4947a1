"""CSV with a row for each edge."""

from __future__ import annotations

from collections.abc import Iterator

from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.graph import Graph
from ._graph.separated import first_lines, read_separated, separator_of
from ._graph.spaced import read_spaced


def _read(source: Source) -> Iterator[Graph]:
    separator = separator_of(first_lines(source.text), strict=False)
    yield read_separated(source, separator) if separator else read_spaced(source)


FORMAT = Format(
    description="an edge a row, with commas, semicolons or tabs",
    extensions=(".csv", ".tsv"),
    read=_read,
    recognise=lambda head: bool(separator_of(first_lines(head.decode(errors="replace")))),
    lax=True,
)
