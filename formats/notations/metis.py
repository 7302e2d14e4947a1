"""METIS: the counts, and then on line i the neighbours of vertex i."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.io.adjacency import without_answers
from ...pipeline.ir.graph import Graph
from .._text.lines import Line
from .._text.neighbours import require_mutual
from .._text.reading import Reading, notation

TITLE = "METIS"

_COUNTS = r"(\d{1,9})\s+(\d{1,12})(?:\s+([01]{1,3})(?:\s+(\d{1,2}))?)?"


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    counts = re.fullmatch(_COUNTS, text.sample[0].strip()) if text.sample else None
    if not counts or (int(counts[1]) < len(text.lines) - 1 and not reading.asked):
        return
    n, m, start = int(counts[1]), int(counts[2]), text.lines[0].at
    sized, vertex_weights, edge_weights = (flag == "1" for flag in (counts[3] or "").zfill(3))
    skipped, step = sized + vertex_weights * int(counts[4] or 1), 1 + edge_weights
    # An empty line is a vertex without neighbours.
    found = re.compile(r"\n(?![%#])([^\n]*)").finditer(text.whole.rstrip("`\n "), start)
    lines = [Line(match[1], match.start(1)) for match in found]
    if len(lines) > n or (text.whole.count("\n", start) < n and not reading.asked):
        lines = text.lines[1:]
    rows = [line.text.split()[skipped:] for line in lines]
    listed = sum(map(len, rows))
    if not reading.asked and (listed != 2 * m * step or not m or len(lines) < n / 2):
        return
    draft = reading.draft()
    draft.add_numbered(n, start)
    draft.require_count(n, max(len(lines), n), "vertex", start)
    lists = {}
    for v, (line, row) in enumerate(zip(lines, rows, strict=True), 1):
        draft.mention(str(v)).where = line.at
        lists[str(v)] = [draft.declared(word, line.at).id for word in row[::step]]
        if len(row) % step:
            raise draft.error("a neighbour lacks its weight", line.at)
        weights = row[1::2] if edge_weights else [""] * len(row)
        for w, weight in zip(lists[str(v)], weights, strict=True):
            draft.join(str(v), w, line.at, weight=weight)
    require_mutual(draft, lists)
    once = without_answers(draft.edges)
    draft.require_count(m, len(once), "edge", start)
    if not draft.directed:
        draft.edges = once
    reading.confirm()
    yield draft.build()


FORMAT = notation(grammar, TITLE, description="METIS and Chaco", extensions=(".metis", ".graph"))
