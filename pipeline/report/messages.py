"""What a run tells its user on the way. Messages go to the `fewslopes` logger unless collected."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple


class Message(NamedTuple):
    level: Literal["note", "warning"]
    text: str

    def __str__(self) -> str:
        return f"{self.level}: {self.text}"


class FalseClaim(Message):
    """A warning that a stored drawing misstates a count. For `check` it is a fault."""


_collector: ContextVar[list[Message] | None] = ContextVar("messages", default=None)


def emit(message: Message) -> None:
    collector = _collector.get()
    if collector is not None:
        collector.append(message)
    else:
        level = logging.WARNING if message.level == "warning" else logging.INFO
        logging.getLogger("fewslopes").log(level, "%s", message.text)


def note(text: str) -> None:
    """Say something worth knowing."""
    emit(Message("note", text))


def warn(text: str) -> None:
    """Say that something was dropped, changed or not reached."""
    emit(Message("warning", text))


def debug(text: str) -> None:
    """Say something that only `--debug` shows."""
    logging.getLogger("fewslopes").debug("%s", text)


@contextmanager
def collected() -> Iterator[list[Message]]:
    """Gather the messages of a block in a list instead of logging them."""
    messages: list[Message] = []
    token = _collector.set(messages)
    try:
        yield messages
    finally:
        _collector.reset(token)


@contextmanager
def each_once() -> Iterator[None]:
    """Give the messages of a block at its end, without repeats."""
    try:
        with collected() as messages:
            yield
    finally:
        for message in dict.fromkeys(messages):
            emit(message)
