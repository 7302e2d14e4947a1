"""The values between the stages of the `figure` recipe."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from gmpy2 import mpq

from ..exact.geometry import Point
from ..exact.topology import Dart, Rotation
from .constraints import UNCONSTRAINED, Constraints
from .plane import PlaneGraph

Direction = tuple[int, int]
"""A slope, as the shortest whole vector along it that points up, or to the right."""


class Aims(NamedTuple):
    """The options of the stage `aim`, which all later stages heed."""

    directions: tuple[Direction, ...] = ()
    max_slopes: int | None = None
    min_clearance: float | None = None
    effort: float = 1.0
    seed: int = 0

    @property
    def most_slopes(self) -> int | None:
        """The limit that `directions` and `max_slopes` set together."""
        return min(filter(None, (len(self.directions), self.max_slopes)), default=None)


class _DraftItems(NamedTuple):
    rotation: Rotation
    outer: Dart | None
    lower_bound: int | None = None
    """No drawing with this embedding has fewer slopes."""
    points: tuple[tuple[float, float], ...] | None = None
    """A drawing with this embedding, at any scale."""
    directions: Mapping[Dart, Direction] | None = None
    """The slopes that edges (u, v), u < v, have up to rounding. An edge left out may have any."""


class Draft(_DraftItems):
    """One embedding of a component, and how far it is drawn. Vertex i is `Part.vertices[i]`.

    Plug-ins unpack it into five values, so any further field is an attribute and not an item.
    """

    crossings: tuple[tuple[Dart, Dart], ...] = ()
    """The pairs of edges that cross in `points`. If there are any, the draft has no faces:
    `rotation` is only the order round each vertex, and `outer` is any dart."""

    def __new__(
        cls,
        rotation: Rotation,
        outer: Dart | None,
        lower_bound: int | None = None,
        points: tuple[tuple[float, float], ...] | None = None,
        directions: Mapping[Dart, Direction] | None = None,
        crossings: tuple[tuple[Dart, Dart], ...] = (),
    ) -> Draft:
        draft = tuple.__new__(cls, (rotation, outer, lower_bound, points, directions))
        draft.crossings = crossings
        return draft

    @property
    def is_exact(self) -> bool:
        """Whether it has directions, and points of the type `mpq`. These are taken as final."""
        values: list[object] = [value for point in self.points or () for value in point]
        return bool(self.directions and values) and all(type(value) is mpq for value in values)

    def _replace(self, **changes: Any) -> Draft:
        return Draft(**(self._asdict() | vars(self) | changes))


class _PartItems(NamedTuple):
    vertices: tuple[int, ...]
    drafts: tuple[Draft, ...]
    """The best comes first, and is the one that will be drawn."""
    lower_bound: int | None = None
    """No drawing of it has fewer slopes, whatever the embedding."""


class Part(_PartItems):
    """A connected component.

    Plug-ins unpack it into three values, so any further field is an attribute and not an item.
    """

    crossed: bool = False
    """Its edges may cross, and its drafts need not be plane embeddings."""
    constraints: Constraints = UNCONSTRAINED
    """Those of its plan, in local numbers. A plan that is made sets them on its parts."""

    def __new__(
        cls,
        vertices: tuple[int, ...],
        drafts: tuple[Draft, ...],
        lower_bound: int | None = None,
        crossed: bool = False,
        constraints: Constraints = UNCONSTRAINED,
    ) -> Part:
        part = tuple.__new__(cls, (vertices, drafts, lower_bound))
        part.crossed, part.constraints = crossed, constraints
        return part

    def _replace(self, **changes: Any) -> Part:
        return Part(**(self._asdict() | vars(self) | changes))


@dataclass(frozen=True, eq=False, kw_only=True)
class Tracing(PlaneGraph):
    """A graph with the drawing that is to be followed. With crossings it has no outer faces."""

    points: tuple[Point, ...]
    """No vertex touches another or an edge."""
    places: Mapping[int, Point]
    """What the author gave, which may leave vertices out or put several at one point."""
    is_map: bool = False
    """Whether only the directions of the edges matter, and not their lengths."""


@dataclass(frozen=True, eq=False)
class Plan:
    """A graph to be drawn legibly, component by component."""

    plane: PlaneGraph
    aims: Aims
    parts: tuple[Part, ...]
    """The components that are drawn each by itself. That is none if the graph is too large for
    the search or is a `Tracing`, and leaves out those that are mostly pinned."""
    constraints: Constraints = UNCONSTRAINED

    def __post_init__(self) -> None:
        shares = self.constraints.split([part.vertices for part in self.parts])
        parts = (p._replace(constraints=c) for p, c in zip(self.parts, shares, strict=True))
        object.__setattr__(self, "parts", tuple(parts))

    def sketched(self, parts: tuple[Part, ...]) -> Sketch:
        """This plan, with parts whose drafts have points."""
        return Sketch(self.plane, self.aims, parts, self.constraints)


@dataclass(frozen=True, eq=False)
class Sketch(Plan):
    """A plan in which every draft has points."""


@dataclass(frozen=True, eq=False)
class Pieces:
    """The components drawn exactly, each about an origin of its own."""

    sketch: Sketch
    points: tuple[tuple[Point, ...] | None, ...]
    """For each part, the points of its first draft; None where the search has failed."""
