"""Writes GML in 7 bits and without exponents, which every reader takes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Edge, Graph
from .gml_reading import GRAPH_STRUCTURE
from .gml_strings import CONTINUED, LONGEST_KEY, json_with_breaks, quoted, with_breaks
from .looks import dash_of, width_of
from .markup import shielded
from .page import EDGE_COLOUR, VERTEX_COLOUR, VERTEX_SHAPE, VERTEX_SIZE, XY, page_bends
from .plain import decimal, encoded
from .records import OURS, Dialect, Records, Row, Scalar, records_of

_MOST_DIGITS = 100
_ARROWS = {"none": "", "forward": ' targetArrow "standard"'}
_ARROWS["both"] = ' sourceArrow "standard"' + _ARROWS["forward"]


def _key(key: str) -> str:
    key = re.sub("[^A-Za-z0-9_]", "_", key)[:LONGEST_KEY]
    return key if key[:1].isalpha() and key.lower() not in ("inf", "nan") else f"user_{key}"


def _value(value: Scalar) -> Scalar:
    if isinstance(value, float):
        return value if math.isfinite(value) and len(decimal(value)) <= _MOST_DIGITS else str(value)
    return int(value) if abs(int(value)) < 1 << 31 else str(value)


def _label(label: str) -> str:
    """networkx would take "[]" for a list, which cannot name a vertex."""
    return "[ ]" if label == "[]" else with_breaks(shielded(label))


_DIALECT = Dialect(
    name="GML",
    text=with_breaks,
    label=_label,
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
    body = "\n".join(_lines(records_of(item, _DIALECT)))
    # Every release looks to the creator for whether a backslash continues a string.
    creator = "OGDF dialect, written by fewslopes" if CONTINUED in body else "fewslopes"
    return encoded([f'Creator "{creator}"', body])


def _lines(records: Records) -> Iterator[str]:
    names = records.names
    yield "graph ["
    if _has_repeated_edges(records):
        yield "  multigraph 1"  # networkx insists on being told.
    yield f"  directed {records.directed:d}{_values(records.head, '  ')}"
    for v, (vertex, row) in enumerate(zip(records.graph.vertices, records.vertices, strict=True)):
        drawn = ""
        if records.points:
            x, y = records.points[v]
            drawn = f"x {decimal(x)} y {decimal(0.0 - y)} "
            # Gephi, whose y grows upward, takes the last x and y that it finds.
            row.values["x"], row.values["y"] = x, y
        yield (
            f"  node [\n    id {names[v]}\n"
            f'    graphics [ {drawn}w {VERTEX_SIZE} h {VERTEX_SIZE} type "{VERTEX_SHAPE}"'
            f' fill "{vertex.colour or VERTEX_COLOUR}" ]'
        )
        if row.label != row.values["label"]:
            yield f"    LabelGraphics [ text {_spelt(row.label or '')}\n    ]"
        yield f"{_values(row)[1:]}\n  ]"
    courses = page_bends(records.graph, records.points)
    for edge, row, bends in zip(records.graph.all_edges, records.edges, courses, strict=True):
        course = [records.points[edge.source], *bends, records.points[edge.target]] if bends else []
        if row.label is not None:
            row.values["label"] = row.label
        yield (
            f"  edge [\n    source {names[edge.source]}\n    target {names[edge.target]}"
            f"\n    graphics [ {_line(edge, course)} ]{_values(row)}\n  ]"
        )
    yield "]"


def _line(edge: Edge, course: list[XY]) -> str:
    text = f'fill "{edge.colour or EDGE_COLOUR}"{_ARROWS[edge.arrows]}'
    if dash := dash_of(edge.attributes):
        text += f' style "{dash}"'
    if width := width_of(edge.attributes):
        text += f" width {_spelt(width)}"
    if course:
        points = (f"\n      point [ x {decimal(x)} y {decimal(0.0 - y)} ]" for x, y in course)
        text += f" Line [{''.join(points)} ]"
    return text


def _has_repeated_edges(records: Records) -> bool:
    graph = records.graph
    ends = (edge[:2] if records.directed else frozenset(edge[:2]) for edge in graph.all_edges)
    return bool(graph.extra_edges) and len(set(ends)) < len(graph.all_edges)


def _values(row: Row, indent: str = "    ") -> str:
    if OURS in row.values:
        row.values[OURS] = json_with_breaks(str(row.values[OURS]))
    return "".join([f"\n{indent}{key} {_spelt(value)}" for key, value in row.values.items()])


def _spelt(value: Scalar) -> str:
    if isinstance(value, str):
        return quoted(value)
    return decimal(value) if isinstance(value, float) else str(value)
