"""Lays a graph out as the rows that GraphML, GML and DOT all write.

Each row shows what the format can hold. What it cannot goes into the row's attribute `fewslopes`,
as JSON and beside the form that was shown, so that `restoring` can tell whether it was edited.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from typing import Any

from ...pipeline.exact.induced import induced_embedding
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import listing
from .claims import edge_claims, stored
from .page import EDGE_COLOUR, VERTEX_COLOUR, page_points
from .plain import made_distinct, plain_attributes, revived, spelt, written_ids
from .version import version_of

OURS = "fewslopes"
ID, X, Y = f"{OURS}_id", f"{OURS}_x", f"{OURS}_y"

Scalar = str | int | float | bool

_READ_BY_US = {
    "graph": {"outer_edge"},
    "vertex": {"label", "rotation", "pos", "x", "y"},
    "edge": {"label"},
}
_LOST = "\ufffd"
_MULTIGRAPH_KEY = "key"
"""networkx takes parallel edges that agree in this attribute for one."""


@dataclass(frozen=True)
class Dialect:
    """What a format can hold. Each function gives the nearest to its argument that it can."""

    name: str
    text: Callable[[str], str]
    label: Callable[[str], str]
    key: Callable[[str], str]
    value: Callable[[Scalar], Scalar]
    reserved: Mapping[str, set[str]]
    """For graph, vertex and edge, the keys that mean something else, in lower case."""
    edge_looks: Callable[[Mapping[str, Any]], dict[str, Scalar]] | None = None
    """Further values that show an edge's attributes, for a format whose styling is such values."""
    one_type_a_key: bool = False
    numbered: bool = False
    """Whether ids must be integers, and so labels distinct: networkx names vertices by them."""

    def reserving(self, domain: str, keys: set[str]) -> Dialect:
        return replace(self, reserved={**self.reserved, domain: self.reserved[domain] | keys})


@dataclass(slots=True)
class Row:
    values: dict[str, Scalar]
    rest: dict[str, Any] = field(default_factory=dict)
    label: str | None = None


@dataclass(frozen=True)
class Records:
    graph: Graph
    head: Row
    vertices: list[Row]
    edges: list[Row]
    names: list[str]
    """The vertices' ids in the file."""
    points: list[tuple[float, float]]
    """Empty if there are none; y grows upward."""
    directed: bool


def records_of(item: Graph | Drawing, dialect: Dialect) -> Records:
    graph, points, claims = stored(item)
    coloured = any(element.colour for element in graph.vertices + graph.all_edges)
    if graph.extra_edges:
        dialect = dialect.reserving("edge", {_MULTIGRAPH_KEY})
    [head] = _rows([graph.attributes], "graph", dialect, coloured=False)
    vertices = _rows([v.attributes for v in graph.vertices], "vertex", dialect, coloured)
    edges = _rows([e.attributes for e in graph.all_edges], "edge", dialect, coloured)
    names = _name(vertices, graph, dialect)
    exact = [spelt(p) for p in points or ()]
    for row, (x, y) in zip(vertices, exact, strict=False):
        row.values[X], row.values[Y] = x, y
    directed = any(edge.arrows != "none" for edge in graph.all_edges)
    for row, edge in zip(edges, graph.all_edges, strict=True):
        if edge.label is not None:
            _label(row, dialect.label(edge.label), edge.label)
        if directed and edge.arrows != "forward":  # networkx opens no mixed graph.
            row.rest["arrows"] = edge.arrows
        if dialect.edge_looks and edge.attributes:
            for key, look in dialect.edge_looks(edge.attributes).items():
                if key not in row.values:
                    row.values[key] = look
                    row.rest.setdefault("looks", []).append(key)
    for row, element in zip(vertices + edges, graph.vertices + graph.all_edges, strict=True):
        if element.colour in (VERTEX_COLOUR, EDGE_COLOUR):
            row.rest["colour"] = element.colour
    for name, column in edge_claims(item).items():
        for row, value in zip(edges[: len(graph.edges)], column, strict=True):
            row.values[f"{OURS}_{name}"] = dialect.text(value)
    rotation, darts = graph.rotation, graph.outer_darts
    if claims is not None:
        crossed = claims.get("crossings")
        rotation, darts = (None, ()) if crossed else induced_embedding(graph, points or ())
    join = _words if all(re.fullmatch(r"[^\s\[\\]+", name) for name in names) else as_text
    for row, ring in zip(vertices, rotation or (), strict=False):
        row.values["rotation"] = dialect.text(join([names[w] for w in ring]))
    if darts:
        head.values["outer_edge"] = dialect.text(join([names[v] for dart in darts for v in dart]))
    head.rest = {"version": version_of(graph, claims), **head.rest}
    if claims is not None:
        head.rest |= {
            "drawing": claims,
            "edges": edges_digest(exact, ((e.source, e.target) for e in graph.all_edges)),
            "embedding": embedding_digest(row.values for row in (head, *vertices)),
        }
    _warn_of_replacements(dialect, [head, *vertices, *edges])
    for row in (head, *vertices, *edges):
        if row.rest:
            row.values[OURS] = as_text(row.rest)
    return Records(graph, head, vertices, edges, names, page_points(graph, points or ()), directed)


