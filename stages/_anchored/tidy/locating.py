"""From the places that a sketch or a map gives to a drawing in which nothing touches."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from statistics import median_low

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.sweep import survey
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.graph import Graph
from ....pipeline.ir.sketch import Aims
from ..._legible.relaxation.linear import numerics
from ..._plane.faces import components
from ..board import Board
from ..canvas import Canvas, span
from ..improving import completed, improved
from ..pinned.starts import barycentres
from ..tuning import FINENESS, USUAL_LENGTH
from . import tuning


def located(graph: Graph, places: Mapping[int, Point]) -> list[Point]:
    """A vertex keeps its place unless it has none or touches something. Two places differ."""
    size = len(graph.vertices)
    if len(places) == size:
        points = [places[v] for v in range(size)]
        if not survey(graph, points, math.inf).conflict:
            return points
    canvas = _canvas(graph, places)
    with numerics():
        points = _completed(canvas, places)
    # Whatever still touches, in a way that floats do not show, is shaken apart.
    random = np.random.default_rng(0)
    while survey(graph, points, math.inf).conflict:
        shakes = np.exp(2j * np.pi * random.random(size)) * 2.0 ** -FINENESS[-2]
        points = canvas.rounded(canvas.as_floats(points) + shakes, FINENESS[-1])
    return points


def across_the_date_line(places: Mapping[int, Point]) -> Mapping[int, Point]:
    """A map that fits within half the globe is not torn apart at 180° of longitude."""
    east = [x for x, _ in places.values() if 0 <= x <= 180]
    west = [x for x, _ in places.values() if -180 <= x < 0]
    if east and west and len(east) + len(west) == len(places) and min(east) - max(west) > 180:
        return {v: (x + 360 * (x < 0), y) for v, (x, y) in places.items()}
    return places


def _canvas(graph: Graph, places: Mapping[int, Point]) -> Canvas:
    side = max(max(values) - min(values) for values in zip(*places.values(), strict=True))
    lengths = [span(places[u], places[v]) for u, v, *_ in graph.edges if {u, v} <= places.keys()]
    usual = median_low([*filter(None, lengths)] or [side / math.isqrt(len(places))])
    unit = usual / mpq(USUAL_LENGTH * tuning.NEWCOMER)
    return Canvas(graph, Constraints(), Aims(), True, next(iter(places.values())), unit)


def _completed(canvas: Canvas, places: Mapping[int, Point]) -> list[Point]:
    places = {**places, **_seeds(canvas, places)}
    guess = barycentres(canvas, places)
    moving = set(_touching(canvas, places))
    staying = {v: point for v, point in places.items() if v not in moving}
    free = [v for v in range(len(guess)) if v not in staying]
    pinned = replace(canvas, constraints=Constraints(pins=staying))
    board = Board(pinned, staying, guess, np.random.default_rng(0), tidy=False)
    completed(board, free, 1)
    improved(board, free, 1)
    rough = canvas.rounded(guess, FINENESS[-2])
    return [board.points.get(v, point) for v, point in enumerate(rough)]


def _seeds(canvas: Canvas, places: Mapping[int, Point]) -> dict[int, Point]:
    """A component that has no place at all starts from one in a row below the others."""
    known = canvas.as_floats(places.values())
    spot, seeds = complex(known.real.min(), known.imag.min()), {}
    for vertices in components(canvas.graph.neighbours):
        if places.keys().isdisjoint(vertices):
            radius = USUAL_LENGTH * math.sqrt(len(vertices))
            seeds[vertices[0]] = canvas.as_exact(spot + radius * (1 - 1j), FINENESS[2])
            spot += 2 * radius
    return seeds


def _touching(canvas: Canvas, places: Mapping[int, Point]) -> Iterator[int]:
    """Of the vertices at one point all but that with most edges, and any that lie on an edge."""
    degrees = [len(ring) for ring in canvas.graph.neighbours]
    first: dict[Point, int] = {}
    for v in sorted(places, key=lambda v: -degrees[v]):
        if first.setdefault(places[v], v) != v:
            yield v
    vertices = np.array(list(first.values()))
    spots = canvas.as_floats(first)
    for u, v in canvas.edges:
        if u in places and v in places and places[u] != places[v]:
            tail, head = canvas.as_floats([places[u], places[v]])
            seen = (spots - tail) / (head - tail)
            on_it = (np.abs(seen.imag) < 1e-9) & (np.abs(seen.real - 0.5) < 0.5 - 1e-9)
            yield from vertices[on_it].tolist()
