"""graph6, digraph6 and sparse6: one graph a line, six bits a character. A file may mix them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import BinaryIO

from ...pipeline.io.building import MOST_IMPLIED, Builder
from ...pipeline.io.decoding import MOST_BYTES
from ...pipeline.io.found import Arrows, Found
from ...pipeline.io.source import Source
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Edge, Graph
from ...pipeline.report.errors import InputError
from ...pipeline.report.messages import warn
from ...pipeline.report.phrases import amount
from .plain import bare

_LEAD = r"[^\S\n]*+(?:>>(?:di)?(?:graph|sparse)6<<)?"
_LINE = re.compile(rf"(?m)^{_LEAD}([^\s#][^\n]*)")
_NO_GRAPH = re.compile(rf"{_LEAD}\s*(?:#.*\s*)?".encode())
_BITS = {code: f"{code - 63:06b}" for code in range(63, 127)}
_CHARACTERS = {bits: chr(code) for code, bits in _BITS.items()}
_MOST_DENSE = 20_000
"""graph6 of so many vertices takes 33 MB."""
_MOST_EDGES = 2 * MOST_IMPLIED
"""A character can stand for six."""
_MARKS = {":": "sparse6", "&": "digraph6"}


def first_line(head: bytes) -> str:
    """The first that has the right characters, without its header; empty unless half have them."""
    lines = [line for line in head.splitlines()[:50] if not _NO_GRAPH.fullmatch(line)]
    matches = (re.fullmatch(rf"{_LEAD}([:;&]?[?-~]+)\s*", line.decode("latin-1")) for line in lines)
    codes = [match[1] for match in matches if match and not _is_badly_padded(match[1])]
    # A damaged first graph must not hide a stream of sound ones.
    sound = [code for code in codes if code[0] < "?" or len(code) == graph6_length(code)]
    codes = sound if 2 * len(sound) > len(lines) else codes
    return codes[0] if codes and 2 * len(codes) >= len(lines) else ""


def _is_badly_padded(code: str) -> bool:
    """Whether it has the length of graph6 but not its last zeros, as the typed edge AB has."""
    if code[0] < "?" or len(code) != graph6_length(code):
        return False
    n = size_of(code)[0]
    return bool((ord(code[-1]) - 63) % (1 << -(n * (n - 1) // 2) % 6))


def size_of(code: str) -> tuple[int, int]:
    """The number of vertices, and how many characters spell it."""
    start, end = (2, 8) if code[:2] == "~~" else (1, 4) if code[:1] == "~" else (0, 1)
    return int("0" + code[start:end].translate(_BITS), 2), end


def graph6_length(code: str) -> int:
    n, taken = size_of(code)
    return taken + (n * (n - 1) // 2 + 5) // 6


def split_lines(stream: BinaryIO) -> Iterator[bytes]:
    """Lines without a graph give empty records, which keep the count of lines."""
    while line := stream.readline(MOST_BYTES):
        for part in line.splitlines():
            yield b"" if _NO_GRAPH.fullmatch(part.removesuffix(b"\x1a")) else part


def read_lines(source: Source) -> Iterator[Graph]:
    for match in _LINE.finditer(source.text):
        if not re.fullmatch(rf"{_LEAD}\s*", match[0]):
            yield _graph(source, match[1].rstrip(), match.start(1))


def _graph(source: Source, line: str, at: int) -> Graph:
    if line[0] == ";":
        hint = "nauty's copyg turns it into graph6"
        raise InputError("incremental sparse6 is not read", source.place(at), hint)
    marked, kind = line[0] in _MARKS, _MARKS.get(line[0], "graph6")
    code = line[marked:]
    if stray := re.search("[^?-~]", code):
        place = source.place(at + marked + stray.start())
        raise InputError(f"{stray[0]!r} is not a character of {kind}", place)
    n, taken = size_of(code)
    if len(code) < taken:
        raise InputError(f"this {kind} ends within its number of vertices", source.place(at))
    if n > MOST_IMPLIED:
        cause = f"it declares {n:,} vertices, and the limit is {MOST_IMPLIED:,}"
        raise InputError(cause, source.place(at))
    due = taken + (n * n + 5) // 6 if kind == "digraph6" else graph6_length(code)
    if kind != "sparse6" and len(code) != due:
        cause = f"{kind} of {n:,} vertices has {due:,} characters, not {len(code):,}"
        raise InputError(cause, source.place(at))
    decoder = {"graph6": _dense_edges, "sparse6": _sparse_edges, "digraph6": _arcs}[kind]
    arrows: Arrows = "forward" if kind == "digraph6" else "none"
    builder = Builder(source.name)
    names = [str(v) for v in range(n)]
    builder.vertices = [Found(name, {}) for name in names]
    pairs = list(islice(decoder(code[taken:], n), _MOST_EDGES + 1))
    if len(pairs) > _MOST_EDGES:
        cause = f"it has more than {_MOST_EDGES:,} edges, the most that fewslopes reads"
        raise InputError(cause, source.place(at))
    builder.edges = [Found((names[u], names[v]), {}, arrows=arrows) for u, v in pairs]
    return builder.build()


def _set_bits(code: str) -> Iterator[int]:
    for match in re.finditer("[^?]", code):
        for offset, bit in enumerate(_BITS[ord(match[0])], 6 * match.start()):
            if bit == "1":
                yield offset


def _arcs(code: str, n: int) -> Iterator[tuple[int, int]]:
    """The bits are the whole adjacency matrix, row by row."""
    return (divmod(offset, n) for offset in _set_bits(code) if offset < n * n)


def _dense_edges(code: str, n: int) -> Iterator[tuple[int, int]]:
    """The bits are the upper triangle of the adjacency matrix, column by column."""
    v, column = 1, 0
    for offset in _set_bits(code):
        while offset >= column + v:
            v, column = v + 1, column + v
        if v < n:
            yield offset - column, v


def _sparse_edges(code: str, n: int) -> Iterator[tuple[int, int]]:
    """Each step is a bit that moves on to the next vertex, and then a vertex's number."""
    bits, width, v = code.translate(_BITS), max(n - 1, 0).bit_length(), 0
    for at in range(0, len(bits) - width, width + 1):
        v += bits[at] == "1"
        u = int("0" + bits[at + 1 : at + 1 + width], 2)
        if u >= n or v >= n:
            return
        if u > v:
            v = u
        else:
            yield u, v


