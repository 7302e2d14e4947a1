"""GEXF, of Gephi."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..pipeline.io.building import Builder
from ..pipeline.io.format import Format
from ..pipeline.io.found import Arrows, Found
from ..pipeline.io.source import Source
from ..pipeline.io.values import colour_in, colour_of_channels, exact_point
from ..pipeline.ir.graph import Graph
from ._graph.elements import below, fields_of, tag_of, typed, whole_document
from ._graph.looks import set_line

_ARROWS: dict[str, Arrows] = {"directed": "forward", "mutual": "both"}


def _read(source: Source) -> Iterator[Graph]:
    document = whole_document(source, "gexf")
    for graph in below(document.root, "graph"):
        builder = Builder(source.name, document.place)
        declared = {
            (group.get("class", "node"), column.get("id")): column
            for group in below(graph, "attributes")
            for column in below(group, "attribute")
        }
        elements = [each for each in graph.iter() if tag_of(each) in ("node", "edge")]
        parents = {element.get("pid") for element in elements} - {None}
        for element in elements:
            found = _found(builder, element, declared)
            if tag_of(element) == "edge":
                found.arrows = _ARROWS.get(
                    element.get("type", graph.get("defaultedgetype")), "none"
                )
                builder.edges.append(found)
            elif found.id in parents or any(True for _ in below(element, "nodes", "node")):
                builder.groups.append(found.id)
            else:
                builder.vertices.append(found)
        if graph.get("mode") == "dynamic":
            builder.warn("the graph changes with time; all that it ever has is read")
        yield builder.build()


def _found(builder: Builder, element: Any, declared: dict[tuple[str, str], Any]) -> Found:
    kind = tag_of(element)
    keys = ("source", "target") if kind == "edge" else ("id",)
    names = tuple(map(element.get, keys))
    if None in names:
        raise builder.error(f"this {kind} needs its {' and '.join(keys)}", element)
    found = Found(names if kind == "edge" else names[0], {}, element, element.get("label") or None)
    values = {
        key: default.text or ""
        for (owner, key), column in declared.items()
        for default in (below(column, "default") if owner == kind else ())
    }
    for value in below(element, "attvalues", "attvalue"):
        values[value.get("for", value.get("id", ""))] = value.get("value", "")
    for key, text in values.items():
        column = declared.get((kind, key), {})
        found.attributes[column.get("title", key)] = typed(text, column.get("type"))
    found.attributes.pop("networkx_key", None)
    if element.get("weight"):
        found.attributes["weight"] = typed(element.get("weight"), "double")
    for child in element:
        _show(found, tag_of(child), fields_of(child))
    return found


def _show(found: Found, tag: str, fields: dict[str, str]) -> None:
    if tag == "position":
        found.point = exact_point(fields.get("x"), fields.get("y"))
    elif tag == "color":
        channels = (typed(fields.get(channel, ""), "integer") for channel in "rgb")
        found.colour = colour_in(fields.get("hex")) or colour_of_channels(*channels)
    elif tag == "shape":
        set_line(found, fields.get("value"), None)
    elif tag == "thickness":
        set_line(found, None, fields.get("value"))


FORMAT = Format(
    description="GEXF, as Gephi and networkx write it",
    extensions=(".gexf",),
    read=_read,
    recognise=lambda head: (
        head.lstrip()[:1] == b"<" and bool(re.search(rb"<(?:[\w.-]+:)?gexf[\s>]", head))
    ),
)
