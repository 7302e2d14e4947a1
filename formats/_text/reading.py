"""The design that all notations share.

A notation is a function from a `Reading` to the graphs of its text. It has to account for the
whole text. It gives no graph if the text is plainly not its own, raises InputError if a check
fails, and calls `confirm` once it has seen more than chance would explain.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from ...pipeline.exact.geometry import Point
from ...pipeline.io.adjacency import without_answers
from ...pipeline.io.building import MOST_IMPLIED, Builder
from ...pipeline.io.format import Format, extension_of
from ...pipeline.io.found import Found
from ...pipeline.io.source import Source
from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import InputError, Place
from ...pipeline.report.messages import note
from ...pipeline.report.phrases import amount
from .._graph.plain import number_or_text
from .lines import is_count, is_number
from .text import Text

_COMMENTS = r"(?:[^\S\n]*+(?:(?:#|%|//|```)[^\n]*+)?\n)*?[^\S\n]*+"


class Reading:
    """One notation's attempt at a text."""

    def __init__(self, text: Text, *, asked: bool = False, rivalled: bool = False) -> None:
        self.text = text
        self.asked = asked
        """Whether the user named this notation, so that the text need not show it."""
        self.rivalled = rivalled
        """Whether another has confirmed itself, so that an unconfirmed reading is of no use."""
        self.confirmed = False

    def confirm(self, evidence: object = True) -> None:
        """From here on the reading, or its error, goes before those that merely fit."""
        self.confirmed = self.confirmed or bool(evidence)

    def draft(self) -> Draft:
        draft = Draft(self.text.source.name, self.text.place)
        draft.directed = self.text.source.options.directed
        return draft

    def error(self, cause: str, at: int | None, hint: str | None = None) -> InputError:
        return self.draft().error(cause, at, hint)


Grammar = Callable[[Reading], Iterable[Graph]]


class Draft(Builder):
    """A builder with what the line formats need: numbered vertices, counts and weights."""

    directed = False
    """Whether the user says so. Then an entry and its answer are two arcs."""

    def number(self, word: str, at: int) -> int:
        if not is_count(word):
            raise self.error(f"a whole number is due here, not '{word[:40]}'", at)
        return int(word)

    def add_numbered(self, count: int, at: int, first: int = 1) -> None:
        if len(self.vertices) + count > MOST_IMPLIED:
            raise self.error(
                f"it declares {count:,} vertices, and the limit is {MOST_IMPLIED:,}", at
            )
        for v in range(first, first + count):
            self.mention(str(v), at)

    def declared(self, name: str, at: int) -> Found:
        name = self._spelt(name)
        if name not in self._mentioned:
            raise self.error(f"there is no vertex '{name[:40]}'", at)
        return self._mentioned[name]

    def declare(self, name: str, at: int, label: str | None = None) -> Found:
        if name in self._mentioned:
            raise self.error(f"two vertices have the id '{name}'", at)
        vertex = self.mention(name, at)
        vertex.label = label or None
        return vertex

    def join(self, u: str, v: str, at: int, *, directed: bool = False, weight: str = "") -> Found:
        """Add an edge. Its ends have to be among the vertices by the time of `build`."""
        edge = Found((self._spelt(u), self._spelt(v)), {}, at)
        edge.arrows = "forward" if directed else "none"
        if weight:
            if not is_number(weight):
                raise self.error(f"a weight is a number, not '{weight[:40]}'", at)
            edge.attributes["weight"] = number_or_text(weight)
        self.edges.append(edge)
        return edge

    def _spelt(self, name: str) -> str:
        """Where vertices are numbered, 007 is vertex 7."""
        padded = name not in self._mentioned and is_count(name)
        return str(int(name)) if padded and str(int(name)) in self._mentioned else name

    def settle_directions(self) -> None:
        """For a list that does not say whether it is of edges or of arcs.

        It is of edges if all are listed once, or all from both ends.
        """
        once = without_answers(self.edges)
        loops = sum(u == v for u, v in (edge.id for edge in once))
        if not self.directed and 2 * len(once) - loops == len(self.edges):
            self.edges = once
        elif len(once) < len(self.edges):
            for edge in self.edges:
                edge.arrows = "forward"

    def require_count(self, declared: int, found: int, noun: str, at: int) -> None:
        if declared != found:
            stated = amount(declared, noun, "vertices" if noun == "vertex" else None)
            hint = "the file seems to be cut short" if found < declared else None
            raise self.error(f"it declares {stated}, but lists {found:,}", at, hint)

    def place_all(self, points: Sequence[Point | None]) -> bool:
        """Give the vertices positions, unless all have the same one, which stands for none."""
        if len(set(points)) <= 1:
            return False
        for vertex, point in zip(self.vertices, points, strict=True):
            vertex.point = point
        return True


def notation(grammar: Grammar, title: str, *, opening: str | None = None, **fields: Any) -> Format:
    """The format of a notation.

    `title` completes "it is read as". A text that starts with the pattern `opening`, after any
    comments, is in this notation. Without one it has to be listed in `formats/text.py`.
    """

    def read(source: Source) -> Iterator[Graph]:
        if not source.format and extension_of(source.name) not in fields.get("extensions", ()):
            note(f"{source.name}: it is read as {title}")
        graph = None
        for graph in grammar(Reading(Text(source), asked=True)):
            yield graph
        if graph is None:
            raise InputError(f"it cannot be read as {title}", Place(source.name))

    def recognise(head: bytes) -> bool:
        return bool(re.match(f"{_COMMENTS}(?:{opening})", _decoded(head)))

    return Format(read=read, recognise=recognise if opening else None, **fields)


@lru_cache(1)
def _decoded(head: bytes) -> str:
    return head.decode(errors="replace").replace("\r", "\n")
