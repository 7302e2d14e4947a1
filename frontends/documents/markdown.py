"""The Python-Markdown extension, also for MkDocs. Pictures go into the page as data URIs.

Fences are swapped for markers before any other extension sees them. Only the block parser can
tell whether one stood in a list, in a quotation or in indented code, so it is drawn from there.
"""

from __future__ import annotations

import logging
import re
from html import escape
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from markdown import Extension, Markdown
from markdown.blockprocessors import BlockProcessor
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor
from markdown.util import AtomicString, code_escape

from ...pipeline.report.errors import Place
from .block import CACHE_NAME, Block, Project, cache_folder, data_uri, in_series, remark_place
from .fences import CLASS, Fence, attributes, fences, graph_line, split_options

_LEVELS = {"note": logging.INFO, "warning": logging.WARNING, "error": logging.ERROR}
# Unlike Python-Markdown's own markers, this one must outlast the normalising of white space.
_MARKER = "\ue000fewslopes{}\ue001"
_MARKED = _MARKER.format(r"(\d+)")


class FewslopesExtension(Extension):
    def __init__(self, **options: Any) -> None:
        self.config = {
            "recipe": ["", "The recipe of blocks that name none."],
            "allow_code": [False, "Whether a recipe may name Python code."],
            "cache": ["", "The folder that keeps the figures."],
            "root": ["", "What paths are relative to. MkDocs knows that itself."],
        }
        super().__init__(**options)

    def extendMarkdown(self, md: Markdown) -> None:
        page = _Page(md, self.getConfigs())
        # After pymdownx.snippets (32), which may bring fences in; before superfences (31.05).
        md.preprocessors.register(_Mark(page), CLASS, 31.5)
        # After everything that holds other blocks; before the paragraph (10).
        md.parser.blockprocessors.register(_Draw(page), CLASS, 16)
        md.treeprocessors.register(_RestoreInCode(page), CLASS, 35)  # Before codehilite (30).
        md.postprocessors.register(_DrawInHtml(page), CLASS, 25)  # After raw HTML is back (30).


class _Found(NamedTuple):
    fence: Fence
    text: str
    """As it was written."""
    line: int


class _Page:
    """The document that is being converted."""

    def __init__(self, md: Markdown, config: dict[str, Any]) -> None:
        self.md, self.config = md, config
        self.found: list[_Found] = []

    def begin(self, lines: list[str]) -> None:
        # MkDocs tells extensions nothing, but its processor of links knows the page.
        links: Any = "relpath" in self.md.treeprocessors and self.md.treeprocessors["relpath"]
        if hasattr(links, "file"):
            home = Path(links.config.config_file_path or "").parent.absolute()
            root = Path(links.config.docs_dir)
            path = Path(links.file.abs_src_path or root / links.file.src_uri)
            self.name = str(path.relative_to(home) if path.is_relative_to(home) else path)
            self.folder, self.logger = path.parent, logging.getLogger(f"mkdocs.{CLASS}")
            # Front matter is gone by now, and plug-ins may have moved the rest.
            written = list(fences(links.file.content_string.split("\n")))
        else:
            home, self.name, self.logger = Path(), "<markdown>", logging.getLogger(CLASS)
            root = self.folder = Path(self.config["root"])
            written = []
        self.project = Project(
            cache_folder(self.config["cache"], home, home / CACHE_NAME),
            root,
            str(self.config["recipe"]) or None,
            home,
            self.config["allow_code"],
            f"set allow_code: true for the Markdown extension '{CLASS}'",
        )
        self.found = []
        for fence in fences(lines):
            same = next((f for f in written if (f.info, f.body) == (fence.info, fence.body)), None)
            if same:
                written.remove(same)
            text = "\n".join(lines[fence.start : fence.stop])[len(fence.prefix) :]
            self.found.append(_Found(fence, text, (same or fence).start + 1))
        parts = (split_options(f.fence.body, attributes(f.fence.info)[1]) for f in self.found)
        self.blocks = in_series([Block(graph, options, self.folder) for graph, options in parts])

    def figure(self, number: str) -> Element:
        fence, _, line = self.found[int(number)]
        classes, block = attributes(fence.info)[0], self.blocks[int(number)]
        graph, options = block.text, block.options
        picture, remarks = block.draw(self.project, "svg")

        figure = Element("figure", {"class": " ".join([CLASS, *classes])})
        if "name" in options:
            figure.set("id", options["name"])
        for remark in remarks:
            place = remark_place(
                remark, Place(self.name, line), graph_line(line, fence.body, graph)
            )
            self.logger.log(_LEVELS[remark.level], "%s: %s", place, remark.text)
            if remark.level == "error":
                message = SubElement(figure, "pre", {"class": f"{CLASS}-error"})
                message.text = AtomicString(escape(f"{place}: error: {remark.text}", quote=False))
        if block.echoed:
            SubElement(SubElement(figure, "pre"), "code").text = AtomicString(code_escape(graph))
        if picture:
            image = SubElement(figure, "img", src=data_uri(picture), alt=block.alt(picture))
            # Some themes centre every image, in a figure that they shrink to its content.
            style = "display: inline"
            size = block.size(picture)
            for side, length in size.items():
                style += f"; {side}: {length}{'px' * length[-1].isdigit()}"
            image.set("style", style + "; object-fit: contain" * ("height" in size))
            figure.set("style", f"width: auto; text-align: {options.get('align', 'center')}")
        if options.get("caption"):
            SubElement(figure, "figcaption").text = options["caption"]
        return figure


