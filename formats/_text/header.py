"""Parts a table of edges into its titles, its header or counts, and its body."""

from __future__ import annotations

import re
from itertools import pairwise, starmap
from typing import NamedTuple

from ...pipeline.io.columns import are_twins, counts_up, named_ends
from ...pipeline.report.errors import InputError
from ...pipeline.report.phrases import listing
from .counts import Counts, counts_in
from .lines import GLANCE, Row, is_number, is_unbalanced
from .reading import Draft, Reading

HEADER_HINT = "a first row such as `source target weight` names the columns"

_MOST_TITLES = 10
_USUAL_HEADINGS = (
    {"first", "second"},
    {"left", "right"},
    {"von", "nach"},
    {"before", "after"},
    {"follower", "followee"},
    {"sender", "receiver"},
    {"sender", "recipient"},
    {"node", "neighbor"},
    {"node", "neighbour"},
    {"vertex", "neighbor"},
    {"vertex", "neighbour"},
)


class Table(NamedTuple):
    header: list[str] | None
    body: list[Row]
    at: int | None
    """Where it starts."""
    counts: Counts | None = None


def find_table(reading: Reading, draft: Draft) -> Table:
    rows = reading.text.rows
    if len(rows) > 2 and all(re.fullmatch(":?--+:?", cell) for cell in rows[1].cells):
        reading.confirm()
        return Table(rows[0].cells, rows[2:], rows[0].at)  # Markdown
    stated = reading.text.source.options.header
    if stated is not None:
        return _as_stated(reading, draft, stated)
    if (i := _row_of_known_words(reading, draft)) is not None:
        reading.confirm()
        return _headed(draft, rows, i)
    first = _first_full_row(draft, rows)
    if counts := counts_in(rows):
        reading.confirm()
        if counts.ambiguous:
            raise _undecided(draft, rows[0], counts.meaning)
        return _counted(draft, rows, counts)
    rows, first = _without_titles(reading, draft, first)
    if not _is_a_header(reading, draft, rows, first):
        return Table(None, rows, rows[first].at)
    draft.note(f"the row '{_shown(rows[first])}' is taken as the header")
    return _with_header(rows[first], rows[:first] + rows[first + 1 :])


def _without_titles(reading: Reading, draft: Draft, first: int) -> tuple[list[Row], int]:
    """Lone cells above row `first` that are on no edge are titles, in CSV or above numbers."""
    rows = reading.text.rows
    below = {cell for row in rows[first:] for cell in row.cells} if first else set()
    spaced = reading.text.separator == " "
    if not first or (spaced and not all(map(is_number, below))):
        return rows, first
    kept: list[Row] = []
    titles: list[Row] = []
    for row in rows[:first]:
        is_vertex = row.cells[0] in below or (spaced and is_number(row.cells[0]))
        (kept if is_vertex else titles).append(row)
    _skip_titles(draft, titles)
    return kept + rows[first:], len(kept)


def _as_stated(reading: Reading, draft: Draft, stated: bool | int) -> Table:
    rows = reading.text.rows
    if not stated:
        return Table(None, rows, rows[_first_full_row(draft, rows)].at)
    if stated is not True:
        for i, row in enumerate(rows[:1000]):
            if reading.text.place(row.at).line == stated:
                return _with_header(row, rows[i + 1 :])
        raise draft.error(f"parse.header is {stated}, but that row is empty or a comment", None)
    if counts := counts_in(rows):
        return _counted(draft, rows, counts)
    known = _row_of_known_words(reading, draft)
    return _headed(draft, rows, _first_full_row(draft, rows) if known is None else known)


def _first_full_row(draft: Draft, rows: list[Row]) -> int:
    for i, row in enumerate(rows):
        if len(row.cells) > 1:
            return i
    raise draft.error("no row names an edge", rows[0].at if rows else None, HEADER_HINT)


def _headed(draft: Draft, rows: list[Row], i: int) -> Table:
    _skip_titles(draft, rows[:i])
    return _with_header(rows[i], rows[i + 1 :])


def _with_header(header: Row, body: list[Row]) -> Table:
    cells = header.cells
    # R and a printed DataFrame have no heading over the numbers of the rows.
    wider = body and all(len(row.cells) == len(cells) + 1 for row in body)
    if wider and counts_up([row.cells[0] for row in body]):
        cells = ["", *cells]
    # Files that were joined repeat their header.
    return Table(cells, [row for row in body if row.cells != header.cells], header.at)


def _counted(draft: Draft, rows: list[Row], counts: Counts) -> Table:
    text = f"'{' '.join(map(_shown, rows[: counts.rows]))}' is taken as {counts.meaning}"
    if counts.doubtful:
        draft.doubt(f"{text}; if it is part of the graph, set parse.header=false")
    else:
        draft.note(text)
    return Table(None, rows[counts.rows :], rows[0].at, counts)


