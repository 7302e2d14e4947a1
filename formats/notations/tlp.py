"""Tulip's TLP: lists in parentheses for the vertices, each edge and each property."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...pipeline.io.building import MOST_NESTING
from ...pipeline.io.found import Found
from ...pipeline.io.values import colour_of_channels, point_in
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.reading import Draft, Reading, notation

_TOKEN = r'(?m);.*|^```.*|([()])|"((?:[^"\\]|\\[\s\S])*+)"|([^\s()";]+|")'


class _List(NamedTuple):
    words: list[str]
    lists: list[_List]
    at: int


def grammar(reading: Reading) -> Iterator[Graph]:
    draft = reading.draft()
    parts = [part for tlp in _parsed(draft, reading.text.whole).lists for part in tlp.lists]
    edges: dict[str, Found] = {}
    for (kind, *values), lists, at in (part for part in parts if part.words):
        if kind in ("nodes", "node"):
            for first, _, last in (value.partition("..") for value in values):
                low = draft.number(first, at)
                draft.add_numbered(draft.number(last or first, at) - low + 1, at, low)
        elif kind == "edge":
            if len(values) != 3:
                raise draft.error("an edge such as `(edge 0 1 2)` is due here", at)
            edges[values[0]] = draft.join(values[1], values[2], at)
        elif kind == "cluster":
            draft.clusters.append(" ".join(values))
        elif kind == "property" and len(values) == 3 and values[0] == "0":
            _add_property(draft, edges, values[2], lists)
    for words, _, at in parts:
        if words[:1] == ["nb_edges"]:
            draft.require_count(draft.number(words[-1], at), len(edges), "edge", at)
        elif words[:1] == ["nb_nodes"] and not draft.vertices:
            draft.add_numbered(draft.number(words[-1], at), at, 0)
    if parts:
        yield draft.build()


def _parsed(draft: Draft, text: str) -> _List:
    open_lists = [_List([], [], 0)]
    for token in re.finditer(_TOKEN, text):
        bracket, quoted, word = token.groups()
        if bracket == "(" and len(open_lists) <= MOST_NESTING:
            open_lists.append(_List([], [], token.start()))
            open_lists[-2].lists.append(open_lists[-1])
        elif bracket == ")" and len(open_lists) > 1:
            open_lists.pop()
        elif bracket or word == '"':
            raise draft.error(f"this {token[0]} has no partner, or lies too deep", token.start())
        elif word or quoted is not None:
            open_lists[-1].words.append(word or re.sub(r'\\(["\\])', r"\1", quoted))
    if len(open_lists) > 1:
        raise draft.error("this ( is never closed", open_lists[-1].at, "the file seems cut short")
    return open_lists[0]


def _add_property(draft: Draft, edges: dict[str, Found], name: str, lists: list[_List]) -> None:
    points, default = {}, None
    for words, _, at in (entry for entry in lists if len(entry.words) == 3):
        kind, number, value = words
        found = draft.declared(number, at) if kind == "node" else edges.get(number)
        if kind == "default":
            default = point_in(number)
        elif found is None:
            raise draft.error(f"there is no edge '{number}'", at)
        elif name == "viewLabel":
            found.label = value or None
        elif name == "viewColor" and len(channels := re.findall(r"\d{1,3}", value)) >= 3:
            found.colour = colour_of_channels(*map(int, channels[:3]))
        elif name == "viewLayout" and kind == "node":
            points[found.id] = point_in(value)
        elif not name.startswith("view"):
            found.attributes[name] = number_or_text(value)
    if name == "viewLayout":
        draft.place_all([points.get(vertex.id, default) for vertex in draft.vertices])


FORMAT = notation(
    grammar,
    "Tulip's TLP",
    opening=r"(?:;[^\n]*+\n\s*+)*+\(tlp\s",
    description="TLP, of Tulip",
    extensions=(".tlp",),
)
