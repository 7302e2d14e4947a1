"""graph6, of nauty."""

from ..pipeline.io.format import Format
from ._graph.six_bits import first_line, graph6_length, read_lines, split_lines, write_graph6


def _recognise(head: bytes) -> bool:
    line = first_line(head)
    if head.startswith(b">>graph6<<"):
        return True
    # A large graph fills the whole head.
    cut = len(line) == len(head) > 500 and line[0] == "~"
    return line[:1] >= "?" and (cut or len(line) == graph6_length(line))


FORMAT = Format(
    description="graph6, of nauty: a graph a line",
    extensions=(".g6", ".graph6"),
    read=read_lines,
    write=write_graph6,
    recognise=_recognise,
    split=split_lines,
)
