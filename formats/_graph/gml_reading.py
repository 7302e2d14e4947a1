"""Reads GML, in the dialects of yEd, Cytoscape, Gephi, OGDF and others."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...pipeline.io.building import Builder
from ...pipeline.io.found import Found
from ...pipeline.io.source import Source
from ...pipeline.io.values import colour_in, exact_point
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .gml_syntax import Entry, parse_gml
from .looks import set_arrowheads, set_line, set_shape
from .markup import editor_label
from .records import OURS, X, Y
from .restoring import finish

GRAPH_STRUCTURE = {
    "node",
    "edge",
    "directed",
    "multigraph",
    "hierarchic",
    "node_style",
    "edge_style",
}
_LIST_MARK = "_networkx_list_start"


def read_gml(source: Source) -> Iterator[Graph | Drawing]:
    entries = parse_gml(source)
    graphs = [(value, at) for key, value, at in entries if key == "graph" and type(value) is list]
    if not graphs:
        raise InputError("there is no 'graph [' in this GML", source.place(0))
    outside = {key: value for key, value, _ in entries if key != "graph"}
    for body, at in graphs:
        yield _Reader(source).read(body, at, outside)


def _undress(builder: Builder) -> None:
    for found in (builder.graph, *builder.vertices, *builder.edges):
        for key in OURS, X, Y:  # networkx and igraph pass on the mark of a continued string.
            if isinstance(value := found.attributes.get(key), str) and "\\" in value:
                found.attributes[key] = re.sub(r"\\\s", "", value)
    for found in (*builder.vertices, *builder.edges):
        if found.label is not None:  # The other one was only made distinct for networkx.
            found.attributes.pop("label", None)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.builder = Builder(source.name, source.place)
        self.boxes = False
        """Whether vertices have a width and no depth, as in an editor that works on a screen."""

    def read(self, body: list[Entry], at: int, outside: dict[str, Any]) -> Graph | Drawing:
        builder = self.builder
        own = _table([entry for entry in body if entry[0] not in GRAPH_STRUCTURE])
        builder.graph = Found(None, own, at)
        stated = outside | {key: value for key, value, _ in body if key == "directed"}
        directed = stated.get("directed") in (1, "1", "true", "True")
        creator = str(own.get("Creator") or outside.get("Creator", "")).lower()
        for key, value, where in body:
            if key in ("node", "edge") and type(value) is not list:
                raise builder.error(f"'{key}' must be followed by a list in [ ]", where)
            if key == "node":
                self._node(_table(value), where)
            elif key == "edge":
                self._edge(_table(value), where, directed, "yfiles" in creator)
        if "rootcluster" in outside:
            builder.warn("the clusters are left out, and their members kept")
        on_screen = self.boxes or re.search("yfiles|cytoscape|ogdf|oreas|graphlet", creator)
        if on_screen and ("gephi" not in creator or OURS in own):
            for found in builder.vertices:
                found.point = found.point and (found.point[0], -found.point[1])
        return finish(builder, _undress)

    def _node(self, table: dict[str, Any], where: int) -> None:
        found = Found(self._id(table, "id", "node", where), table, where)
        if table.pop("isGroup", 0) == 1:
            self.builder.groups.append(found.id)
            return
        table.pop("gid", None)
        if graphics := _take_graphics(found):
            centre = graphics.get("center")
            at = centre if isinstance(centre, dict) else graphics
            found.point = exact_point(at.get("x"), at.get("y"))
            set_shape(found, graphics.get("type"))
            set_line(found, graphics.get("outlineStyle") or graphics.get("stipple"), None)
            self.boxes = self.boxes or ("w" in graphics and "d" not in graphics)
        self.builder.vertices.append(found)

    def _edge(self, table: dict[str, Any], where: int, directed: bool, by_yed: bool) -> None:
        ends = self._id(table, "source", "edge", where), self._id(table, "target", "edge", where)
        found = Found(ends, table, where, arrows="forward" if directed else "none")
        graphics = _take_graphics(found)
        if graphics:
            _take_line(found, graphics, by_yed)
        self.builder.edges.append(found)

    def _id(self, table: dict[str, Any], key: str, owner: str, where: int) -> str:
        name = table.pop(key, None)
        if name is None or isinstance(name, list | dict):
            raise self.builder.error(f"this {owner} needs exactly one '{key}'", where)
        return str(name)


def _take_line(edge: Found, graphics: dict[str, Any], by_yed: bool) -> None:
    kind = graphics.get("style") or graphics.get("stipple")
    set_line(edge, kind, graphics.get("width", graphics.get("lineWidth")))
    heads = [graphics.get(key, "none") != "none" for key in ("sourceArrow", "targetArrow")]
    # OGDF says "last" or "none" by default, whether the graph is directed or not.
    if (arrow := graphics.get("arrow")) in ("first", "both"):
        set_arrowheads(edge, True, arrow == "both")
    elif any(heads) or (by_yed and arrow is None):  # yEd calls every graph directed.
        set_arrowheads(edge, *heads)


def _take_graphics(found: Found) -> dict[str, Any]:
    """Take the label and the colour from the blocks on appearance, which are not kept."""
    table = found.attributes
    if isinstance(table.get("label"), str):
        table["label"], math = editor_label(table["label"])
        if math:
            found.show(math=True)
    if (
        "LabelGraphics" in table
        and (text := _block(table, "LabelGraphics").get("text")) is not None
    ):
        editor_label(str(text)).give_to(found)
    graphics = _block(table, "graphics") if "graphics" in table else {}
    found.colour = colour_in(graphics.get("fill"))
    return graphics


def _block(table: dict[str, Any], key: str) -> dict[str, Any]:
    block = table[key][0] if isinstance(table[key], list) and table[key] else table[key]
    if not isinstance(block, dict):
        return {}
    del table[key]
    return block


def _table(entries: list[Entry]) -> dict[str, Any]:
    """A key that is repeated has the list of its values."""
    values = [_table(value) if type(value) is list else value for _, value, _ in entries]
    table = {entry[0]: value for entry, value in zip(entries, values, strict=True)}
    if len(table) < len(entries):
        lists: dict[str, list[Any]] = {}
        for (key, _, _), value in zip(entries, values, strict=True):
            lists.setdefault(key, []).append(value)
        for key, repeats in lists.items():
            if len(repeats) > 1:
                table[key] = [value for value in repeats if value != _LIST_MARK]
    return table
