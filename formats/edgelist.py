"""Edge lists: two names a line, parted by spaces."""

from __future__ import annotations

from collections.abc import Iterator

from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.graph import Graph
from ._graph.separated import first_lines, read_separated, separator_of
from ._graph.spaced import looks_spaced, read_spaced


def _read(source: Source) -> Iterator[Graph]:
    separator = separator_of(first_lines(source.text))  # CSV is often saved as .txt.
    yield read_separated(source, separator) if separator else read_spaced(source)


FORMAT = Format(
    description="an edge a line, its two ends parted by spaces",
    extensions=(".edgelist", ".edges", ".el", ".txt"),
    read=_read,
    recognise=lambda head: looks_spaced(first_lines(head.decode(errors="replace"))),
    lax=True,
)
