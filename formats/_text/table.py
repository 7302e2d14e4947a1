"""The plain notation: a table in which each row names an edge."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from ...pipeline.io.columns import Columns, Ends, named_ends
from ...pipeline.io.found import Found
from ...pipeline.ir.graph import Graph
from ...pipeline.report.phrases import listing
from .._graph.plain import made_distinct, number_or_text
from .header import HEADER_HINT, Table, find_table
from .lines import Row, is_number
from .reading import Draft, Reading
from .table_checks import doubt_names, refuse_lookalikes, refuse_other_tables

TITLE = "an edge list"

_MOST_COLUMNS = 10_000
"""Without a header. The checks of a longer row would take minutes."""


def grammar(reading: Reading) -> Iterator[Graph]:
    draft = reading.draft()
    table = find_table(reading, draft)
    if reading.rivalled and not reading.confirmed:
        return
    options = reading.text.source.options
    told = options.source_ is not None or options.target is not None
    width = _width(reading, draft, table, told)
    full = [row.cells for row in table.body if len(row.cells) > 1]
    padded = [cells if len(cells) == width else (cells + [""] * width)[:width] for cells in full]
    columns = Columns(table.header, list(zip(*padded, strict=True)) or [()] * width)
    known = bool(table.header and named_ends(table.header))
    if not told and not known:
        refuse_other_tables(draft, table)
        # What refuses from here on has seen a table, and knows the option that would settle it.
        ends = _ends(reading, draft, columns, table.at)
        _say_what_was_guessed(draft, columns, ends)
    else:
        ends = columns.ends(draft, options, table.at)
    for number in table.counts.vertices if table.counts else ():
        draft.mention(str(number))
    _add_rows(draft, table.body, ends, _column_names(columns, ends), reading.text.separator)
    if not (told or known or reading.asked):
        refuse_lookalikes(draft, table, columns, ends)
    doubt_names(draft)
    whole = reading.text.whole
    if " #" in whole and (tag := re.search(r"(?m)^[^\s#,;]++ (#\w++)$", whole)):
        draft.doubt(f"'{tag[1]}' is taken as a comment; put quotes round it if it is a name")
    yield draft.build()


def _ends(reading: Reading, draft: Draft, columns: Columns, where: int | None) -> Ends:
    was_confirmed, reading.confirmed = reading.confirmed, True
    ends = columns.ends(draft, reading.text.source.options, where)
    reading.confirmed = was_confirmed
    return ends


def _width(reading: Reading, draft: Draft, table: Table, told: bool) -> int:
    """The number of columns, which every row has to respect."""
    if table.header:
        width = len(table.header)
        for row in table.body:
            if any(row.cells[width:]):
                cause = f"this row has {len(row.cells)} cells, but the header names {width}"
                raise draft.error(cause, row.at, "put quotes round a cell that holds the separator")
        return width
    rows = [row for row in table.body if len(row.cells) > 1]
    if not rows:
        raise draft.error("no row names an edge", None, HEADER_HINT)
    width = len(rows[0].cells)
    if width > _MOST_COLUMNS:
        raise draft.error(f"this row has {width:,} cells, so it is not one edge", rows[0].at)
    # Any text could pass for cells parted by spaces, so more is asked of those.
    numbers_only = reading.text.separator == " " and width > 2 and not told
    for row in rows:
        if len(row.cells) != width:
            cause = f"this row has {len(row.cells)} cells, but the first has {width}"
            hint = "each row names one edge; --from adjlist reads a vertex and its neighbours"
            raise draft.error(cause, row.at, hint)
        if numbers_only and not all(map(is_number, row.cells[2:])):
            hint = f"put quotes round a name with spaces; {HEADER_HINT}"
            raise draft.error("only numbers can follow the two ends of an edge", row.at, hint)
    return width


def _say_what_was_guessed(draft: Draft, columns: Columns, ends: Ends) -> None:
    width = len(columns.cells)
    if width == 2:
        return
    taken = f"the first two of {width} columns" if ends == (0, 1) else columns.title(ends)
    text = f"{taken} are taken as the ends"
    others = {cell for column in columns.cells[2:] for cell in column if cell}
    worded = any(not is_number(cell) and cell[0] != "{" for cell in others)
    if columns.header or ends != (0, 1):
        sure = columns.is_plain(ends) or not worded or columns.numbers_the_rows(0)
    else:
        sure = not worded and width == 3
    if not sure:
        draft.doubt(f"{text}; parse.source and parse.target name others")
    elif columns.header or ends != (0, 1):
        draft.note(text)


def _column_names(columns: Columns, ends: Ends) -> list[str]:
    """The attribute that each column becomes; empty for the ends and for an index."""
    header = list(columns.header or [""] * len(columns.cells))
    after = max(ends) + 1
    if not columns.header and after < len(header):
        header[after] = (
            "weight" if all(is_number(c or "0") for c in {*columns.cells[after]}) else ""
        )
    names = made_distinct([cell or f"column{i}" for i, cell in enumerate(header, 1)], "{}_{}")
    index = not header[0] and columns.numbers_the_rows(0)
    return ["" if i in ends or (index and not i) else name for i, name in enumerate(names)]


def _add_rows(draft: Draft, rows: list[Row], ends: Ends, names: list[str], separator: str) -> None:
    source, target = ends
    further = [(i, name, name.lower() in ("type", "label")) for i, name in enumerate(names) if name]
    mention, lone = draft.mention, []
    value_of = lru_cache(1024)(partial(_value, separator))
    for cells, at, attributes, directed in rows:
        if len(cells) < len(names):
            cells = cells + [""] * (len(names) - len(cells))
        u, v = cells[source], cells[target]
        if u and v:
            mention(u, at)
            mention(v, at)
            edge = Found((u, v), attributes or {}, at, arrows="forward" if directed else "none")
            for i, name, special in further:
                if cells[i] and not (special and _has_meaning(edge, name.lower(), cells[i])):
                    edge.attributes[name] = value_of(cells[i])
            draft.edges.append(edge)
        elif (u or v) and sum(map(bool, cells)) == 1 and not attributes:
            lone.append(mention(u or v, at).id)
        else:
            raise draft.error("this row needs both a source and a target", at)
    joined = {name for edge in draft.edges for name in edge.id} if lone else set()
    if isolated := [name for name in lone if name not in joined]:
        draft.doubt(f"a row with one name is taken as a vertex: {listing(map(repr, isolated))}")


def _has_meaning(edge: Found, heading: str, cell: str) -> bool:
    """Take a label, or Gephi's direction."""
    if heading == "label":
        edge.label = cell
    elif cell.lower() in ("directed", "undirected"):
        edge.arrows = "forward" if cell.lower() == "directed" else "none"
    else:
        return False
    return True


def _value(separator: str, cell: str) -> int | float | str:
    # A decimal comma, unless it could as well mark thousands.
    comma = separator != "," and "," in cell and re.fullmatch(r"-?\d+,(?!\d{3}$)\d+", cell)
    return number_or_text(cell.replace(",", ".") if comma else cell)