def _row_of_known_words(reading: Reading, draft: Draft) -> int | None:
    """The header that has the columns which the options name, or words such as `source`."""
    rows, options = reading.text.rows, reading.text.source.options
    wanted = {
        name.casefold() for name in (options.source_, options.target) if isinstance(name, str)
    }
    for i, row in enumerate(rows[:_MOST_TITLES] if wanted else ()):
        if wanted & {cell.casefold() for cell in row.cells} and len(row.cells) > 1:
            return i
    for i, row in enumerate(rows[:_MOST_TITLES]):
        if ends := named_ends(row.cells):
            names = [row.cells[column] for column in ends]
            if _is_an_edge(rows, i, names):
                if names[0].lower() in ("source", "from") and not i and len(rows) > 1:
                    draft.doubt(f"'{_shown(row)}' is taken as an edge, since its words recur")
                return None
            forms = {_form(cell) for other in rows[i:] for cell in other.cells[:2]}
            if options.header is None and len(forms) == 1 and names[0][-1].isdigit():
                reading.confirm()
                raise _undecided(draft, row, "a header")  # n1,n2 above n3,n4
            return i
    return None


def _is_an_edge(rows: list[Row], i: int, names: list[str]) -> bool:
    """Whether a row that reads as a header is none: u and v, or n1 and n2, can be vertices."""
    cells = rows[i].cells
    if any(map(is_unbalanced, cells)) or (names[0][-1].isdigit() and any(map(is_number, cells))):
        return True
    if not names[0][-1].isalnum() and any(char.isdigit() for char in names[0]):
        return True  # `v1: v2 v3`
    if _heads_numbers(rows, i):
        return False
    after_an_edge = any(sum(map(bool, row.cells)) == len(cells) for row in rows[:i])
    alone = i == len(rows) - 1
    # What stands above a header is skipped, so after a full row only the usual words make one.
    unusual = names[0].lower() not in ("source", "from")
    return (after_an_edge and unusual) or (alone and len(names[0]) <= 2) or _recurs(names, rows, i)


def _is_a_header(reading: Reading, draft: Draft, rows: list[Row], i: int) -> bool:
    """For a first row of unknown words. It is refused if it may as well be an edge."""
    cells = rows[i].cells
    body = [row.cells for row in rows[i + 1 :] if len(row.cells) > 1]
    if body and not cells[0] and len(cells) > 2:
        return True  # pandas leaves the heading of its index empty.
    if not body or (_recurs(cells[:2], rows, i) and not _heads_numbers(rows, i)):
        return False
    columns = list(zip(*body, strict=False))
    numeric = [all(is_number(cell or "0") for cell in c) and any(c) for c in columns]
    if any(map(is_number, cells)):
        unnamed = cells == [str(k) for k in range(len(cells))]  # pandas again
        return unnamed and not any(is_number(cell) for row in body for cell in row[:2])
    if any(numeric):
        return True
    names = [name for row in body for name in row[:2]]
    alike = {_form(cell) for cell in cells[:2]} <= set(map(_form, names))
    twins = any(starmap(are_twins, pairwise(cells)))
    headings = twins or {cell.casefold() for cell in cells[:2]} in _USUAL_HEADINGS
    if headings and not (alike and any(char.isdigit() for char in cells[0])):
        return True
    short = min(map(len, cells[:2])) <= 2
    if (alike and (short or any(map(str.isdigit, cells[0])))) or (short and len(body) == 1):
        return False
    shown = _shown(rows[i])
    if len(body) > 2 and set(map(_form, names)).isdisjoint(map(_form, cells[:2])) and not short:
        draft.doubt(f"'{shown}' is unlike the other rows; if it is an edge, set parse.header=false")
        return True
    # Among edges that all touch no other, this one is nothing special.
    matching = alike and len(set(names)) == len(names) and reading.text.separator == " "
    if len(body) > 1 and not matching and not reading.asked:
        reading.confirm()
        raise _undecided(draft, rows[i], "a header")
    draft.doubt(f"'{shown}' is taken as an edge; if it is a header, set parse.header=true")
    return False


def _heads_numbers(rows: list[Row], i: int) -> bool:
    """Whether the row has only words, and its last one stands above weights."""
    cells, below = rows[i].cells, rows[i + 1 : i + GLANCE]
    if len(cells) < 3 or not below or not all(cells) or any(map(is_number, cells)):
        return False
    return all(len(row.cells) == len(cells) and is_number(row.cells[-1]) for row in below)


def _form(name: str) -> str:
    """What names of one series have in common: v12 and v3, or Ann and Bob, or a and b."""
    if any(char.isdigit() for char in name):
        return re.sub(r"\d+", "0", name)
    return "letter" if len(name) == 1 else "Word" if name[:1].isupper() else "word"


def _undecided(draft: Draft, row: Row, other: str) -> InputError:
    cause = f"the row '{_shown(row)}' can be read as part of the graph, or as {other}"
    hint = "--set parse.header=false takes it as part of the graph, and true does not"
    return draft.error(cause, row.at, hint)


def _shown(row: Row) -> str:
    return " ".join(row.cells[:4]).strip()[:60]


def _recurs(names: list[str], rows: list[Row], i: int) -> bool:
    """Whether one of the names stands in a later row that is no copy of row `i`."""
    later = (rows[k].cells for k in range(i + 1, len(rows)))
    again = rows[i].cells if len(names[0]) > 2 and named_ends(rows[i].cells) else None
    return any(name in cells for cells in later if cells != again for name in names)


def _skip_titles(draft: Draft, titles: list[Row]) -> None:
    if titles:
        texts = (repr(" ".join(row.cells).strip()[:60]) for row in titles)
        draft.warn(f"skipped as a title: {listing(texts)}")
