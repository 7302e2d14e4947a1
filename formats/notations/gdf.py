"""GDF, of GUESS and Gephi: a table of vertices after `nodedef>`, one of edges after `edgedef>`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...pipeline.io.found import Found
from ...pipeline.io.values import colour_in, colour_of_channels, is_true
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.lines import is_count, unquoted
from .._text.reading import Reading, notation

_CELL = r"""(?:^|,)\s*("(?:[^"]|"")*+"|'(?:[^'\\]|\\.)*+'(?=\s*(?:,|$))|(?:\([^()]*\)|[^,])*+)"""


def grammar(reading: Reading) -> Iterator[Graph]:
    draft, section = reading.draft(), ""
    columns: list[list[str]] = []
    for text, at in reading.text.lines:
        if opening := re.match(r"(?i)(node|edge)def\s*>", text):
            section = opening[1].lower()
            columns = [cell.split() or [""] for cell in _cells(text[opening.end() :])]
            continue
        cells, ends = _cells(text), 2 if section == "edge" else 1
        if not section:
            raise draft.error("a line that starts with `nodedef>` is due here", at)
        if any(cells[len(columns) :]) or len(list(filter(None, cells[:ends]))) < ends:
            cause = f"this row has {len(cells)} cells, but {section}def names {len(columns)}"
            raise draft.error(cause, at, "put quotes round a cell that holds a comma")
        if section == "node":
            found = draft.declare(cells[0], at)
        else:
            u, v = (draft.mention(end, at).id for end in cells[:2])
            found = draft.join(u, v, at)
        for column, cell in zip(columns[ends:], cells[ends:], strict=False):
            if cell:
                _describe(found, column, cell)
    if draft.vertices:
        _forget_blank_positions(draft.vertices)
    yield draft.build()


def _cells(text: str) -> list[str]:
    return [
        unquoted(cell).replace('""', '"').replace("\\'", "'") for cell in re.findall(_CELL, text)
    ]


def _describe(found: Found, column: list[str], cell: str) -> None:
    name, kind = column[0], "".join(column[1:2]).upper()
    if name.lower() == "directed":
        found.arrows = "forward" if is_true(cell) else "none"
    elif name.lower() == "label":
        found.label = cell
    elif name.lower() == "color":
        channels = [int(word) for word in cell.split(",") if is_count(word.strip())]
        found.colour = colour_of_channels(*channels[:3]) if channels[2:] else colour_in(cell)
    else:
        value: Any = cell if kind.startswith("VARCHAR") else number_or_text(cell)
        found.attributes[name] = is_true(cell) if kind == "BOOLEAN" else value


def _forget_blank_positions(vertices: list[Found]) -> None:
    """One position for all stands for none."""
    if len({(v.attributes.get("x"), v.attributes.get("y")) for v in vertices}) == 1:
        for vertex in vertices:
            vertex.attributes.pop("x", None)
            vertex.attributes.pop("y", None)


FORMAT = notation(
    grammar,
    "GDF",
    opening=r"(?i:(?:node|edge)def\s*>)",
    description="GDF, of GUESS and Gephi",
    extensions=(".gdf",),
)
