"""Writes GraphML with positions and labels twice: as keys for Gephi, as graphics for yEd."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Edge, Graph
from .looks import dash_of, width_of
from .markup import shielded
from .page import EDGE_COLOUR, VERTEX_COLOUR, VERTEX_SHAPE, VERTEX_SIZE, XY, page_bends
from .plain import decimal, encoded
from .records import Dialect, Records, Row, Scalar, records_of

_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {
    space: f"&#{ord(space)};" for space in "\t\n\r"
}
_SPECIAL = re.compile('[&<>"\t\n\r]')
_TYPES = {str: "string", int: "long", float: "double", bool: "boolean"}
_MOST_STYLED = 5_000
"""In a larger graph, graphics that would only replace yEd's defaults are left out."""
_GEPHI_KEYS = ("label", "x", "y", "r", "g", "b")


def _text(text: str) -> str:
    """Readers trim text that starts on a line of its own."""
    text = _NOT_XML.sub("\ufffd", text)
    return text.strip() if text.lstrip(" \t")[:1] == "\n" else text


_DIALECT = Dialect(
    name="GraphML",
    text=_text,
    label=lambda label: "" if label.isspace() else shielded(_text(label)),
    key=_text,
    value=lambda value: str(value) if isinstance(value, int) and abs(value) >> 53 else value,
    reserved={"graph": set(), "vertex": set(), "edge": set()},
    one_type_a_key=True,
)


def write_graphml(item: Graph | Drawing) -> bytes:
    return encoded(_lines(records_of(item, _DIALECT)))


def _lines(records: Records) -> Iterator[str]:
    graph = records.graph
    edge_ids = _take_edge_ids(records.edges)
    for row, element in zip(
        records.vertices + records.edges, graph.vertices + graph.all_edges, strict=True
    ):
        if row.label is not None:
            row.values["label"] = row.label
        if element.colour:
            row.values.update(zip("rgb", bytes.fromhex(element.colour[1:]), strict=True))
    for row, (x, y) in zip(records.vertices, records.points, strict=False):
        row.values["x"], row.values["y"] = x, y
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"'
        ' xmlns:y="http://www.yworks.com/xml/graphml">'
    )
    keys: dict[str, dict[str, str]] = {}
    domains = {"graph": [records.head], "node": records.vertices, "edge": records.edges}
    for domain, rows in domains.items():
        keys[domain] = {}
        kinds = {name: type(value) for row in rows for name, value in row.values.items()}
        for number, name in enumerate(sorted(kinds)):
            gephi = domain == "node" and name in _GEPHI_KEYS
            key = keys[domain][name] = name if gephi else f"{domain[0]}{number}"
            kind = "int" if name in ("r", "g", "b") and kinds[name] is int else _TYPES[kinds[name]]
            declared = f'attr.name="{_escaped(name)}" attr.type="{kind}"'
            yield f'<key id="{key}" for="{domain}" {declared}/>'
    yield '<key id="ng" for="node" yfiles.type="nodegraphics"/>'
    yield '<key id="eg" for="edge" yfiles.type="edgegraphics"/>'
    yield f'<graph id="G" edgedefault="{"directed" if records.directed else "undirected"}">'
    yield _data(records.head, keys["graph"])
    small = len(graph.vertices) <= _MOST_STYLED
    names = [_escaped(name) for name in records.names]
    for v, row in enumerate(records.vertices):
        # The graphics come first, or networkx would give their corner as x and y.
        graphics = _node_graphics(records, v) if small or _has_looks(records, v) else ""
        yield f'<node id="{names[v]}">{graphics}{_data(row, keys["node"])}</node>'
    courses = page_bends(graph, records.points)
    edges = zip(graph.all_edges, records.edges, edge_ids, courses, strict=True)
    for edge, row, name, bends in edges:
        styled = small or edge.colour or row.label or row.rest or dash_of(edge.attributes)
        graphics = _edge_graphics(edge, row, bends) if styled or bends else ""
        ends = f'source="{names[edge.source]}" target="{names[edge.target]}"'
        yield f"<edge {name}{ends}>{graphics}{_data(row, keys['edge'])}</edge>"
    yield "</graph>\n</graphml>"


def _take_edge_ids(rows: list[Row]) -> list[str]:
    """The attribute `id` as XML's own, where it can be: distinct texts."""
    ids = [row.values["id"] for row in rows if "id" in row.values]
    if len(set(ids)) < len(ids) or not all(name and isinstance(name, str) for name in ids):
        return [""] * len(rows)
    return [f'id="{_spelt(row.values.pop("id"))}" ' if "id" in row.values else "" for row in rows]


def _has_looks(records: Records, v: int) -> bool:
    return (
        bool(records.points or records.graph.vertices[v].colour)
        or records.vertices[v].label != records.names[v]
    )


def _edge_graphics(edge: Edge, row: Row, bends: list[XY]) -> str:
    tail = "standard" if edge.arrows == "both" else "none"
    head = "none" if edge.arrows == "none" else "standard"
    label = f"<y:EdgeLabel>{_escaped(row.label)}</y:EdgeLabel>" if row.label else ""
    corners = "".join(f'<y:Point x="{x}" y="{0.0 - y}"/>' for x, y in bends)
    path = f'<y:Path sx="0.0" sy="0.0" tx="0.0" ty="0.0">{corners}</y:Path>' if bends else ""
    return (
        f'<data key="eg"><y:PolyLineEdge>{path}'
        f'<y:LineStyle color="{edge.colour or EDGE_COLOUR}"'
        f' type="{dash_of(edge.attributes) or "line"}" width="{width_of(edge.attributes) or 1.0}"/>'
        f'<y:Arrows source="{tail}" target="{head}"/>{label}</y:PolyLineEdge></data>'
    )


def _node_graphics(records: Records, v: int) -> str:
    geometry = ""
    if records.points:
        (x, y), half = records.points[v], VERTEX_SIZE / 2
        geometry = (
            f'<y:Geometry x="{decimal(round(x - half, 9))}" y="{decimal(round(-y - half, 9))}"'
            f' width="{VERTEX_SIZE}" height="{VERTEX_SIZE}"/>'
        )
    return (
        f'<data key="ng"><y:ShapeNode>{geometry}'
        f'<y:Fill color="{records.graph.vertices[v].colour or VERTEX_COLOUR}" transparent="false"/>'
        f"<y:NodeLabel>{_escaped(records.vertices[v].label or '')}</y:NodeLabel>"
        f'<y:Shape type="{VERTEX_SHAPE}"/></y:ShapeNode></data>'
    )


def _data(row: Row, keys: dict[str, str]) -> str:
    return "".join([f'<data key="{keys[k]}">{_spelt(v)}</data>' for k, v in row.values.items()])


def _spelt(value: Scalar) -> str:
    if isinstance(value, str):
        return _escaped(value)
    if isinstance(value, float) and not math.isfinite(value):
        return {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}[repr(value)]
    return str(value).lower()


def _escaped(text: str) -> str:
    return _SPECIAL.sub(_escape, text)


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES[match[0]]
