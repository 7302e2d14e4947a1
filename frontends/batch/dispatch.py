"""Keeps the workers busy, and gives their results in the order of the input."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Protocol

from ...pipeline.report.errors import InternalError
from ...pipeline.report.messages import warn
from .inputs import MOST_PARTS, Feed, Part
from .work import Order, Result, failed

_CHUNK_SECONDS = 0.1
"""Long enough to hide the cost of sending a chunk, short enough to end all workers together."""
_PATIENCE = 0.05
_MOST_WAITING = 64
"""Chunks a worker may finish behind a slow one, unless they hold more than `_MOST_BYTES`."""
_MOST_BYTES = 1 << 25

Finished = tuple[Sequence[Part], Result]


class Workers(Protocol):
    """An executor of chunks, on this machine or on a cluster."""

    def count(self) -> int:
        """How many chunks can be drawn at once, at least 1."""

    def submit(self, order: Order, parts: Sequence[Part]) -> Future[Result | None]: ...

    def result(self, future: Future[Result | None]) -> Result | None:
        """Wait for it. None if its worker died, which need not be the fault of the chunk."""

    def close(self) -> None:
        """Give up whatever is still running."""


def dispatch(feed: Feed, order: Order, workers: Workers) -> Iterator[Finished | None]:
    """Each chunk with its result, and None whenever there was a moment's wait."""
    window: deque[tuple[list[Part], Future[Result | None], int]] = deque()
    size, ended = 1, False
    while window or not ended:
        running = [future for _, future, _ in window if not future.done()]
        busy = 2 * workers.count()
        while not ended and len(running) < busy:
            held = sum(weight for _, _, weight in window)
            if len(window) >= (busy if held > _MOST_BYTES else _MOST_WAITING * busy // 2):
                break
            parts = feed.take(size, 0 if window else _PATIENCE)
            ended = parts is None
            if not parts:
                break
            running.append(workers.submit(order, parts))
            window.append((parts, running[-1], sum(len(part.content) for part in parts)))
        if window and not window[0][1].done():
            wait(running, _PATIENCE if len(running) >= busy else _PATIENCE / 10, FIRST_COMPLETED)
        yield None
        while window and window[0][1].done():
            parts, future, _ = window.popleft()
            if result := workers.result(future):
                fitting = len(parts) * _CHUNK_SECONDS / max(result.seconds, 1e-6)
                size = max(1, min(int(fitting), 2 * size, MOST_PARTS))
                yield parts, result
            else:
                warn("a worker died; its graphs are drawn again")
                yield from _retried(parts, order, workers)


def _retried(parts: Sequence[Part], order: Order, workers: Workers) -> Iterator[Finished]:
    """Halve a chunk for as long as it kills workers. A graph is blamed after two deaths alone."""
    stack = [(parts, 0)]
    while stack:
        parts, deaths = stack.pop()
        if result := workers.result(workers.submit(order, parts)):
            yield parts, result
        elif half := len(parts) // 2:
            stack += (parts[half:], 0), (parts[:half], 0)
        elif not deaths:
            stack.append((parts, 1))
        else:
            hint = "it may have run out of memory; `fewslopes draw` on this graph may tell more"
            yield parts, failed(parts[0], InternalError("this graph kills its worker", hint=hint))
