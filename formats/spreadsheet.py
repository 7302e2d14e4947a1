"""Workbooks of Excel and LibreOffice. A sheet is read as CSV is: as edges, a matrix or lists."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.graph import Graph
from ..pipeline.report.errors import InputError, Place
from ..pipeline.report.messages import Message, collected, emit, note
from ..pipeline.report.phrases import listing, quoted
from ._text import table
from ._text.choice import Candidate, chosen_reading
from ._text.lines import Row
from ._text.separated import trimmed
from ._text.text import Sheet
from ._workbook import sheets_of

_OFFICE = (
    rb"xl/(?:workbook|worksheets|_rels|styles|theme)|opendocument\.spreadsheet|\[Content_Types\]"
)


def _read(source: Source) -> Iterator[Graph]:
    sheets = sheets_of(source)
    if (wanted := source.options.sheet) is not None:
        name = _named(source, list(sheets), wanted)
        yield _graph(source, name, sheets[name])
        return
    filled = {name: rows for name, rows in sheets.items() if rows}
    graphs: dict[str, tuple[Graph, list[Message]]] = {}
    errors = []
    for name, rows in filled.items():
        try:
            with collected() as messages:
                graphs[name] = _graph(source, name, rows), messages
        except InputError as error:
            errors.append(error)
    if not graphs:
        raise errors[0] if errors else InputError("its sheets are empty", Place(source.name))
    if len(graphs) > 1:
        hint = f"pick one, as in --set parse.sheet={list(sheets).index(next(iter(graphs))) + 1}"
        raise InputError(f"the sheets {quoted(graphs)} each hold a graph", Place(source.name), hint)
    [(name, (graph, messages))] = graphs.items()
    if errors:
        others = quoted(other for other in filled if other != name)
        note(f"{source.name}: the sheet '{name}' is read, as no graph was found on {others}")
    for message in messages:
        emit(message)
    yield graph


def _named(source: Source, names: list[str], wanted: int | str) -> str:
    for name in sorted(names, key=lambda name: name != str(wanted)):
        if name.casefold() == str(wanted).casefold():
            return name
    if isinstance(wanted, int) and 1 <= wanted <= len(names):
        return names[wanted - 1]
    hint = f"its sheets are {listing(names, 20)}"
    raise InputError(f"there is no sheet '{wanted}'", Place(source.name), hint)


def _graph(source: Source, name: str, rows: list[Row]) -> Graph:
    from .notations import adjlist, matrix

    candidates = [
        Candidate("matrix", matrix.TITLE, matrix.grammar),
        Candidate("adjlist", adjlist.TITLE, adjlist.grammar),
        Candidate("edgelist", table.TITLE, table.grammar),
    ]
    told = source.options.source_ is not None or source.options.target is not None
    sheet = Sheet(source, f"{source.name}[{name}]", trimmed(rows))
    return next(chosen_reading(sheet, candidates[-1:] if told else candidates))


FORMAT = Format(
    description="a sheet of edges, a matrix or lists, from Excel or LibreOffice",
    extensions=(".xlsx", ".xlsm", ".xls", ".ods"),
    read=_read,
    recognise=lambda head: head.startswith(b"PK\x03\x04") and bool(re.search(_OFFICE, head)),
)
