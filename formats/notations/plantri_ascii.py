"""plantri's ASCII code: `4 bcd,adc,abd,acb` lists the neighbours of a, b, c and d clockwise."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.io.building import Builder
from ...pipeline.io.decoding import marked_encoding
from ...pipeline.io.format import Format
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import Place
from .._graph.six_bits import split_lines
from .._text.neighbours import add_rotation_system, require_mutual

_GRAPH = r"[ \t]*(\d{1,3})[ \t]+([a-\xff,]*)[ \t]*"
"""After z, plantri goes on through the bytes."""


def _recognise(head: bytes) -> bool:
    first = re.match(r"(?:[ \t]*(?:#[^\r\n]*)?[\r\n])*+([^\r\n]*)", head.decode("latin-1"))
    match = first and re.fullmatch(_GRAPH, first[1])
    if not match or match[2].count(",") + 1 != int(match[1]) or int(match[1]) < 2:
        return False
    return all(letter == "," or ord(letter) - ord("a") < int(match[1]) for letter in match[2])


def _read(source: Source) -> Iterator[Graph]:
    text = source.text if marked_encoding(source.data) else source.data.decode("latin-1")
    for number, line in enumerate(re.split(r"\r\n?|\n", text), source.first_line):
        if line.strip(" \t\x1a") and not line.lstrip().startswith("#"):
            yield _graph(line, Place(source.name, number))


def _graph(line: str, place: Place) -> Graph:
    builder = Builder(place.file, lambda _: place)
    match = re.fullmatch(_GRAPH, line)
    if not match:
        raise builder.error("a count and lists of letters are due, as in `3 bc,ca,ab`", line)
    rings = match[2].split(",")
    if len(rings) != int(match[1]):
        raise builder.error(f"it declares {match[1]} vertices, but lists {len(rings)}", line)
    lists = {_name(v): [_name(ord(w) - ord("a")) for w in ring] for v, ring in enumerate(rings)}
    for name in lists:
        builder.mention(name, line)
    require_mutual(builder, lists)
    add_rotation_system(builder, lists)
    return builder.build()


def _name(v: int) -> str:
    """a to z, and then aa, ab and so on."""
    return ("" if v < 26 else chr(ord("a") + v // 26 - 1)) + chr(ord("a") + v % 26)


FORMAT = Format(
    description="the ASCII code of plantri -a: a graph a line, with its rotations",
    read=_read,
    recognise=_recognise,
    split=split_lines,
)
