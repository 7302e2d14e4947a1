"""A drawing from which vertices are lifted, and put down again at the best place that is found.

Floats compare the places. The points themselves are exact, so edges that are meant to be parallel
are parallel.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...pipeline.exact.geometry import Point
from ...pipeline.ir.constraints import FLOW_VECTORS
from .._legible.crossed import tuning as crossed
from .._legible.crossed.moves import Moves
from .._legible.relaxation.mesh import Points, Reals
from . import places, tuning
from .canvas import Canvas
from .places import Places
from .slopes import Slopes


class Board:
    def __init__(
        self,
        canvas: Canvas,
        points: Mapping[int, Point],
        guess: Points,
        random: np.random.Generator,
        *,
        tidy: bool = True,
    ) -> None:
        """`guess` has a rough place for every vertex. Unless `tidy`, slopes cost nothing."""
        self.canvas, self.guess, self.random, self.tidy = canvas, guess, random, tidy
        self.points: dict[int, Point] = {}
        self.floats = np.full(len(guess), np.nan, dtype=np.complex128)
        """Not a number where a vertex is lifted."""
        self.slopes = Slopes(canvas)
        constraints = canvas.constraints
        if not canvas.may_cross or constraints.max_crossings == 0:
            constraints = replace(constraints, uncrossed=tuple(canvas.edges))
        self._moves = Moves(canvas.edges, constraints, random, len(guess))
        self._senses: list[list[tuple[int, int]]] = [[] for _ in guess]
        for u, v in constraints.flowing:
            self._senses[u].append((v, 1))
            self._senses[v].append((u, -1))
        earlier = constraints.earlier
        self._frame = canvas.as_floats(earlier.points) if earlier and earlier.points else None
        self._most_bits = tuning.LONGEST_NUMBERS + 8 * max(map(_bits, points.values()), default=0)
        for v, point in points.items():
            self.put(v, point)

    def put(self, v: int, point: Point) -> None:
        for w in self.placed_neighbours(v):
            self.slopes.add(point, self.points[w])
        self.points[v], self.floats[v] = point, self.canvas.as_float(point)

    def lift(self, v: int) -> Point:
        point, self.floats[v] = self.points.pop(v), np.nan
        for w in self.placed_neighbours(v):
            self.slopes.remove(point, self.points[w])
        return point

    def placed_neighbours(self, v: int) -> list[int]:
        return [w for w in self.canvas.graph.neighbours[v] if w in self.points]

    def cost_at(self, v: int, point: Point) -> float:
        """What a lifted vertex would cost there, but for its slopes."""
        return float(self._costs(v, np.array([self.canvas.as_float(point)]))[0])

    def place(
        self, v: int, before: Point | None = None, noise: float = 0.0, *, far: bool = False
    ) -> float:
        """Put a lifted vertex down, perhaps where it was `before`. Returns its `cost_at`.

        With `far`, places are tried regardless of how they look, as when a conflict must go.
        """
        options = self._options(v, before, far=far)
        prices = np.zeros(len(options.floats))
        if self.tidy:
            prices = self.slopes.prices(options.floats[:, None] - self._around(v))
        luck = noise * self.random.gumbel(size=len(prices))
        # The cheap part of the cost picks the places on rays that get the dear test.
        ranks = prices + self._preferences(v, options.floats) + self._flow_costs(v, options.floats)
        if far:
            ranks = self.random.random(len(ranks)) * (1 + prices)
        ranks[: tuning.AT_RANDOM + bool(before)] = -np.inf
        tried = np.argsort(ranks - luck, kind="stable")[: tuning.AT_RANDOM + tuning.ON_RAYS]
        costs = self._costs(v, options.floats[tried])
        for i in np.argsort(costs + prices[tried] - luck[tried], kind="stable"):
            if _bits(point := options.exact(int(tried[i]))) <= self._most_bits:
                break
        self.put(v, point)
        return float(costs[i])

    def _around(self, v: int) -> Points:
        return self.floats[self.placed_neighbours(v)]

    def _options(self, v: int, before: Point | None, *, far: bool) -> Places:
        canvas, random, around = self.canvas, self.random, self._around(v)
        centres = [*around, self.guess[v], around.mean() if len(around) else self.guess[v]]
        if before:
            centres.append(canvas.as_float(before))
        # A gap through which all neighbours are seen opens beside some other vertex.
        if far and self.points:
            centres += random.choice(self.floats[list(self.points)], len(centres)).tolist()
        groups = [places.at_random(canvas, np.array(centres), tuning.AT_RANDOM, random)]
        groups += [places.only(canvas, before)] if before else []
        if self.tidy and len(around):
            near = random.permutation(self.placed_neighbours(v))[: tuning.ANCHORS].tolist()
            anchors = [self.points[w] for w in near]
            groups.append(places.on_rays(canvas, anchors, self.slopes.strides(random)))
        else:
            groups.append(places.at_random(canvas, np.array(centres), tuning.ON_RAYS, random))
        return places.joined(groups)

    def _costs(self, v: int, options: Points) -> Reals:
        costs = self._preferences(v, options) + self._flow_costs(v, options)
        costs += tuning.CROSSING * self._moves.costs(
            self.floats * tuning.ZOOM, v, options * tuning.ZOOM
        )
        if not self.placed_neighbours(v):  # No edge of its own keeps it off the other vertices.
            nearest = np.abs(options[:, None] - self.floats[list(self.points)]).min(1, initial=1)
            costs += 1 / nearest - 1
        return np.nan_to_num(costs, nan=1e30, posinf=1e30)

    def _preferences(self, v: int, options: Points) -> Reals:
        lengths = np.abs(options[:, None] - self._around(v)) / tuning.USUAL_LENGTH
        costs = tuning.ODD_LENGTH * (np.log2(lengths) ** 2).sum(axis=1)
        costs += tuning.STRAY * np.abs(options - self.guess[v])
        if self._frame is not None:
            for own, frame in (options.real, self._frame.real), (options.imag, self._frame.imag):
                outside = np.abs(own - own.clip(frame.min(), frame.max()))
                costs += tuning.OUTSIDE * np.minimum(outside, 2)
        return np.asarray(costs)

    def _flow_costs(self, v: int, options: Points) -> Reals:
        flow, root = self.canvas.constraints.flow, self.canvas.constraints.root
        if flow is None:
            return np.zeros(len(options))
        pairs = list(self._senses[v])
        if root is not None:
            pairs += [(w, 1) for w in self.points] if v == root else [(root, -1)]
        others, senses = np.array([p for p in pairs if p[0] in self.points], int).reshape(-1, 2).T
        along = (self.floats[others] - options[:, None]) * senses / complex(*FLOW_VECTORS[flow])
        rise = along.real / np.minimum(np.abs(along), tuning.USUAL_LENGTH)
        # A wrong edge costs more the further it is from right, which shows the way out.
        wrong = tuning.FORBIDDEN * (rise < tuning.PARALLEL) * (1 - np.tanh(rise / 4))
        return np.asarray((wrong + np.clip(1 - rise / crossed.RISE, 0, 1)).sum(axis=1))


def _bits(point: Point) -> int:
    return sum(int(value.numerator * value.denominator).bit_length() for value in point)
