"""sparse6, of nauty."""

from ..pipeline.io.format import Format
from ._graph.six_bits import first_line, read_lines, split_lines, write_sparse6

FORMAT = Format(
    description="sparse6, of nauty: a graph a line",
    extensions=(".s6", ".sparse6"),
    read=read_lines,
    write=write_sparse6,
    recognise=lambda head: head.startswith(b">>sparse6<<") or first_line(head)[:1] == ":",
    split=split_lines,
)
