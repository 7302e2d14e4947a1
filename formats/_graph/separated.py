"""Reads tables whose cells are parted by commas, semicolons, tabs or bars."""

from __future__ import annotations

import csv
import re
from collections import Counter
from itertools import accumulate, islice

from ...pipeline.building import Builder
from ...pipeline.graph import Graph
from ...pipeline.source import Source
from .table import Line, graph_of_table, is_header

CONTENT_LINE = re.compile(r"(?m)^[^\S\n]*+(?![#%]|//)(\S[^\n]*)")
"""One that is neither empty nor a comment."""

_SEPARATORS = "\t;,|"
_EXCEL_SEPARATOR = re.compile(r'(?i)"?sep=([^"\n])"?\n')


def first_lines(text: str) -> list[str]:
    """A sample to judge a table by; none if the text is binary or markup."""
    text = text[: 1 << 16].replace("\r", "\n")
    if re.search("[\0-\x08\x0e-\x19]", text) or text.lstrip()[:1] == "<":
        return []
    return [match[1].rstrip() for match in islice(CONTENT_LINE.finditer(text), 30)]


def separator_of(lines: list[str], *, strict: bool = True) -> str | None:
    """The one that gives a header, or else the most lines of one width.

    With `strict`, None if spaces part the lines as well, as in `(0,1) (0,2)` or `a b {'w': 1, ..}`.
    """
    lines = [re.sub(r'"[^"]*"', lambda m: re.sub(r"\W", "_", m[0]), line) for line in lines]
    lines = [re.sub(r"\s\{.*|\s#.*|\([^()]*\)", "_", line) for line in lines]
    for separator in _SEPARATORS:
        if any(is_header(line.split(separator)) for line in lines):
            return separator
    scores = {}
    for separator in _SEPARATORS:
        widths = Counter(line.count(separator) for line in lines if separator in line)
        scores[separator] = max(widths.values(), default=0)
    best = max(scores, key=scores.__getitem__)
    enough = sum(best in line for line in lines) > len(lines) / 2 if strict else scores[best]
    return best if enough else None


def read_separated(source: Source, separator: str) -> Graph:
    builder = Builder(source.name, source.place)
    texts = [line + "\n" for line in source.text.split("\n")]
    starts = [0, *accumulate(map(len, texts))]
    if stated := _EXCEL_SEPARATOR.match(source.text):
        separator, texts[0] = stated[1], "\n"
    # Not strict, which would refuse a space after a closing quote. The last line shows an open one.
    reader = csv.reader([*texts, "\n"], delimiter=separator, skipinitialspace=separator != " ")
    lines, at = [], 0
    try:
        for row in reader:
            if row and reader.line_num > len(texts):
                raise builder.error("a quote in this row is never closed", at)
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not _is_comment(source.text[at : at + 2], cells):
                lines.append(Line(cells, at))
            at = starts[min(reader.line_num, len(texts))]
    except csv.Error as error:
        raise builder.error(
            f"this row is not CSV: {error}", at, "look for an open quote"
        ) from error
    margin = min((next(i for i, c in enumerate(line.cells) if c) for line in lines), default=0)
    lines = [line._replace(cells=line.cells[margin:]) for line in lines] if margin else lines
    return graph_of_table(builder, lines, spaced=False)


def _is_comment(start: str, cells: list[str]) -> bool:
    """`#1,#2` is an edge, but `# a, b` and `#note` are comments."""
    return start.startswith(("#", "%", "//")) and (len(cells) == 1 or start[1] in " \t#%/")
