"""SteinLib's STP: sections, of which `Graph` has the edges and `Coordinates` the positions."""

from __future__ import annotations

from collections.abc import Iterator

from ...pipeline.io.values import exact_point
from ...pipeline.ir.graph import Graph
from .._text.reading import Reading, notation


def grammar(reading: Reading) -> Iterator[Graph]:
    draft, section, declared = reading.draft(), "", 0
    for text, at in reading.text.lines:
        key, *values = text.lower().split()
        if key in ("section", "end"):
            section = "".join(values)
        elif section == "graph" and key == "nodes":
            draft.add_numbered(draft.number("".join(values), at), at)
        elif section == "graph" and key in ("edges", "arcs"):
            declared += draft.number("".join(values), at)
        elif section == "graph" and key in ("e", "a") and len(values) >= 2:
            draft.join(values[0], values[1], at, directed=key == "a", weight="".join(values[2:3]))
        elif section == "graph":
            raise draft.error("a line such as `E 1 2 10` is due here", at)
        elif section == "terminals" and key in ("t", "tp") and values:
            draft.declared(values[0], at).attributes["terminal"] = True
        elif section == "coordinates" and key == "dd" and len(values) == 3:
            draft.declared(values[0], at).point = exact_point(*values[1:])
    if draft.vertices:
        draft.require_count(declared, len(draft.edges), "edge", draft.vertices[0].where)
        yield draft.build()


FORMAT = notation(
    grammar,
    "SteinLib's STP",
    opening=r"(?i:33D32945\s+STP|section[ \t]+(?:graph\s+nodes|comment)\s)",
    description="STP, of SteinLib",
    extensions=(".stp",),
)
