"""Drawings on a lattice: getting onto one, and annealing there for few slopes.

Points are in lattice steps. Many vertices move at once, chosen so that no two can interfere.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..merit import LEAST_ANGLE
from ..progress import Budget
from ..relaxation.energy import Goal, Relaxation
from ..relaxation.linear import summed
from ..relaxation.mesh import Indices, Mask, Points, Reals, bearings, centred, extent, rational
from ..relaxation.penalties import flow_vector, flowing_darts
from ..snapping.orientations import Start
from . import tuning

_FORBIDDEN = 1e6
"""The cost of a move that must not be made."""
_BUCKETS = 1_000_003
"""Slopes are counted in a hash table. A clash only misleads the search a little."""


class Lattice(NamedTuple):
    """Spanned by (width, 0) and `slant`, whole vectors of about one length."""

    width: int
    slant: complex

    def nearest(self, points: Points) -> Points:
        rows = np.rint(points.imag / self.slant.imag)
        columns = np.rint((points.real - rows * self.slant.real) / self.width)
        return np.asarray(rows * self.slant + columns * self.width)

    def moves(self) -> Points:
        """To the points within two steps or so; staying put comes first."""
        moves = [a * self.width + b * self.slant for a in range(-3, 4) for b in range(-3, 4)]
        return np.array(sorted((z for z in moves if abs(z) < tuning.STRIDE * self.width), key=abs))

    def count_slopes(self, vectors: Points) -> int:
        return len(set(self.slopes(vectors)[0].tolist()))

    def slopes(self, vectors: Points) -> tuple[Indices, Reals]:
        """A number for the slope of each vector, and how many lattice steps it is long."""
        rows = vectors.imag / self.slant.imag
        columns = ((vectors.real - rows * self.slant.real) / self.width).astype(np.intp)
        whole_rows = rows.astype(np.intp)
        steps = np.maximum(np.gcd(whole_rows, columns), 1)
        return np.abs(whole_rows * 1499 + columns) // steps % _BUCKETS, steps


SQUARE, HEXAGONAL = Lattice(1, 1j), Lattice(8, 4 + 7j)


def on_lattice(
    start: Start, lattice: Lattice, pitch: float, turn: float, steps: int, budget: Budget
) -> Points | None:
    """Snap the vertices as `snapping` snaps edges. The pitch is in units of the least gap."""
    mesh, points = start.mesh, start.points * np.exp(1j * turn)
    pitch *= start.proximity.least(points)
    scale = lattice.width / pitch
    drawing = Relaxation(mesh, start.proximity, points, start.slack, start.corner)
    debt = np.zeros_like(points)
    weight, growth = tuning.ENTRY_WEIGHT / pitch**2, tuning.ENTRY_GROWTH ** (1 / max(steps, 1))
    for step in range(steps + 1):
        places = lattice.nearest((drawing.points + debt) * scale)
        error = drawing.points - places / scale
        if (step == steps or np.abs(error).max() < tuning.ENTERED * pitch) and (
            start.proximity.least(places) > 1e-6 and mesh.is_drawn_by(rational(places))
        ):
            return places
        debt += tuning.ENTRY_DEBT * error
        drawing.step(Goal(places=places / scale - debt, attraction=weight))
        budget.spend(drawing.work)
        weight, debt = weight * growth, debt / growth
    return None


def _independent(groups: Indices, ranks: Reals) -> Mask:
    """Many vertices with no two in one column of `groups`, by Luby's method."""
    chosen = np.zeros(len(ranks), dtype=bool)
    for _ in range(tuning.LUBY_ROUNDS):
        values, highest = ranks.take(groups), ranks >= 0
        highest[groups[values < values.max(axis=0)]] = False
        chosen |= highest
        ranks[groups.compress(highest.take(groups).any(axis=0), axis=1)] = -1
    return chosen


