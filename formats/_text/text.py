"""A text or a sheet, cut up once for all the notations that try to read it."""

from __future__ import annotations

import re
from functools import cached_property

from ...pipeline.io.format import extension_of
from ...pipeline.io.source import Source
from ...pipeline.report.errors import InputError, Place
from .lines import CONTENT_LINE, CONTROL, Line, Row, first_lines, is_number
from .separated import separated_rows, separator_of
from .spaced import aligned_cells, is_aligned, spaced_row

MOST_LINES = 4_000_000
"""Each takes several hundred bytes on its way into the graph, however well it was packed."""

_NUMPY_SCALAR = r"(?:np|numpy)\.(?:float|u?int|str_)\d*\('?(.*?)'?\)"


class Text:
    def __init__(self, source: Source) -> None:
        self.source = source
        if control := re.search(CONTROL, source.text):
            cause = f"the control character U+{ord(control[0]):04X} has no place in this text"
            raise InputError(cause, source.place(control.start()))
        if source.text.count("\n") > MOST_LINES:
            cause = f"it has more than {MOST_LINES:,} lines, the most that fewslopes reads"
            raise InputError(cause, Place(source.name))

    @property
    def whole(self) -> str:
        return self.source.text

    def place(self, at: int) -> Place:
        return self.source.place(at)

    @cached_property
    def sample(self) -> list[str]:
        """The first few of `lines`, by which most notations see that the text is not theirs."""
        return first_lines(self.whole)

    @cached_property
    def lines(self) -> list[Line]:
        """Those that are neither empty nor comments, stripped."""
        return [Line(m[1].rstrip(), m.start(1)) for m in CONTENT_LINE.finditer(self.whole)]

    @cached_property
    def separator(self) -> str:
        """What parts the cells; a space stands for any white space."""
        kind = self.source.format or extension_of(self.source.name)
        strict = kind.lower().lstrip(".") not in ("csv", "tsv")
        return separator_of(self.sample, strict=strict) or " "

    @property
    def rows(self) -> list[Row]:
        """The lines as cells. Raises InputError if they cannot be cut so."""
        if isinstance(self._rows, InputError):
            raise self._rows
        return self._rows

    @cached_property
    def _rows(self) -> list[Row] | InputError:
        try:
            if self.separator != " ":
                return _with_plain_numbers(separated_rows(self.source, self.separator))
            if is_aligned(self.sample):
                return [Row(aligned_cells(line.text), line.at) for line in self.lines]
            return _with_plain_numbers([spaced_row(self.source, line) for line in self.lines])
        except InputError as error:
            return error


class Sheet(Text):
    """Cells that were never lines. A row stands at its number."""

    def __init__(self, source: Source, title: str, rows: list[Row]) -> None:
        self.source, self._title = source, title
        self.sample, self.lines, self.separator, self._rows = [], [], "\t", rows

    @property
    def whole(self) -> str:
        return ""

    def place(self, at: int) -> Place:
        return Place(self._title, at)


def _with_plain_numbers(rows: list[Row]) -> list[Row]:
    """numpy writes the vertex 1 as 1.000000000000000000e+00, or as np.float64(1.0)."""
    if any(_plain(cell) != cell for row in rows[:3] + rows[-3:] for cell in row.cells):
        return [row._replace(cells=list(map(_plain, row.cells))) for row in rows]
    return rows


def _plain(cell: str) -> str:
    if scalar := re.fullmatch(_NUMPY_SCALAR, cell):
        return scalar[1].removesuffix(".0") if is_number(scalar[1]) else scalar[1]
    if re.fullmatch(r"-?\d{1,15}\.0{6,}|-?\d\.\d{6,}e[+-]\d\d", cell):
        return repr(float(cell)).removesuffix(".0")
    return cell