def write_graph6(item: Graph | Drawing) -> bytes:
    graph = bare(item, "graph6")
    n = len(graph.vertices)
    offsets = [v * (v - 1) // 2 + u for v, u in _ordered_pairs(graph.edges)]
    return _dense_code("graph6", n, n * (n - 1) // 2, offsets)


def write_digraph6(item: Graph | Drawing) -> bytes:
    """An edge without a direction becomes two arcs."""
    graph = bare(item, "digraph6", simple=False)
    n, edges = len(graph.vertices), graph.all_edges
    arcs = [(e.source, e.target) for e in edges]
    arcs += [(e.target, e.source) for e in edges if e.arrows != "forward" and e.source != e.target]
    if repeated := len(arcs) - len(set(arcs)):
        warn(f"{amount(repeated, 'parallel arc')} left out of digraph6; GraphML holds them")
    return b"&" + _dense_code("digraph6", n, n * n, {u * n + v for u, v in arcs})


def _dense_code(kind: str, n: int, bits: int, offsets: Iterable[int]) -> bytes:
    if n > _MOST_DENSE:
        cause = f"{kind} is written for at most {_MOST_DENSE:,} vertices, as it lists every pair"
        raise InputError(cause, hint="write sparse6")
    code = bytearray(b"?" * ((bits + 5) // 6))
    for offset in offsets:
        code[offset // 6] += 32 >> offset % 6
    return _size_code(n).encode() + bytes(code) + b"\n"


def write_sparse6(item: Graph | Drawing) -> bytes:
    graph = bare(item, "sparse6", simple=False)
    n = len(graph.vertices)
    width, steps, current = max(n - 1, 0).bit_length(), [], 0
    for v, u in _ordered_pairs(graph.all_edges):
        if v > current + 1:
            steps.append(f"1{v:0{width}b}")
        # A lone vertex takes no bit.
        steps.append(f"{v == current + 1:d}{u:0{width}b}"[: 1 + width])
        current = v
    bits = "".join(steps)
    if n == 1 << width and current == n - 2 and -len(bits) % 6 > width:
        bits += "0"  # A padding of ones alone would read as a loop at the last vertex.
    return f":{_size_code(n)}{_characters(bits + '1' * (-len(bits) % 6))}\n".encode()


def _ordered_pairs(edges: tuple[Edge, ...]) -> list[tuple[int, int]]:
    return sorted((max(edge[:2]), min(edge[:2])) for edge in edges)


def _size_code(n: int) -> str:
    mark, width = ("", 6) if n < 63 else ("~", 18) if n < 63 << 12 else ("~~", 36)
    return mark + _characters(f"{n:0{width}b}")


def _characters(bits: str) -> str:
    return "".join([_CHARACTERS[bits[at : at + 6]] for at in range(0, len(bits), 6)])
