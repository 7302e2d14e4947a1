"""GraphML."""

import re

from ..pipeline.io.format import Format
from ._graph.graphml_reading import read_graphml
from ._graph.graphml_writing import write_graphml


def _recognise(head: bytes) -> bool:
    return head.lstrip()[:1] == b"<" and bool(re.search(rb"<(?:[\w.-]+:)?graphml[\s>/]", head))


FORMAT = Format(
    description="GraphML, as yEd, Gephi, Cytoscape, networkx and igraph use it",
    extensions=(".graphml", ".xml"),
    read=read_graphml,
    write=write_graphml,
    recognise=_recognise,
)
