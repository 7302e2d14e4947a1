"""The cells of a workbook, as the text that its sheets show."""

from __future__ import annotations

import io
import re
from typing import Any

from ..pipeline.io.decoding import MOST_BYTES
from ..pipeline.io.source import Source
from ..pipeline.report.errors import InputError, Place
from ._text.lines import Row

MOST_CELLS = 20_000_000
"""In the rectangle round the filled cells of a sheet, for all of which memory is taken."""


def sheets_of(source: Source) -> dict[str, list[Row]]:
    """The rows that are not empty, by sheet. Formulas give their stored results."""
    import zipfile
    import zlib

    import python_calamine as calamine

    try:
        if source.data.startswith(b"PK"):
            _require_modest(source)
        book = calamine.load_workbook(io.BytesIO(source.data))
        visible = calamine.SheetVisibleEnum.Visible
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == visible]
        wanted = [name for name in book.sheet_names if name == source.options.sheet]
        return {name: _rows(book.get_sheet_by_name(name)) for name in names + wanted}
    except (
        calamine.CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
    ) as error:
        raise InputError(
            f"this is no workbook that can be opened: {error}", Place(source.name)
        ) from error


def _require_modest(source: Source) -> None:
    """A small workbook can unpack to any size, or have a stray cell far from all the others."""
    import zipfile

    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        parts = [part for part in archive.infolist() if part.filename.endswith(".xml")]
        if sum(part.file_size for part in parts) > MOST_BYTES:
            cause = (
                f"it unpacks to more than {MOST_BYTES >> 20:,} MB, the most that fewslopes reads"
            )
            raise InputError(cause, Place(source.name))
        for part in parts:
            if "worksheets/" in part.filename and _area(archive.read(part)) > MOST_CELLS:
                cause = f"a sheet spans more than {MOST_CELLS:,} cells"
                raise InputError(cause, Place(source.name), "delete cells far from the table")


def _area(sheet: bytes) -> int:
    rows = columns = 0
    for cell in re.finditer(rb'\br="([A-Z]{1,3})(\d{1,9})"[^<>]*+(?<!/)>', sheet):
        column = 0
        for letter in cell[1]:
            column = 26 * column + letter - ord("A") + 1
        rows, columns = max(rows, int(cell[2])), max(columns, column)
    return rows * columns


def _rows(sheet: Any) -> list[Row]:
    first = sheet.start[0] + 1 if sheet.start else 1
    rows = (Row(list(map(_shown, cells)), at) for at, cells in enumerate(sheet.to_python(), first))
    return [row for row in rows if any(row.cells)]


def _shown(value: Any) -> str:
    """A workbook stores every number as a float."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()
