"""Reads and writes graphs and drawings in any format."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace

from .atomic import STANDARD_OUTPUT, replace_files
from .decoding import marked_encoding, peek, plain_head
from .drawing import Drawing
from .errors import InputError, Place
from .format import Format, extension_of, find_format, format_of_content, format_of_extension
from .graph import Graph
from .messages import collected, emit, warn
from .source import Source, read_whole
from .verification import require_sound

PathLike = str | os.PathLike[str]

_HEAD = 1 << 16
"""So many bytes decide the format; real files open with long comments."""
_STREAM_HEAD = 1 << 10
"""So many show a stream of small graphs, whose producer may be slow."""


def read(source: Source) -> Iterator[Graph | Drawing]:
    """Every graph of a source, in order. Only a file of ours gives a `Drawing`, unverified."""
    if isinstance(source.graph, Graph | Drawing):
        yield source.graph
    elif source.path is None and source.content is None:
        from .from_networkx import from_networkx

        yield from_networkx(source.graph)
    else:
        reader = _input_format(source, source.data[:_HEAD]).read
        assert reader
        yield from reader(source)


def read_one(source: Source, number: int | None = None) -> Graph | Drawing:
    """Graph `number` of a source, counted from 1; for None the first, with a word on the rest."""
    wanted, count, chosen = number or 1, 0, None
    for part in split(source):
        if part.record is not None and part.record != wanted:
            count += 1
            if number is None and count > 1 and source.path == "-":
                break  # A pipe may run for days.
            continue
        items = read(part)
        while chosen is None or (number is None and part.record is None):
            try:
                with collected() as messages:
                    item = next(items, None)
            except InputError:
                if chosen is None:
                    raise
                count += 1  # A later graph's faults do not concern this one.
                break
            if item is None:
                break
            count += 1
            if count == wanted:
                chosen = item
                for message in messages:
                    emit(message)
        if number and chosen:
            break
    if chosen is None:
        cause = f"there is no graph {wanted}: it holds {count:,}" if count else "it holds no graph"
        raise InputError(cause, Place(source.name))
    if number is None and count > 1:
        warn(
            f"{source.name} holds {'several' if source.path == '-' else f'{count:,}'} graphs and "
            "the first is taken; --set parse.graph=2 picks the second"
        )
    return chosen


def split(source: Source) -> Iterator[Source]:
    """Cut a stream of many graphs into a source for each, unparsed and in constant memory.

    Each has its `record` number. A format that cannot be cut gives one source without a number,
    which may hold several graphs. Either way the parts can be pickled and read elsewhere.
    """
    if source.record is not None or (source.path is None and source.content is None):
        yield source
        return
    with source.stream() as stream:
        head, stream = peek(stream, _STREAM_HEAD)
        try:
            found = _input_format(source, head)
        except InputError:
            found = None  # `read` sees more, and will say what is wrong.
        if found and found.split and not marked_encoding(head):
            for number, record in enumerate(found.split(stream), 1):
                yield Source(source.name, found.name, content=record, record=number)
            return
        whole = replace(source, content=read_whole(stream, source.name))
    yield whole


def render(item: Graph | Drawing, format_name: str) -> bytes:
    """The bytes of `item` in a format. Unlike `write` it does not verify."""
    return _render(item, _writable(find_format(format_name)))


def write(
    item: Graph | Drawing, paths: PathLike | Iterable[PathLike], format: str | None = None
) -> None:
    """Write all the files or none. An unsound `Drawing` is refused."""
    formats = output_formats(paths, format)
    if isinstance(item, Drawing):
        require_sound(item, embedding=False)
    rendered: dict[str, bytes] = {}
    contents = {}
    for path, found in formats.items():
        if found.name not in rendered:
            rendered[found.name] = _render(item, found)
        contents[path] = rendered[found.name]
        if path.lower().endswith(".gz"):
            import gzip

            contents[path] = gzip.compress(contents[path], 6, mtime=0)
    replace_files(contents)


def output_formats(
    paths: PathLike | Iterable[PathLike], format: str | None = None
) -> dict[str, Format]:
    """The format of each output. Call it before a long layout, to fail early.

    Of several outputs, `format` is for those whose extension tells nothing.
    """
    names = [os.fspath(p) for p in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    named = find_format(format) if format else None
    formats = {}
    for path in names:
        found = named if len(names) == 1 else None
        found = found or format_of_extension(extension_of(path)) or named
        if found is None and path not in (*STANDARD_OUTPUT, os.devnull):
            hint = "use an extension that `fewslopes formats` lists, or name the format with --to"
            raise InputError("its extension names no format", Place(path), hint)
        formats[path] = _writable(found or find_format("json"))
    return formats


def _input_format(source: Source, head: bytes) -> Format:
    if source.format:
        found = find_format(source.format)
        if not found.read:
            raise InputError(f"{found.name} can be written but not read", Place(source.name))
        return found
    head = plain_head(head)
    if not head.strip():
        raise InputError("it is empty", Place(source.name))
    return format_of_content(head, source.name)


def _writable(found: Format) -> Format:
    if not found.write:
        hint = "`fewslopes formats` lists what can be written"
        raise InputError(f"{found.name} can be read but not written", hint=hint)
    return found


def _render(item: Graph | Drawing, found: Format) -> bytes:
    assert found.write
    if found.picture and isinstance(item, Graph):
        if item.points is None and item.vertices:
            raise InputError(
                f"the graph has no positions, so it cannot become a {found.name} picture",
                Place(item.origin) if item.origin else None,
                "`fewslopes draw` finds positions for it",
            )
        ids = (vertex.id for vertex in item.vertices)
        item = Drawing(item, dict(zip(ids, item.points or (), strict=True)))
    return found.write(item)
