"""Takes plain data: pairs, neighbours or a matrix. They may come from Python, JSON or a literal."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from ..ir.graph import steady_text
from ..report.errors import InputError
from .adjacency import add_matrix, is_symmetric, unanswered, without_answers
from .building import Builder
from .columns import named_ends
from .found import Found
from .node_link import add_node_link, is_node_link

_SHAPES = "give pairs such as [(0, 1), (1, 2)], neighbours such as {0: [1, 2]}, or a square matrix"


def as_text(value: Any) -> str:
    """A vertex as a file names it."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return steady_text(hashable(value))


def hashable(value: Any) -> Any:
    return tuple(map(hashable, value)) if isinstance(value, list | tuple) else value


def is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def items_of(collection: Any) -> list[Any]:
    """In an order that is the same in every run, and as Python's own numbers."""
    if isinstance(collection, set | frozenset):
        return sorted(
            collection, key=lambda x: (0, x, "") if isinstance(x, int) else (1, 0, as_text(x))
        )
    return list(collection.tolist() if hasattr(collection, "tolist") else collection)


class Data:
    """Adds to a builder what plain data say of a graph."""

    def __init__(self, builder: Builder, *, written: bool, directed: bool = False) -> None:
        self.builder, self.directed = builder, directed
        self.written = written
        """Whether they are from a file. Then ids are text, and nobody has promised pairs."""
        self._name: Callable[[Any], Hashable] = as_text if written else hashable

    def add(self, data: Any, names: Sequence[Any] = ()) -> None:
        """`names` are the vertices, where they are given apart from the edges."""
        for name in names:
            self.vertex(name)
        if not is_collection(data):
            raise self._error(f"a value of type {type(data).__name__} is not a graph")
        if not isinstance(data, Mapping):
            data = items_of(data)
        if is_node_link(data):
            add_node_link(self.builder, data, self._name, directed=self.directed)
        elif isinstance(data, Mapping):
            self._add_mapping(data)
        else:
            self._add_rows([items_of(r) if is_collection(r) else r for r in data], names, data)

    def vertex(self, value: Any) -> Found:
        name = self._name(value)
        if value is None or not isinstance(name, Hashable) or isinstance(value, Mapping | Found):
            raise self._error(f"{steady_text(value)[:40]} cannot be a vertex")
        if value != value:
            raise self._error("a vertex is missing: NaN stands in its place")
        return self.builder.mention(name)

    def edge(self, u: Any, v: Any, about: Any = None) -> Found:
        """`about` is the edge's attributes, its weight or its label."""
        edge = Found((self.vertex(u).id, self.vertex(v).id), {})
        edge.arrows = "forward" if self.directed else "none"
        if isinstance(about, Mapping):
            edge.attributes = {str(key): value for key, value in about.items()}
        elif isinstance(about, Real):
            edge.attributes["weight"] = about
        elif isinstance(about, str):
            edge.label = about
        elif about is not None:
            raise self._error(
                f"{steady_text(about)[:40]} is no weight, label or dict of attributes"
            )
        self.builder.edges.append(edge)
        return edge

    def add_matrix(self, rows: Sequence[Sequence[Any]], names: Sequence[Any] = ()) -> None:
        entries = _entries(rows)
        if entries is None or len(names or rows) != len(rows):
            raise self._error("this is not a square matrix of numbers, with a row for each vertex")
        ids = [self.vertex(name).id for name in names or range(len(rows))]
        add_matrix(self.builder, ids, entries, directed=self.directed)

    def _add_mapping(self, data: Mapping[Any, Any]) -> None:
        keys, values = list(data), list(data.values())
        if all(isinstance(k, tuple) and len(k) == 2 for k in keys) and all(map(_is_about, values)):
            for (u, v), about in data.items():
                self.edge(u, v, about)
        elif not all(map(is_collection, values)):
            odd = next(key for key in keys if not is_collection(data[key]))
            raise self._error(f"the value of {as_text(odd)[:40]!r} is not a list of neighbours")
        elif _are_columns(data):
            columns = zip(*map(items_of, values), strict=True)
            self.add([dict(zip(keys, row, strict=True)) for row in columns])
        else:
            self._add_neighbours(data)

    def _add_neighbours(self, lists: Mapping[Any, Any]) -> None:
        heads, before = {self.vertex(v).id for v in lists}, len(self.builder.edges)
        paired = not any(isinstance(v, tuple) for v in lists)
        for v, neighbours in lists.items():
            if isinstance(neighbours, Mapping):
                for w, about in neighbours.items():
                    for each in _parallel(about):
                        self.edge(v, w, each)
                continue
            for w in items_of(neighbours):
                weighted = isinstance(w, list | tuple) and len(w) == 2 and paired
                self.edge(v, *(w if weighted else (w,)))
        arcs = self.builder.edges[before:]
        self.builder.edges[before:] = arcs if self.directed else without_answers(arcs)
        named = [arc.id[1] for arc in arcs]
        if self.written and len(heads) > 1 and len({*heads, *named}) == len(heads) + len(named):
            self.builder.doubt("its lists have no vertex in common, as if they were no neighbours")

    def _add_rows(self, rows: list[Any], names: Sequence[Any], given: list[Any]) -> None:
        if self._is_matrix(rows, given):
            return self.add_matrix(rows, names)
        if lists := self._by_position(rows, given):
            return self._add_neighbours(lists)
        for row in rows:
            if isinstance(row, Found):
                self.edge(row.id[0], row.id[1], row.attributes).arrows = row.arrows
            elif isinstance(row, list) and len(row) in (2, 3):
                self.edge(*row)
            else:
                raise self._error(f"{as_text(row)[:40]} is not an edge")

    def _is_matrix(self, rows: list[Any], given: list[Any]) -> bool:
        """Two pairs or three triples are a square too."""
        n, entries = len(rows), _entries(rows)
        if entries is None or not n or n > 3:
            return bool(n) and entries is not None
        hollow = all(i != j for i, j in entries)
        if n == 3 and all(value == 1 for value in entries.values()):
            return True
        if n < 3:
            return n == 1 or (hollow and self.written and not any(map(any, rows)))
        if hollow and not is_symmetric(entries) and not isinstance(given[0], tuple):
            cause = "these three rows can be read as a matrix or as edges with weights"
            raise self.builder.error(cause, None, "write edges as tuples, or a matrix as an array")
        return hollow and not isinstance(given[0], tuple)

    def _by_position(self, rows: list[Any], given: list[Any]) -> dict[int, list[Any]] | None:
        """Row v lists the neighbours of v, as igraph has it. Only mutual lists are believed."""
        numbers = all(isinstance(r, list) and all(isinstance(w, Integral) for w in r) for r in rows)
        widths = {len(row) for row in rows} if numbers else set()
        pairs = widths == {2}
        if not any(widths) or (pairs and not self.written) or isinstance(given[0], tuple):
            return None
        for low in (0, 1):
            lists = dict(enumerate(rows, low))
            if unanswered(lists) or any(v in ring for v, ring in lists.items()):
                continue
            edges = {frozenset((v, w)) for v, ring in lists.items() for w in ring}
            if pairs and edges != set(map(frozenset, rows)):
                cause = "these rows can be read as edges or as the neighbours of one vertex each"
                raise self.builder.error(cause, None, "write edges as tuples, neighbours as a dict")
            return None if pairs else lists
        return None

    def _error(self, cause: str) -> InputError:
        return self.builder.error(cause, None, _SHAPES)


