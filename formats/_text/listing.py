"""Adjacency lists as they were found in a text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...pipeline.io.adjacency import unanswered
from .reading import Reading


class Entry(NamedTuple):
    head: str
    neighbours: list[str]
    at: int
    data: Sequence[str | dict[str, Any]] = ()
    """For each neighbour a weight, or the edge's attributes."""


@dataclass
class Listing:
    """The lists of one graph."""

    entries: list[Entry]
    directed: bool = False
    """Whether lists that are not mutual stand for arcs."""

    @cached_property
    def lists(self) -> dict[str, list[str]]:
        lists: dict[str, list[str]] = {}
        for entry in self.entries:
            lists.setdefault(entry.head, []).extend(entry.neighbours)
        return lists

    @cached_property
    def closed(self) -> bool:
        """Whether every vertex has one list."""
        named = (w for entry in self.entries for w in entry.neighbours)
        return len(self.lists) == len(self.entries) and all(w in self.lists for w in named)

    @cached_property
    def mutual(self) -> bool:
        return self.closed and any(self.lists.values()) and not unanswered(self.lists)

    @cached_property
    def simple(self) -> bool:
        return all(len({v, *ring}) == len(ring) + 1 for v, ring in self.lists.items())


def by_graph(reading: Reading, entries: list[Entry]) -> Iterator[list[Entry]]:
    """A new graph starts where the first vertex comes again, after an empty line or a title."""
    start = 0
    for i in range(1, len(entries)):
        if entries[i].head == entries[0].head:
            between = reading.text.whole[entries[i - 1].at : entries[i].at]
            if between.count("\n") > 1:
                yield entries[start:i]
                start = i
    yield entries[start:]
