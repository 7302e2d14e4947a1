"""The Trivial Graph Format: vertices with their labels, a line `#`, and edges with theirs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.io.columns import counts_up
from ...pipeline.ir.graph import Graph
from .._text.lines import CONTENT_LINE, is_number
from .._text.reading import Reading, notation

TITLE = "TGF"


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    first = CONTENT_LINE.search(text.whole)
    if not first:
        return
    rule = re.compile(r"\n[^\S\n]*+#[^\S\n]*+(?=\n|\Z)").search(text.whole, first.start())
    middle = rule.start() if rule else _end_of_labels(text.whole)
    if middle is None:
        if not reading.asked:
            return
        middle = len(text.whole)
    vertices = [(line.text.split(None, 1), line.at) for line in text.lines if line.at < middle]
    edges = [(line.text.split(None, 2), line.at) for line in text.lines if line.at > middle]
    ids = [parts[0] for parts, _ in vertices]
    labels = [parts[-1] for parts, _ in vertices if parts[-1] != parts[0]]
    # The line may be an empty comment in an edge list. Then its "labels" are vertices.
    below = {end for parts, _ in edges for end in parts[:2]}
    apart = {*ids, *below}.isdisjoint(label.split()[0] for label in labels)
    if not reading.asked and not (edges and ((apart and below & set(ids)) or below <= set(ids))):
        return
    reading.confirm(counts_up(ids) and apart and len(ids) > 2 and not any(map(is_number, labels)))
    draft = reading.draft()
    for (name, *label), at in vertices:
        draft.declare(name, at, "".join(label))
    for parts, at in edges:
        if len(parts) < 2:
            raise draft.error("an edge needs two ends", at)
        u, v = (draft.declared(end, at).id for end in parts[:2])
        draft.join(u, v, at).label = "".join(parts[2:]) or None
    reading.confirm(apart and len(ids) > 1)
    if not rule and labels and not edges:
        raise draft.error("the line `#` between its vertices and its edges is missing", None)
    yield draft.build()


def _end_of_labels(text: str) -> int | None:
    """People also list `1 Ann`, `2 Bob` and so on above the edges without that line."""
    first = None
    for k, line in enumerate(CONTENT_LINE.finditer(text)):
        first = int(line[1][0] != "0") if first is None else first
        if not re.match(r"(\d+)\s+[^\W\d]", line[1]) or line[1].split()[0] != str(k + first):
            return line.start(1) - 1 if k > 2 and re.match(r"\d+\s+\d", line[1]) else None
    return None


FORMAT = notation(grammar, TITLE, description="the Trivial Graph Format", extensions=(".tgf",))
