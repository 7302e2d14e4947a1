"""Writes DOT whose positions Graphviz keeps."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from ...pipeline.io.values import is_true
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from .dot_reading import DECORATION, LAYOUT_RESULT
from .dot_syntax import KEYWORDS
from .looks import dash_of, width_of
from .page import VERTEX_COLOUR, VERTEX_SIZE
from .plain import decimal, encoded, number_or_text
from .records import Dialect, Records, Row, Scalar, records_of

_CONTROL = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff]")
# Graphviz refuses a string of more than 16,384 bytes, but joins shorter ones.
_PIECE = re.compile(r"(?s)(?:\\.|[^\\]){1,2000}")

_MOVING_VERTICES = {
    "overlap", "overlap_scaling", "overlap_shrink", "ratio", "size", "scale", "normalize",
    "rotate", "rotation", "landscape", "orientation", "pack", "packmode", "page", "viewport",
    "concentrate", "dim", "dimen", "mode", "model", "start",
}  # fmt: skip
_MOVING_ENDS = {"headport", "tailport"}
"""With these Graphviz would show other positions or slopes than ours."""


def _printable(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def _text(text: str) -> str:
    """A backslash cannot be escaped, so one that would escape something becomes a look-alike."""
    return re.sub(r'\\(?![^"\n\\])', "\u29f5", _printable(text))


def _key(key: str) -> str:
    return f"user_{key}" if LAYOUT_RESULT.fullmatch(key) else _text(key)


def _value(value: Scalar) -> Scalar:
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    return number_or_text(str(value).lower())


def _line(attributes: Mapping[str, Any]) -> dict[str, Scalar]:
    looks: dict[str, Scalar] = {}
    if style := "invis" if is_true(attributes.get("invisible")) else dash_of(attributes):
        looks["style"] = style
    if (width := width_of(attributes)) is not None:
        looks["penwidth"] = width
    return looks


_DIALECT = Dialect(
    name="DOT",
    text=_text,
    label=_printable,
    key=_key,
    value=_value,
    edge_looks=_line,
    reserved={
        "graph": DECORATION["graph"] | {"charset", "inputscale"},
        # Graphviz would open the file that an image names.
        "vertex": DECORATION["vertex"] | {"xlabel", "image", "shapefile"},
        "edge": DECORATION["edge"] | {"xlabel", "dir", "pos", "key"},
    },
)


def write_dot(item: Graph | Drawing) -> bytes:
    graph = item if isinstance(item, Graph) else item.graph
    dialect = _DIALECT
    if isinstance(item, Drawing) or graph.points:
        dialect = dialect.reserving("graph", _MOVING_VERTICES).reserving("edge", _MOVING_ENDS)
    for key in "arrowhead", "arrowtail":
        if any(str(edge.attributes.get(key)) == "none" for edge in graph.all_edges):
            dialect = dialect.reserving("edge", {key})  # Only `dir` may take a head away.
    return encoded(_lines(records_of(item, dialect)))


def _lines(records: Records) -> Iterator[str]:
    yield "digraph {" if records.directed else "graph {"
    # With the engine `nop` every Graphviz command draws the vertices where they are.
    yield f"  graph{_list(records.head.values | ({'layout': 'nop'} if records.points else {}))};"
    size = "shape" if records.points else "false"
    looks = (
        f"shape=circle, width={VERTEX_SIZE / 72:.2f}, fixedsize={size}, fontsize=10, style=filled"
    )
    yield f'  node [{looks}, fillcolor="{VERTEX_COLOUR}"];'
    names = [_quoted(name) for name in records.names]
    for v, (vertex, row) in enumerate(zip(records.graph.vertices, records.vertices, strict=True)):
        shown = _shown(row, "fillcolor", vertex.colour)
        if style := _line(vertex.attributes).get("style"):
            shown["style"] = f"filled,{style}"
        if records.points:
            shown["pos"] = ",".join(map(decimal, records.points[v]))
        yield f"  {names[v]}{_list(shown | row.values)};"
    operator = "->" if records.directed else "--"
    for edge, row in zip(records.graph.all_edges, records.edges, strict=True):
        shown = _shown(row, "color", edge.colour)
        if records.directed and edge.arrows != "forward":
            shown["dir"] = edge.arrows
        yield f"  {names[edge.source]} {operator} {names[edge.target]}{_list(shown | row.values)};"
    yield "}"


def _shown(row: Row, colour_key: str, colour: str | None) -> dict[str, Scalar]:
    shown: dict[str, Scalar] = {colour_key: colour} if colour else {}
    if row.label is not None:
        shown["label"] = row.label.replace("&", "&amp;").replace("\\", "\\\\").replace("\n", "\\n")
    return shown


def _list(values: Mapping[str, Scalar]) -> str:
    pairs = ", ".join(f"{_key_spelt(key)}={_spelt(value)}" for key, value in values.items())
    return f" [{pairs}]" if pairs else ""


def _key_spelt(key: str) -> str:
    return key if re.fullmatch("[a-z_]+", key) and key not in KEYWORDS else _quoted(key)


def _spelt(value: Scalar) -> str:
    if isinstance(value, str):
        return _quoted(value)
    return decimal(value) if isinstance(value, float) else str(value)


def _quoted(text: str) -> str:
    text = text.replace('"', '\\"')
    return '"' + ('" + "'.join(_PIECE.findall(text)) if len(text) > 2000 else text) + '"'
