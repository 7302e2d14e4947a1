"""Writes GML in 7 bits and without exponents, which every reader takes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from .gml_reading import GRAPH_STRUCTURE
from .markup import shielded
from .page import EDGE_COLOUR, VERTEX_COLOUR, VERTEX_SIZE
from .plain import decimal, encoded
from .records import Dialect, Row, Scalar, Sheet, sheet_of

_UNSAFE = re.compile(r'[^ -~]|["&\\]')
_ENTITIES = {'"': "&quot;", "&": "&amp;"}
_ARROWS = {"none": "", "forward": ' targetArrow "standard"'}
_ARROWS["both"] = ' sourceArrow "standard"' + _ARROWS["forward"]


def _key(key: str) -> str:
    key = re.sub("[^A-Za-z0-9_]", "_", key)
    return key if key[:1].isalpha() and key.lower() not in ("inf", "nan") else f"user_{key}"


def _value(value: Scalar) -> Scalar:
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    return int(value) if abs(int(value)) < 1 << 31 else str(value)


_DIALECT = Dialect(
    text=lambda text: text,
    label=shielded,
    key=_key,
    value=_value,
    reserved={
        "graph": GRAPH_STRUCTURE,
        "vertex": {"id", "graphics", "labelgraphics", "isgroup", "gid"},
        "edge": {"source", "target", "graphics", "labelgraphics"},
    },
    numbered=True,
)


def write_gml(item: Graph | Drawing) -> bytes:
    return encoded(_lines(sheet_of(item, _DIALECT)))


def _lines(sheet: Sheet) -> Iterator[str]:
    names = sheet.names
    yield 'Creator "fewslopes"\ngraph ['
    if _has_repeated_edges(sheet):
        yield "  multigraph 1"  # networkx insists on being told.
    yield f"  directed {sheet.directed:d}{_values(sheet.head, '  ')}"
    for v, (vertex, row) in enumerate(zip(sheet.graph.vertices, sheet.vertices, strict=True)):
        drawn = ""
        if sheet.points:
            x, y = sheet.points[v]
            drawn = f"x {decimal(x)} y {decimal(0.0 - y)} "
            # Gephi, whose y grows upward, takes the last x and y that it finds.
            row.values["x"], row.values["y"] = x, y
        yield (
            f"  node [\n    id {names[v]}\n"
            f'    graphics [ {drawn}w {VERTEX_SIZE} h {VERTEX_SIZE} type "ellipse"'
            f' fill "{vertex.colour or VERTEX_COLOUR}" ]'
        )
        if row.label != row.values["label"]:
            yield f"    LabelGraphics [ text {_spelt(row.label or '')} ]"
        yield f"{_values(row)[1:]}\n  ]"
    for edge, row in zip(sheet.graph.all_edges, sheet.edges, strict=True):
        if row.label is not None:
            row.values["label"] = row.label
        yield (
            f"  edge [\n    source {names[edge.source]}\n    target {names[edge.target]}"
            f'\n    graphics [ fill "{edge.colour or EDGE_COLOUR}"{_ARROWS[edge.arrows]} ]'
            f"{_values(row)}\n  ]"
        )
    yield "]"


def _has_repeated_edges(sheet: Sheet) -> bool:
    graph = sheet.graph
    ends = (edge[:2] if sheet.directed else frozenset(edge[:2]) for edge in graph.all_edges)
    return bool(graph.extra_edges) and len(set(ends)) < len(graph.all_edges)


def _values(row: Row, indent: str = "    ") -> str:
    return "".join([f"\n{indent}{key} {_spelt(value)}" for key, value in row.values.items()])


def _spelt(value: Scalar) -> str:
    if isinstance(value, str):
        return f'"{_UNSAFE.sub(_entity, value)}"'
    return decimal(value) if isinstance(value, float) else str(value)


def _entity(match: re.Match[str]) -> str:
    return _ENTITIES.get(match[0]) or f"&#{ord(match[0])};"
