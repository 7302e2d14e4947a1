"""What a reader has found in a file, before it is made a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Literal

from ..exact.geometry import Point
from ..report.errors import InputError, Place
from ..report.messages import note, warn

Arrows = Literal["none", "forward", "both"]


@dataclass(slots=True)
class Found:
    """A vertex or an edge as a reader found it. The builder takes over `attributes`."""

    id: Any
    """Of an edge, the ids of its two ends."""
    attributes: dict[str, Any]
    where: Any = None
    """Whatever the builder's `locate` turns into a place."""
    label: str | None = None
    colour: str | None = None
    point: Point | None = None
    arrows: Arrows = "none"
    literal: dict[str, Any] | None = None
    """Further attributes, which mean nothing to us whatever their names."""
    looks: dict[str, Any] | None = None
    """Attributes such as `dash` that a format's own styling implies. Stated ones go first."""

    def show(self, **looks: Any) -> None:
        self.looks = (self.looks or {}) | looks


class Findings:
    def __init__(self, origin: str | None, locate: Callable[[Any], Place] | None = None) -> None:
        self.origin = origin
        self._locate = locate
        self.vertices: list[Found] = []
        self.edges: list[Found] = []
        self.graph = Found(None, {})
        self.groups: list[Hashable] = []
        """Those that are declared as vertices are, so that an edge can end at one."""
        self.clusters: list[Hashable] = []
        self.y_downward = False
        """Of the positions in attributes. A `Found.point` has y upward."""
        self.embedding_may_be_stale = False
        """Whether one that does not fit the edges is let go, instead of being an error."""
        self.stored_whole = False
        """As in `Graph`."""
        self.doubts: list[str] = []
        self._mentioned: dict[Hashable, Found] = {}

    def mention(self, name: Hashable, where: Any = None) -> Found:
        """The vertex of this name, added if it is new: for formats that declare no vertices."""
        if name not in self._mentioned:
            self._mentioned[name] = Found(name, {}, where)
            self.vertices.append(self._mentioned[name])
        return self._mentioned[name]

    def error(self, cause: str, where: Any, hint: str | None = None) -> InputError:
        if where is not None and self._locate:
            return InputError(cause, self._locate(where), hint)
        return InputError(cause, Place(self.origin) if self.origin else None, hint)

    def warn(self, text: str) -> None:
        warn(f"{self.origin}: {text}" if self.origin else text)

    def doubt(self, text: str) -> None:
        """Warn that the graph may not be the one that was meant, and record it in the graph."""
        self.doubts.append(text)
        self.warn(text)

    def note(self, text: str) -> None:
        note(f"{self.origin}: {text}" if self.origin else text)