def _warn_of_replacements(dialect: Dialect, rows: list[Row]) -> None:
    texts = [text for row in rows if row.rest for text in _true_texts(row)]
    if changed := [text for text in texts if dialect.text(text).count(_LOST) > text.count(_LOST)]:
        warn(
            f"{dialect.name} cannot hold control characters, so other programs see {_LOST} in "
            f"{listing(dict.fromkeys(ascii(text[:40]) for text in changed))}"
        )


def _true_texts(row: Row) -> list[str]:
    """Of the id, the label and the attributes that are shown in another form."""
    attributes = (part for _, *parts in row.rest.get("attributes", {}).values() for part in parts)
    values = (row.rest.get("id"), *row.rest.get("label", ())[1:], *attributes)
    return [value for value in values if isinstance(value, str)]


def edges_digest(exact: Sequence[tuple[str, str]], edges: Iterable[tuple[int, int]]) -> str:
    """Of the drawn points and segments, whatever ids and order an editor gives them."""
    marks = [sha256(f"{x} {y}".encode(errors="replace")).hexdigest()[:16] for x, y in exact]
    return _digest([*marks, *(" ".join(sorted((marks[u], marks[v]))) for u, v in edges)])


def embedding_digest(rows: Iterable[Mapping[str, Any]]) -> str:
    return _digest(
        str(row[key])
        for row in rows
        for key in ("rotation", "outer_edge")
        if row.get(key, "") != ""
    )


def _digest(lines: Iterable[str]) -> str:
    """In decimal, since hexadecimal can look like a number with an exponent."""
    hashed = sha256("\n".join(sorted(lines)).encode(errors="replace"))
    return str(int(hashed.hexdigest()[:16], 16))


def as_text(value: Any) -> str:
    """JSON in ASCII, with no backslash before a quote or another, which DOT could not hold."""
    text = json.dumps(value, separators=(",", ":")).replace("\x7f", r"\u007f")
    return text.replace("\\\\", r"\u005c").replace('\\"', r"\u0022")


def _words(names: list[str]) -> str:
    return " ".join(names)


def _name(rows: list[Row], graph: Graph, dialect: Dialect) -> list[str]:
    """Give the vertices their labels, and find their ids in the file."""
    ids = written_ids(graph)
    if not dialect.numbered:
        names = made_distinct([dialect.text(name) or "_" for name in ids])
    elif all(re.fullmatch("0|-?[1-9][0-9]{0,8}", name) for name in ids):
        names = ids
    else:
        names = [str(v) for v in range(len(ids))]
    for row, vertex, name, true in zip(rows, graph.vertices, names, ids, strict=True):
        if name != true:
            row.values[ID] = dialect.text(true)
            if row.values[ID] != true or not true:
                row.rest["id"] = true
        label = true if vertex.label is None else vertex.label
        _label(row, dialect.label(label), label)
    if dialect.numbered:
        keys = [row.label or dialect.text(name) for row, name in zip(rows, ids, strict=True)]
        for row, key in zip(rows, made_distinct(keys), strict=True):
            row.values["label"] = key
    return names


def _label(row: Row, shown: str, true: str) -> None:
    row.label = shown
    if shown != true:
        row.rest["label"] = [shown, true]


def _rows(
    attributes: list[Mapping[str, Any]], domain: str, dialect: Dialect, coloured: bool
) -> list[Row]:
    tables = [plain_attributes(table) if table else {} for table in attributes]
    kinds: dict[str, set[type]] = {}
    for table in tables:
        for key, value in table.items():
            kinds.setdefault(key, set()).add(type(_shown(value, dialect)))
    reserved = _READ_BY_US[domain] | dialect.reserved[domain]
    if coloured or "r" in kinds:
        reserved |= {"r", "g", "b"}
    keys = _keys(sorted(kinds), reserved, dialect)
    rows = []
    for table in tables:
        rows.append(row := Row({}))
        for key, value in table.items():
            shown = _shown(value, dialect)
            if dialect.one_type_a_key and len(kinds[key]) > 1:
                shown = float(shown) if kinds[key] == {int, float} else str(shown)
            row.values[keys[key]] = shown
            true = revived(value)
            if keys[key] != key or type(shown) is not type(true) or str(shown) != str(true):
                row.rest.setdefault("attributes", {})[keys[key]] = [str(shown), key, value]
    return rows


def _shown(value: Any, dialect: Dialect) -> Scalar:
    true = revived(value)
    if isinstance(true, str):
        return dialect.text(true)
    return dialect.value(true) if isinstance(true, int | float) else as_text(value)


def _keys(keys: list[str], reserved: set[str], dialect: Dialect) -> dict[str, str]:
    """The name in the file for each key. Those that need no change keep theirs."""
    wanted = {}
    for key in keys:
        name = dialect.key(key)
        taken = not name or name.lower() in reserved or name.startswith(OURS)
        wanted[key] = f"user_{name}" if taken else name
    order = sorted(keys, key=lambda key: wanted[key] != key)
    return dict(zip(order, made_distinct([wanted[key] for key in order], "{}_{}"), strict=True))
