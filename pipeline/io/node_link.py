"""Takes node-link data, as of networkx, D3, Cytoscape, vis.js, graphology and JSON Graph Format."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from .adjacency import without_answers
from .building import Builder
from .columns import named_ends
from .found import Found

_VERTEX_LISTS = ("nodes", "vertices")
_EDGE_LISTS = ("links", "edges", "arcs", "adjacency")
_NESTED = ("data", "attributes", "metadata")
"""Keys under which some programs keep an element's fields."""
_MACHINERY = ("selected", "selectable", "locked", "grabbable", "grabbed", "pannable", "removed")


def is_node_link(data: Any) -> bool:
    if not isinstance(data, Mapping):
        return bool(data) and all(isinstance(item, Mapping) for item in data)
    data = _unwrapped(data)
    edges = _first(data, _EDGE_LISTS)
    listed = isinstance(edges, list | tuple) and all(not isinstance(e, str | int) for e in edges)
    elements = data.get("elements")
    return listed or (isinstance(elements, Mapping | list) and is_node_link(elements))


def add_node_link(
    builder: Builder, data: Any, name: Callable[[Any], Hashable], *, directed: bool = False
) -> None:
    """`name` makes an id of whatever the data call a vertex."""
    head = _unwrapped(data) if isinstance(data, Mapping) else {"elements": data}
    nodes, links = _lists(builder, head)
    builder.y_downward = "elements" in head or any("position" in node for node in nodes)
    options = head.get("options")
    directed |= head.get("directed") is True or "arcs" in head
    directed |= isinstance(options, Mapping) and options.get("type") == "directed"
    about = _first(head, ("graph", "data"))
    builder.graph.attributes = _fields(about) if isinstance(about, Mapping) else {}

    key = next((k for k in ("id", "key", "name", "label") if all(k in n for n in nodes)), None)
    ids = [name(node.pop(key) if key else i) for i, node in enumerate(nodes)]
    parents = {name(node["parent"]) for node in nodes if "parent" in node and "elements" in head}
    builder.groups = [v for v in ids if v in parents]
    builder.vertices += [Found(v, n) for v, n in zip(ids, nodes, strict=True) if v not in parents]
    if "adjacency" in head:
        links = _of_adjacency(builder, ids, head["adjacency"])

    ends = [_take_ends(builder, link) for link in links]
    numbers = [end for pair in ends for end in pair if type(end) is int and 0 <= end < len(ids)]
    # D3 counts the nodes instead of naming them.
    counted = len(numbers) == 2 * len(ends) and not set(ids).issuperset(map(name, numbers))
    for link, pair in zip(links, ends, strict=True):
        u, v = (ids[end] if counted else name(end) for end in pair)
        if not nodes:
            builder.mention(u)
            builder.mention(v)
        arrow = link.pop("directed", directed and not link.pop("undirected", False))
        if head.get("multigraph"):
            link.pop("key", None)
        builder.edges.append(Found((u, v), link, arrows="forward" if arrow else "none"))
    if "adjacency" in head and not directed:
        builder.edges = without_answers(builder.edges)


def _unwrapped(data: Mapping[str, Any]) -> Mapping[str, Any]:
    inner = data.get("graph")
    wrapped = isinstance(inner, Mapping) and _first(data, _EDGE_LISTS) is None
    return inner if wrapped and isinstance(inner, Mapping) and "elements" not in data else data


def _first(data: Mapping[str, Any], keys: tuple[str, ...]) -> Any:
    return next((data[key] for key in keys if key in data), None)


def _lists(builder: Builder, head: Mapping[str, Any]) -> tuple[list[Any], list[Any]]:
    """The fields of each vertex and of each edge, as dicts of our own."""
    holder = head.get("elements", head)
    if not isinstance(holder, Mapping):
        elements = list(map(_fields, holder))
        linking = [named_ends(list(element)) is not None for element in elements]
        nodes = [element for element, link in zip(elements, linking, strict=True) if not link]
        if not any(linking):
            raise builder.error("none of its objects has a source and a target", None)
        return nodes, [element for element, link in zip(elements, linking, strict=True) if link]
    given = _first(holder, _VERTEX_LISTS) or []
    if isinstance(given, Mapping):
        given = [{**(n if isinstance(n, Mapping) else {}), "id": v} for v, n in given.items()]
    if not isinstance(given, list | tuple):
        raise builder.error("its nodes are not a list", None)
    nodes = [_fields(node) if isinstance(node, Mapping) else {"id": node} for node in given]
    # Some programs part the directed edges from the others.
    links = [e for key in _EDGE_LISTS[:-1] for e in holder.get(key) or ()]
    return nodes, [_fields(link) if isinstance(link, Mapping) else _pair(link) for link in links]


def _fields(element: Mapping[str, Any]) -> dict[str, Any]:
    fields = {str(key): value for key, value in element.items() if key not in _MACHINERY}
    for key in _NESTED:
        if isinstance(fields.get(key), Mapping):
            inner = fields.pop(key)
            fields = {str(k): value for k, value in inner.items() if k not in _MACHINERY} | fields
    return fields


def _pair(link: Any) -> dict[str, Any]:
    if not isinstance(link, list | tuple) or len(link) not in (2, 3):
        return {}
    fields = dict(zip(("source", "target", "weight"), link, strict=False))
    return (
        _fields(fields.pop("weight")) | fields
        if isinstance(link[-1], Mapping) and link[2:]
        else fields
    )


def _of_adjacency(builder: Builder, ids: list[Hashable], lists: Any) -> list[dict[str, Any]]:
    fitting = len(lists) == len(ids) and all(isinstance(each, list) for each in lists)
    if not fitting or not all(isinstance(w, Mapping) and "id" in w for each in lists for w in each):
        raise builder.error("its adjacency needs a list of objects with ids for each node", None)
    links = [{"source": v, **w} for v, each in zip(ids, lists, strict=True) for w in each]
    return [{"target": link.pop("id"), **link} for link in links]


def _take_ends(builder: Builder, link: dict[str, Any]) -> list[Any]:
    keys = ["source", "target"]
    if "source" not in link or "target" not in link:
        columns = named_ends(list(link))
        if columns is None:
            raise builder.error("an edge needs a source and a target", None)
        keys = [list(link)[i] for i in columns]
    ends = [link.pop(key) for key in keys]
    # After a layout, D3 has the nodes themselves here.
    ends = [_first(e, ("id", "name", "index")) if isinstance(e, Mapping) else e for e in ends]
    if None in ends:
        raise builder.error("an edge needs a source and a target", None)
    return ends
