"""Takes a graph from a Python value, without changing it. No library is imported to ask for it."""

from __future__ import annotations

from collections.abc import Iterator, Set
from typing import Any

from ..ir.graph import Graph
from ..report.errors import InputError
from .adjacency import add_matrix
from .building import Builder
from .columns import Columns
from .found import Arrows, Found
from .from_data import Data, as_text, is_collection
from .from_networkx import from_networkx
from .source import ParseOptions

_KINDS = (
    "give a graph of networkx or igraph, a list of pairs, a dict of neighbours, a matrix, "
    "a table of edges, a path, or the bytes of a graph file"
)


def from_python(value: Any, options: ParseOptions) -> Graph:
    kinds = {(kind.__module__.partition(".")[0], kind.__name__) for kind in type(value).__mro__}
    if ("networkx", "Graph") in kinds:
        return from_networkx(value)
    builder = Builder(None)
    data = Data(builder, written=False, directed=options.directed)
    if ("igraph", "Graph") in kinds:
        _add_igraph(builder, value)
    elif ("pandas", "DataFrame") in kinds:
        _add_frame(data, value, options)
    elif ("numpy", "ndarray") in kinds:
        _add_array(data, value)
    elif hasattr(value, "tocoo"):
        _add_sparse(builder, value, options.directed)
    elif isinstance(value, Set) and hasattr(value, "data"):  # The edges of a networkx graph.
        data.directed |= type(value).__name__.startswith(("Out", "In"))
        data.add(list(value.data()))
    elif is_collection(value):
        data.add(value)
    else:
        raise InputError(f"a value of type {type(value).__name__} is not a graph", hint=_KINDS)
    return builder.build()


def _add_igraph(builder: Builder, graph: Any) -> None:
    """The vertices are igraph's indices, so that positions go back into its layouts."""
    builder.graph.attributes = {key: graph[key] for key in graph.attributes()}
    builder.vertices = [Found(vertex.index, _given(vertex.attributes())) for vertex in graph.vs]
    arrows: Arrows = "forward" if graph.is_directed() else "none"
    builder.edges = [Found(e.tuple, _given(e.attributes()), arrows=arrows) for e in graph.es]


def _given(attributes: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in attributes.items() if value is not None}


def _add_array(data: Data, array: Any) -> None:
    rows, shape = array.tolist(), array.shape
    if array.ndim != 2 or (shape[0] != shape[1] and shape[1] not in (2, 3)):
        cause = f"an array of shape {shape} is neither a square matrix nor a row for each edge"
        raise InputError(cause, hint="an array with a column for each edge has to be transposed")
    numeric = array.dtype.kind in "biuf"
    if numeric and shape == (2, 2) and array.max() > 1 and array.trace():
        cause = "an array of shape (2, 2) can be read as a matrix or as two edges"
        raise InputError(cause, hint="give edges as a list of tuples")
    if shape[0] == shape[1] and (numeric or shape[0] > 3):
        data.add_matrix(rows)
    else:
        for u, v, *about in rows:
            data.edge(_whole(u), _whole(v), *about)


def _whole(value: Any) -> Any:
    """A column of weights makes floats of the vertices beside it."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _add_sparse(builder: Builder, matrix: Any, directed: bool) -> None:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"a matrix of shape {matrix.shape} is not square")
    listed = matrix.tocoo(copy=True)
    listed.sum_duplicates()
    places = zip(listed.row.tolist(), listed.col.tolist(), strict=True)
    values = zip(places, listed.data.tolist(), strict=True)
    builder.vertices = [Found(v, {}) for v in range(matrix.shape[0])]
    entries = {place: value for place, value in values if 0 < abs(value) < float("inf")}
    add_matrix(builder, range(matrix.shape[0]), entries, directed=directed)


def _add_frame(data: Data, frame: Any, options: ParseOptions) -> None:
    headings, index = frame.columns.tolist(), frame.index.tolist()
    told = options.source_ is not None or options.target is not None
    square = len(index) == len(headings) and set(index) == set(headings)
    counted = headings == list(range(len(headings)))
    if square and not told:
        rows = frame[index].fillna(0).to_numpy().tolist()
        if counted and len(rows) <= 3:
            return data.add(rows)  # With pandas' own labels, it may be two or three edges.
        return data.add_matrix(rows, index)
    columns = [list(_cells(frame.iloc[:, i])) for i in range(len(headings))]
    texts = [["" if cell is None else as_text(cell) for cell in column] for column in columns]
    table = Columns(list(map(str, headings)), texts)
    ends = table.ends(data.builder, options)
    if len(headings) > 2 and not told and not table.is_plain(ends):
        data.builder.doubt(
            f"{table.title(ends)} are taken as the ends; parse.source and parse.target name others"
        )
    for label, *row in zip(index, *columns, strict=True):
        u, v = (_whole(row[i]) for i in ends)
        if u is None or v is None:
            raise InputError(f"row {label!r} of the table needs both a source and a target")
        others = {str(headings[i]): cell for i, cell in enumerate(row) if i not in ends}
        data.edge(u, v, _given(others))


def _cells(column: Any) -> Iterator[Any]:
    for value, missing in zip(column.tolist(), column.isna().tolist(), strict=True):
        yield None if missing else value
