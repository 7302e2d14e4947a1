"""Reads GraphML, in the dialects of yEd, yFiles, Gephi, Cytoscape and others."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ...pipeline.io.building import MOST_NESTING, Builder
from ...pipeline.io.found import Arrows, Found
from ...pipeline.io.source import Source
from ...pipeline.io.values import colour_in, exact_point
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from ...pipeline.report.phrases import amount, listing
from .looks import set_arrowheads, set_line, set_shape
from .markup import editor_label
from .restoring import finish
from .xml import Document, LocalNames

_MACHINERY = ("{", "yfiles.", "parse.", "sourceport", "targetport")
_GRAPHICS = ("Geometry", "RectD", "Fill", "LineStyle", "BorderStyle", "Shape", "Arrows")
_LABELS = ("NodeLabel", "EdgeLabel", "Label.Text", "Label")
_KEY_TAG = re.compile(r"key(?<=[<:]key)\s")
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}


def _boolean(text: str) -> bool:
    return _BOOLEANS[text.strip().lower()]


_TYPES: dict[str, Callable[[str], Any]] = {
    "boolean": _boolean,
    "short": int,
    "int": int,
    "integer": int,
    "long": int,
    "float": float,
    "double": float,
}


class _Key(NamedTuple):
    name: str | None
    """None for what only yFiles needs."""
    convert: Callable[[str], Any] | None = None

    def value(self, text: str) -> Any:
        """None if there is none. A value that is not of its type stays text."""
        if self.convert is None:
            return text.strip() if text.lstrip(" \t")[:1] == "\n" else text
        try:
            return self.convert(text)
        except (ValueError, KeyError):
            return text.strip() or None


def read_graphml(source: Source) -> Iterator[Graph | Drawing]:
    document, local = Document(source, "graphml"), LocalNames()
    root = document.root
    if local[root.tag] != "graphml":
        cause = f"this XML is not GraphML: it starts with <{local[root.tag]}>"
        raise InputError(cause, document.place(root), "save the graph as GraphML or GML")
    first_graph = re.search(r"[<:]graph[\s>]", source.text)
    if first_graph and _KEY_TAG.search(source.text, first_graph.end()):
        document.complete()  # Some keys are declared only after their use.
    keys = None
    for child in document.children(root, whole=False):
        if local[child.tag] == "graph":
            keys = keys or _Keys([key for key in root if local[key.tag] == "key"], local)
            yield _Reader(source.name, document, keys.with_those_of(child), local).read(child)
    if keys is None:
        raise InputError("there is no <graph> in this GraphML", document.place(root))


def _beyond_graphml(stated: dict[str, str]) -> dict[str, str]:
    """An edge's id, and the XML attributes in which GrALoG puts its data."""
    return {name: value for name, value in stated.items() if not name.startswith(_MACHINERY)}


class _Keys:
    """The declared keys by domain. Files reuse ids across domains, and use keys outside theirs."""

    def __init__(self, elements: list[Any], local: LocalNames) -> None:
        self.elements, self.local = elements, local
        self.known: dict[str, dict[str, _Key]] = {"graph": {}, "node": {}, "edge": {}}
        self.defaults: dict[str, dict[str, Any]] = {"graph": {}, "node": {}, "edge": {}}
        for element in elements:
            name = element.get("attr.name") or element.get("id")
            if element.get("yfiles.type") or any("attr.uri" in a for a in element.attrib):
                name = None
            # A label is shown as it is spelt: 3.10 is not 3.1.
            kind = "string" if name == "label" else element.get("attr.type", "").lower()
            key = _Key(name, _TYPES.get(kind))
            default = next((c.text for c in element if local[c.tag] == "default"), None)
            for domain, known in self.known.items():
                if element.get("for", "all") not in (domain, "all"):
                    known.setdefault(element.get("id"), key)
                    continue
                known[element.get("id")] = key
                if name and default and default.strip():
                    self.defaults[domain][name] = key.value(default)

    def with_those_of(self, graph: Any) -> _Keys:
        inner = list(graph.iterchildren("{*}key"))
        return _Keys(self.elements + inner, self.local) if inner else self


def _undress(builder: Builder) -> None:
    for found in (*builder.vertices, *builder.edges):
        if found.label is not None:  # yEd edits only its own copy.
            found.attributes.pop("label", None)


