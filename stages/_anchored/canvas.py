"""A graph in the author's coordinates, and the way between these and the search's floats."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
from gmpy2 import mpq

from ...pipeline.checks.constraints import constraint_faults
from ...pipeline.exact.geometry import Point, floor_log2, power_of_two
from ...pipeline.exact.sweep import survey
from ...pipeline.exact.topology import Dart
from ...pipeline.ir.constraints import Constraints
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.sketch import Aims, Direction
from .._legible.palettes import direction_of
from .._legible.relaxation.mesh import Indices, Mask, Points

_HUGE = mpq(10**100)
"""A coordinate is cut off here on its way to a float, so that squares do not overflow."""


@dataclass(frozen=True, eq=False)
class Canvas:
    graph: Graph
    constraints: Constraints
    aims: Aims
    may_cross: bool
    origin: Point
    unit: mpq
    """The length in the author's coordinates that is 1 to the search: about a comfortable gap."""

    @cached_property
    def edges(self) -> list[Dart]:
        """In the order of a `Mesh`."""
        return sorted((min(u, v), max(u, v)) for u, v, *_ in self.graph.edges)

    @cached_property
    def ends(self) -> Indices:
        return np.array(self.edges, dtype=np.intp).reshape(-1, 2).T.copy()

    @cached_property
    def free(self) -> list[int]:
        return [v for v in range(len(self.graph.vertices)) if v not in self.constraints.pins]

    @cached_property
    def fixed_edges(self) -> Mask:
        """For each edge, whether both its ends are pinned."""
        return np.asarray(self.held[self.ends].all(axis=0))

    @cached_property
    def held(self) -> Mask:
        return np.isin(np.arange(len(self.graph.vertices)), list(self.constraints.pins))

    def as_float(self, point: Point) -> complex:
        x, y = ((own - zero) / self.unit for own, zero in zip(point, self.origin, strict=True))
        return complex(*(float(max(-_HUGE, min(value, _HUGE))) for value in (x, y)))

    def as_floats(self, points: Iterable[Point]) -> Points:
        return np.array([self.as_float(point) for point in points], dtype=np.complex128)

    def as_exact(self, place: complex, fineness: int) -> Point:
        """The point rounded to a power of two, about 2^fineness times smaller than the unit."""
        grain = power_of_two(floor_log2(self.unit) - fineness)
        x, y = (
            round((zero + mpq(value) * self.unit) / grain) * grain
            for value, zero in zip((place.real, place.imag), self.origin, strict=True)
        )
        return x, y

    def rounded(self, places: Points, fineness: int) -> list[Point]:
        """`as_exact` for every vertex but the pinned ones, which are at their pins."""
        pins = self.constraints.pins
        return [pins.get(v) or self.as_exact(z, fineness) for v, z in enumerate(places.tolist())]

    def crossings(self, points: Sequence[Point]) -> int | None:
        """The number of crossings; None unless the drawing is sound and meets every demand."""
        seen = survey(self.graph, points, math.inf if self.may_cross else 0)
        if seen.conflict:
            return None
        edges = self.graph.edges
        pairs = [(edges[e][:2], edges[f][:2]) for e, f in seen.crossings]
        faults = constraint_faults(self.graph, points, self.constraints, pairs)
        return None if any(islice(faults, 1)) else len(pairs)

    def directions(self, points: Sequence[Point]) -> set[Direction]:
        return {direction_of(points[u], points[v]) for u, v in self.edges}


def angle_of(direction: Direction) -> float:
    """From 0 up to π. The numbers of a direction may be too long for floats."""
    x, y = direction
    longer = max(abs(x), y)
    return math.atan2(y / longer, x / longer)


def span(p: Point, q: Point) -> mpq:
    """The distance along the axis on which it is greater."""
    return max(abs(p[0] - q[0]), abs(p[1] - q[1]))
