"""GML, the Graph Modelling Language."""

import re

from ..pipeline.io.format import Format
from ._graph.gml_reading import read_gml
from ._graph.gml_writing import write_gml

_GAP = rb"(?>\s+|#[^\r\n]*)*+"
_OPENING = re.compile(
    rb'%s(?:(?!graph\b)[A-Za-z]\w*+[ \t]*+(?:"[^"]*+"|[^\s"\[{]++)%s)*+graph%s\[' % ((_GAP,) * 3)
)

FORMAT = Format(
    description="GML, as yEd, Gephi, Cytoscape, OGDF, networkx and igraph use it",
    extensions=(".gml",),
    read=read_gml,
    write=write_gml,
    recognise=lambda head: bool(_OPENING.match(head)),
)
