"""Reads and writes graphs and drawings in any format."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from ..checks.verification import require_sound
from ..ir.drawing import Drawing
from ..ir.graph import Graph
from ..ir.style import Style
from ..report.errors import InputError, Place
from ..report.messages import Message, collected, each_once, emit, warn
from .adjacency import as_digraph
from .atomic import STANDARD_OUTPUT, replace_files
from .decoding import marked_encoding, peek, plain_head
from .format import Format, extension_of, find_format, format_of_content, format_of_extension
from .merging import merged
from .overwriting import keep_input_safe
from .source import Source, read_whole, too_large

PathLike = str | os.PathLike[str]

_HEAD = 1 << 16
"""So many bytes decide the format; real files open with long comments."""
_STREAM_HEAD = 1 << 10
"""So many show a stream of small graphs, whose producer may be slow."""
_MOST_COUNTED = 9_999


def read(source: Source) -> Iterator[Graph | Drawing]:
    """Every graph of a source, in order. Only a file of ours gives a `Drawing`, unverified.

    What we stored comes whole; another graph is made simple unless the option `multi` is `keep`.
    """
    for item in _as_given(source):
        if source.options.directed and isinstance(item, Graph):
            item = as_digraph(item)
        whole = source.options.multi == "keep"
        yield item if whole or isinstance(item, Drawing) or item.stored_whole else merged(item)


def _as_given(source: Source) -> Iterator[Graph | Drawing]:
    if isinstance(source.graph, Graph | Drawing):
        yield source.graph
    elif source.path is None and source.content is None:
        from .from_python import from_python

        yield from_python(source.graph, source.options)
    else:
        reader = _input_format(source, source.data[:_HEAD]).read
        assert reader
        for item in reader(source):
            if isinstance(item, Graph) and item.origin is None:  # From a plug-in.
                item = replace(item, origin=source.name)
            yield item


def read_one(source: Source, number: int | None = None) -> Graph | Drawing:
    """The graph that `number` or the options pick, or the first, with a word on the rest."""
    count, number = 0, number or source.options.graph
    graphs = unopened_graphs(source)
    for count, opened in enumerate(graphs, 1):
        if count == (number or 1):
            item = opened()
            break
    else:
        cause = f"there is no graph {number}: it holds {count:,}" if count else "it holds no graph"
        raise InputError(cause, Place(source.name))
    most = 1 if source.path == "-" else _MOST_COUNTED  # A pipe may run for days.
    others = 0
    with suppress(InputError):  # A later graph's faults do not concern this one.
        for _ in islice(graphs, 0 if number else most):
            others += 1
    if others:
        warn(
            f"{source.name} holds {'at least ' if others == most else ''}{others + 1:,} graphs "
            "and the first is taken; --set parse.graph=2 picks the second"
        )
    return item


def unopened_graphs(source: Source) -> Iterator[Callable[[], Graph | Drawing]]:
    """A function for each graph that gives it. Only a call shows its messages or its error."""

    def opened(outcome: Graph | Drawing | InputError, messages: list[Message]) -> Graph | Drawing:
        if isinstance(outcome, InputError):
            raise outcome
        for message in messages:
            emit(message)
        return outcome

    for part in split(source):
        if part.record is not None:
            yield partial(_only_graph, part)
            continue
        items = read(part)
        while True:
            try:
                with collected() as messages, _without_collector():
                    item = _next_graph(items, source.name)
            except InputError as error:
                # The reader cannot go on, so this error stands for all the graphs that are left.
                yield partial(opened, error, [])
                raise
            if item is None:
                break
            yield partial(opened, item, messages)


@contextmanager
def _without_collector() -> Iterator[None]:
    """Reading makes many objects and no cycles: looking for some would take a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _next_graph(items: Iterator[Graph | Drawing], name: str) -> Graph | Drawing | None:
    with suppress(MemoryError):  # Leaving the block frees what the reader held.
        return next(items, None)
    raise too_large(name)


def _only_graph(record: Source) -> Graph | Drawing:
    if item := _next_graph(read(record), record.name):
        return item
    raise InputError("it holds no graph", Place(record.name, record.first_line))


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
            with collected():  # `read` will say it all again.
                found = _input_format(source, head)
        except InputError:
            found = None  # `read` sees more, and will say what is wrong.
        # Text in UTF-16 cannot be cut as bytes.
        recoded = (
            found
            and found.recognise
            and marked_encoding(head)
            and found.recognise(plain_head(head))
        )
        if found and found.split and not recoded:
            records = ((line, raw) for line, raw in enumerate(found.split(stream), 1) if raw)
            for number, (line, raw) in enumerate(records, 1):
                yield Source(source.name, found.name, None, raw, None, number, line, source.options)
            return
        whole = replace(source, content=read_whole(stream, source.name))
    yield whole


def render(item: Graph | Drawing, format_name: str) -> bytes:
    """The bytes of `item` in a format. Unlike `write` it does not verify."""
    return _render(item, _writable(find_format(format_name)))


def write(
    item: Graph | Drawing,
    paths: PathLike | Iterable[PathLike],
    format: str | None = None,
    style: Style | None = None,
    inputs: Iterable[str] = (),
) -> None:
    """Write all the files or none. An unsound `Drawing` is refused.

    A `Graph` is pictured as it stands, crossings and all, in `style`. Neither the file that it
    came from nor the other `inputs` are written over if they would lose anything.
    """
    formats = output_formats(paths, format)
    if isinstance(item, Drawing):
        require_sound(item, embedding=False)
    rendered: dict[str, bytes] = {}
    with each_once():
        for found in formats.values():
            if found.name not in rendered:
                rendered[found.name] = _render(item, found, style)
    origin = (item.graph if isinstance(item, Drawing) else item).origin
    write_rendered({p: rendered[found.name] for p, found in formats.items()}, origin, *inputs)


def write_rendered(contents: Mapping[str, bytes], *inputs: str | None) -> None:
    """Write all the files or none, packing those whose names end in .gz, and sparing `inputs`."""
    for origin in inputs:
        keep_input_safe(origin, contents)
    replace_files({path: _packed(path, data) for path, data in contents.items()})


def _packed(path: str, data: bytes) -> bytes:
    if not path.lower().endswith(".gz"):
        return data
    import gzip

    return gzip.compress(data, 6, mtime=0)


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


def _render(item: Graph | Drawing, found: Format, style: Style | None = None) -> bytes:
    assert found.write
    if found.picture and isinstance(item, Graph):
        if item.points is None and item.vertices:
            cause = f"the graph has no positions, so it cannot become a picture ({found.name})"
            raise InputError(cause, item.place, "`fewslopes draw` finds positions for it")
        item = as_it_stands(item, style=style or Style())
    return found.write(item)


def as_it_stands(graph: Graph, **fields: Any) -> Drawing:
    """The drawing that a graph's own positions make, sound or not."""
    ids = (vertex.id for vertex in graph.vertices)
    return Drawing(graph, dict(zip(ids, graph.points or (), strict=True)), **fields)
