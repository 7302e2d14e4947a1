"""The exact JSON of a drawing or a graph, which a PDF of ours also carries."""

from __future__ import annotations

import json
import re
from functools import partial
from json.encoder import encode_basestring as quote
from typing import Any, get_args

from ..pipeline.io.building import MOST_NESTING, Builder
from ..pipeline.io.found import Arrows, Found
from ..pipeline.io.source import Source
from ..pipeline.io.values import colour_in, exact_point
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Edge, Graph, Vertex
from ..pipeline.report.errors import InputError, Place
from ._graph.claims import EDGE_CLAIMS, claimed_drawing, edge_claims, stored
from ._graph.plain import encoded, integer, load_json, plain_attributes, revived, spelt, written_ids
from ._graph.version import take_version, version_of

DRAWING, GRAPH = "fewslopes-drawing", "fewslopes-graph"

_dump = json.JSONEncoder(ensure_ascii=False).encode
_ARROWS = get_args(Arrows)
_GAP = re.compile(r"[\s:,]*")


def encode(item: Graph | Drawing) -> bytes:
    """One vertex or edge a line. An unsound `Drawing` is stored as a mere graph."""
    graph, points, claims = stored(item, ids_last=True)
    ids = written_ids(graph)
    names = [quote(name) for name in ids]
    kind = GRAPH if claims is None else DRAWING
    head = {"format": kind, "version": version_of(graph, claims), **(claims or {})}
    if graph.attributes:
        head["attributes"] = plain_attributes(graph.attributes)
    # A drawing's coordinates are its embedding.
    rotation = graph.rotation if claims is None else None
    if claims is None and graph.outer_darts:
        head["outer_edge"] = [ids[v] for dart in graph.outer_darts for v in dart]
    vertices = []
    for v, vertex in enumerate(graph.vertices):
        label = names[v] if vertex.label is None else quote(vertex.label)
        text = f'  {{"id": {names[v]}, "label": {label}'
        if points:
            text += ', "x": "{}", "y": "{}"'.format(*spelt(points[v]))
        if rotation:
            text += f', "rotation": [{", ".join(names[w] for w in rotation[v])}]'
        vertices.append(text + _ending(vertex))
    columns = edge_claims(item).items()
    edges = []
    for i, edge in enumerate(graph.all_edges):
        text = f'  {{"source": {names[edge.source]}, "target": {names[edge.target]}'
        if edge.arrows != "none":
            text += f', "arrows": "{edge.arrows}"'
        if edge.label is not None:
            text += f', "label": {quote(edge.label)}'
        for name, column in columns if i < len(graph.edges) else ():
            text += f', "{name}": {quote(column[i])}'
        edges.append(text + _ending(edge))
    opening = _dump(head)[:-1] + ","
    return encoded([opening, f' "vertices": {_rows(vertices)},', f' "edges": {_rows(edges)}}}'])


def _ending(element: Vertex | Edge) -> str:
    text = f', "colour": {quote(element.colour)}' if element.colour else ""
    if element.attributes:
        text += f', "attributes": {_dump(plain_attributes(element.attributes))}'
    return text + "}"


def _rows(rows: list[str]) -> str:
    return "[\n" + ",\n".join(rows) + "]" if rows else "[]"


def decode(source: Source) -> Graph | Drawing:
    """A `Drawing` is only what the file claims: it is not verified here."""
    try:
        return _decode(source, load_json(source.text))
    except json.JSONDecodeError as error:
        cause = f"this is not JSON: {error.msg.removesuffix(' at').lower()}"
        raise InputError(cause, source.place(error.pos)) from error
    except RecursionError:
        cause = f"its lists and objects are nested more than {MOST_NESTING} deep"
        raise InputError(cause, Place(source.name)) from None


def _decode(source: Source, document: Any) -> Graph | Drawing:
    builder = Builder(source.name, partial(_place, source))
    if not isinstance(document, dict) or document.get("format") not in (DRAWING, GRAPH):
        hint = "JSON from another program is not read; save the graph as GraphML"
        raise builder.error(f'its "format" is not "{DRAWING}" or "{GRAPH}"', (), hint)
    take_version(document.get("version"), builder, ("version",))
    is_drawing = document["format"] == DRAWING
    builder.graph = _found(builder, document, (), None, "outer_edge")
    for where, row in _objects(builder, document, "vertices"):
        found = _found(builder, row, where, _id(builder, row, "id", where), "rotation")
        if is_drawing or "x" in row or "y" in row:
            found.point = exact_point(row.get("x"), row.get("y"))
            if found.point is None:
                cause = f'vertex \'{found.id}\' needs an "x" and a "y" such as "3/2"'
                raise builder.error(cause, where)
        builder.vertices.append(found)
    for where, row in _objects(builder, document, "edges"):
        ends = _id(builder, row, "source", where), _id(builder, row, "target", where)
        found = _found(builder, row, where, ends, None)
        found.arrows = row.get("arrows", "none")
        if found.arrows not in _ARROWS:
            raise builder.error(f'"arrows" must be one of {", ".join(_ARROWS)}', where)
        builder.edges.append(found)
    graph = builder.build()
    if not is_drawing:
        return graph
    columns = {
        name: builder.of_simple_edges(row.get(name) for row in document["edges"])
        for name in EDGE_CLAIMS
    }
    return claimed_drawing(graph, document, columns, builder)


def _objects(builder: Builder, document: dict[str, Any], key: str) -> list[tuple[Any, Any]]:
    rows = document.get(key)
    if not isinstance(rows, list):
        raise builder.error(f'there is no list of "{key}"', (key,))
    for i, row in enumerate(rows):
        if not isinstance(row, dict):
            raise builder.error(f'each of the "{key}" must be an object', (key, i))
    return [((key, i), row) for i, row in enumerate(rows)]


def _id(builder: Builder, row: dict[str, Any], key: str, where: Any) -> str:
    name = row.get(key)
    if type(name) not in (str, int):
        raise builder.error(f'"{key}" must be given, as a string', where)
    return str(name)


def _found(builder: Builder, row: dict[str, Any], where: Any, name: Any, key: str | None) -> Found:
    """`key` is the field that the builder reads the embedding from."""
    found = Found(name, {key: revived(row[key])} if key and key in row else {}, where)
    if row.get("label") is not None:
        found.label = str(revived(row["label"]))
    if "colour" in row:
        found.colour = colour_in(row["colour"])
    if "attributes" in row:
        if not isinstance(row["attributes"], dict):
            raise builder.error('"attributes" must be an object', where)
        found.literal = {k: revived(value) for k, value in row["attributes"].items()}
    return found


def _place(source: Source, path: tuple[Any, ...]) -> Place:
    """Where a top-level key's value stands, or an item of it. Python's parser does not say."""
    text, take = source.text, json.JSONDecoder(parse_int=integer).raw_decode

    def skip(at: int) -> int:
        gap = _GAP.match(text, at)
        return gap.end() if gap else at

    start = at = skip(0)
    if path:
        at = skip(at + 1)
        while text[at] == '"':
            key, at = take(text, at)
            if key == path[0]:
                start = skip(at)
            at = skip(take(text, skip(at))[1])
    if len(path) > 1:
        start = skip(start + 1)
        for _ in range(path[1]):
            start = skip(take(text, start)[1])
    return source.place(start)
