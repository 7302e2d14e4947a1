"""`pandoc-fewslopes`, a JSON filter for pandoc 2.17 and 3."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from ... import __version__
from ...pipeline.report.errors import InputError, Place
from ..cache.store import Picture
from .block import (
    CACHE_NAME,
    Block,
    Project,
    Remark,
    cache_folder,
    data_uri,
    in_series,
    remark_place,
)
from .fences import CLASS, graph_line, split_options
from .pandoc_process import Sources, parsed_inlines, tab_stop
from .tabs import EXPANDED, looks_expanded

Node = dict[str, Any]

_USAGE = "usage: pandoc --filter pandoc-fewslopes DOCUMENT.md -o OUT"
_TEX = {"latex", "beamer"}
_PDF = {*_TEX, "context", "ms", "pdf"}
_PNG = {"docx", "odt", "opendocument", "pptx", "rtf", "fb2", "icml", "texinfo"}
_HTML = re.compile(r"(chunked)?html[45]?|epub[23]?|revealjs|slidy|slideous|dzslides|s5")
_PACKED = {"docx", "odt", "pptx", "rtf", "fb2"}
"""These and HTML carry their pictures. Other output refers to a file in the cache."""
_TEX_ALIGNMENTS = {"left": "flushleft", "center": "center", "right": "flushright"}
_FIRST_WITH_FIGURES = [1, 23]


def main() -> int:
    words = sys.argv[1:]
    if {"-h", "--help", "-V", "--version"} & set(words):
        print(f"pandoc-fewslopes {__version__}\n{_USAGE}")
        return 0
    try:
        document = json.loads(b"" if sys.stdin.isatty() else sys.stdin.buffer.read())
        figures = _Figures(document, words[0] if words else "html")
    except (ValueError, KeyError, TypeError):
        print(InputError("expected a document from pandoc", hint=_USAGE), file=sys.stderr)
        return InputError.exit_status
    places = list(_blocks_of_ours(document))
    drawn = figures.all_drawn([siblings[i] for siblings, i in places])
    for (siblings, i), node in zip(places, drawn, strict=True):
        siblings[i] = node
    if figures.failed:
        return 1
    sys.stdout.write(json.dumps(document))
    return 0


def _blocks_of_ours(document: Node) -> Iterator[tuple[list[Any], int]]:
    """Each block's list and its index there, in the order of the text."""
    waiting: list[tuple[Any, Any]] = [(document, "blocks"), (document, "meta")]
    while waiting:
        holder, key = waiting.pop()
        node = holder[key]
        if isinstance(node, list):
            waiting += ((node, i) for i in reversed(range(len(node))))
        elif isinstance(node, dict):
            if node.get("t") == "CodeBlock" and {CLASS, f"{{{CLASS}}}"} & set(node["c"][0][1]):
                yield holder, key
            else:
                waiting += ((node, name) for name in reversed(node))


class _Written(NamedTuple):
    block: Block
    start: Place
    graph_line: int | None
    lost_tabs: bool


