"""JSON: our own, with exact coordinates, and the graphs of other programs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..pipeline.io.building import Builder
from ..pipeline.io.format import Format, extension_of
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ._graph.plain import load_json
from ._json import decode, encode


def _read(source: Source) -> Iterator[Graph | Drawing]:
    if re.search(r'"format"\s*:\s*"fewslopes', source.text):
        yield decode(source)
        return
    try:
        document = load_json(source.text)
    except (ValueError, RecursionError):
        yield from _not_json(source)
        return
    several = document.get("graphs") if isinstance(document, dict) else None
    for data in several if isinstance(several, list) else [document]:
        yield _foreign(source, data)


def _foreign(source: Source, data: Any) -> Graph:
    from ..pipeline.io.from_data import Data

    builder = Builder(source.name)
    Data(builder, written=True, directed=source.options.directed).add(data)
    return builder.build()


def _not_json(source: Source) -> Iterator[Graph | Drawing]:
    """Python and Mathematica start a literal with {" too."""
    from .notations.literal import FORMAT as LITERAL

    if source.format or extension_of(source.name) in FORMAT.extensions:
        yield decode(source)  # It says where the JSON is broken.
    elif LITERAL.read:
        yield from LITERAL.read(source)


FORMAT = Format(
    description="the exact drawing, or a graph; also node-link and Cytoscape JSON",
    extensions=(".json", ".cyjs"),
    read=_read,
    write=encode,
    recognise=lambda head: bool(
        re.match(rb'\s*(?:\[\s*)?\{\s*"[^"]*"\s*(?::|\Z)|\s*\{\s*"[^"]*\Z', head)
    ),
)
