"""Keeps an output from replacing the input, unless it would hold all that the input does."""

from __future__ import annotations

import os
import re
import stat
import sys
from collections.abc import Mapping
from contextlib import suppress

from ..ir.drawing import Drawing
from ..ir.graph import Graph
from ..report.errors import InputError, Place
from ..report.messages import collected
from ..report.phrases import listing
from .decoding import plain_head
from .format import Format, format_of_content
from .source import STANDARD_INPUT, ParseOptions, Source

_WORD = r"[^\W\d]\w+|<!--|/\*|(?m:^[ \t]*#)|(?<![:\w])//"
"""Words, and what begins a comment. Numbers are compared as a part of the graph."""


def keep_input_safe(origin: str | None, contents: Mapping[str, bytes]) -> None:
    """Raise InputError if writing `contents` would cost the file `origin` anything."""
    for path, data in contents.items():
        if origin and _is_same_file(origin, path) and (lost := _loss(path, data)):
            cause = f"it is the input, and writing over it would lose {lost}"
            raise InputError(cause, Place(path), "give the output another name")


def _is_same_file(origin: str, path: str) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        given = os.fstat(sys.stdin.fileno()) if origin == STANDARD_INPUT else os.stat(origin)
        return stat.S_ISREG(given.st_mode) and os.path.samestat(given, os.stat(path))
    return False


def _loss(path: str, data: bytes) -> str | None:
    whole = ParseOptions(multi="keep")
    old, new = Source(path, path=path, options=whole), Source(path, content=data, options=whole)
    if old.data == new.data:
        return None
    try:
        with collected() as messages:
            found, before = _opened(old)
        with collected():
            after = _opened(new)[1]
            if len(before) != 1 or len(after) != 1:
                return "its other graphs"
            lost = _lost_from_graph(before[0], after[0]) or _lost_words(old, new, found, before[0])
    except InputError:
        return "what it holds"
    unread = any(message.level == "warning" for message in messages)
    return lost or ("what was not read of it" if unread else None)


def _opened(source: Source) -> tuple[Format, list[Graph | Drawing]]:
    found = format_of_content(plain_head(source.data[: 1 << 16]), source.name)
    return found, list(found.read(source)) if found.read else []


def _lost_from_graph(before: Graph | Drawing, after: Graph | Drawing) -> str | None:
    """The positions of an exact drawing are ours to make anew; any others are the user's."""
    old, new = (item.graph if isinstance(item, Drawing) else item for item in (before, after))
    if len(old.all_edges) > len(new.all_edges):
        return "its loops and parallel edges"
    if isinstance(before, Drawing) and not isinstance(after, Drawing):
        return "its exact drawing"
    if isinstance(before, Graph):
        if any(new.known_points.get(v) != point for v, point in old.known_points.items()):
            return "its positions"
        if old.rotation not in (None, new.rotation) or old.outer_darts not in ((), new.outer_darts):
            return "its embedding"
    return None if _facts(old) <= _facts(new) else "labels, colours or attributes"


def _facts(graph: Graph) -> set[str]:
    """All that the graph says. A writer may add to it, as it does a label that repeats the id."""
    facts = {repr(item) for item in graph.attributes.items()}
    vertices = [(graph.name(v), each[1:]) for v, each in enumerate(graph.vertices)]
    edges = [
        (f"{graph.name(e.source)} {graph.name(e.target)} {e.arrows}", e[3:])
        for e in graph.all_edges
    ]
    for name, (label, colour, attributes) in vertices + edges:
        known = {"": name, " label": label if label != name else None, " colour": colour}
        facts.update(
            repr((name, *item))
            for item in (known | dict(attributes)).items()
            if item[1] is not None
        )
    return facts


def _lost_words(old: Source, new: Source, found: Format, item: Graph | Drawing) -> str | None:
    """Comments and an editor's styling are never read, so they show only in the text."""
    if found.picture:
        ours = isinstance(item, Drawing) and b"/Annots" not in old.data
        return None if ours else "its picture"
    if not found.write:
        return "what it holds"
    kept = set(re.findall(_WORD, (found.write(item) + new.data).decode(errors="replace")))
    lost = [word.strip() for word in dict.fromkeys(re.findall(_WORD, old.text)) if word not in kept]
    return f"comments or settings, such as {listing(map(repr, lost[:3]))}" if lost else None
