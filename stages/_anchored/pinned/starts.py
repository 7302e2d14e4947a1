"""First drawings that have the pinned vertices at their pins, and no thought yet for slopes.

With few pins a drawing that was made without them is mapped or dragged onto them. With many, the
free vertices are grown from them. Either way the embedding is whichever fits the pins.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, cross, dot, minus
from ....pipeline.exact.sweep import survey
from ....pipeline.exact.topology import Dart
from ....pipeline.ir.frozen import FrozenDict
from ..._legible.relaxation.energy import Goal
from ..._legible.relaxation.linear import System, Terms
from ..._legible.relaxation.mesh import Points
from ..board import Board
from ..canvas import Canvas
from ..improving import completed, improved
from ..snapping import AnchoredStart
from ..tuning import CORNER, FINENESS
from . import tuning


def grown(
    canvas: Canvas, known: Mapping[int, Point], random: np.random.Generator, *, tidy: bool = True
) -> list[Point]:
    """Begin with the pins and the `known` points, and move only what is in conflict.

    The result need not be sound: the board cannot tell a very narrow gap from none.
    """
    points = {**known, **canvas.constraints.pins}
    board = Board(canvas, points, barycentres(canvas, points), random, tidy=tidy)
    clear = completed(board, canvas.free, canvas.aims.effort)
    if clear and canvas.may_cross and tidy:  # Snapping will keep whatever crossings there are.
        improved(board, canvas.free, canvas.aims.effort / 2)
    return [board.points[v] for v in range(len(board.points))]


def barycentres(canvas: Canvas, points: Mapping[int, Point]) -> Points:
    """Each further vertex at the mean of its neighbours, as in Tutte's drawing."""
    size, ends = len(canvas.graph.vertices), canvas.ends
    places = np.zeros(size, dtype=np.complex128)
    places[list(points)] = canvas.as_floats(points.values())
    vectors, ones = places[ends[1]] - places[ends[0]], np.ones(ends.shape[1])
    springs = [
        Terms(ends, np.outer([-axis, axis], ones), (vectors / axis).real, ones)
        for axis in (1 + 0j, 1j)
    ]
    system = System(size, np.isin(np.arange(size), list(points)))
    return places + system.step(springs, 0 * places, np.full(2 * size, 1e-9))


def mapped(drawn: Mapping[int, Point], pins: Mapping[int, Point]) -> dict[int, Point] | None:
    """A drawing under the affine map that takes up to three of its vertices to their pins.

    Such a map keeps the number of slopes. For two it is a similarity, and for one a shift.
    """
    first, *others = (v for v in drawn if v in pins)
    pairs = [(minus(drawn[v], drawn[first]), minus(pins[v], pins[first])) for v in others]
    a, to_a = pairs[0] if pairs else ((mpq(1), mpq(0)),) * 2
    square = (-a[1], a[0]), (-to_a[1], to_a[0])
    b, to_b = next((pair for pair in pairs if cross(a, pair[0])), square)
    moved = {}
    for v, point in drawn.items():
        own = minus(point, drawn[first])
        halfway = along(pins[first], cross(own, b) / cross(a, b), to_a)
        moved[v] = along(halfway, cross(a, own) / cross(a, b), to_b)
    return moved if all(moved[v] == pins[v] for v in others) else None


def sheared(
    points: Sequence[Point], edges: Sequence[Dart], p: Point, q: Point
) -> Iterator[list[Point]]:
    """The drawing, gently sheared along the line pq until some edges are level or upright."""
    line, shears = minus(q, p), set()
    for edge in (minus(points[v], points[u]) for u, v in edges):
        for axis in (0, 1):
            if height := line[axis] * cross(line, edge):
                shears.add(-edge[axis] / height)
    for shear in sorted(shears, key=lambda shear: (abs(shear), shear))[:2]:
        if abs(shear) * dot(line, line) < tuning.SHEAR:
            yield [along(r, shear * cross(line, minus(r, p)), line) for r in points]


def fitted(canvas: Canvas, places: Points, groups: Sequence[Sequence[int]]) -> tuple[Points, float]:
    """Each group of vertices under the similarity that brings it nearest to its pins.

    Also gives the squared distance that is left. With a flow nothing is turned.
    """
    places, pins, miss = places.copy(), canvas.constraints.pins, 0.0
    for group in groups:
        held = [v for v in group if v in pins]
        own, due = places[held], canvas.as_floats(pins[v] for v in held)
        own, centre = own - own.mean(), own.mean()
        factor = np.vdot(own, due) / np.vdot(own, own) if len(held) > 1 else 1
        if canvas.constraints.flow or not factor:
            factor = abs(factor) or 1
        places[list(group)] = (places[list(group)] - centre) * factor + due.mean()
        miss += float((np.abs(places[held] - due) ** 2).sum())
    return places, miss


def dragged(canvas: Canvas, places: Points, random: np.random.Generator) -> list[Point]:
    """Pull the vertices of a sound drawing to their pins, ever harder, and mend what is left."""
    pins = canvas.constraints.pins
    loose = replace(canvas, constraints=replace(canvas.constraints, pins=FrozenDict()))
    points = loose.rounded(places, FINENESS[-1])
    if not survey(canvas.graph, points, np.inf).conflict:
        due = canvas.as_floats(pins.get(v, point) for v, point in enumerate(points))
        drawing = AnchoredStart(loose, points).relaxation(places, 1, CORNER / 2)
        for step in range(tuning.DRAG_STEPS):
            if np.abs(drawing.points - due)[canvas.held].max() < tuning.ARRIVED:
                break
            attraction = tuning.DRAG_ATTRACTION * tuning.DRAG_GROWTH**step
            drawing.step(Goal(places=due, attraction=np.where(canvas.held, attraction, 0.0)))
        points = canvas.rounded(drawing.points, FINENESS[-2])
    return grown(canvas, dict(enumerate(points)), random)
