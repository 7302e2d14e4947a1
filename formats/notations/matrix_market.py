"""Matrix Market: a square matrix, sparse or dense. Its vertices are numbered from 1."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...pipeline.io.adjacency import add_matrix
from ...pipeline.ir.graph import Graph
from .._text.lines import Row, is_number
from .._text.reading import Draft, Reading, notation


def grammar(reading: Reading) -> Iterator[Graph]:
    draft, whole = reading.draft(), reading.text.whole
    opening = whole[:4096].lower().partition("matrixmarket")[2].partition("\n")[0].split()
    if len(opening) < 4 or not reading.text.lines:
        raise draft.error(
            "a line such as `%%MatrixMarket matrix coordinate real general` is due", 0
        )
    _, layout, field, symmetry = opening[:4]
    sizes, *rows = (Row(line.text.split(), line.at) for line in reading.text.lines)
    n, *others = (draft.number(word, sizes.at) for word in sizes.cells)
    if others[:1] != [n]:
        raise draft.error("the matrix is not square, so it is no adjacency matrix", sizes.at)
    draft.add_numbered(n, sizes.at)
    if layout == "array":
        rows = _with_places(draft, rows, n, symmetry, sizes.at)
    else:
        draft.require_count(others[-1], len(rows), "value", sizes.at)
    entries: dict[tuple[int, int], Any] = {}
    for cells, at, *_ in rows:
        if len(cells) < (2 if field == "pattern" else 3) or not all(map(is_number, cells)):
            raise draft.error("a row, a column and a value are due here", at)
        i, j = (int(draft.declared(word, at).id) - 1 for word in cells[:2])
        if value := _size(cells[2:]):
            entries[i, j] = value
            if symmetry != "general":
                entries[j, i] = value
    add_matrix(draft, [vertex.id for vertex in draft.vertices], entries, directed=draft.directed)
    yield draft.build()


def _with_places(draft: Draft, values: list[Row], n: int, symmetry: str, at: int) -> list[Row]:
    """A dense matrix lists its values by columns, a symmetric one only from the diagonal down."""
    below = symmetry == "skew-symmetric"
    due = n * n if symmetry == "general" else n * (n + 1) // 2 - n * below
    draft.require_count(due, len(values), "value", at)
    tops = (1 if symmetry == "general" else j + below for j in range(1, n + 1))
    places = ((i, j) for j, top in enumerate(tops, 1) for i in range(top, n + 1))
    pairs = zip(places, values, strict=True)
    return [Row([str(i), str(j), *row.cells], row.at) for (i, j), row in pairs]


def _size(parts: list[str]) -> float:
    """The value of an entry; of a complex one its modulus, and of a pattern 1."""
    numbers = [float(part.replace(",", ".")) for part in parts] or [1.0]
    value = numbers[0] if len(numbers) == 1 else abs(complex(*numbers[:2]))
    return int(value) if value.is_integer() else value


FORMAT = notation(
    grammar,
    "Matrix Market",
    opening="(?i:%%? ?MatrixMarket)",
    description="Matrix Market, as SuiteSparse and scipy write it",
    extensions=(".mtx",),
)
