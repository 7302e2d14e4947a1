"""Reads edge lists whose cells are parted by spaces."""

from __future__ import annotations

import re
from typing import Any

from ...pipeline.io.building import Builder
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from .separated import CONTENT_LINE
from .table import Line, graph_of_table, is_header, is_number, table_builder

_CELL = re.compile(r"""\s*+(?:"([^"]*)"(?!\S)|(\{.*)|(#.*)|("?)(\([^()]*\)(?!\S)|\S+))""")
_LINKS = {"--", "-", "->"}
_UNSPACED = re.compile(r"\A(\w[\w.]*+)(--|->)(\w[\w.]*+)\s*\Z")


def looks_spaced(lines: list[str]) -> bool:
    lines = list(map(_spaced_out, lines))
    rows = [
        re.sub(r'"[^"]*"|\([^()]*\)', "_", re.split(r"\s[#{]", line)[0]).split() for line in lines
    ]
    rows = [[cell for cell in row if cell not in _LINKS] for row in rows]
    if any(map(is_header, rows)):
        return True
    edges = [row for row in rows if len(row) > 1]
    return bool(edges) and all(is_number(cell) for row in edges[:5] for cell in row[2:])


def read_spaced(source: Source) -> Graph:
    builder = table_builder(source)
    lines = [_line(builder, m[1], m.start(1)) for m in CONTENT_LINE.finditer(source.text)]
    return graph_of_table(builder, lines, " ")


def _spaced_out(line: str) -> str:
    return _UNSPACED.sub(r"\1 \2 \3", line) if "-" in line else line


def _line(builder: Builder, text: str, at: int) -> Line:
    cells, attributes = [], None
    for match in _CELL.finditer(_spaced_out(text).rstrip()):
        quoted, table, comment, opening, word = match.groups()
        if opening:
            raise builder.error("this quote is never closed", at + match.start(4))
        if table:
            attributes = _attributes(builder, table, at + match.start(2))
        elif not comment:
            cells.append(word or quoted)
    if not cells:
        raise builder.error("an edge's two ends must come before its attributes", at)
    linked = len(cells) > 2 and cells[1] in _LINKS
    return Line(cells, at, attributes, directed=linked and cells.pop(1) == "->")


def _attributes(builder: Builder, text: str, at: int) -> dict[str, Any]:
    """networkx ends each line with a Python dict. Only its literals are read; nothing is run."""
    if text == "{}":
        return {}
    import warnings
    from ast import literal_eval

    try:
        with warnings.catch_warnings(action="ignore"):
            return {str(key): value for key, value in literal_eval(text).items()}
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise builder.error("this is not a dict of plain values", at) from None
