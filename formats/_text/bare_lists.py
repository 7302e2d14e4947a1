"""Finds adjacency lists that have no marks, and so need evidence to be believed."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.io.adjacency import unanswered
from .lines import GLANCE, Row, is_count, unquoted
from .listing import Entry, Listing, by_graph
from .reading import Reading

_NEARLY_MUTUAL = 0.75
"""Lists with so many answers have a slip, and are refused. With fewer they may hold weights."""


def multiline_lists(reading: Reading) -> list[Listing]:
    """networkx's other layout: a vertex and its degree, and then a line for each neighbour."""
    if not any(re.fullmatch(r"\S+ \{.*", line) for line in reading.text.sample):
        return []
    rows, entries, i = reading.text.rows, [], 0
    while i < len(rows):
        cells = rows[i].cells
        if len(cells) != 2 or not is_count(cells[1]):
            return []
        listed = rows[i + 1 : i + 1 + int(cells[1])]
        if len(listed) < int(cells[1]) or any(len(row.cells) != 1 for row in listed):
            return []
        names, data = [row.cells[0] for row in listed], [row.attributes or {} for row in listed]
        entries.append(Entry(cells[0], names, rows[i].at, data))
        i += 1 + len(listed)
    reading.confirm()
    return [Listing(entries, directed=_is_mixed(Listing(entries)))]


def bare_lists(reading: Reading) -> list[Listing]:
    """Nothing marks these, so they have to be complete, and must not pass for an edge list."""
    rows = reading.text.rows
    by_networkx = bool(re.match(r"#.*\n# GMT ", reading.text.whole))
    if not (reading.asked or by_networkx or len(rows) < GLANCE or _may_be_lists(reading, rows)):
        return []
    if not rows or any(row.attributes or row.directed for row in rows):
        return []
    as_written = Listing(_entries(rows))
    as_written.directed = by_networkx and _is_mixed(as_written)
    widths = {len(entry.neighbours) for entry in as_written.entries}
    for graphs in _mutual_layouts(reading, rows):
        if all(graph.mutual and (graph.simple or len(widths) > 1) for graph in graphs):
            if max(widths) < 2 and graphs[0].entries == as_written.entries and not reading.asked:
                return []  # As an edge list it is the same graph.
            # Two numbers a row are too often an edge list; lists inside the second cell are not.
            in_cells = any(re.search(r"[,;|\s]", row.cells[-1]) for row in rows)
            reading.confirm(max(widths) > 1 or in_cells)
            return graphs
    if by_networkx or reading.asked:
        reading.confirm()
        return [as_written]
    if max(widths) < 2 or not as_written.closed or not as_written.simple:
        return []
    arcs = sum(map(len, as_written.lists.values()))
    answered = arcs - len(unanswered(as_written.lists))
    if answered:
        reading.confirm(len(rows) > 3 and (min(widths) > 2 or answered >= _NEARLY_MUTUAL * arcs))
        return [as_written] if reading.confirmed else []
    return [] if widths == {2} else [as_written]  # Or it is a cycle with weights.


def _may_be_lists(reading: Reading, rows: list[Row]) -> bool:
    """A quick look at the start, which spares a long edge list all the rest."""
    start = [row.cells for row in rows[1:GLANCE]]
    if all(len(cells) == 2 and not re.search("[,;|]", cells[1]) for cells in start):
        return False
    distinct = len({cells[0] for cells in start}) == len(start) or "\n\n" in reading.text.whole
    heads = {"0", "", *(row.cells[0] for row in rows)} if distinct else set()
    if distinct and all(heads.issuperset(cells[2:]) for cells in start):
        return True
    # Without heads, the vertices of the third row have to name it in turn.
    named = [int(cell) for cell in rows[2].cells if is_count(cell)]
    return len(named) == len(rows[2].cells) and any(
        all(0 <= w - shift < len(rows) and str(2 + shift) in rows[w - shift].cells for w in named)
        for shift in (-1, 0, 1)
    )


def _mutual_layouts(reading: Reading, rows: list[Row]) -> Iterator[list[Listing]]:
    """Ways to read the rows, which are believed only if their lists turn out to be mutual."""
    yield [Listing(part) for part in by_graph(reading, _entries(rows))]
    yield from ([Listing(entries)] for entries in _variants(reading, rows))
    first = rows[0].cells
    counted = len(first) <= 2 and first[0] == str(len(rows) - 1)
    if len(rows) > 2 and (counted or not any(map(is_count, first))):  # A count, or a header.
        yield [Listing(_entries(rows[1:]))]
        if len(first) != 2 or not counted:  # Or it is METIS, which checks both counts.
            yield from ([Listing(entries)] for entries in _variants(reading, rows[1:]))


def _variants(reading: Reading, rows: list[Row]) -> Iterator[list[Entry]]:
    entries = _entries(rows)
    if reading.text.separator != " " and all(len(row.cells) <= 2 for row in rows):
        cells = ["".join(entry.neighbours).strip("[]") for entry in entries]
        gap = r"\s*[,;|]\s*" if any(re.search("[,;|]", cell) for cell in cells) else r"\s+"
        lists = [[unquoted(name) for name in re.split(gap, cell) if name] for cell in cells]
        if any(len(names) > 1 for names in lists):
            yield [e._replace(neighbours=names) for e, names in zip(entries, lists, strict=True)]
    if all(entry.neighbours[-1:] == ["0"] for entry in entries):  # A zero ends each list.
        yield [e._replace(neighbours=e.neighbours[:-1]) for e in entries]
    if all(e.neighbours[:1] == [str(len(e.neighbours) - 1)] for e in entries):  # The degree.
        yield [e._replace(neighbours=e.neighbours[1:]) for e in entries]
    for low in (0, 1):  # The number of the line is the vertex.
        yield [Entry(str(v), row.cells, row.at) for v, row in enumerate(rows, low)]


def _entries(rows: list[Row]) -> list[Entry]:
    return [Entry(row.cells[0], list(filter(None, row.cells[1:])), row.at) for row in rows]


def _is_mixed(listing: Listing) -> bool:
    """networkx lists an undirected edge once, so an answer shows a digraph."""
    return any(
        v in listing.lists.get(w, ()) for v, ring in listing.lists.items() for w in ring if v != w
    )
