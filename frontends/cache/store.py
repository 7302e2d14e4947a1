"""Finds a figure in the cache's folder, or draws it and puts it there.

An entry is `KEY.json`, where KEY is a digest of all that decides the figure. It holds what the
run said, and the digest of the picture, which is a file named after that digest. Files appear
by renaming and one name always means the same, so parallel builds need no lock.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...pipeline.io.atomic import replace_files
from ...pipeline.plugins.registry import is_local
from ...pipeline.recipe.loading import CodeRefusedError
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.messages import Message, collected, emit
from .inputs import leaves
from .pruning import mark_used, prune, size_limit
from .request import Request, digest, file_digest

if TYPE_CHECKING:
    from ...pipeline.engine.runner import Observer
    from ...pipeline.recipe.checking import Call

_MARKERS = {
    ".gitignore": b"*\n",
    "CACHEDIR.TAG": b"Signature: 8a477f597d28d172789f06886806bc55\n# Figures by fewslopes.\n",
}
_loaded_code: dict[str, str | None] = {}
"""The digest that each file of a plug-in had when this process last drew with it."""


class Picture(NamedTuple):
    file: Path
    data: bytes
    summary: str
    drawing_messages: list[Message]
    format_messages: list[Message]


def pictures(
    request: Request, folder: Path, observer: Observer | None = None
) -> dict[str, Picture]:
    """The figure in each format, drawn unless `folder` has it. Either way its messages are given.

    A failure leaves nothing behind. An observer must see the stages run, so it forces a drawing.
    """
    found = {name: _load(folder, key) for name, key in request.keys.items() if not observer}
    kept = {name: picture for name, picture in found.items() if picture}
    if len(kept) < len(request.keys):
        kept = _draw(request, folder, observer)
        # Had a plug-in been edited during the run, the key would not say which code had drawn.
        _store(folder, kept, request.keys if replace(request).keys == request.keys else {})
    for i, picture in enumerate(kept.values()):
        for message in picture.drawing_messages * (i == 0) + picture.format_messages:
            emit(message)
    return kept


def _draw(request: Request, folder: Path, observer: Observer | None) -> dict[str, Picture]:
    from ...pipeline.io.files import render
    from ...pipeline.recipe.checking import check_recipe
    from ..cli._summary import summary

    _forget_edited_modules(request.code)
    calls = check_recipe(request.recipe)
    if not request.trusted:
        _refuse_paths(calls)
    drawn, said = {}, list[Message]()
    try:
        with collected() as said:
            drawing = request.drawing(calls, observer)
        for name in request.formats:
            with collected() as painted:
                data = render(drawing, name)
            file = folder / f"{digest(data)}.{name if name.isalnum() else 'out'}"
            drawn[name] = Picture(file, data, summary(drawing), said, painted)
    except BaseException:
        for message in said:
            emit(message)
        raise
    return drawn


def _refuse_paths(calls: Iterable[Call]) -> None:
    for step, stage, arguments in calls:
        for value in () if stage.built_in else leaves(arguments):
            if isinstance(value, Path) or (isinstance(value, str) and is_local(value)):
                cause = f"plug-in stage '{step.name}' is given a path, which is not allowed here"
                raise CodeRefusedError(cause, step.place)


def _forget_edited_modules(files: Iterable[Path]) -> None:
    """A server that has imported a plug-in would else file the old code's work as the new's."""
    now = {os.path.realpath(file): file_digest(file) for file in files}
    if any(_loaded_code.get(file, new) != new for file, new in now.items()):
        for name, module in list(sys.modules.items()):
            file = getattr(module, "__dict__", {}).get("__file__")
            if isinstance(file, str) and os.path.realpath(file) in now:
                del sys.modules[name]
    _loaded_code.update(now)


def _load(folder: Path, key: str) -> Picture | None:
    """None also for an entry that is damaged, or whose picture is."""
    with suppress(OSError, ValueError, TypeError):
        name, summary, *messages = json.loads((folder / f"{key}.json").read_bytes())
        file = folder / Path(name).name
        if digest(data := file.read_bytes()) == file.stem:
            said, painted = ([Message(*message) for message in group] for group in messages)
            mark_used(folder, key)
            return Picture(file, data, summary, said, painted)
    return None


def _store(folder: Path, drawn: Mapping[str, Picture], keys: Mapping[str, str]) -> None:
    contents, limit = {}, size_limit()
    try:
        # Only a folder that we made is ours to hide from git and from backups.
        with suppress(FileExistsError):
            folder.mkdir(parents=True)
            contents = {str(folder / name): data for name, data in _MARKERS.items()}
        for name, (file, data, *said) in drawn.items():
            contents[str(file)] = data
            if name in keys:
                entry = json.dumps([file.name, *said]).encode()
                contents[str(folder / f"{keys[name]}.json")] = entry
        replace_files(contents)
        prune(folder, limit)
    except (OSError, InputError) as error:
        reason = getattr(error.__cause__ or error, "strerror", error)
        raise InputError(f"the cache cannot be written: {reason}", Place(str(folder))) from error
