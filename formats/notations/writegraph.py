"""CaGe's writegraph2d and writegraph3d: a vertex, its coordinates and its neighbours a line."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.io.adjacency import is_plane, unanswered
from ...pipeline.io.values import exact_point
from ...pipeline.ir.graph import Graph
from .._text.lines import Row, is_number
from .._text.neighbours import add_rotation_system, require_mutual
from .._text.reading import Reading, notation

TITLE = "CaGe's writegraph"

_HEADER = r">>writegraph([23])d[^<\n]*<<"


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    header = re.match(_HEADER, text.sample[0]) if text.sample else None
    if not header and not reading.asked and not all(map(_has_coordinates, text.sample[:1])):
        return
    blocks: list[list[Row]] = [[]]
    for line in text.lines:
        cells = re.sub(_HEADER, "", line.text).split()
        if cells == ["0"]:
            blocks.append([])
        elif cells:
            blocks[-1].append(Row(cells, line.at))
    for rows in filter(None, blocks):
        dimension = int(header[1]) if header else _dimension(rows)
        if dimension is None and not (reading.asked or reading.confirmed):
            return
        reading.confirm()
        yield _graph(reading, rows, dimension or 2)


def _has_coordinates(line: str) -> bool:
    cells = line.split()
    return len(cells) > 3 and cells[0] == "1" and all(map(is_number, cells))


def _lists(rows: list[Row], dimension: int) -> dict[str, list[str]]:
    return {row.cells[0]: row.cells[1 + dimension :] for row in rows}


def _dimension(rows: list[Row]) -> int | None:
    """Without a header, the one that leaves mutual lists."""
    for dimension in (2, 3):
        lists = _lists(rows, dimension)
        simple = all(len({v, *ring}) == len(ring) + 1 for v, ring in lists.items())
        telling = any(len(row.cells) > dimension + 2 or "." in "".join(row.cells) for row in rows)
        if (
            len(lists) == len(rows)
            and simple
            and telling
            and any(lists.values())
            and not unanswered(lists)
        ):
            return dimension
    return None


def _graph(reading: Reading, rows: list[Row], dimension: int) -> Graph:
    draft, lists = reading.draft(), _lists(rows, dimension)
    for cells, at, *_ in rows:
        if len(cells) <= dimension or not all(map(is_number, cells)):
            raise draft.error(f"a vertex, {dimension} coordinates and its neighbours are due", at)
        draft.declare(cells[0], at)
    require_mutual(draft, lists)
    add_rotation_system(draft, lists)
    placed = dimension == 2 and draft.place_all([exact_point(*row.cells[1:3]) for row in rows])
    for vertex in draft.vertices if placed or not is_plane(lists) else ():
        del vertex.attributes["rotation"]
    return draft.build()


FORMAT = notation(
    grammar,
    TITLE,
    opening=_HEADER,
    description="writegraph2d and writegraph3d, of CaGe",
    extensions=(".w2d", ".w3d"),
)
