"""Where a graph comes from."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, BinaryIO, Literal

from ..report.errors import InputError, Place
from .decoding import MOST_BYTES, decode, unpacked

STANDARD_INPUT = "<stdin>"
"""What messages call it."""


@dataclass(frozen=True)
class ParseOptions:
    """How a source is to be read. The stage `parse` describes each."""

    graph: int | None = None
    multi: Literal["merge", "keep"] = "merge"
    header: bool | int | None = None
    source_: int | str | None = None
    target: int | str | None = None
    sheet: int | str | None = None
    figure: int | Literal["all"] | None = None
    layers: tuple[str, ...] | None = None
    directed: bool = False


@dataclass(frozen=True, eq=False)
class Source:
    """A file, standard input, bytes or a graph in memory. Nothing is read until it is needed."""

    name: str
    """What messages call it."""
    format: str | None = None
    """None if the content is to tell."""
    path: str | None = None
    """The file; `-` is standard input."""
    content: bytes | None = None
    graph: Any = None
    """A `Graph`, a `Drawing`, or a Python value that stands for a graph."""
    record: int | None = None
    """Its number, from 1, if it was cut from a stream of many graphs."""
    first_line: int = 1
    """Where it stood in that stream."""
    options: ParseOptions = ParseOptions()

    @classmethod
    def of(cls, value: Any, format: str | None = None, name: str | None = None) -> Source:
        """The source for a path, `-`, the bytes of a file, or a graph in memory."""
        if isinstance(value, Source):
            if format is None and name is None:
                return value
            return value._changed(format=format or value.format, name=name or value.name)
        if isinstance(value, str | os.PathLike):
            path = os.fsdecode(value)
            return cls(name or (STANDARD_INPUT if path == "-" else path), format, path=path)
        if isinstance(value, bytes | bytearray | memoryview):
            return cls(name or "<input>", format, content=bytes(value))
        return cls(name or "<graph>", format, graph=value)

    def with_options(self, format: str | None = None, **options: Any) -> Source:
        """This source under options of the stage `parse`. A format that it names already stays."""
        return self._changed(format=self.format or format, options=replace(self.options, **options))

    def _changed(self, **fields: Any) -> Source:
        changed = replace(self, **fields)
        if "data" in vars(self):  # A pipe can be read only once.
            vars(changed)["data"] = self.data
        return changed

    @contextmanager
    def stream(self) -> Iterator[BinaryIO]:
        """The bytes as they come, unpacked if they are gzipped."""
        try:
            with ExitStack() as stack:
                yield unpacked(self._open(stack), self.name)
        except FileNotFoundError as error:
            raise InputError("there is no such file", Place(self.name)) from error
        except OSError as error:
            cause = f"it cannot be read: {error.strerror or error}"
            raise InputError(cause, Place(self.name)) from error

    def _open(self, stack: ExitStack) -> BinaryIO:
        if "data" in vars(self):
            return io.BytesIO(self.data)
        if self.content is not None:
            return io.BytesIO(self.content)
        if self.path is None or "\0" in self.path:
            raise FileNotFoundError
        if self.path != "-":
            return stack.enter_context(open(self.path, "rb"))
        if sys.stdin is None:
            raise OSError("standard input is closed")
        return sys.stdin.buffer

    @cached_property
    def data(self) -> bytes:
        """All the bytes, unpacked."""
        with self.stream() as stream:
            return read_whole(stream, self.name)

    @cached_property
    def text(self) -> str:
        """`data` decoded, with every line ended by a line feed."""
        return decode(self.data, self.name)

    def place(self, offset: int) -> Place:
        """Where `text[offset]` stands."""
        line = self.first_line + self.text.count("\n", 0, offset)
        return Place(self.name, line, offset - self.text.rfind("\n", 0, offset))


def read_whole(stream: BinaryIO, name: str) -> bytes:
    whole = io.BytesIO()
    with suppress(MemoryError):
        while chunk := stream.read(1 << 22):
            whole.write(chunk)
            if whole.tell() > MOST_BYTES:
                cause = f"it holds more than {MOST_BYTES >> 20:,} MB, the most that fewslopes reads"
                raise InputError(cause, Place(name))
        return whole.getvalue()
    raise too_large(name)


def too_large(name: str) -> InputError:
    return InputError("it is too large for the memory that this run may use", Place(name))
