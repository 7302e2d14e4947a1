"""Reads tables whose cells are parted by commas, semicolons, tabs or bars."""

from __future__ import annotations

import csv
import re
from collections import Counter
from itertools import accumulate, dropwhile, islice

from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from .table import CONTROL, Line, graph_of_table, is_header, table_builder

CONTENT_LINE = re.compile(r"(?m)^[^\S\n]*+(?![#%]|//|```)(\S[^\n]*)")
"""One that is neither empty nor a comment."""

_SEPARATORS = "\t;,|"
_EXCEL_SEPARATOR = re.compile(r'(?i)"?sep=([^"\n])"?\n?')


def first_lines(text: str) -> list[str]:
    """A sample to judge a table by; none if the text is binary or markup."""
    text = text[: 1 << 16].replace("\r", "\n")
    if CONTROL.search(text) or text.lstrip()[:1] == "<":
        return []
    return [match[1].rstrip(" ") for match in islice(CONTENT_LINE.finditer(text), 30)]


def separator_of(lines: list[str], *, strict: bool = True) -> str | None:
    """The one that gives a header, or else the most lines of one width.

    None if most lines lack it; without `strict`, those before its first use may be titles.
    """
    if lines and (stated := _EXCEL_SEPARATOR.fullmatch(lines[0])):
        return stated[1]
    lines = [re.sub(r'"[^"]*"', lambda m: re.sub(r"\W", "_", m[0]), line) for line in lines]
    # The commas in `(0, 1) (0, 2) {'a': 1, 'b': 2} # c, d` part no cells.
    lines = [re.sub(r"\s\{.*|\s#.*|\([^()]*\)", "_", line) for line in lines]
    for separator in _SEPARATORS:
        if any(is_header(line.split(separator)) for line in lines):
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


def read_separated(source: Source, separator: str) -> Graph:
    builder = table_builder(source)
    texts = [line + "\n" for line in source.text.split("\n")]
    starts = [0, *accumulate(map(len, texts))]
    if _EXCEL_SEPARATOR.fullmatch(texts[0]):
        texts[0] = "\n"
    # Not strict, which would refuse a space after a closing quote. The last line shows an open one.
    reader = csv.reader([*texts, "\n"], delimiter=separator, skipinitialspace=separator != " ")
    lines, at = [], 0
    try:
        for row in reader:
            if row and reader.line_num > len(texts):
                raise builder.error("a quote in this row is never closed", at)
            cells = [cell.strip() for cell in row]
            if any(cells) and not _is_comment(source.text[at : at + 3], cells):
                lines.append(Line(cells, at))
            at = starts[min(reader.line_num, len(texts))]
    except csv.Error as error:
        raise builder.error(
            f"this row is not CSV: {error}", at, "look for an open quote"
        ) from error
    return graph_of_table(builder, _trimmed(lines), separator)


def _trimmed(lines: list[Line]) -> list[Line]:
    """Without the empty columns at both sides; a row with just one cell filled is cut after it."""
    filled = [[i for i, cell in enumerate(line.cells) if cell] for line in lines]
    left = min((columns[0] for columns in filled), default=0)
    right = max((columns[-1] for columns in filled), default=0)
    return [
        line._replace(cells=line.cells[left : (right if len(columns) > 1 else columns[0]) + 1])
        for line, columns in zip(lines, filled, strict=True)
    ]


def _is_comment(start: str, cells: list[str]) -> bool:
    """`#1,#2` is an edge, but `# a, b` and `#note` are comments."""
    marked = start.startswith(("#", "%", "//", "```"))
    return marked and (not any(cells[1:]) or start[1] in " \t#%/")
