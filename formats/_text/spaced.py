"""Cuts lines into cells at their spaces."""

from __future__ import annotations

import re
from typing import Any

from ...pipeline.io.columns import named_ends
from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError
from .lines import Line, Row, is_number

_CELL = re.compile(r"""\s*+(?:"([^"]*)"(?!\S)|(\{.*)|(#.*)|("?)(\([^()]*\)(?!\S)|\S+))""")
_SPECIAL = re.compile(r'["{#(]|-(?![\w.])')
_QUOTING = re.compile('["{#(]')
_LINKS = {"--", "-", "->"}
_UNSPACED = re.compile(r"\A(\w[\w.]*+)(--|->)(\w[\w.]*+)\s*\Z")


def looks_spaced(lines: list[str]) -> bool:
    lines = list(map(_spaced_out, lines))
    rows = [
        re.sub(r'"[^"]*"|\([^()]*\)', "_", re.split(r"\s[#{]", line)[0]).split() for line in lines
    ]
    rows = [[cell for cell in row if cell not in _LINKS] for row in rows]
    if any(map(named_ends, rows)):
        return True
    edges = [row for row in rows if len(row) > 1]
    return bool(edges) and all(is_number(cell) for row in edges[:5] for cell in row[2:])


def is_aligned(lines: list[str]) -> bool:
    """Whether wider gaps part names that have spaces, as where tabs were expanded."""
    rows = [aligned_cells(line) for line in lines]
    if (
        len({len(row) for row in rows}) != 1
        or len(rows[0]) < 2
        or re.search('["#{(:]', "".join(lines))
    ):
        return False
    worded = any(not is_number(word) for line in lines for word in line.split()[2:])
    return worded and any(" " in row[0] and not _LINKS & set(row[0].split()) for row in rows)


def aligned_cells(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def spaced_row(source: Source, line: Line) -> Row:
    text, at = line
    if not _SPECIAL.search(plain := text.removesuffix(" {}")):
        return Row(plain.split(), at)
    if len(cells := text.split()) == 3 and cells[1] in _LINKS and not _QUOTING.search(text):
        return Row(cells[::2], at, directed=cells[1] == "->")
    cells, attributes = [], None
    for match in _CELL.finditer(_spaced_out(text)):
        quoted, table, comment, opening, word = match.groups()
        if opening:
            raise InputError("this quote is never closed", source.place(at + match.start(4)))
        if table:
            attributes = _attributes(source, table, at + match.start(2))
        elif not comment:
            cells.append(word or quoted)
    if not cells:
        raise InputError("an edge's two ends must come before its attributes", source.place(at))
    linked = len(cells) > 2 and cells[1] in _LINKS
    return Row(cells, at, attributes, directed=linked and cells.pop(1) == "->")


def _spaced_out(line: str) -> str:
    return _UNSPACED.sub(r"\1 \2 \3", line) if "-" in line else line


def _attributes(source: Source, text: str, at: int) -> dict[str, Any]:
    """networkx ends each line with a Python dict. Only its literals are read; nothing is run."""
    if text == "{}":
        return {}
    import warnings
    from ast import literal_eval

    if "np." in text:
        text = re.sub(r"\bnp\.(?:float|u?int)\d+\(([-+.\de]+)\)", r"\1", text)
    try:
        with warnings.catch_warnings(action="ignore"):
            return {str(key): value for key, value in literal_eval(text).items()}
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise InputError("this is not a dict of plain values", source.place(at)) from None
