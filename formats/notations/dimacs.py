"""DIMACS: `p edge n m`, and then a line `e u v` for each edge or `a u v` for each arc."""

from __future__ import annotations

from collections.abc import Iterator

from ...pipeline.io.adjacency import without_answers
from ...pipeline.io.values import exact_point
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.reading import Draft, Reading, notation


def grammar(reading: Reading) -> Iterator[Graph]:
    draft = reading.draft()
    rows = [(line.text.split(), line.at) for line in reading.text.lines if line.text[0] != "c"]
    if not rows:
        return
    problem, start = rows[0]
    if problem[0] != "p" or len(problem) < 4:
        raise draft.error("a line such as `p edge 5 7` is due here", start)
    if problem[1] in ("cnf", "wcnf", "sat"):
        raise draft.error("this DIMACS file holds a formula, not a graph", start)
    draft.add_numbered(draft.number(problem[2], start), start)
    for cells, at in rows[1:]:
        _add_line(draft, ["e", *cells] if cells[0].isdecimal() else cells, at)  # PACE has no e.
    _check_count(draft, draft.number(problem[3], start), start)
    yield draft.build()


def _add_line(draft: Draft, cells: list[str], at: int) -> None:
    kind, *values = cells
    if kind in ("e", "a") and len(values) >= 2:
        u, v = (draft.declared(end, at).id for end in values[:2])
        draft.join(u, v, at, directed=kind == "a", weight=values[-1] if values[2:] else "")
    elif kind == "n" and values:
        draft.declared(values[0], at).attributes["value"] = number_or_text(" ".join(values[1:]))
    elif kind == "v" and len(values) >= 3:
        draft.declared(values[0], at).point = exact_point(*values[1:3])
    elif kind not in ("d", "x"):
        raise draft.error("a line such as `e 1 2` is due here", at)


def _check_count(draft: Draft, declared: int, at: int) -> None:
    """Many of the benchmarks list each edge from both ends, and count either way."""
    listed, once = len(draft.edges), without_answers(draft.edges)
    doubled = 2 * len(once) == listed and all(edge.arrows == "none" for edge in once)
    edges = once if doubled else draft.edges
    if not draft.directed:
        draft.edges = edges
    if declared not in (len(edges), 2 * len(edges)):
        draft.require_count(declared, listed, "edge", at)


FORMAT = notation(
    grammar,
    "DIMACS",
    opening=r"(?:c(?:[^\S\n][^\n]*+)?\n\s*+)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d",
    description="DIMACS and PACE",
    extensions=(".dimacs", ".col", ".clq", ".gr"),
)
