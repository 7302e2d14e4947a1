"""DOT, the language of Graphviz."""

import re

from ..pipeline.io.format import Format
from ._graph.dot_reading import read_dot
from ._graph.dot_syntax import GAP
from ._graph.dot_writing import write_dot

_OPENING = rf'(?is){GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:"[^"]*+"|[^\s{{\["(]*+){GAP}{{'

FORMAT = Format(
    description="DOT, of Graphviz",
    extensions=(".dot", ".gv"),
    read=read_dot,
    write=write_dot,
    recognise=lambda head: bool(re.match(_OPENING, head.decode(errors="replace"))),
)
