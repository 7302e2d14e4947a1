"""A figure as a document asks for it, the same in every tool, and what came of it."""

from __future__ import annotations

import os
import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ...pipeline.io.source import Source
from ...pipeline.recipe.loading import CodeRefusedError, load_recipe, recipe_file
from ...pipeline.report.errors import FewslopesError, InputError, InternalError, Place
from ...pipeline.report.messages import Message, collected
from ...pipeline.report.phrases import FAULT_HINT, exception_text, suggestion
from ..cache.request import Request
from ..cache.store import Picture, pictures
from .lengths import LENGTH, SIDES, shown_size

OPTIONS = (
    "file",
    "format",
    "recipe",
    "series",
    "caption",
    "name",
    "alt",
    "align",
    *SIDES,
    "echo",
    "fig-pos",
)
ALIGNMENTS = ("left", "center", "right")
MEDIA_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf", "png": "image/png"}
CACHE_NAME = ".fewslopes-cache"

_FLAGS = {"from": "format", "recipe": "recipe"}
_INLINE = "<block>"
"""The name of an inline graph. Its line is no part of it, or moving a block would redraw it."""


class Project(NamedTuple):
    """What the build's own configuration says. A document can change none of it."""

    cache: Path
    root: Path
    """Where a path that starts with / begins."""
    recipe: str | None
    """For blocks that name none; a file is relative to `home`."""
    home: Path
    allow_code: bool
    switch: str
    """How to allow code in this tool."""


def cache_folder(configured: str | os.PathLike[str] | None, home: Path, default: Path) -> Path:
    return home / configured if configured else Path(os.getenv("FEWSLOPES_CACHE") or default)


class Remark(NamedTuple):
    level: str
    """note, warning or error."""
    text: str
    line: int | None = None
    """In the block's graph, from 1; None for the block as a whole."""


class Outcome(NamedTuple):
    picture: Picture | None
    remarks: list[Remark]


@dataclass(frozen=True)
class Block:
    text: str
    """The inline graph, if there is one."""
    options: Mapping[str, str]
    """Those of OPTIONS, and STAGE.OPTION."""
    folder: Path
    """What its paths are relative to."""
    series: Sequence[Block] = ()
    """The blocks that share a layout with it, itself among them."""

    def alt(self, picture: Picture) -> str:
        return self.options.get("alt", f"Drawing of a graph: {picture.summary}")

    def size(self, picture: Picture) -> dict[str, str]:
        return shown_size(self.options, picture.data)

    @property
    def echoed(self) -> bool:
        """Whether the graph's text is to be printed before the figure."""
        return self.options.get("echo", "").lower() in ("true", "fenced") and bool(
            self.text.strip()
        )

    def draw(self, project: Project, format: str) -> Outcome:
        """A failure is a remark too, so that one build shows them all."""
        picture, failures = None, []
        with collected() as messages:
            try:
                picture = pictures(self.request(project, format), project.cache)[format]
            except CodeRefusedError as error:
                error.hint = f"if you trust the documents and their recipes, {project.switch}"
                failures.append(_error_remark(error))
            except FewslopesError as error:
                failures.append(_error_remark(error))
            except Exception as error:
                fault = InternalError(exception_text(error), hint=FAULT_HINT)
                failures.append(_error_remark(fault))
        return Outcome(picture, [*map(_remark, messages), *failures])

    def request(self, project: Project, format: str) -> Request:
        members = []
        for block in self.series:
            with suppress(FewslopesError):  # It is reported where that block is drawn.
                members.append(block._own_request(project, ()))
        return replace(self._own_request(project, [format]), series=members)

    def _own_request(self, project: Project, formats: Sequence[str]) -> Request:
        self._check_options()
        settings = [f"{key}={value}" for key, value in self.options.items() if "." in key]
        if "format" in self.options:  # As a setting, it is refused with all other code.
            settings.append(f"parse.format={self.options['format']}")
        name: str | Path | None = self.options.get("recipe")
        if name is None:
            name = project.recipe and recipe_file(project.recipe, project.home).absolute()
        elif str(name).startswith("/"):
            name = self._path(str(name), project)
        recipe = load_recipe(name, settings, folder=self.folder, allow_code=project.allow_code)
        return Request(recipe, self._source(project), formats, project.allow_code)

    def _check_options(self) -> None:
        for key, value in self.options.items():
            if key not in OPTIONS and "." not in key:
                hint = suggestion(key, OPTIONS, "a stage's is STAGE.OPTION, and the others are")
                raise InputError(f"there is no option '{key}'", hint=hint)
            if not value.strip() and key not in ("alt", "caption"):
                raise InputError(f"the option '{key}' has no value")
        if (align := self.options.get("align", "center")) not in ALIGNMENTS:
            raise InputError(f"align is left, center or right, not '{align}'")
        for side in SIDES:
            if not LENGTH.fullmatch(length := self.options.get(side, "1")):
                raise InputError(f"{side} is a length such as 60%, 8cm or 300px, not '{length}'")

    def _source(self, project: Project) -> Source:
        name = self.options.get("file")
        if name and self.text.strip():
            raise InputError("the block both names a file and holds a graph")
        if not name:
            if not self.text.strip():
                raise InputError("the block neither names a file nor holds a graph")
            return Source.of(f"{self.text}\n".encode(errors="replace"), name=_INLINE)
        path = self._path(name, project)
        if not os.path.isfile(path):  # A pipe or a device would hang the build.
            raise InputError(f"there is no file '{name}'", hint=f"it was looked for at {path}")
        return Source.of(path, name=name)

    def _path(self, name: str, project: Project) -> Path:
        return (project.root / name[1:] if name[0] == "/" else self.folder / name).absolute()


def in_series(blocks: Sequence[Block]) -> list[Block]:
    """The blocks of a document, each knowing those that name the same `series`."""
    groups: dict[str | None, list[Block]] = {}
    for block in blocks:
        if name := block.options.get("series"):
            groups.setdefault(name, []).append(block)
    return [replace(b, series=groups.get(b.options.get("series"), ())) for b in blocks]


def data_uri(picture: Picture) -> str:
    media_type = MEDIA_TYPES[picture.file.suffix[1:]]
    return f"data:{media_type};base64,{b64encode(picture.data).decode()}"


def remark_place(remark: Remark, block: Place, graph_line: int | None) -> Place:
    """`graph_line` is the line of the document on which the block's graph begins."""
    if remark.line and graph_line:
        return Place(block.file, graph_line + remark.line - 1)
    return block


def _error_remark(error: FewslopesError) -> Remark:
    text = f"{error.place}: {error.cause}" if error.place else error.cause
    hint = f"\n  hint: {error.hint}" if error.hint else ""
    return _remark(Message("warning", text + hint))._replace(level="error")


def _remark(message: Message) -> Remark:
    """Messages speak of the command line, and of an inline graph as if it were a file."""
    start = re.match(rf"(?:{_INLINE}(?::(\d+))?(?::\d+)?: )?", message.text)
    assert start
    text = message.text[start.end() :].replace(_INLINE, "the block")
    text = re.sub(r"--set (?=[\w-]*[.=])", "", text)
    text = re.sub(r"--(from|recipe) (?=\w)", lambda m: f"the option {_FLAGS[m[1]]}=", text)
    text = text.replace("--from", "the option 'format'")
    return Remark(message.level, text, int(start[1]) if start[1] else None)
