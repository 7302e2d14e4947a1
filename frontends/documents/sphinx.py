"""The Sphinx extension. A figure becomes an ordinary image, whose file is in the cache."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any, NamedTuple

from docutils import nodes
from docutils.parsers.rst import directives, states
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ... import __version__
from ...pipeline.report.errors import FewslopesError, Place
from ...pipeline.report.messages import collected
from ..cache.pruning import mark_used
from .block import MEDIA_TYPES, Block, Project, Remark, cache_folder, in_series, remark_place
from .quarto import translated
from .tabs import with_tabs

_logger = logging.getLogger(__name__)


class _Build(NamedTuple):
    """What a page's figures depend on, besides their blocks."""

    project: Project
    format: str
    output: Path
    """Builders share what was read, but each has to write its own pages again."""


class _Drawn(NamedTuple):
    block: Block
    build: _Build
    key: str | None
    """None if there was a warning or an error, which the next build must show again."""


class _State:
    """Kept in the environment from build to build."""

    def __init__(self, build: _Build) -> None:
        self.build = build
        self.pages: dict[str, list[_Drawn]] = {}


def _state(env: BuildEnvironment) -> _State:
    state: _State = vars(env)["fewslopes"]
    return state


class _Options(dict[str, Callable[[str], Any]]):
    """Stage options cannot be listed beforehand, and `Block` has the better message for a typo."""

    def __missing__(self, key: str) -> Callable[[str], Any]:
        return lambda value: " ".join(str(value or "").split("\n"))


class FigureDirective(SphinxDirective):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = _Options({"class": directives.class_option})

    def run(self) -> list[nodes.Node]:
        options = translated(pair for pair in self.options.items() if pair[0] != "class")
        lines = list(self.content)
        if isinstance(self.state, states.RSTState):
            lines = with_tabs(lines, self.content.items)
        graph = "\n".join(lines)
        if self.arguments:
            options["file"] = self.arguments[0]
        if "\n" in options.get("file", ""):
            raise self.error("leave an empty line between the directive and its inline graph")
        if options.keys() & {"file", "recipe"} and not self._may_read_files():
            raise self.error("a figure cannot name a file, as file_insertion_enabled is off")
        block = Block(graph, options, Path(self.env.doc2path(self.env.docname)).parent)
        holder = nodes.container("", self._node(block))
        figure = _Figure(block, holder.next_node(nodes.image), *self._lines())
        if "series" in options:  # Its later members are not read yet.
            self.env.temp_data["fewslopes"] = [*_waiting(self.env), figure]
        else:
            figure.draw(self.env)
        return [nodes.literal_block(graph, graph, language="text")] * block.echoed + holder[:]

    def _may_read_files(self) -> bool:
        return bool(self.state.document.settings.file_insertion_enabled)

    def _lines(self) -> tuple[Place, int | None]:
        file, line = self.get_source_info()
        # MyST counts the offset from the directive, reStructuredText from the top.
        offset = self.content_offset - self.lineno * isinstance(self.state, states.RSTState)
        return Place(str(file), line), line and line + offset + 1

    def _node(self, block: Block) -> nodes.Element:
        """With an image that has no picture yet."""
        node: nodes.Element = nodes.image(uri="")
        self.set_source_info(node)
        # Without a caption it stays an image, which LaTeX does not float away.
        if text := block.options.get("caption"):
            inlines, problems = self.state.inline_text(text, self.lineno)
            caption = nodes.caption(text, "", *inlines, *problems)
            node = nodes.figure("", node, caption)
            self.set_source_info(caption)
            self.set_source_info(node)
        node["classes"] += ["fewslopes", *self.options.get("class", [])]
        self.add_name(node)
        return node