class _Reader:
    def __init__(self, name: str, document: Document, keys: _Keys, local: LocalNames) -> None:
        self.builder = Builder(name, document.place)
        self.document, self.keys, self.local = document, keys, local
        self.hyperedges: list[Any] = []
        self.unread: dict[str, None] = {}

    def read(self, graph: Any) -> Graph | Drawing:
        builder = self.builder
        builder.graph = Found(None, dict(self.keys.defaults["graph"]), graph)
        self._graph(graph, builder.graph, directed=False, depth=0)
        if self.hyperedges:
            builder.warn(
                f"{amount(len(self.hyperedges), 'hyperedge')} dropped: only edges are drawn"
            )
        if self.unread:
            builder.warn(f"left out, as it is not plain data: {listing(self.unread)}")
        # SocNetV, GrALoG and OGDF count y as a screen does; Gephi and networkx as a plot does.
        names = builder.vertices[0].attributes.keys() if builder.vertices else set[str]()
        builder.y_downward = "x_coordinate" in names or any(
            {"x", "y", *marks} <= names for marks in (["textheight"], ["width", "height", "shape"])
        )
        return finish(builder, _undress)

    def _graph(self, graph: Any, own: Found, directed: bool, depth: int) -> None:
        if depth > MOST_NESTING:
            raise self.builder.error(f"graphs are nested more than {MOST_NESTING} deep", graph)
        if default := graph.get("edgedefault"):
            directed = default.strip().lower() == "directed"
        local, builder = self.local, self.builder
        arrows: Arrows = "forward" if directed else "none"
        node_defaults, edge_defaults = self.keys.defaults["node"], self.keys.defaults["edge"]
        for element in graph if depth else self.document.children(graph):
            tag = local[element.tag]
            if tag == "node":
                stated = dict(element.items())
                if "id" not in stated:
                    raise builder.error("a <node> has no id", element)
                found = Found(stated.pop("id"), node_defaults.copy(), element)
                if stated:
                    found.attributes |= _beyond_graphml(stated)
                if len(element) and self._children(found, tag, directed, depth):
                    builder.groups.append(found.id)
                else:
                    builder.vertices.append(found)
            elif tag == "edge":
                stated = dict(element.items())
                ends = stated.pop("source", None), stated.pop("target", None)
                if None in ends:
                    raise builder.error("an <edge> needs a source and a target", element)
                found = Found(ends, edge_defaults.copy(), element, arrows=arrows)
                if stated:
                    own_way = _BOOLEANS.get(stated.pop("directed", "").lower(), directed)
                    found.arrows = "forward" if own_way else "none"
                    found.attributes |= _beyond_graphml(stated)
                if len(element):
                    self._children(found, tag, directed, depth)
                builder.edges.append(found)
            elif tag == "data":
                self._data(element, own, "graph")
            elif tag == "hyperedge":
                self.hyperedges.append(element)
            elif tag == "locator":
                self.unread["a <locator>, which is never followed"] = None

    def _children(self, found: Found, domain: str, directed: bool, depth: int) -> bool:
        """Read what is inside a node or an edge, and tell whether it holds a graph."""
        group = False
        for child in found.where:
            tag = self.local[child.tag]
            if tag == "data":
                self._data(child, found, domain)
            elif tag == "graph":
                group = True
                self._graph(child, Found(None, {}), directed, depth + 1)
            elif tag == "desc" and child.text:
                found.attributes.setdefault("desc", child.text)
        if not group:
            del found.where[:]  # The tree of a large file would take twenty times its size.
        return group

    def _data(self, data: Any, found: Found, domain: str) -> None:
        name = data.get("key")
        if name is None:
            raise self.builder.error("a <data> has no key", data)
        key = self.keys.known[domain].get(name) or _Key(name)
        if len(data):
            if not self._graphics(data, found) and key.name:
                self.unread[f"the XML in '{key.name}'"] = None
        elif key.name and (value := key.value(data.text or "")) is not None:
            found.attributes[key.name] = value

    def _graphics(self, data: Any, found: Found) -> bool:
        """Read the markup of yEd and yFiles, and tell whether there was any."""
        seen = False
        for element in data.iterdescendants():
            tag = self.local[element.tag]
            if tag in _LABELS:
                seen, text = True, element.text or element.get("Text", "")
                text = text.rstrip() if len(element) or text.isspace() else text
                if not found.label and (text or tag == "NodeLabel"):
                    editor_label(text).give_to(found)
            elif tag in _GRAPHICS:
                seen = True
                _take_graphics(tag, element.get, found)
        return seen


def _take_graphics(tag: str, get: Callable[..., Any], found: Found) -> None:
    if tag in ("LineStyle", "BorderStyle"):
        set_line(found, get("type"), get("width"))
    if tag == "Arrows":
        # yEd calls every graph directed, so it is the arrowheads that tell.
        if isinstance(found.id, tuple):
            set_arrowheads(found, get("source", "none") != "none", get("target", "none") != "none")
    elif tag == "Shape":
        set_shape(found, get("type"))
    elif tag in ("Fill", "LineStyle"):
        if found.colour is None and get("transparent") != "true":
            found.colour = colour_in(get("color"))
    elif tag in ("Geometry", "RectD") and found.point is None:
        x, y, w, h = [get(k) or get(k.title(), "0") for k in ("x", "y", "width", "height")]
        corner, size = exact_point(x, y), exact_point(w, h)
        if corner and size:
            found.point = corner[0] + size[0] / 2, -corner[1] - size[1] / 2
