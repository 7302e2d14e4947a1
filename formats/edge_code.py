"""edge_code, of plantri: for each vertex the numbers of its edges, clockwise."""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import BinaryIO

from ..pipeline.io.building import Builder
from ..pipeline.io.decoding import MOST_BYTES
from ..pipeline.io.format import Format
from ..pipeline.io.source import Source
from ..pipeline.ir.graph import Graph
from ..pipeline.report.errors import Place
from ._text.neighbours import add_rotation_system

_HEADER = b">>edge_code<<"
_NEXT_VERTEX = 255


def _sizes(record: bytes) -> tuple[int, int, int]:
    """In bytes: of the record's own header, of its body, and of an edge's number."""
    if record[0]:
        return 1, record[0], 1
    digits, width = divmod(record[1], 16) if len(record) > 1 else (0, 0)
    return 2 + digits, int.from_bytes(record[2 : 2 + digits]), width


def _split(stream: BinaryIO) -> Iterator[bytes]:
    """Each record gets the header."""
    while record := stream.read(1):
        if record == b"\0":
            record += stream.read(1)
            record += stream.read(record[-1] >> 4)
        elif record == b">":  # A header, or a body of 62 bytes.
            record += stream.read(len(_HEADER) - 1)
            if record == _HEADER:
                continue
        start, size, _ = _sizes(record)
        record += stream.read(max(min(start + size, MOST_BYTES) - len(record), 0))
        if record.strip(b"\r\n"):
            yield _HEADER + record


def _read(source: Source) -> Iterator[Graph]:
    for number, record in enumerate(_split(io.BytesIO(source.data)), source.record or 1):
        yield _graph(record[len(_HEADER) :], source.name, f"{source.name}: graph {number:,}")


def _graph(record: bytes, origin: str, place: str) -> Graph:
    builder = Builder(origin, Place)
    at, size, width = _sizes(record)
    if len(record) != at + size or not width:
        raise builder.error("the edge_code ends in the middle of this graph", place)
    rings: list[list[int]] = [[]]
    ends: dict[int, list[int]] = {}
    while at < len(record):
        if record[at] == _NEXT_VERTEX:
            rings.append([])
            at += 1
        else:
            rings[-1].append(int.from_bytes(record[at : at + width]))
            ends.setdefault(rings[-1][-1], []).append(len(rings))
            at += width
    for edge, vertices in ends.items():
        if len(vertices) != 2:
            hint = "edge_code is binary; a transfer as text damages it"
            raise builder.error(f"edge {edge} has {len(vertices)} ends, not 2", place, hint)
    lists = {str(v): [str(sum(ends[e]) - v) for e in ring] for v, ring in enumerate(rings, 1)}
    for name in lists:
        builder.mention(name, place)
    add_rotation_system(builder, lists)
    return builder.build()


FORMAT = Format(
    description="edge_code, of plantri: many graphs with their rotations",
    extensions=(".ec", ".edge_code"),
    read=_read,
    recognise=lambda head: head.startswith(_HEADER),
    split=_split,
)