class _Mark(Preprocessor):
    def __init__(self, page: _Page) -> None:
        self.page = page

    def run(self, lines: list[str]) -> list[str]:
        # Or the text could pass for a marker.
        lines = [re.sub(_MARKED, "", line) for line in lines]
        self.page.begin(lines)
        for number, (fence, *_) in reversed(list(enumerate(self.page.found))):
            lines[fence.start : fence.stop] = [fence.prefix + _MARKER.format(number)]
        return lines


class _Draw(BlockProcessor):
    def __init__(self, page: _Page) -> None:
        super().__init__(page.md.parser)
        self.page = page

    def test(self, parent: Element, block: str) -> bool:
        return bool(re.search(_MARKED, block))

    def run(self, parent: Element, blocks: list[str]) -> None:
        before, number, after = re.split(_MARKED, blocks.pop(0), maxsplit=1)
        if before.strip():
            self.parser.parseBlocks(parent, [before.rstrip()])
        parent.append(self.page.figure(number))
        if after.strip():
            blocks.insert(0, after.lstrip())


class _RestoreInCode(Treeprocessor):
    """A fence in indented code is an example."""

    def __init__(self, page: _Page) -> None:
        self.page = page

    def run(self, root: Element) -> None:
        def written(marker: re.Match[str]) -> str:
            fence, text, _ = self.page.found[int(marker[2])]
            removed = len(fence.prefix) - len(marker[1])
            return marker[1] + code_escape(re.sub(rf"\n[ \t>]{{0,{removed}}}", "\n", text))

        for code in root.iter("code"):
            if code.text and re.search(_MARKED, code.text):
                code.text = AtomicString(re.sub(rf"(?m)^(.*){_MARKED}", written, code.text))


class _DrawInHtml(Postprocessor):
    """A fence in raw HTML is drawn too, with its caption as plain text, unless in a comment."""

    def __init__(self, page: _Page) -> None:
        self.page = page

    def run(self, text: str) -> str:
        def drawn(match: re.Match[str]) -> str:
            if match[1] is None:
                return re.sub(_MARKED, "", match[0])
            return tostring(self.page.figure(match[1]), "unicode", method="html")

        return re.sub(rf"(?s)<!--.*?-->|{_MARKED}", drawn, text) if self.page.found else text
