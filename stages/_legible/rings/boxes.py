"""Grids of several dimensions and their like, drawn as projections: one slope for each dimension.

Such a graph is a partial cube. Its edges fall into classes, each of which cuts it in two, and the
distance of two vertices is the number of cuts that part them. Any vector for each class gives a
drawing. Hasse diagrams of subsets and of divisors are of this kind.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ....pipeline.exact.geometry import Point, point
from ....pipeline.ir.constraints import Constraints
from ..crossed.drafts import crossing_pairs
from ..flow.palettes import along_flow, fan_palette, pointed_darts
from ..palettes import Palette, even_palette, unit_vectors
from ..relaxation.mesh import Indices, Points, extent, packed
from ..relaxation.penalties import flow_vector
from ..relaxation.proximity import measured
from .orbits import distances_in

_MOST_SLOPES = 6
_LONGEST = 6
"""A dimension's step is up to so many times its direction. Higher tries more shapes."""
_SAMPLES, _SAMPLING = 600, 1e7
"""The most projections that are tried; fewer if their pairs of edges add up to more."""
_KEPT = 3


def projections(
    neighbours: Sequence[Sequence[int]],
    constraints: Constraints,
    given: Palette,
    random: np.random.Generator,
) -> Iterator[list[Point]]:
    """The best few, with the `given` directions if there are any; none for other graphs."""
    ends = np.array([(u, v) for u, ring in enumerate(neighbours) for v in ring if u < v]).T
    coordinates = _coordinates(neighbours, ends, constraints)
    if coordinates is None or (count := coordinates.shape[1]) > _MOST_SLOPES:
        return
    if flow := constraints.flow:
        steps = packed(along_flow(given, flow) if given else fan_palette(count, flow))
        steps *= np.sign((steps / flow_vector(constraints)).real)
    else:
        palette = given or even_palette(count)
        steps = packed([unit_vectors(palette)[direction] for direction in palette])
    if len(steps) < count:
        return
    vertex, edge = np.nonzero((np.arange(len(neighbours))[:, None, None] != ends).all(axis=1))
    triples = np.vstack([vertex, ends[:, edge]])
    drawings: dict[float, Points] = {}
    for _ in range(int(min(_SAMPLES, _SAMPLING / ends.shape[1] ** 2))):
        lengths = random.integers(1, random.integers(1, _LONGEST + 1) + 1, count)
        points = coordinates @ (random.permutation(steps)[:count] * lengths)
        if (clearance := measured(points, triples).distance.min() / extent(points)) > 1e-9:
            cost = math.sqrt(1 + crossing_pairs(ends, points).shape[1]) / clearance
            drawings.setdefault(round(cost, 6), points)
    for cost in sorted(drawings)[:_KEPT]:
        yield [point(round(z.real), round(z.imag)) for z in drawings[cost].tolist()]


def _coordinates(
    neighbours: Sequence[Sequence[int]], ends: Indices, constraints: Constraints
) -> Indices | None:
    """A row for each vertex, with a column for each dimension. They rise with the flow."""
    distances = distances_in(neighbours)
    darts = pointed_darts(tuple(map(tuple, neighbours)), constraints)
    remoteness = distances.sum(axis=0)
    remoteness[[v for _, v in darts]] = 0
    origin = int(remoteness.argmax()) if constraints.root is None else constraints.root
    sides = distances[ends[0]] < distances[ends[1]]
    cuts = np.unique(sides != sides[:, [origin]], axis=0).astype(np.intp)
    if (cuts.T @ (1 - cuts) + (1 - cuts.T) @ cuts != distances).any():
        return None
    # Cuts that lie one beyond the other are the steps of one dimension.
    dimensions: list[list[Indices]] = []
    for cut in sorted(cuts, key=lambda cut: -cut.sum()):
        if chain := next((chain for chain in dimensions if (cut <= chain[-1]).all()), None):
            chain.append(cut)
        else:
            dimensions.append([cut])
    coordinates = np.array([np.sum(chain, axis=0) for chain in dimensions]).T
    rising = all(coordinates[v].sum() > coordinates[u].sum() for u, v in darts)
    return coordinates if rising else None