def _entries(rows: Sequence[Any]) -> dict[tuple[int, int], Any] | None:
    """None unless the rows are a square of numbers."""
    if not all(isinstance(row, list | tuple) and len(row) == len(rows) for row in rows):
        return None
    if not all(isinstance(value, Real) for row in rows for value in row):
        return None
    numbered = ((i, j, value) for i, row in enumerate(rows) for j, value in enumerate(row))
    return {(i, j): value for i, j, value in numbered if 0 < abs(value) < float("inf")}


def _is_about(value: Any) -> bool:
    """Whether it describes an edge, and does not list neighbours that are pairs themselves."""
    if isinstance(value, Mapping):
        return bool(value) and all(isinstance(key, str) for key in value)
    return not is_collection(value)


def _parallel(about: Any) -> list[Any]:
    """A multigraph has a dict of edges by key in networkx, and a list of labels in Sage."""
    if isinstance(about, Mapping) and about and all(type(key) is int for key in about):
        return list(about.values())
    return about if isinstance(about, list) else [about]


def _are_columns(data: Mapping[Any, Any]) -> bool:
    """As in {"source": [...], "target": [...]}, unless those words are vertices."""
    if not all(isinstance(key, str) for key in data) or not named_ends(list(data)):
        return False
    columns = [items_of(column) for column in data.values() if not isinstance(column, Mapping)]
    named = any(isinstance(cell, str) and cell in data for column in columns for cell in column)
    return len(columns) == len(data) and len(set(map(len, columns))) == 1 and not named
