"""Mermaid's flowcharts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product

from ...pipeline.io.building import MOST_IMPLIED
from ...pipeline.io.found import Found
from ...pipeline.io.values import colour_in
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError
from .._graph.markup import Label, html_label
from .._text.reading import Reading, notation

_FRONT = r"(?:---[^\S\n]*\n(?s:.*?)\n---\s+)?(?:%%(?:\{(?s:.*?)\}%%|.*)\s+)*"
_OPENING = r"(?:flowchart(?:-elk)?|graph)(?:[ \t]+(TB|TD|BT|RL|LR|[v^<>]))?(?=[ \t]*(?:[;\n]|%%))"
_GAP = r"(?:[\s;]++|%%.*|```.*)*+"
_ID = r"\w(?:[\w.!?$'*+/#]|-(?=\w))*+"
_SHAPES = {
    "(((": (r"\)\)\)", "doublecircle"), "((": (r"\)\)", "circle"), "([": (r"\]\)", "box"),
    "[[": (r"\]\]", "box"), "[(": (r"\)\]", "cylinder"), "{{": (r"\}\}", "hexagon"),
    "[/": (r"[/\\]\]", "parallelogram"), "[\\": (r"[/\\]\]", "parallelogram"),
    "(": (r"\)", "box"), "[": (r"\]", "box"), "{": (r"\}", "diamond"), ">": (r"\]", "box"),
}  # fmt: skip
"""By the opening bracket, the longest first: the closing one, and Graphviz's word."""
_LINE = r"-{2,}[->xo]|={2,}[=>xo]|-?\.+-[>xo]?|~{3,}"
_LINK = (
    rf"[ \t]*(?:({_ID})@)?([<xo]?)"
    rf"""(?:(?=[-=~]|\.+-)({_LINE})|(?:--|==|-\.)[ \t]*+("[^"]*"|.*?\S)[ \t]*+({_LINE}))"""
    r'(?:[ \t]*\|("[^"]*"|[^|\n]*)\|)?\s*'
)
_IGNORED = r"(?:direction|click|linkStyle)[ \t]+\w[^\n]*|acc(?:Title|Descr)\s*(?::.*|\{[^}]*\})"


