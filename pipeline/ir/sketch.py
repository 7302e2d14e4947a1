"""The values between the stages of the `figure` recipe."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..exact.geometry import Point
from ..exact.topology import Dart, Rotation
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


class Draft(NamedTuple):
    """One embedding of a component, and how far it is drawn. Vertex i is `Part.vertices[i]`."""

    rotation: Rotation
    outer: Dart | None
    lower_bound: int | None = None
    """No drawing with this embedding has fewer slopes."""
    points: tuple[tuple[float, float], ...] | None = None
    """A planar drawing with this embedding, at any scale."""
    directions: Mapping[Dart, Direction] | None = None
    """The slopes that edges (u, v), u < v, have up to rounding. An edge left out may have any."""


class Part(NamedTuple):
    """A connected component."""

    vertices: tuple[int, ...]
    drafts: tuple[Draft, ...]
    """The best comes first, and is the one that will be drawn."""
    lower_bound: int | None = None
    """No drawing of it has fewer slopes, whatever the embedding."""


@dataclass(frozen=True, eq=False)
class Plan:
    """A graph to be drawn legibly, component by component."""

    plane: PlaneGraph
    aims: Aims
    parts: tuple[Part, ...]
    """Empty if the graph is too large for the search."""


@dataclass(frozen=True, eq=False)
class Sketch(Plan):
    """A plan in which every draft has points."""


@dataclass(frozen=True, eq=False)
class Pieces:
    """The components drawn exactly, each about an origin of its own."""

    sketch: Sketch
    points: tuple[tuple[Point, ...] | None, ...]
    """For each part, the points of its first draft; None where the search has failed."""
