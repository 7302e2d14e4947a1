"""Adjacency matrices: bare, after their size, or with names above, at the left, or both."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import Any, NamedTuple

from ...pipeline.io.adjacency import add_matrix, is_symmetric
from ...pipeline.io.columns import counts_up, named_ends
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.lines import Row, is_count, is_number
from .._text.reading import Reading, notation

TITLE = "an adjacency matrix"

_NO_EDGE = {"0", "0.0", "", "-", ".", "–", "—", "na", "n/a", "nan", "inf", "∞", "false"}
_MOST_TITLES = 10
_EDGE = {"1", "1.0", "x", "true", "✓"}


class _Matrix(NamedTuple):
    cells: list[list[str]]
    names: list[str] | None = None
    sure: bool = False
    """Whether its frame, and not only its entries, shows that it is a matrix."""


def grammar(reading: Reading) -> Iterator[Graph]:
    for rows in _blocks(reading):
        matrix = _framed(reading, rows)
        entries = _entries(matrix.cells) if matrix else None
        if matrix and matrix.sure and entries is None:
            _refuse_entry(reading, matrix, rows)
        if matrix is None or entries is None or not _believed(reading, matrix, entries):
            if reading.confirmed or reading.asked:
                raise reading.error("these rows are not a square matrix of numbers", rows[0].at)
            return
        draft = reading.draft()
        names = matrix.names or list(map(str, range(len(matrix.cells))))
        for name in names:
            draft.declare(name, rows[0].at)
        add_matrix(draft, names, entries, directed=draft.directed)
        yield draft.build()


def _refuse_entry(reading: Reading, matrix: _Matrix, rows: list[Row]) -> None:
    """If only a few cells are no entries, it is a matrix with a fault."""
    n = len(matrix.cells)
    odd = [(i, c) for i, row in enumerate(matrix.cells) for c in row if _entries([[c]]) is None]
    if 2 * len(odd) < n * n:
        reading.confirm()
        i, cell = odd[0]
        raise reading.error(f"the matrix holds '{cell[:40]}', which is no number", rows[i - n].at)


def _blocks(reading: Reading) -> list[list[Row]]:
    """The rows of each matrix. Empty lines part several, if each part is square."""
    text = reading.text
    if text.sample and re.match(r"\s*\[,1\]", text.sample[0]):  # R prints [,1] and [1,].
        return [[Row(re.sub(r"[][,]", "", line.text).split(), line.at) for line in text.lines]]
    rows = text.rows
    if rows and len(rows[-1].cells) == 1 and re.fullmatch("[01]{2,}", rows[-1].cells[0]):
        size = rows[:1] if rows[0].cells == [str(len(rows) - 1)] else []
        rows = size + [row._replace(cells=list("".join(row.cells))) for row in rows[len(size) :]]
    blocks, start = [], 0
    while start < len(rows) and len(rows) > len(rows[start].cells) + 2 > 4:
        end = start + len(rows[start].cells)
        if end > len(rows) or (
            end < len(rows) and text.whole.count("\n", rows[end - 1].at, rows[end].at) < 2
        ):
            break
        blocks.append(rows[start:end])
        start = end
    return blocks if blocks and start == len(rows) else [rows] if rows else []


def _framed(reading: Reading, rows: list[Row]) -> _Matrix | None:
    rows = rows[len(list(takewhile(_is_title, rows[:_MOST_TITLES]))) :] or rows
    first, n = rows[0].cells, len(rows) - 1
    if n > _MOST_TITLES * max(len(row.cells) for row in rows[:_MOST_TITLES]):
        return None
    widths = {len(row.cells) for row in rows[1:]}
    header = reading.text.source.options.header
    if len(first) <= 2 and first[0] == str(n) and is_count(first[-1]) and widths == {n} and n > 1:
        return _Matrix([row.cells for row in rows[1:]], sure=n > 2)
    if header is not False and (named := _named(reading, rows)):
        return named
    wide = widths == {n} == {len(set(first))} == {len(first)}
    if wide and header is not False and (header or _are_names(first)):
        return _Matrix([row.cells for row in rows[1:]], first)
    if widths <= {len(first)} == {n + 1}:
        return _Matrix([row.cells for row in rows])
    if widths <= {len(first)} == {n + 2}:
        names = [row.cells[0].removesuffix(":") for row in rows]
        return _Matrix([row.cells[1:] for row in rows], names) if _are_names(names) else None
    return None


def _is_title(row: Row) -> bool:
    filled = list(filter(None, row.cells))
    return len(filled) == 1 and not is_count(filled[0])


def _are_names(cells: list[str]) -> bool:
    return len(set(cells) - {""}) == len(cells) and (
        counts_up(cells) or not any(map(is_number, cells))
    )


def _named(reading: Reading, rows: list[Row]) -> _Matrix | None:
    """With names above and at the left. The corner may be missing."""
    first, body, n = rows[0].cells, rows[1:], len(rows) - 1
    width = max((len(row.cells) for row in body), default=0)
    if n < 2 or len(first) not in (width - 1, width) or not 2 < width < 2 * n + 20:
        return None
    above, left = first[1 - width :], [row.cells[0] for row in body]
    if len(set(above)) < len(above) or len(set(left)) < n:
        return None
    if len(spelling := {name.casefold(): name for name in left}) == n:
        above = [spelling.get(name.casefold(), name) for name in above]
    cells = [(row.cells + [""] * width)[1:width] for row in body]
    cornered = len(first) == width and (
        is_number(first[0]) or first[0].lower() in ("true", "false")
    )
    if set(above) == set(left):
        if cornered and (n < 3 or not counts_up(above) or _entries(cells) is None):
            return None
        if cornered and not reading.text.source.options.header:
            reading.confirm()
            cause = "its first row and column can be read as names or as entries of the matrix"
            hint = "--set parse.header=true takes them as names, and false as entries"
            raise reading.error(cause, rows[0].at, hint)
        column = {name: j for j, name in enumerate(above)}
        return _Matrix([[row[column[name]] for name in left] for row in cells], left, sure=True)
    if len(above) == n and [_as_r_spells(name) for name in left] == above:
        return _Matrix(cells, left, sure=True)
    headed = not cornered and not named_ends(first)
    if (
        len(above) == n
        and all(above)
        and counts_up(left)
        and headed
        and (not first[0] or len(first) == n)
    ):
        return _Matrix(cells, above)  # The rows have only the numbers that R or pandas gave.
    binary = all(cell in ("0", "1", "") for row in cells for cell in row)
    alike = 2 * len(set(above) & set(left)) > len(above)
    worded = alike or not first[0] or not any(map(is_number, above[1:] + left))
    full = width > 3 and all(len(row.cells) in (1, width) for row in body)
    if full and (binary or alike) and worded and headed and _entries(cells):
        reading.confirm()
        odd = next(name for name in above + left if (name in above) != (name in left))
        cause = f"this matrix has other names above than at the left, such as '{odd}'"
        raise reading.error(cause, rows[0].at, "its rows and columns must be the same vertices")
    return None


def _as_r_spells(name: str) -> str:
    """As the name of a column."""
    return re.sub(r"\W", ".", name) if name[:1].isalpha() else "X" + name


def _entries(cells: list[list[str]]) -> dict[tuple[int, int], Any] | None:
    """None if a cell is no entry."""
    entries: dict[tuple[int, int], Any] = {}
    for i, row in enumerate(cells):
        for j, cell in enumerate(row):
            if cell == "0" or (word := cell.lower()) in _NO_EDGE:
                continue
            if word in _EDGE:
                entries[i, j] = 1
            elif not is_number(word):
                return None
            elif value := float(word := word.replace(",", ".")):
                entries[i, j] = number_or_text(word) if is_count(word.lstrip("-")) else value
    return entries


def _believed(reading: Reading, matrix: _Matrix, entries: dict[tuple[int, int], Any]) -> bool:
    """A small square of numbers is an edge list too, so the entries have to tell."""
    n = len(matrix.cells)
    binary = all(value == 1 for value in entries.values())
    hollow, symmetric = all(i != j for i, j in entries), is_symmetric(entries)
    zeros = n * n - len(entries)
    sparse = 2 * zeros >= n * n
    if n == 3:
        reading.confirm(binary or (hollow and symmetric))
    elif n > 3:
        reading.confirm(binary or hollow or (symmetric and zeros >= n) or (sparse and n > 4))
    reading.confirm(matrix.sure)
    if n < 3:
        possible = binary and hollow and symmetric
    else:
        possible = n > 4 or hollow or sparse or (symmetric and zeros >= n)
    return reading.confirmed or reading.asked or possible


FORMAT = notation(
    grammar, TITLE, description="an adjacency matrix, bare or with names, with or without weights"
)