class _Chart:
    def __init__(self, reading: Reading) -> None:
        self.draft, self._text, self._at = reading.draft(), reading.text.whole, 0
        self._open: list[int] = []
        self._subgraphs: list[str] = []
        self._edge_ids: set[str] = set()
        self._fills: dict[str, str | None] = {}
        self._classes: list[tuple[str, str]] = []

    def _take(self, pattern: str) -> re.Match[str] | None:
        if match := re.compile(pattern).match(self._text, self._at):
            self._at = match.end()
        return match

    def read(self) -> Graph:
        self._take(_GAP)
        if not (opening := self._take(_FRONT + _OPENING)):
            raise self._error("a line such as `flowchart TD` is due here")
        if opening[1] in ("TD", "TB", "BT", "LR", "RL"):
            self.draft.graph.attributes["rankdir"] = opening[1].replace("TD", "TB")
        while self._take(_GAP) and self._at < len(self._text):
            self._statement()
            if not self._take(r"[ \t]*(?=[;\n]|%%|\Z)"):
                raise self._error("a link such as --> or the end of the line is due here")
        if self._open:
            raise self.draft.error("this subgraph has no `end`", self._open[-1])
        self._finish()
        return self.draft.build()

    def _statement(self) -> None:
        start = self._at
        if match := self._take(r'subgraph\b[ \t]*([^\n;\["]*)(?:\[.*\]|"[^"]*")?'):
            self._open.append(start)
            self._subgraphs.append(match[1].strip() or match[0][len("subgraph") :].strip())
        elif self._open and self._take(r"end(?=[ \t]*(?:[;\n]|\Z))"):
            self._open.pop()
        elif match := self._take(
            r"(style|classDef|class)[ \t]+(\w[\w, -]*?)(?<![, ])[ \t]+(\w[^\n;]*)"
        ):
            self._style(match[1], re.split(r"\s*,\s*", match[2]), match[3])
        elif not self._take(_IGNORED):
            self._chain()

    def _style(self, keyword: str, names: list[str], rest: str) -> None:
        fill = re.search(r"fill:\s*([#\w]+)", rest)
        for name in names:
            if keyword == "class":
                self._classes.append((name, rest.strip()))
            elif fill:
                self._fills[f"{keyword} {name}"] = colour_in(fill[1])

    def _chain(self) -> None:
        sources = self._group()
        while link := self._take(_LINK):
            start, targets = link.start(), self._group()
            if len(self.draft.edges) + len(sources) * len(targets) > MOST_IMPLIED:
                raise self._error(f"it implies more than {MOST_IMPLIED:,} edges")
            for u, v in product(sources, targets):
                _describe(self.draft.join(u, v, start), link)
            self._edge_ids.add(link[1])
            sources = targets

    def _group(self) -> list[str]:
        names = [self._vertex()]
        while self._take(r"[ \t]*&[ \t]*"):
            names.append(self._vertex())
        return names

    def _vertex(self) -> str:
        if not (name := self._take(_ID)):
            raise self._error("the id of a node is due here")
        vertex = self.draft.mention(name[0], name.start())
        if data := self._take(r'@\{((?:"[^"]*"|[^}"])*+)\}'):
            fields = dict(re.findall(r'(\w+)\s*:\s*("[^"]*"|[^,\n]*)', data[1]))
            if "label" in fields:
                _label(fields["label"]).give_to(vertex)
        elif opening := self._take(rf"[ \t]*({'|'.join(map(re.escape, _SHAPES))})"):
            self._text_in(vertex, opening)
        if style := self._take(r":::(\w(?:\w|-(?=\w))*)"):
            self._classes.append((name[0], style[1]))
        return name[0]

    def _text_in(self, vertex: Found, opening: re.Match[str]) -> None:
        # `[/usr/bin]` opens like a parallelogram, but is a box.
        for bracket in (opening[1], opening[1][0]):
            closing, shape = _SHAPES[bracket]
            self._at = opening.start(1) + len(bracket)
            if text := self._take(rf'\s*+("[^"]*+"\s*+|[^\n\[\]{{}}()]*?){closing}'):
                _label(text[1]).give_to(vertex)
                vertex.show(shape=shape)
                return
        raise self._error(f"this {opening[1]} is not closed", "put quotes round text with brackets")

    def _finish(self) -> None:
        draft, by_id = self.draft, {vertex.id: vertex for vertex in self.draft.vertices}
        for name, style in self._classes:
            if name in by_id:
                by_id[name].colour = self._fills.get(f"classDef {style}", by_id[name].colour)
        for name, vertex in by_id.items():
            vertex.colour = self._fills.get(f"style {name}", vertex.colour)
        draft.groups = list(self._subgraphs)
        others = {*self._subgraphs, *self._edge_ids}
        draft.vertices = [vertex for vertex in draft.vertices if vertex.id not in others]

    def _error(self, cause: str, hint: str | None = None) -> InputError:
        return self.draft.error(cause, self._at, hint)


def _describe(edge: Found, link: re.Match[str]) -> None:
    _, tail, plain, inner, closing, between_bars = link.groups()
    line, text = plain or closing, between_bars or inner
    edge.arrows = "none" if line[-1] not in ">xo" else "both" if tail else "forward"
    if text and text.strip(' "'):
        _label(text).give_to(edge)
    if "." in line:
        edge.show(dash="dotted")
    elif "=" in line:
        edge.show(width=2)
    elif "~" in line:
        edge.show(invisible=True)


def _label(text: str) -> Label:
    text = text.strip().removeprefix('"').removesuffix('"')
    if text[:1] + text[-1:] == "``":  # Markdown
        text = re.sub(r"(\*\*?|\b_)(.+?)(?:\*\*?|_\b)", r"\2", text[1:-1])
    text = re.sub(r"\bfa[bklrs]?:fa-[\w-]+|(?<=\$)\$", "", text)
    text = re.sub(r"(?<!&)#(\d+|[a-z]+);", lambda m: f"&{'#' * m[1].isdecimal()}{m[1]};", text)
    return html_label(re.sub(r"<(?![a-zA-Z/][^<>]*>)", "&lt;", text).replace("\n", "<br>"))


def grammar(reading: Reading) -> Iterator[Graph]:
    yield _Chart(reading).read()


FORMAT = notation(
    grammar,
    "a Mermaid flowchart",
    # `graph` alone also begins DOT and GML.
    opening=rf"{_FRONT}(?!graph\s*[\[{{]|graph\s+\w+\s*\{{){_OPENING}",
    description="the flowcharts of Mermaid",
    extensions=(".mmd", ".mermaid"),
)
