"""A finished drawing."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from .frozen import FrozenDict
from .geometry import Point, slope
from .graph import Graph
from .plane import PlaneGraph


@dataclass(frozen=True, eq=False)
class Drawing:
    """Exact positions for a graph, and what is promised about them."""

    graph: Graph
    positions: Mapping[Hashable, Point]
    """Exact (x, y) by the caller's own vertices, y upward."""
    family: str = "planar"
    bound: int | None = None
    """The proven limit on `slopes`, if there is one."""
    plane: PlaneGraph | None = None
    """The embedding that `verify` holds the drawing to."""
    lower_bound: int | None = None
    lower_bound_scope: Literal["embedding", "graph"] | None = None
    """Whether `lower_bound` holds for this embedding or for all."""
    roles: tuple[str, ...] | None = None
    """For each edge: cycle, tree, flag or disposable."""
    slope_classes: tuple[str, ...] | None = None
    """For each edge, the paper's class: black, orange, blue, magenta, red, or other."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "positions", FrozenDict(self.positions))

    @classmethod
    def of(cls, plane: PlaneGraph, points: Sequence[Point], **fields: Any) -> Drawing:
        """The drawing of `plane` that puts vertex i at `points[i]`."""
        positions = {v.id: p for v, p in zip(plane.graph.vertices, points, strict=True)}
        return cls(plane.graph, positions, plane.family, plane=plane, **fields)

    def with_positions(self, positions: Mapping[Hashable, Point]) -> Drawing:
        return replace(self, positions=positions)

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The positions in the order of `graph.vertices`."""
        return tuple(self.positions[vertex.id] for vertex in self.graph.vertices)

    @cached_property
    def slopes(self) -> int:
        """The number of distinct slopes, counted exactly."""
        points = self.points
        return len({slope(points[e.source], points[e.target]) for e in self.graph.edges})

    @property
    def max_degree(self) -> int:
        return self.graph.max_degree

    @property
    def optimal(self) -> bool | None:
        """Whether `slopes` meets `lower_bound`; None if there is no lower bound."""
        return None if self.lower_bound is None else self.slopes <= self.lower_bound
