"""The Large Graph Layout format: `# vertex`, and below it a line for each neighbour."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.ir.graph import Graph
from .._text.reading import Reading, notation

TITLE = "LGL"


def grammar(reading: Reading) -> Iterator[Graph]:
    whole = reading.text.whole
    opens = re.match(r"\s*#[ \t]*\S+[ \t]*\n", whole)
    heads = re.findall(r"(?m)^[ \t]*#[ \t]*(\S+)[ \t]*$", whole) if opens else []
    if len(heads) < (1 if reading.asked else 2):
        return
    draft, head = reading.draft(), ""
    for line in re.finditer(r"(?m)^[ \t]*(#?)(.*\S)", whole):
        name, *rest = line[2].split()
        if len(rest) > (not line[1]):
            raise draft.error("a name is due here, and at most a weight after it", line.start())
        draft.mention(name, line.start())
        if line[1]:
            head = name
        else:
            draft.join(head, name, line.start(), weight="".join(rest))
    # In an edge list the words of the comments are no vertices, or stand in the rows below them.
    neighbours = {edge.id[1] for edge in draft.edges}
    looped = any(u == v for u, v in (edge.id for edge in draft.edges))
    if reading.asked or (not looped and not neighbours.isdisjoint(heads)):
        reading.confirm()
        yield draft.build()


FORMAT = notation(grammar, TITLE, description="LGL, as igraph writes it", extensions=(".lgl",))
