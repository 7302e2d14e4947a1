"""XGMML, of Cytoscape."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..pipeline.io.building import Builder
from ..pipeline.io.format import Format
from ..pipeline.io.found import Found
from ..pipeline.io.source import Source
from ..pipeline.io.values import colour_in, exact_point, is_true
from ..pipeline.ir.graph import Graph
from ._graph.elements import below, fields_of, tag_of, typed, whole_document
from ._graph.looks import set_line

_MACHINERY = ("selected", "SUID", "shared name", "shared interaction", "canonicalName")


def _read(source: Source) -> Iterator[Graph]:
    document = whole_document(source, "graph")
    builder, root = Builder(source.name, document.place), document.root
    builder.graph.attributes = _attributes(root)
    for element in root.iter():
        kind = tag_of(element)
        fields = fields_of(element) if kind in ("node", "edge") else {}
        if not fields or "href" in fields:  # A group refers to members that stand elsewhere.
            continue
        found = Found(fields.get("id", fields.get("label")), _attributes(element), element)
        if kind == "edge":
            found.id = fields.get("source"), fields.get("target")
            directed = is_true(fields.get("directed", root.get("directed")))
            found.arrows = "forward" if directed else "none"
            if "weight" in fields:
                found.attributes["weight"] = typed(fields["weight"], "real")
        if found.id is None or (kind == "edge" and None in found.id):
            raise builder.error("a node needs an id, and an edge a source and a target", element)
        # Cytoscape calls every edge "a (pp) b", and does not show that.
        if kind == "node" or not re.fullmatch(r".+ \(.*\) .+", fields.get("label", "")):
            found.label = fields.get("label") or None
        for graphics in below(element, "graphics"):
            _show(found, fields_of(graphics), kind)
        if kind == "edge":
            builder.edges.append(found)
        elif any(True for _ in below(element, "att", "graph", "node")):
            builder.groups.append(found.id)
        else:
            builder.vertices.append(found)
    yield builder.build()


def _attributes(element: Any) -> dict[str, Any]:
    attributes = {}
    for att in below(element, "att"):
        name, kind = att.get("name"), att.get("type")
        if name and name not in _MACHINERY and not name.startswith("__"):
            if kind == "list":
                items = below(att, "att")
                attributes[name] = [
                    typed(item.get("value", ""), item.get("type")) for item in items
                ]
            elif att.get("value") is not None:
                attributes[name] = typed(att.get("value"), kind)
    return attributes


def _show(found: Found, graphics: dict[str, str], kind: str) -> None:
    found.colour = colour_in(graphics.get("fill"))
    if kind == "edge":
        set_line(found, graphics.get("edgeLineType"), graphics.get("width"))
    elif point := exact_point(graphics.get("x"), graphics.get("y")):
        found.point = point[0], -point[1]


def _recognise(head: bytes) -> bool:
    root = re.search(rb"<(?![?!])(?:[\w.-]+:)?(\w+)", re.sub(rb"(?s)<!--.*?-->", b"", head))
    if head.lstrip()[:1] != b"<" or not root or root[1] != b"graph":
        return False
    return b"xgmml" in head.lower() or bool(re.search(rb"<node\s[^<>]*\bid=", head))


FORMAT = Format(
    description="XGMML, of Cytoscape", extensions=(".xgmml",), read=_read, recognise=_recognise
)
