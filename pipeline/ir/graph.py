"""The graph as the user gave it. From here on a vertex is its index in `Graph.vertices`."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ..exact.geometry import Point
from ..exact.topology import Dart, Rotation
from ..report.errors import Place, RecipeError
from ..report.phrases import listing
from .frozen import FrozenDict
from .tracing import Tracing

NO_ATTRIBUTES: Mapping[str, Any] = FrozenDict()


class Vertex(NamedTuple):
    id: Hashable
    label: str | None = None
    colour: str | None = None
    """The file's own colour, as #rrggbb."""
    attributes: Mapping[str, Any] = NO_ATTRIBUTES


class Edge(NamedTuple):
    source: int
    target: int
    arrows: Literal["none", "forward", "both"] = "none"
    label: str | None = None
    colour: str | None = None
    attributes: Mapping[str, Any] = NO_ATTRIBUTES


@dataclass(frozen=True, eq=False)
class Graph:
    """A graph, with whatever its source says about how to draw it."""

    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]
    """The simple graph, which is what stages lay out: no loop, and one edge for each pair."""
    attributes: Mapping[str, Any] = field(default_factory=FrozenDict)
    points: tuple[Point, ...] | None = None
    """A position for every vertex, y upward. They need not form a planar drawing."""
    rotation: Rotation | None = None
    """Lists the right neighbours for every vertex, but need not be planar."""
    outer_darts: tuple[Dart, ...] = ()
    """Darts of the outer face, at most one for each component."""
    origin: str | None = None
    """The file's name, for messages."""
    extra_edges: tuple[Edge, ...] = ()
    """Loops, and edges parallel to one of `edges`. Pictures bend them around the simple graph."""
    some_points: Mapping[int, Point] = field(default_factory=FrozenDict)
    """The positions of a source that gives too few for `points`. Ask `known_points`."""
    pinned: tuple[int, ...] = ()
    """The vertices whose positions the source marks as fixed, as Graphviz's `!` does."""
    doubts: tuple[str, ...] = ()
    """Why the reader is not sure that this is the graph that was meant."""
    stored_whole: bool = False
    """Whether fewslopes itself stored the `extra_edges`, so that they are opened unasked."""
    stored: Any = field(default=None, repr=False)
    """The `Drawing` that the file claims to be, if fewslopes wrote it. Nothing has checked it."""
    tracing: Tracing | None = field(default=None, repr=False)
    """Of a graph that was recovered from a figure."""

    @cached_property
    def all_edges(self) -> tuple[Edge, ...]:
        """`edges`, and then `extra_edges`."""
        return (*self.edges, *self.extra_edges)

    @cached_property
    def known_points(self) -> Mapping[int, Point]:
        """The position of each vertex that has one."""
        return self.some_points if self.points is None else FrozenDict(enumerate(self.points))

    @cached_property
    def neighbours(self) -> tuple[tuple[int, ...], ...]:
        lists: list[list[int]] = [[] for _ in self.vertices]
        for edge in self.edges:
            lists[edge.source].append(edge.target)
            lists[edge.target].append(edge.source)
        return tuple(map(tuple, lists))

    @cached_property
    def max_degree(self) -> int:
        return max(map(len, self.neighbours), default=0)

    @property
    def place(self) -> Place | None:
        """Where an error about the whole graph belongs."""
        return Place(self.origin) if self.origin else None

    def name(self, vertex: int) -> str:
        """The vertex as messages, files and pictures call it."""
        own = self.vertices[vertex].id
        return own if type(own) is str else steady_text(own)

    def index_of(self, name: Hashable) -> int:
        """Find a vertex by its id, by its id as text (as a command line gives it), or by label."""
        text = str(name)
        for wanted, index in zip((name, text, text), self._indices, strict=True):
            if found := index.get(wanted):
                if len(found) == 1:
                    return found[0]
                hint = f"name one by its id: {listing(map(self.name, found))}"
                raise RecipeError(f"several vertices are called {text!r}", hint=hint)
        hint = f"the vertices are {listing(vertex.id for vertex in self.vertices)}"
        raise RecipeError(f"there is no vertex {text!r}", hint=hint)

    @cached_property
    def _indices(self) -> list[dict[Hashable, list[int]]]:
        indices: list[dict[Hashable, list[int]]] = [{}, {}, {}]
        for i, vertex in enumerate(self.vertices):
            for index, name in zip(indices, (vertex.id, self.name(i), vertex.label), strict=True):
                index.setdefault(name, []).append(i)
        return indices


def steady_text(value: object, spell: Callable[[object], str] = str) -> str:
    """Like `str`, but free of what differs from run to run: the order of sets, and addresses."""
    if isinstance(value, frozenset):
        return "{" + ", ".join(sorted(steady_text(item, repr) for item in value)) + "}"
    if type(value) is tuple:
        inside = ", ".join(steady_text(item, repr) for item in value)
        return f"({inside},)" if len(value) == 1 else f"({inside})"
    text = spell(value)
    return f"<{type(value).__name__}>" if " at 0x" in text and not isinstance(value, str) else text
