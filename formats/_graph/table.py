"""Makes a graph of rows that each name an edge: what edge lists and CSV have in common."""

from __future__ import annotations

import re
from typing import Any, NamedTuple
from unicodedata import normalize

from ...pipeline.io.building import Builder
from ...pipeline.io.found import Found
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from ...pipeline.report.phrases import listing
from .plain import made_distinct, number_or_text

CONTROL = re.compile("[\0-\x08\x0e-\x1b]")

_NO_VALUE = re.compile(r"(?i)nan|n/a|null|#[a-z/0]+[!?]|#n/a")
_END = r"(?:node|vertex|end|id|name|v|n)"
_SOURCE = "source|src|from|start|tail|origin|parent"
_TARGET = "target|tgt|dst|dest|destination|to|end|head|child"
_HEADINGS = (
    (f"(?:{_SOURCE}){_END}*", f"(?:{_TARGET}){_END}*"),
    (f"{_END}+[1a]", f"{_END}+[2b]"),
    ("u", "v"),
)
_HEADER_HINT = "a first row such as `source target weight` names the columns"
_MOST_TITLES = 10


class Line(NamedTuple):
    cells: list[str]
    at: int
    attributes: dict[str, Any] | None = None
    directed: bool = False


class _Columns(NamedTuple):
    source: int
    target: int
    names: list[str]


def is_header(cells: list[str]) -> bool:
    return _named_columns(cells) is not None


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"(?i)[+-]?(?:(?:\d++[.,]?\d*+|\.\d++)(?:e[+-]?\d++)?|inf|nan)", text))


def table_builder(source: Source) -> Builder:
    if control := CONTROL.search(source.text):
        cause = f"the control character U+{ord(control[0]):04X} has no place in a table of edges"
        raise InputError(cause, source.place(control.start()))
    return Builder(source.name, source.place)


def graph_of_table(builder: Builder, lines: list[Line], separator: str) -> Graph:
    spaced = separator == " "  # Then any text could pass for a table, so more is refused.
    _refuse_other_tables(builder, lines)
    columns, lines = _take_header(builder, lines, spaced)
    if columns is None:
        columns = _unnamed_columns(builder, lines, spaced)
    lone = []
    for line in lines:
        cells = line.cells + [""] * (len(columns.names) - len(line.cells))
        if any(cells[len(columns.names) :]):
            cause = f"this row has {len(cells)} cells, but the header names {len(columns.names)}"
            raise builder.error(cause, line.at, "put quotes round a cell that holds the separator")
        ends = [name for name in (cells[columns.source], cells[columns.target]) if name]
        if not ends or (len(ends) == 1 and sum(map(bool, cells)) > 1):
            raise builder.error("this row needs both a source and a target", line.at)
        for name in ends:
            builder.mention(name, line.at)
        if len(ends) == 1:
            lone += ends
        else:
            builder.edges.append(_edge(line, cells, columns, separator))
    joined = {name for edge in builder.edges for name in edge.id} if lone else set()
    if isolated := [name for name in lone if name not in joined]:
        builder.warn(f"a row with one name is taken as a vertex: {listing(map(repr, isolated))}")
    _doubt_names(builder)
    return builder.build()


def _doubt_names(builder: Builder) -> None:
    """A table declares no vertices, so a slip in a name makes a new one."""
    first: dict[str, str] = {}
    alike = []
    for found in builder.vertices:
        key = " ".join(normalize("NFKC", found.id).split())
        key = re.sub(r"\.0*$", "", key.casefold()) if len(key) > 1 else key
        if first.setdefault(key, found.id) != found.id:
            alike.append(f"{first[key]!r} and {found.id!r}")
    if alike:
        builder.warn(f"names that are nearly the same are kept as two vertices: {listing(alike)}")
    if blanks := [found.id for found in builder.vertices if _NO_VALUE.fullmatch(found.id)]:
        builder.warn(f"what looks like a missing value is taken as a vertex: {listing(blanks)}")


def _edge(line: Line, cells: list[str], columns: _Columns, separator: str) -> Found:
    found = Found((cells[columns.source], cells[columns.target]), line.attributes or {}, line.at)
    found.arrows = "forward" if line.directed else "none"
    for i, (name, cell) in enumerate(zip(columns.names, cells, strict=False)):
        if name.lower() == "type" and cell.lower() in ("directed", "undirected"):  # Gephi
            found.arrows = "forward" if cell.lower() == "directed" else "none"
        elif name.lower() == "label" and cell:
            found.label = cell
        elif cell and i not in (columns.source, columns.target):
            # A decimal comma, unless it could as well mark thousands.
            comma = separator != "," and re.fullmatch(r"-?\d+,(?!\d{3}$)\d+", cell)
            found.attributes[name] = number_or_text(cell.replace(",", ".") if comma else cell)
    return found


def _named_columns(cells: list[str]) -> _Columns | None:
    words = [re.sub(r"[\W_]", "", cell.lower())[:40] for cell in cells]
    for patterns in _HEADINGS:
        source, target = ([i for i, w in enumerate(words) if re.fullmatch(p, w)] for p in patterns)
        if source and target:
            return _Columns(source[0], target[0], _column_names(cells))
    return None


def _column_names(cells: list[str]) -> list[str]:
    return made_distinct([cell or f"column{i}" for i, cell in enumerate(cells, 1)], "{}_{}")


