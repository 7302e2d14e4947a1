"""The slopes of a drawing that is being built, and what further ones would cost."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, floor_log2, minus, power_of_two
from ...pipeline.ir.sketch import Direction
from .._legible.palettes import NAMED, direction_of
from .._legible.relaxation.mesh import Mask, Points, Reals, bearings
from . import tuning
from .canvas import Canvas, angle_of
from .places import Stride

_EVEN = NAMED["octilinear"]


class Slopes:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._allowed = canvas, canvas.aims.directions
        self.counts: Counter[Direction] = Counter()
        self._strides: dict[Direction, Stride] = {}
        pins = canvas.constraints.pins
        lines = [(pins[u], pins[v]) for u, v in canvas.edges if u in pins and v in pins]
        self.old = {direction_of(p, q) for p, q in lines}
        """Those of the edges between pins. They cost nothing."""
        earlier = canvas.constraints.earlier
        if earlier and earlier.points:
            lines += ((earlier.points[u], earlier.points[v]) for u, v, *_ in earlier.edges)
        self._take_strides(lines)
        self._even = list(dict.fromkeys([*self._allowed] or [*self._strides, *_EVEN]))
        """The slopes to prefer, if a new one is needed."""
        self._even_angles = _sorted_angles(self._even)

    def add(self, p: Point, q: Point) -> None:
        self.counts[direction_of(p, q)] += 1

    def remove(self, p: Point, q: Point) -> None:
        direction = direction_of(p, q)
        self.counts[direction] -= 1
        if not self.counts[direction]:
            del self.counts[direction]

    def cost(self) -> float:
        """Of all that are present."""
        if self._allowed:
            wrong = (n for direction, n in self.counts.items() if direction not in self._allowed)
            return len(self.counts) + tuning.WRONG_DIRECTION * sum(wrong)
        return sum(1 + tuning.ODD_SLOPE * (d not in self._even) for d in self.counts)

    def prices(self, vectors: Points) -> Reals:
        """For each row of edges, what their slopes would add to the cost."""
        angles = np.sort(_folded(bearings(vectors)), axis=1)
        odd = ~_among(angles, self._even_angles)
        new = ~_among(angles, _sorted_angles(self.counts))
        new[:, 1:] &= np.diff(angles, axis=1) > tuning.PARALLEL
        if self._allowed:
            return np.asarray((new + tuning.WRONG_DIRECTION * odd).sum(axis=1))
        return np.asarray((new * (1 + tuning.ODD_SLOPE * odd)).sum(axis=1))

    def strides(self, random: np.random.Generator) -> list[Stride]:
        """Some slopes to try: the commoner the likelier, and even ones if there are few."""
        present = [d for d in self.counts if d in self._allowed or not self._allowed]
        luck = random.random(len(present)) * [self.counts[d] for d in present]
        ranked = [present[i] for i in np.argsort(-luck)[: tuning.RAYS]]
        spare = [self._even[i] for i in random.permutation(len(self._even))]
        return list(map(self._stride, list(dict.fromkeys(ranked + spare))[: tuning.RAYS]))

    def _take_strides(self, lines: Sequence[tuple[Point, Point]]) -> None:
        """Edges that are there lend their lengths, so that a drawing on a lattice stays on it."""
        canvas, misfits = self._canvas, dict[Direction, float]()
        for p, q in lines:
            rough = canvas.as_float(q) - canvas.as_float(p)
            if p != q and rough:
                direction = direction_of(p, q)
                misfit = abs(math.log2(abs(rough) / tuning.USUAL_LENGTH))
                if misfit < misfits.get(direction, math.inf):
                    misfits[direction] = misfit
                    self._strides[direction] = self._scaled(minus(q, p))

    def _stride(self, direction: Direction) -> Stride:
        if direction not in self._strides:
            self._strides[direction] = self._scaled((mpq(direction[0]), mpq(direction[1])))
        return self._strides[direction]

    def _scaled(self, vector: Point) -> Stride:
        """By a power of two, to about the usual length."""
        (x, y), unit = vector, self._canvas.unit
        squared = 2 * (mpq(tuning.USUAL_LENGTH) * unit) ** 2 / (x * x + y * y)
        factor = power_of_two(floor_log2(squared) // 2)
        return Stride((x * factor, y * factor), complex(x * factor / unit, y * factor / unit))


def _folded(angles: Reals) -> Reals:
    """Modulo π, with the cut a little off the horizontal, where rounding cannot straddle it."""
    return (angles + 1e-4) % math.pi


def _sorted_angles(directions: Iterable[Direction]) -> Reals:
    return np.append(np.sort(_folded(np.array([angle_of(d) for d in directions]))), math.inf)


def _among(angles: Reals, known: Reals) -> Mask:
    above = np.searchsorted(known, angles - tuning.PARALLEL).clip(max=len(known) - 1)
    return np.asarray(known[above] < angles + tuning.PARALLEL)
