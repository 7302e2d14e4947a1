"""Reads DOT, the language of Graphviz."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

from ...pipeline.io.building import MOST_IMPLIED, MOST_NESTING, Builder
from ...pipeline.io.found import Found
from ...pipeline.io.source import Source
from ...pipeline.io.values import point_in
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .dot_attributes import Html, interpret, numeral
from .dot_syntax import IDS, Token, tokens
from .restoring import finish

DECORATION = {
    "graph": {"layout", "bb", "splines"},
    "vertex": {"shape", "width", "height", "fixedsize", "style", "fontsize", "fillcolor"},
    "edge": {"color"},
}
"""What our writer sets for the looks."""

LAYOUT_RESULT = re.compile(r"bb|x?lp|(head|tail)_lp|lheight|lwidth|rects|xdotversion|_\w*draw_")

_Defaults = dict[str, dict[str, Any]]
_Members = dict[str, None]


@dataclass
class _Scope:
    """The graph or a subgraph. One that is opened again goes on where it was closed."""

    stated: _Defaults = field(default_factory=lambda: {"node": {}, "edge": {}, "graph": {}})
    inherited: _Defaults = field(default_factory=lambda: {"node": {}, "edge": {}})
    members: _Members = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)
    """A name holds within its parent only."""

    def defaults(self, domain: str) -> dict[str, Any]:
        return self.inherited[domain] | self.stated[domain]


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
            for key in keys:
                found.attributes.pop(key, None)


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tokens = tokens(source)
        self.token = next(self.tokens)
        self.implied = 0

    def graph(self) -> Builder:
        self.builder = builder = Builder(self.source.name, self.source.place)
        self.subgraphs: dict[str, _Scope] = {}
        self.seen: set[str] = set()
        self.named_edges: dict[Hashable, Found] = {}
        builder.graph.where = self.token.at
        self.strict = self._accept("strict")
        self.operator = "->" if self._expect("graph", "digraph").kind == "digraph" else "--"
        name = self._id().text if self.token.kind in IDS else ""
        self._block(root := _Scope(), 0)
        builder.graph.attributes = root.stated["graph"]
        builder.clusters = [name for name in self.subgraphs if name.lower().startswith("cluster")]
        interpret(builder, name, self.operator)
        return builder

    def _block(self, scope: _Scope, depth: int) -> None:
        """The statements in braces."""
        opening = self._expect("{")
        if depth > MOST_NESTING:
            raise self.builder.error(
                f"subgraphs are nested more than {MOST_NESTING} deep", opening.at
            )
        while not self._accept("}"):
            if self.token.kind == "end":
                raise self.builder.error("this '{' is never closed", opening.at)
            if self.token.kind in scope.stated:
                domain = self._advance().kind
                if self.token.kind != "[":
                    raise self._unexpected("'['")
                scope.stated[domain].update(self._attributes())
            elif not self._accept(";"):
                self._statement(scope, depth)

    def _statement(self, scope: _Scope, depth: int) -> None:
        at = self.token.at
        first = self._id() if self.token.kind in IDS else None
        if first and self._accept("="):
            scope.stated["graph"].update(self._assignment(first))
            return
        ends = [self._end(first, scope, depth)]
        while self.token.kind in ("--", "->"):
            if self.token.kind != self.operator:
                raise self._unexpected(f"'{self.operator}'", "a graph has --, and a digraph ->")
            self._advance()
            ends.append(self._end(None, scope, depth))
        attributes = self._attributes()
        for end in ends:
            scope.members.update(end)
        if len(ends) == 1 and first:
            for name in ends[0]:
                self.builder.mention(name).attributes.update(attributes)
        for tails, heads in pairwise(ends):
            self.implied += len(tails) * len(heads) - 1
            if self.implied > MOST_IMPLIED:
                raise self.builder.error(f"subgraphs imply more than {MOST_IMPLIED:,} edges", at)
            for pair in product(tails, heads):
                self._edge(pair, attributes.get("key"), scope, at).attributes.update(attributes)

    def _edge(self, ends: tuple[str, str], key: Any, scope: _Scope, at: int) -> Found:
        """A new edge, or the one that a strict graph or a repeated key states again."""
        edge = Found(ends, scope.defaults("edge"), at)
        if self.strict or key is not None:
            pair = ends if self.operator == "->" else frozenset(ends)
            known = self.named_edges.setdefault(pair if self.strict else (pair, str(key)), edge)
            if known is not edge:
                return known
        self.builder.edges.append(edge)
        return edge

    def _end(self, first: Token | None, scope: _Scope, depth: int) -> _Members:
        """One end of an edge: a subgraph, or vertices separated by commas."""
        if first is None and self.token.kind in ("subgraph", "{"):
            return self._subgraph(scope, depth).members
        members: _Members = {}
        while first or not members or self._accept(","):
            token, first = first or self._id(), None
            while self._accept(":"):  # A port.
                self._id()
            members[token.text] = None
            if token.text not in self.seen:
                self.seen.add(token.text)
                self.builder.mention(token.text, token.at).attributes = scope.defaults("node")
        return members

    def _subgraph(self, parent: _Scope, depth: int) -> _Scope:
        scope = _Scope()
        if self._accept("subgraph") and self.token.kind in IDS:
            name = self._id().text
            if self.token.kind != "{":  # Old files name a subgraph from anywhere, without a body.
                return parent.subgraphs.get(name) or self.subgraphs.get(name, scope)
            scope = self.subgraphs[name] = parent.subgraphs.setdefault(name, scope)
        scope.inherited = {domain: parent.defaults(domain) for domain in scope.inherited}
        self._block(scope, depth + 1)
        return scope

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
        if value.kind == "html":
            return {key.text: Html(value.text)}
        return {key.text: numeral(key.text, value.text) if value.kind == "numeral" else value.text}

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
