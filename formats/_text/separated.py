"""Cuts lines into cells at commas, semicolons, tabs or bars."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import dropwhile

from ...pipeline.io.columns import named_ends
from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError
from .lines import Row

_SEPARATORS = "\t;,|"
_EXCEL_SEPARATOR = re.compile(r'(?i)"?sep=([^"\n])"?\n?')


def separator_of(lines: list[str], *, strict: bool = True) -> str | None:
    """The one that gives a header, or else the most lines of one width.

    None if most lines lack it; without `strict`, those before its first use may be titles.
    """
    if lines and (stated := _EXCEL_SEPARATOR.fullmatch(lines[0])):
        return stated[1]
    if len(lines) > 1 and all(re.fullmatch(r"\d+,\d+\s+\d+,\d+", line) for line in lines):
        return None  # Points of a grid.
    lines = [re.sub(r'"[^"]*"', lambda m: re.sub(r"\W", "_", m[0]), line) for line in lines]
    # The commas in `(0, 1) (0, 2) {'a': 1, 'b': 2} # c, d` part no cells.
    lines = [re.sub(r"\s\{.*|\s#.*|\([^()]*\)", "_", line) for line in lines]
    for separator in _SEPARATORS:
        if any(named_ends(line.split(separator)) for line in lines):
            return separator

    def score(separator: str) -> int:
        widths = Counter(line.count(separator) for line in lines if separator in line)
        return max(widths.values(), default=0)

    best = max(_SEPARATORS, key=score)
    body = list(dropwhile(lambda line: best not in line, lines))
    others = [line for line in body if best not in line]
    if best == "\t" and any(" " in line.strip() for line in others):
        return None  # Tabs and spaces are mixed.
    return best if len(body) - len(others) > len(lines if strict else body) / 2 else None


def separated_rows(source: Source, separator: str) -> list[Row]:
    text, at, end = source.text, 0, 0

    def lines() -> Iterator[str]:
        nonlocal end
        for line in re.finditer(r"[^\n]*\n|[^\n]+", text):
            end = line.end()
            yield "\n" if not line.start() and _EXCEL_SEPARATOR.fullmatch(line[0]) else line[0]
        end += 1
        yield "\n"  # Only a row with an open quote takes this line in.

    rows = []
    try:
        # Not strict, which would refuse a space after a closing quote.
        for row in csv.reader(lines(), delimiter=separator, skipinitialspace=separator != " "):
            if row and end > len(text):
                raise InputError("a quote in this row is never closed", source.place(at))
            cells = list(map(str.strip, row))
            if any(cells) and not (text[at] in "#%/`" and _is_comment(text[at : at + 3], cells)):
                rows.append(Row(cells, at))
            at = end
    except csv.Error as error:
        cause = f"this row is not CSV: {error}"
        raise InputError(cause, source.place(at), "look for an open quote") from error
    return trimmed(rows)


def trimmed(rows: list[Row]) -> list[Row]:
    """Without the empty columns at both sides; a row with just one cell filled is cut after it."""
    if len({len(row.cells) for row in rows}) == 1 and all(all(row.cells) for row in rows):
        return rows
    filled = [[i for i, cell in enumerate(row.cells) if cell] for row in rows]
    left = min((columns[0] for columns in filled), default=0)
    right = max((columns[-1] for columns in filled), default=0)
    return [
        row._replace(cells=row.cells[left : (right if len(columns) > 1 else columns[0]) + 1])
        for row, columns in zip(rows, filled, strict=True)
    ]


def _is_comment(start: str, cells: list[str]) -> bool:
    """`#1,#2` is an edge, but `# a, b` and `#note` are comments."""
    marked = start.startswith(("#", "%", "//", "```"))
    return marked and (not any(cells[1:]) or start[1] in " \t#%/")