class _Figure(NamedTuple):
    block: Block
    image: Any
    start: Place
    graph_line: int | None

    def draw(self, env: BuildEnvironment) -> None:
        """A figure that fails keeps its caption and name, so that references to it hold."""
        block, image, state = self.block, self.image, _state(env)
        # Taken first, so that an edit during the drawing is noticed by the next build.
        key = _key(block, state.build)
        picture, remarks = block.draw(state.build.project, state.build.format)
        clean = all(remark.level == "note" for remark in remarks)
        drawn = _Drawn(block, state.build, key if clean else None)
        state.pages.setdefault(env.docname, []).append(drawn)
        for remark in remarks:
            self._report(remark)
        if not picture:
            image.replace_self(nodes.paragraph(text="[This figure could not be drawn.]"))
            return
        # To Sphinx, a path that starts with / is one from the source folder.
        path = Path(os.path.relpath(picture.file.resolve(), Path(env.srcdir).resolve()))
        image["uri"], image["alt"] = f"/{path.as_posix()}", block.alt(picture)
        aligned = image.parent if block.options.get("caption") else image
        aligned["align"] = block.options.get("align", "center")
        # docutils would stretch a picture to both sides, and takes no height in per cent.
        for side, length in block.size(picture).items():
            if side == "width" or not (image.get("width") or length.endswith("%")):
                image[side] = length
            else:
                self._report(Remark("warning", "Sphinx cannot keep this height; give it in cm"))

    def _report(self, remark: Remark) -> None:
        place = str(remark_place(remark, self.start, self.graph_line))
        if remark.level == "note":
            _logger.info("note: %s", remark.text, location=place)
        elif remark.level == "warning":
            _logger.warning("%s", remark.text, location=place, type="fewslopes")
        else:
            _logger.error("%s", remark.text, location=place)


def _waiting(env: BuildEnvironment) -> list[_Figure]:
    return list(env.temp_data.get("fewslopes") or ())


def _draw_series(app: Sphinx, doctree: nodes.document) -> None:
    figures = _waiting(app.env)
    for figure, block in zip(figures, in_series([f.block for f in figures]), strict=True):
        figure._replace(block=block).draw(app.env)


def _key(block: Block, build: _Build) -> str | None:
    try:
        with collected():
            return block.request(build.project, build.format).keys[build.format]
    except FewslopesError:
        return None


def _start(app: Sphinx) -> None:
    config, home = app.config, Path(app.confdir)
    project = Project(
        cache_folder(config.fewslopes_cache, home, Path(app.doctreedir) / "fewslopes").absolute(),
        Path(app.srcdir),
        os.fspath(config.fewslopes_recipe) or None,
        home,
        config.fewslopes_allow_code == 1,  # True, but not the text "False".
        "set fewslopes_allow_code = True in conf.py",
    )
    # A builder that shows no pictures still reports what is wrong with them.
    usable = [
        name for name, kind in MEDIA_TYPES.items() if kind in app.builder.supported_image_types
    ]
    build = _Build(project, usable[0] if usable else "svg", Path(app.outdir))
    vars(app.env).setdefault("fewslopes", _State(build)).build = build


def _outdated(app: Sphinx, env: BuildEnvironment, *changes: Collection[str]) -> list[str]:
    """By content, since times miss an upgrade, a plug-in, and a file that was moved into place."""
    state = _state(env)
    for figures in state.pages.values():  # A page that is not read again still needs them.
        for key in filter(None, (figure.key for figure in figures)):
            mark_used(state.build.project.cache, key)
    return [
        page
        for page, figures in state.pages.items()
        if any(
            build != state.build or not key or key != _key(block, build)
            for block, build, key in figures
        )
    ]


def _purge(app: Sphinx, env: BuildEnvironment, page: str) -> None:
    _state(env).pages.pop(page, None)


def _merge(
    app: Sphinx, env: BuildEnvironment, pages: Collection[str], other: BuildEnvironment
) -> None:
    _state(env).pages.update({k: v for k, v in _state(other).pages.items() if k in pages})


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("fewslopes_recipe", "", "", (str, type(Path())))
    app.add_config_value("fewslopes_cache", "", "", (str, type(Path())))
    app.add_config_value("fewslopes_allow_code", False, "", bool)
    app.add_directive("fewslopes", FigureDirective)
    app.connect("builder-inited", _start)
    app.connect("doctree-read", _draw_series, priority=400)  # Before images are collected.
    app.connect("env-get-outdated", _outdated)
    app.connect("env-purge-doc", _purge)
    app.connect("env-merge-info", _merge)
    return {
        "version": __version__,
        "env_version": 2,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