class Annealing:
    """Each mover draws its next point from those that it can reach in a straight line."""

    def __init__(self, start: Start, lattice: Lattice, points: Points, clearance: float) -> None:
        self._mesh, self._proximity, self._lattice = start.mesh, start.proximity, lattice
        self._points, self._corner, self._moves = points.copy(), start.corner, lattice.moves()
        self._corner = max(self._corner, tuning.NARROWEST)
        self._side, self._middle = extent(points), (points - centred(points))[0]
        self._gap = clearance * self._side
        self._edges = np.array([self._mesh.tail, self._mesh.head])
        self._slopes = lattice.slopes(self._mesh.vectors(points))[0]
        self._flowing, self._way = flowing_darts(self._mesh), flow_vector(self._mesh.constraints)
        if (root := self._mesh.constraints.root) is not None:
            behind = [(root, v) for v in range(self._mesh.size) if v != root]
            self._flowing = np.hstack([self._flowing, np.array(behind).T])
        self._counts = np.bincount(self._slopes, minlength=_BUCKETS)

    def run(
        self, rounds: int, heat: float, random: np.random.Generator, budget: Budget
    ) -> Iterator[Points]:
        """Cool down, and give the drawing every now and then."""
        for i, temperature in enumerate(np.geomspace(heat, tuning.COLD, rounds)):
            self._round(temperature, random)
            budget.spend()
            if (rounds - 1 - i) % (1 + rounds // tuning.SNAPSHOTS) == 0:
                yield self._points.copy()

    def _round(self, temperature: float, random: np.random.Generator) -> None:
        points, mesh, moves = self._points, self._mesh, self._moves
        stride = float(np.abs(moves[-1]))
        gaps = self._proximity.near(points, 2 * stride + self._gap)
        near = gaps.triples[:, gaps.distance < 2 * stride + self._gap]
        rivals = np.concatenate([near, mesh.corners], axis=1)
        moving = _independent(rivals, random.random(mesh.size))
        movers = np.nonzero(moving)[0]
        row = np.cumsum(moving) - 1

        def tried(groups: Indices) -> tuple[Indices, Indices, Points]:
            """The groups with a mover, its row, and their points after each of its moves."""
            member, chosen = np.nonzero(moving[groups])
            after = np.repeat(points[groups[:, chosen]][:, :, None], len(moves), axis=2)
            after[member, np.arange(len(chosen))] += moves
            return chosen, row[groups[member, chosen]], after

        def total(rows: Indices, costs: Reals) -> Reals:
            cells = rows[:, None] * len(moves) + np.arange(len(moves))
            return summed(cells, costs, len(movers) * len(moves)).reshape(-1, len(moves))

        edges, edge_rows, (tail, head) = tried(self._edges)
        np.subtract.at(self._counts, self._slopes[edges], 1)
        slopes, steps = self._lattice.slopes(head - tail)
        shortness = np.log(np.abs(head - tail) / steps + 1e-9)
        cost = total(edge_rows, 1 / (1 + self._counts[slopes]) + tuning.SHORT * shortness)

        _, rows, (apex, before, after) = tried(mesh.corners)
        angles = np.abs(bearings((before - apex) * (after - apex).conj()))
        narrow = tuning.NARROW * np.maximum(1 - angles / self._corner, 0)
        cost += total(rows, narrow + tuning.SLIVER * (angles < LEAST_ANGLE))

        _, rows, (vertex, tail, head) = tried(gaps.triples[:, gaps.distance < stride + self._gap])
        cost += total(rows, self._crowding(vertex - tail, head - tail))
        if self._flowing.size:
            _, rows, (tail, head) = tried(self._flowing)
            cost += total(rows, _FORBIDDEN * (((head - tail) / self._way).real <= 0))
        offset = points[movers][:, None] + moves - self._middle
        cost += _FORBIDDEN * (np.maximum(np.abs(offset.real), np.abs(offset.imag)) > self._side / 2)

        choice = np.argmin(cost / temperature - random.gumbel(size=cost.shape), axis=1)
        points[movers] += moves[choice]
        self._slopes[edges] = slopes[np.arange(len(edges)), choice[edge_rows]]
        np.add.at(self._counts, self._slopes[edges], 1)

    def _crowding(self, offset: Points, edge: Points) -> Reals:
        """The cost of a vertex near an edge; vast if it meets the edge. Column 0 is the present."""
        product, square = offset * edge.conj(), (edge * edge.conj()).real
        reach, side = product.real, product.imag
        distance = np.abs(offset - np.minimum(np.maximum(reach / square, 0), 1) * edge)
        relief = (tuning.TOUCHING - tuning.CROWDED) * distance / self._gap
        cost = np.where(distance < self._gap, tuning.TOUCHING - relief, 0)
        # One end moves at a time, so the side changes linearly. Whole numbers make the test exact.
        i, j = np.nonzero(side * side[:, :1] <= 0)
        moment = side[i, 0] / (side[i, 0] - side[i, j])
        then = offset[i, 0] + moment * (offset[i, j] - offset[i, 0])
        place = (then / (edge[i, 0] + moment * (edge[i, j] - edge[i, 0]))).real
        slid = (side[i, j] == side[i, 0]) & (reach[i, 0] * reach[i, j] <= 0)
        cost[i, j] += _FORBIDDEN * (slid | ((place > -1e-9) & (place < 1 + 1e-9)))
        return np.where(distance > 1e-9, cost, _FORBIDDEN)
