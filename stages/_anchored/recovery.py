"""From floats that nearly have their directions to exact points, with the pins where they are.

The unknowns are the coordinates of the free vertices, and each edge with a direction is an
equation. The coordinates that these leave free are rounded, and fix the others.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

import numpy as np
from gmpy2 import mpq

from ...pipeline.exact.geometry import Point
from ...pipeline.exact.topology import Dart
from ...pipeline.ir.sketch import Direction
from .._legible.recovery.elimination import Row, Solutions
from .._legible.relaxation.linear import System, Terms
from .._legible.relaxation.mesh import Points
from . import tuning
from .canvas import Canvas, angle_of

_RIGID = 1e8
"""How much more an equation weighs than the wish of a vertex to stay where it is."""


def recovered(
    canvas: Canvas, places: Points, directions: Mapping[Dart, Direction]
) -> list[Point] | None:
    """A sound drawing near `places` that meets every demand, if there is one."""
    pins, one = canvas.constraints.pins, 2 * len(places)
    equations = (_equation(pins, edge, direction, one) for edge, direction in directions.items())
    solutions = Solutions(equations, one + 1, constant=one)
    places = projected(canvas, places, directions)
    if one not in solutions.free or not np.isfinite(places).all():
        return None
    tail, head = canvas.ends
    for fineness in tuning.FINENESS:
        near = [value for point in canvas.rounded(places, fineness) for value in point] + [mpq(1)]
        values = solutions.solution([near[j] for j in solutions.free])
        points = [pins.get(v) or (values[2 * v], values[2 * v + 1]) for v in range(len(places))]
        moves = canvas.as_floats(points) - places
        changes = np.abs((moves[head] - moves[tail]) / (places[head] - places[tail]))
        close = np.abs(moves).max() < tuning.ROUNDING and changes.max() < tuning.ROUNDING
        if close and canvas.crossings(points) is not None:
            return points
    return None


def projected(canvas: Canvas, places: Points, directions: Mapping[Dart, Direction]) -> Points:
    """The nearest floats that have the directions. They need not be a sound drawing."""
    if not directions:
        return places
    ends = np.array(list(directions)).T
    normals = 1j * np.exp(1j * np.array([angle_of(d) for d in directions.values()]))
    across = ((places[ends[1]] - places[ends[0]]) * normals.conj()).real
    misses = Terms(ends, np.array([-normals, normals]), across, np.ones_like(across))
    inertia = np.full(2 * len(places), 1 / _RIGID)
    return places + System(len(places), canvas.held).step([misses], 0 * places, inertia)


def _equation(pins: Mapping[int, Point], edge: Dart, direction: Direction, one: int) -> Row:
    """The edge has no part across its direction. The unknown `one` stands for the number 1."""
    dx, dy = direction
    row, constant = Counter[int](), mpq(0)
    for v, sign in zip(edge, (1, -1), strict=True):
        if v in pins:
            constant += sign * (dy * pins[v][0] - dx * pins[v][1])
        else:
            row.update({2 * v: sign * dy, 2 * v + 1: -sign * dx})
    return {j: c * int(constant.denominator) for j, c in row.items()} | {
        one: int(constant.numerator)
    }
