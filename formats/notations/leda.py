"""LEDA's native format: the vertices and then the edges, each after its count."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from ...pipeline.ir.graph import Graph
from .._text.lines import Line, is_number
from .._text.reading import Reading, notation


def grammar(reading: Reading) -> Iterator[Graph]:
    draft = reading.draft()
    # The editor GraphWin adds its own data after the graph.
    lines = list(takewhile(lambda s: not s.text.startswith("GraphWin"), reading.text.lines))
    if len(lines) < 5 or lines[0].text != "LEDA.GRAPH":
        raise draft.error("`LEDA.GRAPH`, two types and two counts are due", 0)
    directed = lines[3].text != "-2"
    count, *rest = lines[4:] if lines[3].text in ("-1", "-2") else lines[3:]
    vertices = list(takewhile(lambda line: line.text.startswith("|{"), rest))
    draft.require_count(draft.number(*count), len(vertices), "vertex", count.at)
    for v, line in enumerate(vertices, 1):
        draft.declare(str(v), line.at, line.text[2:].removesuffix("}|"))
    count, *edges = rest[len(vertices) :] or [Line("", count.at)]
    draft.require_count(draft.number(*count), len(edges), "edge", count.at)
    for text, at in edges:
        match = re.fullmatch(r"(\d+)\s+(\d+)(?:\s+\d+)?\s*\|\{(.*)\}\|", text)
        if not match:
            raise draft.error("an edge such as `1 2 0 |{}|` is due here", at)
        weight = match[3] if is_number(match[3]) else ""
        edge = draft.join(match[1], match[2], at, directed=directed, weight=weight)
        edge.label = None if weight else match[3] or None
    yield draft.build()


FORMAT = notation(
    grammar,
    "LEDA's format",
    opening=r"LEDA\.GRAPH",
    description="the graphs of LEDA",
    extensions=(".gw", ".leda", ".lgr"),
)
