"""UCINET's DL: a header of keywords, and after `data:` a matrix, an edge list or node lists."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...pipeline.io.adjacency import add_matrix
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.lines import Row, is_count, is_number, words
from .._text.reading import Draft, Reading, notation

_LAYOUTS = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"} | {
    name: full for full in ("edgelist1", "nodelist1") for name in (full[:-1], f"{full[0]}l1")
}


def grammar(reading: Reading) -> Iterator[Graph]:
    draft, text = reading.draft(), reading.text
    data = re.search(r"(?i)\bdata\s*:|^\s*data\s*$", text.whole, re.MULTILINE)
    if not data or not text.lines:
        raise draft.error("the line `data:` is missing", None)
    header, start = text.whole[text.lines[0].at : data.start()], text.lines[0].at
    keys = re.sub(r"(?is)labels\s*:.*?(?=\b(?:format|labels|diagonal)\b|\Z)", "", header).lower()
    stated = dict(re.findall(r"\b(n|nm|format|diagonal)\b[\s=:]*(\w+)", keys))
    layout = stated.get("format", "fm")
    layout = _LAYOUTS.get(layout, layout)
    if "n" not in stated or stated.get("nm", "1") != "1" or layout not in _LAYOUTS.values():
        cause = "of DL, only one matrix with `n=` is read, full, as a half, an edge or a node list"
        raise draft.error(cause, start)
    n, embedded = draft.number(stated["n"], start), "embedded" in keys
    listed = re.search(
        r"(?is)(?<!matrix )(?<!level )labels\s*:(.*?)"
        r"(?=\b(?:(?:row|col\w*|matrix|level)\s+)?labels\b|\b(?:format|diagonal)\s*[=:]|\Z)",
        header,
    )
    labels = words(listed[1], ",") if listed else []
    if labels:
        draft.require_count(n, len(labels), "label", start)
    lines = [(s.text[max(data.end() - s.at, 0) :], s.at) for s in text.lines]
    rows = [Row(cells, at) for line, at in lines if (cells := words(line, ",")) and cells != ["!"]]
    if not embedded:
        draft.add_numbered(n, start)
    for v, label in enumerate(labels, 1):
        draft.mention(label if embedded else str(v), start).label = label
    if "list" in layout:
        _add_lists(draft, rows, layout == "edgelist1", embedded)
    else:
        _add_matrix(draft, rows, n, layout, embedded, stated.get("diagonal") != "absent")
    if len(draft.vertices) > n:
        draft.require_count(n, len(draft.vertices), "vertex", start)
    if len(draft.vertices) < n:
        draft.warn(f"of its {n:,} vertices only {len(draft.vertices):,} are named, and are read")
    yield draft.build()


def _add_lists(draft: Draft, rows: list[Row], pairs: bool, embedded: bool) -> None:
    by_label = {vertex.label: vertex.id for vertex in draft.vertices if vertex.label}
    for cells, at, *_ in rows:
        if pairs and len(cells) > 3:
            raise draft.error("two ends and at most a weight are due here", at)
        names = [w if is_count(w) else by_label.get(w, w) for w in (cells[:2] if pairs else cells)]
        u, *others = ((draft.mention if embedded else draft.declared)(w, at).id for w in names)
        for v in others:
            draft.join(u, v, at, weight="".join(cells[2:]) if pairs else "")
    draft.edges = [edge for edge in draft.edges if edge.attributes.get("weight") != 0]
    draft.settle_directions()


def _add_matrix(
    draft: Draft, rows: list[Row], n: int, layout: str, embedded: bool, diagonal: bool
) -> None:
    cells = iter([cell for row in rows for cell in row.cells])
    at = rows[0].at if rows else None
    # A half has the labels of its columns only sometimes.
    half = n * (n + 1) // 2 - n * (not diagonal)
    due = (n * n - n * (not diagonal) if layout == "fullmatrix" else half) + n * embedded
    given = sum(len(row.cells) for row in rows)
    above = [next(cells) for _ in range(n)] if embedded and given == due + n else []
    if given - len(above) != due:
        raise draft.error(f"its matrix needs {due:,} cells, but has {given - len(above):,}", at)
    entries: dict[tuple[int, int], Any] = {}
    for i in range(n):
        if embedded and above[i : i + 1] not in ([], [draft.mention(next(cells), at).id]):
            raise draft.error("its matrix has other labels above than at the left", at)
        columns = {"upperhalf": range(i, n), "lowerhalf": range(i + 1)}.get(layout, range(n))
        for j in (j for j in columns if diagonal or j != i):
            if not is_number(word := next(cells)):
                raise draft.error(f"its matrix holds '{word[:40]}', which is no number", at)
            if float(word):
                entries[i, j] = number_or_text(word)
                if layout != "fullmatrix":
                    entries[j, i] = entries[i, j]
    draft.require_count(n, len(draft.vertices), "vertex", at or 0)
    add_matrix(draft, [vertex.id for vertex in draft.vertices], entries, directed=draft.directed)


FORMAT = notation(
    grammar,
    "UCINET's DL",
    opening=r"(?i:dl[\s,]+(?:n[rcm]?[ \t]*[= ][ \t]*\d|format\b))",
    description="DL, of UCINET",
    extensions=(".dl",),
)
