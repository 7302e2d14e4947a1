"""The inputs of a batch, as a stream of parts that can be drawn anywhere."""

from __future__ import annotations

import glob
import os
import sys
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from threading import Condition, Thread
from typing import NamedTuple

from ...pipeline.io.files import split
from ...pipeline.io.source import Source
from ...pipeline.report.errors import FewslopesError

MOST_PARTS = 512
"""In one chunk, and so also read ahead."""
_MOST_BYTES = 1 << 18


class Input(NamedTuple):
    path: str
    stem: str
    """What its pictures are named after; no two inputs share it."""


class Part(NamedTuple):
    """A record of a stream, or a whole file that may hold several graphs."""

    input: Input
    source: Source
    failure: FewslopesError | None = None
    """Why the input could not be read from here on."""

    @property
    def content(self) -> bytes:
        return self.source.content or b""


def find_inputs(words: Iterable[str], folder: Path | None) -> list[Input]:
    """Expand the globs. One that matches nothing stays, to be reported like any missing file."""
    ours = os.path.join(os.path.realpath(folder), "") if folder else None
    paths: list[str] = []
    for word in words:
        matches = [] if os.path.exists(word) else sorted(glob.glob(word, recursive=True))
        matches = [path for path in matches if os.path.isfile(path)]
        # On a second run, a glob also finds what the first run wrote.
        others = [p for p in matches if not (ours and os.path.realpath(p).startswith(ours))]
        paths += others or matches or [word]
    uses: Counter[str] = Counter()
    inputs = []
    for path in paths:
        plain = stem = "stdin" if path == "-" else Path(path.removesuffix(".gz")).stem
        while uses[stem.lower()]:  # Some file systems ignore case.
            uses[plain.lower()] += 1
            stem = f"{plain}~{uses[plain.lower()]}"
        uses[stem.lower()] += 1
        inputs.append(Input(path, stem))
    return inputs


def parts_of(inputs: Sequence[Input], format: str | None) -> Iterator[Part]:
    for each in inputs:
        source, read = Source.of(each.path, format), 0
        try:
            for part in split(source):
                yield Part(each, part)
                read += 1
        except FewslopesError as error:
            yield Part(each, Source(source.name, record=read + 1 if read else None), error)


class Feed:
    """Reads a little ahead in a thread, so that a slow pipe does not hold back finished results."""

    def __init__(self, parts: Iterator[Part]) -> None:
        self._ready: deque[Part] = deque()
        self._bytes = 0
        self._changed = Condition()
        self._ended = self._closed = False
        self._error: Exception | None = None
        # The thread keeps standard input alive: Python aborts if it closes that during a read.
        Thread(target=self._read, args=(parts, sys.stdin), daemon=True).start()

    def take(self, most: int, timeout: float) -> list[Part] | None:
        """Up to `most` parts, as soon as there is one; None after the last."""
        with self._changed:
            self._changed.wait_for(lambda: self._ready or self._ended, timeout)
            if self._ended and not self._ready:
                if self._error:
                    raise self._error
                return None
            parts = [self._ready.popleft() for _ in range(min(most, len(self._ready)))]
            self._bytes -= sum(len(part.content) for part in parts)
            self._changed.notify()
            return parts

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify()

    def _read(self, parts: Iterator[Part], _stdin: object) -> None:
        try:
            for part in parts:
                with self._changed:
                    self._ready.append(part)
                    self._bytes += len(part.content)
                    self._changed.notify()
                    self._changed.wait_for(self._is_below_limit)
                    if self._closed:
                        return
        except Exception as error:
            self._error = error
        with self._changed:
            self._ended = True
            self._changed.notify()

    def _is_below_limit(self) -> bool:
        return self._closed or (len(self._ready) < MOST_PARTS and self._bytes < _MOST_BYTES)
