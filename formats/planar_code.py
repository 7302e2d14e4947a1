"""planar_code, of plantri: for each vertex its neighbours clockwise, and a zero."""

from __future__ import annotations

import io
import re
import struct
from collections import Counter
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from ..pipeline.exact.induced import induced_embedding
from ..pipeline.exact.topology import Rotation
from ..pipeline.io.building import Builder
from ..pipeline.io.decoding import MOST_BYTES
from ..pipeline.io.format import Format
from ..pipeline.io.found import Found
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.report.errors import InputError, Place
from ._graph.plain import bare

_HEADER = re.compile(rb">>planar_code(?: ([lb])e)?<<")
_PLAIN_HEADER = b">>planar_code<<"
_LONGEST_HEADER = len(">>planar_code le<<")
_ORDERS = {b"b": ">", b"l": "<", None: "><"}
_CODES = {1: "B", 2: "H", 4: "I"}


class _Layout(NamedTuple):
    """How one graph is stored."""

    start: int
    """Where its first list starts."""
    width: int
    """Of an entry, in bytes."""
    order: str
    n: int


def _layout(data: bytes, at: int, orders: str) -> _Layout | None:
    """None if `data` ends too soon to tell."""
    if data[at]:
        return _Layout(at + 1, 1, ">", data[at])
    # A zero announces entries twice as wide.
    at, width = (at + 3, 4) if data[at + 1 : at + 3] == b"\0\0" else (at + 1, 2)
    if len(data) < at + width:
        return None
    sizes = {order: struct.unpack_from(order + _CODES[width], data, at)[0] for order in orders}
    count = min(*sizes.values(), 256)
    if len(data) < at + width + count * width:
        return None

    def implausibility(order: str) -> tuple[bool, int]:
        """The header need not name the byte order; the wrong one gives neighbours beyond n."""
        entries = struct.unpack_from(f"{order}{count}{_CODES[width]}", data, at + width)
        largest = max(entries, default=0)
        return largest > sizes[order], largest or sizes[order]

    order = min(orders, key=implausibility)
    return _Layout(at + width, width, order, sizes[order])


def _end(data: bytes, layout: _Layout) -> int | None:
    """Just after the zero that closes the last list, if `data` reaches so far."""
    at, zero = layout.start, bytes(layout.width)
    for _ in range(layout.n):
        at = data.find(zero, at)
        while at >= 0 and (at - layout.start) % layout.width:
            at = data.find(zero, at + 1)
        if at < 0:
            return None
        at += layout.width
    return at


def _split(stream: BinaryIO) -> Iterator[bytes]:
    """Each record gets the header, which may hold the byte order."""
    header, orders = _PLAIN_HEADER, _ORDERS[None]
    data, at, ready = b"", 0, getattr(stream, "read1", stream.read)
    while True:
        # Files that were joined have further headers. No graph starts so: p would exceed its n.
        if match := _HEADER.match(data, at):
            header, orders, at = match[0], _ORDERS[match[1]], match.end()
            continue
        waiting = at == len(data) or (data[at] == ord(">") and len(data) - at < _LONGEST_HEADER)
        layout = None if waiting else _layout(data, at, orders)
        if layout and (end := _end(data, layout)):
            yield header + data[at:end]
            at = end
            continue
        # A pipe gives what it has; a long record doubles, so that it is not scanned too often.
        pending = len(data) - at
        more = stream.read(pending) if pending >> 16 else ready(1 << 16)
        if not more or pending > MOST_BYTES:
            break
        data, at = data[at:] + more, 0
    if data[at:].strip(b"\r\n"):
        yield header + data[at:]


def _read(source: Source) -> Iterator[Graph]:
    for number, record in enumerate(_split(io.BytesIO(source.data)), source.record or 1):
        yield _graph(record, source.name, f"{source.name}: graph {number:,}")


def _graph(record: bytes, origin: str, place: str) -> Graph:
    header = _HEADER.match(record)
    assert header
    layout = _layout(record, header.end(), _ORDERS[header[1]])
    if layout is None or _end(record, layout) is None:
        raise InputError("the planar_code ends in the middle of this graph", Place(place))
    count = (len(record) - layout.start) // layout.width
    entries = struct.unpack_from(
        f"{layout.order}{count}{_CODES[layout.width]}", record, layout.start
    )
    builder = Builder(origin, Place)
    names = [str(v) for v in range(layout.n + 1)]
    ring: list[str] = []
    v, loop_ends = 1, 0
    for w in entries:
        if w > layout.n:
            hint = "planar_code is binary; a transfer as text damages it"
            raise builder.error(
                f"vertex {v} has the neighbour {w}, of only {layout.n}", place, hint
            )
        if w == 0:
            builder.vertices.append(Found(names[v], {"rotation": ring[::-1]}, place))
            v, ring, loop_ends = v + 1, [], 0
            continue
        ring.append(names[w])
        loop_ends += w == v
        if w > v or (w == v and loop_ends % 2):
            builder.edges.append(Found((names[v], names[w]), {}, place))
    return builder.build()


def _write(item: Graph | Drawing) -> bytes:
    if isinstance(item, Drawing) and item.crossings:
        cause = "the drawing has crossings, so it cannot become planar_code"
        raise InputError(cause, item.graph.place, "sparse6 holds any graph")
    graph = bare(item, "planar_code", simple=False)
    rotation = (
        graph.rotation if isinstance(item, Graph) else induced_embedding(graph, item.points)[0]
    )
    if rotation is None:
        cause = "the graph has no embedding, so it cannot become planar_code"
        raise InputError(cause, graph.place, "`fewslopes draw` finds one")
    n = len(rotation)
    rings = _with_extra_edges(graph, rotation)
    entries = [n, *(w + 1 for ring in rings for w in (*ring[::-1], -1))]
    width = 1 if 0 < n < 1 << 8 else 2 if 0 < n < 1 << 16 else 4
    return (
        _PLAIN_HEADER + bytes(width - 1) + struct.pack(f">{len(entries)}{_CODES[width]}", *entries)
    )


def _with_extra_edges(graph: Graph, rotation: Rotation) -> list[list[int]]:
    """Parallel edges run side by side, and each loop encloses nothing."""
    extra = Counter(dart for e in graph.extra_edges for dart in (e[:2], e[1::-1]))
    return [
        [w for w in ring for _ in range(1 + extra[v, w])] + [v] * extra[v, v]
        for v, ring in enumerate(rotation)
    ]


FORMAT = Format(
    description="planar_code, of plantri: many graphs with their rotations",
    extensions=(".pc", ".plc", ".planar_code"),
    read=_read,
    write=_write,
    recognise=lambda head: bool(_HEADER.match(head)),
    split=_split,
)
