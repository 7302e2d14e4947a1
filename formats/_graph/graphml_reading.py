"""Reads GraphML, in the dialects of yEd, yFiles, Gephi, Cytoscape and others."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ...pipeline.building import MOST_NESTING, Builder, Found, counted
from ...pipeline.drawing import Drawing
from ...pipeline.errors import InputError
from ...pipeline.graph import Graph
from ...pipeline.messages import listing
from ...pipeline.source import Source
from ...pipeline.values import colour_in, exact_point
from .markup import label_text
from .restoring import finish
from .xml import LocalNames, place_of, root_of

_STRUCTURE = {"id", "source", "target", "directed", "sourceport", "targetport"}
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
    root, local = root_of(source), LocalNames()
    if local[root.tag] != "graphml":
        cause = f"this XML is not GraphML: it starts with <{local[root.tag]}>"
        raise InputError(cause, place_of(source, root), "save the graph as GraphML or GML")
    graphs = [child for child in root if local[child.tag] == "graph"]
    if not graphs:
        raise InputError("there is no <graph> in this GraphML", place_of(source, root))
    keys = _Keys([key for key in root if local[key.tag] == "key"], local)
    for graph in graphs:
        yield _Reader(source, keys.with_those_of(graph), local).read(graph)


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
            key = _Key(name, _TYPES.get(element.get("attr.type", "").lower()))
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
    def __init__(self, source: Source, keys: _Keys, local: LocalNames) -> None:
        self.builder = Builder(source.name, partial(place_of, source))
        self.keys, self.local = keys, local
        self.hyperedges: list[Any] = []
        self.unread: dict[str, None] = {}

    def read(self, graph: Any) -> Graph | Drawing:
        builder = self.builder
        builder.graph = Found(None, dict(self.keys.defaults["graph"]), graph)
        self._graph(graph, builder.graph, directed=False, depth=0)
        if self.hyperedges:
            builder.warn(f"{counted(self.hyperedges, 'hyperedge')} dropped: only edges are drawn")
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
        for element in graph:
            tag = local[element.tag]
            if tag == "node":
                found = Found(element.get("id"), self._attributes(element, tag, 1), element)
                if found.id is None:
                    raise builder.error("a <node> has no id", element)
                if len(element) and self._children(found, tag, directed, depth):
                    builder.groups.append(found.id)
                else:
                    builder.vertices.append(found)
            elif tag == "edge":
                self._edge(element, directed, depth)
            elif tag == "data":
                self._data(element, own, "graph")
            elif tag == "hyperedge":
                self.hyperedges.append(element)
            elif tag == "locator":
                self.unread["a <locator>, which is never followed"] = None

    def _edge(self, element: Any, directed: bool, depth: int) -> None:
        get = element.get
        found = Found((get("source"), get("target")), self._attributes(element, "edge", 2), element)
        if None in found.id:
            raise self.builder.error("an <edge> needs a source and a target", element)
        if len(element.attrib) > 2:
            directed = _BOOLEANS.get(get("directed", "").lower(), directed)
            if get("id") is not None:
                found.attributes["id"] = get("id")
        if directed:
            found.arrows = "forward"
        if len(element):
            self._children(found, "edge", directed, depth)
        self.builder.edges.append(found)

    def _attributes(self, element: Any, domain: str, needed: int) -> dict[str, Any]:
        """The defaults, and XML attributes beyond GraphML's, where GrALoG puts its data."""
        attributes = self.keys.defaults[domain].copy()
        if len(element.attrib) > needed:
            for name, value in element.items():
                if name not in _STRUCTURE and not name.startswith(("{", "yfiles.", "parse.")):
                    attributes[name] = value
        return attributes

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
            tag, get = self.local[element.tag], element.get
            if tag in ("Geometry", "RectD") and found.point is None:
                x, y, w, h = (get(k) or get(k.title(), "0") for k in ("x", "y", "width", "height"))
                corner, size = exact_point(x, y), exact_point(w, h)
                if corner and size:
                    found.point = corner[0] + size[0] / 2, -corner[1] - size[1] / 2
            elif tag in ("NodeLabel", "EdgeLabel", "Label.Text", "Label") and not found.label:
                text = element.text or get("Text", "")
                text = text.rstrip() if len(element) or text.isspace() else text
                found.label = label_text(text) if text or tag == "NodeLabel" else found.label
            elif tag in ("Fill", "LineStyle") and get("transparent") != "true":
                found.colour = found.colour or colour_in(get("color"))
            elif tag == "Arrows" and "none" not in (get("source", "none"), get("target", "none")):
                found.arrows = "both"
            else:
                continue
            seen = True
        return seen
