"""Reads DOT, the language of Graphviz."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

from ...pipeline.io.building import MOST_IMPLIED, MOST_NESTING, Builder
from ...pipeline.io.found import Arrows, Found
from ...pipeline.io.source import Source
from ...pipeline.io.values import colour_in, point_in
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .dot_syntax import IDS, Token, tokens
from .markup import html_text, without_entities
from .plain import number_or_text
from .restoring import finish

DECORATION = {
    "graph": {"layout", "bb", "splines"},
    "vertex": {"shape", "width", "height", "fixedsize", "style", "fontsize", "fillcolor"},
    "edge": {"color"},
}
"""What our writer sets for the looks."""

LAYOUT_RESULT = re.compile(r"bb|x?lp|(head|tail)_lp|lheight|lwidth|rects|xdotversion|_\w*draw_")
_LABEL_ESCAPE = re.compile(r"(?s)\\(.)")

_Defaults = dict[str, dict[str, Any]]
_Members = dict[str, None]


def read_dot(source: Source) -> Iterator[Graph | Drawing]:
    parser = _Parser(source)
    # The whole file is parsed first, so that damage after the first graph is not passed over.
    builders = [parser.graph()]
    while parser.token.kind != "end":
        builders.append(parser.graph())
    for builder in builders:
        yield finish(builder, _undress)


def _undress(builder: Builder) -> None:
    rows = {"graph": [builder.graph], "vertex": builder.vertices, "edge": builder.edges}
    for found in builder.vertices:
        found.point = point_in(found.attributes.pop("pos", None))
    for domain, keys in DECORATION.items():
        for found in rows[domain]:
            taken = {key: found.attributes.pop(key, None) for key in keys}
            found.colour = colour_in(taken.get("fillcolor") or taken.get("color"))


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tokens = tokens(source)
        self.token = next(self.tokens)
        self.implied = 0

    def graph(self) -> Builder:
        self.builder = builder = Builder(self.source.name, self.source.place)
        self.subgraphs: dict[str, _Members] = {}
        self.seen: set[str] = set()
        builder.graph.where = self.token.at
        self._accept("strict")
        self.operator = "->" if self._expect("graph", "digraph").kind == "digraph" else "--"
        self.name = self._id().text if self.token.kind in IDS else ""
        self._block({"node": {}, "edge": {}, "graph": builder.graph.attributes}, 0)
        for found in builder.vertices:
            _take_label(found, {"N": found.id, "G": self.name})
        builder.clusters = [name for name in self.subgraphs if name.lower().startswith("cluster")]
        return builder

    def _block(self, defaults: _Defaults, depth: int) -> _Members:
        """The statements in braces; gives the vertices that they name."""
        opening = self._expect("{")
        if depth > MOST_NESTING:
            raise self.builder.error(
                f"subgraphs are nested more than {MOST_NESTING} deep", opening.at
            )
        members: _Members = {}
        while not self._accept("}"):
            if self.token.kind == "end":
                raise self.builder.error("this '{' is never closed", opening.at)
            if self.token.kind in defaults:
                domain = self._advance().kind
                if self.token.kind != "[":
                    raise self._unexpected("'['")
                defaults[domain].update(self._attributes())
            elif not self._accept(";"):
                self._statement(defaults, members, depth)
        return members

    def _statement(self, defaults: _Defaults, members: _Members, depth: int) -> None:
        at = self.token.at
        first = self._id() if self.token.kind in IDS else None
        if first and self._accept("="):
            defaults["graph"].update(self._assignment(first))
            return
        ends = [self._end(first, defaults, depth)]
        while self.token.kind in ("--", "->"):
            if self.token.kind != self.operator:
                raise self._unexpected(f"'{self.operator}'", "a graph has --, and a digraph ->")
            self._advance()
            ends.append(self._end(None, defaults, depth))
        attributes = self._attributes()
        for end in ends:
            members.update(end)
        if len(ends) == 1 and first:
            for name in ends[0]:
                self.builder.mention(name).attributes.update(attributes)
        for tails, heads in pairwise(ends):
            self.implied += len(tails) * len(heads) - 1
            if self.implied > MOST_IMPLIED:
                raise self.builder.error(f"subgraphs imply more than {MOST_IMPLIED:,} edges", at)
            for pair in product(tails, heads):
                self._add_edge(pair, defaults["edge"] | attributes, at)

    def _add_edge(self, ends: tuple[str, str], attributes: dict[str, Any], at: int) -> None:
        attributes.pop("pos", None)  # A spline, which means nothing once the edge is straight.
        way = attributes.pop("dir", None) or ("forward" if self.operator == "->" else "none")
        arrows: Arrows = "both" if way == "both" else "none" if way == "none" else "forward"
        tail, head = ends
        found = Found((head, tail) if way == "back" else ends, attributes, at, arrows=arrows)
        _take_label(found, {"T": tail, "H": head, "E": self.operator.join(ends), "G": self.name})
        self.builder.edges.append(found)

    def _end(self, first: Token | None, defaults: _Defaults, depth: int) -> _Members:
        """One end of an edge: a subgraph, or vertices separated by commas."""
        if first is None and self.token.kind in ("subgraph", "{"):
            named = self._accept("subgraph") and self.token.kind in IDS
            members = self.subgraphs.setdefault(self._id().text, {}) if named else {}
            if not named or self.token.kind == "{":
                inner = {
                    "node": dict(defaults["node"]),
                    "edge": dict(defaults["edge"]),
                    "graph": {},
                }
                members.update(self._block(inner, depth + 1))
            return members
        members = {}
        while first or not members or self._accept(","):
            token, first = first or self._id(), None
            while self._accept(":"):  # A port.
                self._id()
            members[token.text] = None
            if token.text not in self.seen:
                self.seen.add(token.text)
                self.builder.mention(token.text, token.at).attributes.update(defaults["node"])
        return members

    def _attributes(self) -> dict[str, Any]:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._id()
                self._expect("=")
                attributes.update(self._assignment(key))
                _ = self._accept(",") or self._accept(";")
        return attributes

    def _assignment(self, key: Token) -> dict[str, Any]:
        value = self._id()
        if LAYOUT_RESULT.fullmatch(key.text):
            return {}
        if value.kind == "html":  # As the escaped string that shows the same.
            return {key.text: html_text(value.text).replace("\\", "\\\\").replace("&", "&amp;")}
        return {key.text: number_or_text(value.text) if value.kind == "numeral" else value.text}

    def _id(self) -> Token:
        if self.token.kind not in IDS:
            raise self._unexpected("a name")
        token = self._advance()
        if token.kind != "string" or self.token.kind != "+":
            return token
        parts = [token.text]
        while self._accept("+"):
            parts.append(self._expect("string").text)
        return token._replace(text="".join(parts))

    def _advance(self) -> Token:
        token, self.token = self.token, next(self.tokens)
        return token

    def _accept(self, kind: str) -> bool:
        return self.token.kind == kind and bool(self._advance())

    def _expect(self, *kinds: str) -> Token:
        if self.token.kind not in kinds:
            raise self._unexpected(" or ".join(f"'{kind}'" for kind in kinds))
        return self._advance()

    def _unexpected(self, due: str, hint: str | None = None) -> InputError:
        found = "the end of the file" if self.token.kind == "end" else repr(self.token.text[:40])
        return self.builder.error(f"{due} was expected, not {found}", self.token.at, hint)


def _take_label(found: Found, names: dict[str, str]) -> None:
    label = found.attributes.pop("label", None)
    if label in (None, "", "\\N") and found.attributes.get("xlabel"):
        label = found.attributes.pop("xlabel")

    def meaning(escape: re.Match[str]) -> str:
        if escape[1] in "lr":  # These end a line, where \n parts two.
            return "\n" if escape.end() < len(escape.string) else ""
        return "\n" if escape[1] == "n" else names.get(escape[1], escape[1])

    if label is not None and label != "\\N":
        found.label = without_entities(_LABEL_ESCAPE.sub(meaning, str(label)))