class _Figures:
    def __init__(self, document: Node, target: str) -> None:
        self.target = re.split("[+-]", target)[0]
        self.format = "pdf" if self.target in _PDF else "png" if self.target in _PNG else "svg"
        self.has_figures = document["pandoc-api-version"] >= _FIRST_WITH_FIGURES
        # A filter cannot tell the document's metadata from the command line's, so only the
        # environment can allow code or move the cache.
        self.project = Project(
            cache_folder(None, Path(), Path(CACHE_NAME)),
            Path(os.getenv("QUARTO_PROJECT_DIR") or "/"),
            _plain(document["meta"].get("fewslopes-recipe")) or None,
            Path(),
            os.getenv("FEWSLOPES_ALLOW_CODE") == "1",
            "set FEWSLOPES_ALLOW_CODE=1 in the environment",
        )
        self.sources = Sources()
        self.failed = False

    def all_drawn(self, nodes: list[Node]) -> list[Node]:
        written = [self._written(node) for node in nodes]
        blocks = in_series([each.block for each in written])
        return [self._drawn(*each) for each in zip(nodes, blocks, written, strict=True)]

    def _written(self, node: Node) -> _Written:
        (name, _, pairs), body = node["c"]
        graph, options = split_options(body, [("name", name)] * bool(name) + pairs)
        position = options.pop("data-pos", "")
        self.sources.note(body, options)
        original, start = self.sources.body(), self.sources.place(position)
        if original and "\t" in original:
            body, graph = original, split_options(original, pairs)[0]
        line = start.line and graph_line(start.line, body, graph)
        lost_tabs = original is None and looks_expanded(graph, tab_stop())
        return _Written(Block(graph, options, Path()), start, line, lost_tabs)

    def _drawn(self, node: Node, block: Block, written: _Written) -> Node:
        picture, remarks = block.draw(self.project, self.format)
        for remark in [Remark("warning", EXPANDED)] * written.lost_tabs + remarks:
            place = remark_place(remark, written.start, written.graph_line)
            print(f"{place}: {remark.level}: {remark.text}", file=sys.stderr)
        self.failed |= not picture
        if not picture:
            return node
        figure = self._figure(block, picture, [name.strip("{}") for name in node["c"][0][1]])
        if self.target in _TEX and len(block.size(picture)) == 2:
            figure = _in_tex(r"\begingroup\setkeys{Gin}{keepaspectratio}", figure, r"\endgroup")
        if block.echoed:
            figure = _div([{"t": "CodeBlock", "c": [["", [], []], block.text]}, figure])
        return figure

    def _figure(self, block: Block, picture: Picture, classes: list[str]) -> Node:
        options = block.options
        name, align = options.get("name", ""), options.get("align")
        caption = parsed_inlines(options.get("caption", ""))
        alt = [{"t": "Str", "c": block.alt(picture)}]
        pairs = [list(side) for side in block.size(picture).items()]
        html = _HTML.fullmatch(self.target)
        if html and len(pairs) == 2:
            pairs.append(["style", "object-fit: contain"])
        # pandoc knows the one name, and Quarto the other.
        keys = ("latex-placement", "fig-pos") if self.target in _TEX else ()
        placement = [[key, options["fig-pos"]] for key in keys if "fig-pos" in options]
        if align and "QUARTO_DOCUMENT_PATH" in os.environ:
            placement.append(["fig-align", align])
        url = (
            data_uri(picture) if html or self.target in _PACKED else quote(picture.file.as_posix())
        )

        def image(name: str, description: list[Node], title: str = "") -> list[Node]:
            return [{"t": "Image", "c": [[name, classes, pairs], description, [url, title]]}]

        figure: Node
        if not caption:
            figure = {"t": "Para", "c": image(name, alt)}
        elif self.has_figures:
            content = [{"t": "Plain", "c": image("", alt)}]
            parts = [[name, [], placement], [None, [{"t": "Plain", "c": caption}]], content]
            figure = {"t": "Figure", "c": parts}
        else:
            pairs.append(["alt", block.alt(picture)])
            figure = {"t": "Para", "c": image(name, caption, "fig:")}

        if align and html:
            return _div([figure], style=f"text-align: {align}")
        if align and self.target in _TEX and not caption:
            setting = _TEX_ALIGNMENTS[align]
            return _in_tex(rf"\begin{{{setting}}}", figure, rf"\end{{{setting}}}")
        return figure


def _div(blocks: list[Node], **attributes: str) -> Node:
    return {"t": "Div", "c": [["", [], [list(pair) for pair in attributes.items()]], blocks]}


def _in_tex(before: str, block: Node, after: str) -> Node:
    opening, closing = ({"t": "RawBlock", "c": ["latex", code]} for code in (before, after))
    return _div([opening, block, closing])


def _plain(value: Any) -> str:
    """The text of a value in the metadata."""
    if isinstance(value, list):
        return "".join(map(_plain, value))
    if isinstance(value, dict):
        return " " if value["t"] == "Space" else _plain(value.get("c"))
    return value if isinstance(value, str) else ""
