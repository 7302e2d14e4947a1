"""digraph6, of nauty."""

from ..pipeline.io.format import Format
from ._graph.six_bits import first_line, read_lines, split_lines, write_digraph6

FORMAT = Format(
    description="digraph6, of nauty: a digraph a line",
    extensions=(".d6", ".digraph6"),
    read=read_lines,
    write=write_digraph6,
    recognise=lambda head: head.startswith(b">>digraph6<<") or first_line(head)[:1] == "&",
    split=split_lines,
)
