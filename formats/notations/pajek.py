"""Pajek's networks: `*Vertices`, and then edges and arcs as pairs, as lists or as a matrix."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from ...pipeline.io.adjacency import add_matrix
from ...pipeline.io.found import Found
from ...pipeline.io.values import colour_in, exact_point
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.lines import Row, is_number, words
from .._text.reading import Draft, Reading, notation

_NO_NETWORK = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "man", "woman", "house")


def grammar(reading: Reading) -> Iterator[Graph]:
    """A project file has several networks, and other things between them."""
    draft, skipping, first_mode = None, False, 0
    for (keyword, *counts), at, rows in _sections(reading):
        kind = keyword.lower().rstrip(":")
        if kind in ("*network", *_NO_NETWORK):
            skipping = kind != "*network"
        elif skipping:
            continue
        elif kind == "*vertices":
            if draft:
                yield draft.build()
            draft = reading.draft()
            n, first_mode, *_ = (draft.number(word, at) for word in [*(counts or [""]), "0"])
            _add_vertices(draft, n, at, rows)
        elif draft and kind in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
            for row in rows:
                _add_edges(draft, row, "arcs" in kind, "list" in kind)
        elif draft and kind == "*matrix":
            _add_matrix(draft, rows, first_mode, at)
        else:
            raise reading.error(f"'{keyword[:40]}' is no section of a network here", at)
    if draft:
        yield draft.build()


def _sections(reading: Reading) -> list[tuple[list[str], int, list[Row]]]:
    sections: list[tuple[list[str], int, list[Row]]] = []
    for text, at in reading.text.lines:
        if text[0] == "*" or not sections:
            sections.append((words(text), at, []))
        else:
            sections[-1][2].append(Row(words(text), at))
    return sections


def _add_vertices(draft: Draft, n: int, start: int, rows: list[Row]) -> None:
    draft.add_numbered(n, start, first=0 if rows and rows[0].cells[0] == "0" else 1)
    points = {}
    for (name, *cells), at, *_ in rows:
        vertex = draft.declared(name, at)
        vertex.label = cells[0].replace("\\n", "\n") if cells else None
        numbers = list(takewhile(is_number, cells[1:]))
        if len(numbers) > 1 and (point := exact_point(*numbers[:2])):
            points[vertex.id] = point[0], -point[1]
        rest = cells[1 + len(numbers) :]
        _describe(vertex, rest[1:] if rest and rest[0] in _SHAPES else rest, "ic")
    draft.place_all([points.get(vertex.id) for vertex in draft.vertices])


def _add_edges(draft: Draft, row: Row, directed: bool, listed: bool) -> None:
    cells = row.cells[1:] if re.fullmatch(r"\d+:", row.cells[0]) else row.cells  # The relation.
    if len(cells) < 2 and not listed:
        raise draft.error("an edge needs two ends", row.at)
    u, *others = (_vertex(draft, word, row.at) for word in (cells if listed else cells[:2]))
    weight = "" if listed else "".join(filter(is_number, cells[2:3]))
    for v in others:
        edge = draft.join(u, v, row.at, directed=directed, weight=weight)
        _describe(edge, [] if listed else cells[2 + bool(weight) :], "c")


def _vertex(draft: Draft, word: str, at: int) -> str:
    name: str = draft.declared(word.removeprefix("-"), at).id
    return name


def _describe(found: Found, cells: list[str], colour_key: str) -> None:
    for key, value in zip(cells[::2], cells[1::2], strict=False):
        if key == colour_key:
            found.colour = colour_in(value)
        elif key == "l":
            found.label = value
        else:
            found.attributes[key] = number_or_text(value)


def _add_matrix(draft: Draft, rows: list[Row], first_mode: int, at: int) -> None:
    """With two modes, the rows are the vertices of the first and the columns the others."""
    names = [vertex.id for vertex in draft.vertices]
    values = [cell for row in rows for cell in row.cells]
    width = len(names) - first_mode
    draft.require_count((first_mode or width) * width, len(values), "value", at)
    entries = {}
    for k, word in enumerate(values):
        if not is_number(word):
            raise draft.error(f"the matrix holds '{word[:40]}', which is no number", at)
        if float(word.replace(",", ".")):
            i, j = k // width, first_mode + k % width
            entries[i, j] = number_or_text(word)
            if first_mode:
                entries[j, i] = entries[i, j]
    add_matrix(draft, names, entries, directed=draft.directed)


FORMAT = notation(
    grammar,
    "Pajek's format",
    opening=r"(?i:\*(?:vertices[ \t]+\d|network\s))",
    description="the networks of Pajek",
    extensions=(".net", ".paj", ".pajek"),
)