def _take_header(
    builder: Builder, lines: list[Line], spaced: bool
) -> tuple[_Columns | None, list[Line]]:
    """The columns if a row names them, and the rows of the edges."""
    for i, line in enumerate(lines[:_MOST_TITLES]):
        if columns := _named_columns(line.cells):
            if not _is_an_edge(lines, i, columns):
                _skip_titles(builder, lines[:i])
                return columns, lines[i + 1 :]
            break
    first = next((i for i, line in enumerate(lines) if len(line.cells) > 1), None)
    if first is None:
        raise builder.error("no row names an edge", lines[0].at if lines else None, _HEADER_HINT)
    titles = [] if spaced else [t for t in lines[:first] if not _recurs(t.cells, lines, first - 1)]
    _skip_titles(builder, titles)
    lines = [line for line in lines[:first] if line not in titles] + lines[first:]
    first -= len(titles)
    return _guess_header(builder, lines, first)


def _is_an_edge(lines: list[Line], i: int, columns: _Columns) -> bool:
    """Whether a row that reads as a header is none: u and v, or n1 and n2, can be vertices."""
    cells = lines[i].cells
    ends = [cells[columns.source], cells[columns.target]]
    after_an_edge = any(sum(map(bool, line.cells)) == len(cells) for line in lines[:i])
    alone = i == len(lines) - 1
    # What stands above a header is skipped, so after a full row only the usual words make one.
    unusual = ends[0].lower() not in ("source", "from")
    return (after_an_edge and unusual) or (alone and len(ends[0]) <= 2) or _recurs(ends, lines, i)


def _guess_header(
    builder: Builder, lines: list[Line], i: int
) -> tuple[_Columns | None, list[Line]]:
    """A row of words over columns of numbers is a header, whatever the words."""
    cells, shown = lines[i].cells, " ".join(lines[i].cells[:4])
    body = [line for line in lines[i + 1 :] if len(line.cells) > 1]
    if not body or any(map(is_number, cells)) or _recurs(cells[:2], lines, i):
        if _gives_the_counts(cells, body):
            builder.warn(f"'{shown}' is taken as an edge; if it gives the counts, put # before it")
        return None, lines
    columns = zip(*(line.cells for line in body), strict=False)
    if any(all(map(is_number, column)) for column in columns):
        ends = ", and its first two columns as the ends" if len(cells) > 2 else ""
        builder.note(f"the row '{shown}' is taken as the header{ends}")
        return _Columns(0, 1, _column_names(cells)), lines[:i] + lines[i + 1 :]
    if min(map(len, cells[:2])) > 2:
        builder.warn(f"'{shown}' is taken as an edge; if it is a header, write source and target")
    return None, lines


def _gives_the_counts(cells: list[str], body: list[Line]) -> bool:
    if len(cells) != 2 or cells[1] != str(len(body)):
        return False
    return cells[0] == str(len({name for line in body for name in line.cells[:2]}))


def _recurs(names: list[str], lines: list[Line], i: int) -> bool:
    return any(name in lines[k].cells for k in range(i + 1, len(lines)) for name in names)


def _skip_titles(builder: Builder, titles: list[Line]) -> None:
    if titles:
        texts = (repr(" ".join(line.cells).strip()[:60]) for line in titles)
        builder.warn(f"skipped as a title: {listing(texts)}")


def _unnamed_columns(builder: Builder, lines: list[Line], spaced: bool) -> _Columns:
    rows = [line for line in lines if len(line.cells) > 1]
    width = max(len(line.cells) for line in rows)
    for line in rows:
        if len(line.cells) != len(rows[0].cells):
            cause = f"this row has {len(line.cells)} cells, but the first has {len(rows[0].cells)}"
            raise builder.error(cause, line.at, f"each row names one edge; {_HEADER_HINT}")
        if spaced and not all(map(is_number, line.cells[2:])):
            hint = f"put quotes round a name with spaces; {_HEADER_HINT}"
            raise builder.error("only numbers can follow the two ends of an edge", line.at, hint)
    weighted = width > 2 and all(is_number(line.cells[2] or "0") for line in rows)
    if any(cell and not is_number(cell) and cell[0] != "{" for r in rows for cell in r.cells[2:]):
        builder.warn(f"the first two of {width} columns are taken as the ends; {_HEADER_HINT}")
    return _Columns(
        0, 1, _column_names(["", "", "weight" if weighted else "", *[""] * width][:width])
    )


def _refuse_other_tables(builder: Builder, lines: list[Line]) -> None:
    if not lines:
        return
    first, hint = lines[0].cells, "give a row for each edge, with its two ends"
    headed = [cell for cell in first if cell][1 - len(lines) :] == [r.cells[0] for r in lines[1:]]
    square = all(len(r.cells) == len(lines) and set(r.cells) <= {"0", "1"} for r in lines)
    if len(lines) > 2 and (square or (headed and len(lines[1].cells) == len(lines))):
        raise builder.error("this is an adjacency matrix, which is not read", lines[0].at, hint)
    if [cell.lower() for cell in first[:2]] == ["id", "label"] and not is_header(first):
        raise builder.error("this is a table of vertices, not of edges", lines[0].at, hint)
    if first[0] == "SUID" and not is_header(first):
        cause = "this table of Cytoscape's has no columns for the ends of edges"
        raise builder.error(cause, lines[0].at, "export the network as GraphML")
