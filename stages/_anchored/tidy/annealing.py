"""Simulated annealing on a lattice, for edges that keep their bearings and share their slopes.

Unlike snapping, it finds for itself which slopes are needed, and it lets vertices jump over edges.
A group of vertices moves as one. Tables give what its edges and corners would cost after each
shift, and only the likeliest shifts get the dear test for crossings and narrow gaps.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations
from random import Random

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ..._legible.crossed.drafts import crossing_pairs
from ..._legible.progress import budget_of
from ..._legible.relaxation.mesh import Indices, Mask, Points, Reals, bearings
from ..canvas import Canvas
from ..tuning import FINENESS
from . import tuning
from .grid import shortest_decimal
from .judging import Judge
from .tuning import Prices

_FORBIDDEN = 1e3
_ANGLES = (np.arange(1440) + 180) % 360 - 180
"""Whole degrees from 0 on, wrapped. Tables by angle are so long that no sum needs wrapping."""


def can_anneal(canvas: Canvas) -> bool:
    """Pins are not on a lattice. Other demands are only checked afterwards."""
    return not canvas.constraints.pins and len(canvas.graph.vertices) <= tuning.LARGEST_ANNEALED


def annealed(
    judge: Judge, places: Points, prices: Prices, rounds: int, heat: float
) -> Iterator[list[Point]]:
    """The sound drawings of the last rounds. The vertices start from these `places`."""
    canvas, (tail, head) = judge.canvas, judge.canvas.ends
    step = float(np.median(np.abs(places[head] - places[tail]))) / tuning.FIRST_EDGE
    nearest = np.sort(np.abs(places - places[:, None]), axis=1)[:, 1]
    step = min(step, float(np.median(nearest)) / tuning.EDGE)
    scaled = (places - places[0]) / step if step else places
    if not 0 < np.abs(scaled).max() < tuning.WIDEST_LATTICE:
        return
    exact_step = shortest_decimal(rough := mpq(step) * canvas.unit, rough * tuning.SHORT_STEP)
    left, bottom = (round(c / exact_step) for c in canvas.as_exact(places[0], FINENESS[-2]))
    annealing = _Annealing(judge, scaled, prices)
    first_turn = judge.turns(canvas.rounded(places, FINENESS[-2])).mean()
    most_turn = max(tuning.NEAR_LIMIT * judge.limit, first_turn + judge.limit / 4)
    first_crossings = crossing_pairs(canvas.ends, places).shape[1]
    most_crossings = min(first_crossings + 1, canvas.constraints.max_crossings or 0)
    rounds = math.ceil(rounds * canvas.aims.effort)
    with budget_of("annealing", rounds) as budget:
        for temperature in np.geomspace(tuning.COLD, heat, rounds)[::-1].tolist():
            lattice = annealing.round(temperature)
            budget.spend()
            points = [
                ((left + mpq(z.real)) * exact_step, (bottom + mpq(z.imag)) * exact_step)
                for z in lattice.tolist()
            ]
            crossings = crossing_pairs(canvas.ends, lattice).shape[1]
            if crossings > most_crossings:
                annealing.strictness *= tuning.STRICTER
            if temperature < heat / 2 and judge.turns(points).mean() > most_turn:
                annealing.turn *= tuning.DEARER
            if budget.spent > rounds - tuning.LAST_ROUNDS and canvas.crossings(points) is not None:
                yield points


class _Annealing:
    """Points are in lattice steps. A vector is known by its place in the tables."""

    def __init__(self, judge: Judge, places: Points, prices: Prices) -> None:
        canvas, (tail, head) = judge.canvas, judge.canvas.ends
        self._ends, self._neighbours = canvas.ends, canvas.graph.neighbours
        self._prices, self.strictness, self.turn = prices, 1.0, prices.turn
        self._random = Random(canvas.aims.seed)
        self._noise = np.random.default_rng(canvas.aims.seed)
        self._seeds = [*range(len(places)), *canvas.ends.ravel().tolist()]
        self._beyond = (canvas.ends[:, :, None] != np.arange(len(places))).all(axis=0)
        """For each edge, the vertices that are not its ends."""

        slant = prices.slant
        y = np.rint(places.imag / slant.imag).astype(np.intp)
        x = np.rint(places.real - y * slant.real).astype(np.intp)
        self._homes, self._points = places, (x + y * slant).astype(np.complex64)
        dx, dy = x[head] - x[tail], y[head] - y[tail]
        radius = int(np.abs([dx, dy]).max()) + 3 * tuning.JUMP
        side = 2 * radius + 1
        self._vectors = (dx + radius) * side + dy + radius
        x, y = _square(tuning.JUMP)
        self._shifts, self._offsets = (x + y * slant).astype(np.complex64), x * side + y

        x, y = _square(radius)
        vectors, divisors = x + y * slant, np.maximum(np.gcd(x, y), 1)
        self._degrees = np.rint(np.degrees(bearings(vectors))).astype(np.intp)
        self._slopes = np.abs(x * side + y) // divisors
        self._counts = np.bincount(self._slopes[self._vectors], minlength=len(vectors))
        lengths, outside = np.abs(vectors), np.maximum(abs(x), abs(y)) > radius - tuning.JUMP
        self._vector_prices = (
            np.interp(lengths / divisors, tuning.PERIODS, prices.slopes)
            + prices.length * np.abs(np.sqrt(lengths / tuning.EDGE) - 1)
            + _FORBIDDEN * ((lengths == 0) | outside)
        )

        self._wanted = np.rint(np.degrees(judge.bearings)).astype(np.intp)[:, None]
        self._known, turns = judge.known * 1.0, np.radians(np.abs(_ANGLES))
        self._turn_prices = turns + tuning.FAR_TURN * turns**2
        narrow = tuning.NARROW * np.maximum(1 - np.abs(_ANGLES) / tuning.NARROW_ANGLE, 0) ** 3
        bent = prices.bend * ((np.abs(_ANGLES) < 180) + (np.abs(_ANGLES) < 135) / 2)
        swapped = prices.swap * ((_ANGLES > -90) & (_ANGLES <= 0))
        self._corner_prices = np.concatenate([narrow, narrow + swapped, narrow + bent])
        self._corners = np.array(list(self._pairs(prices)), dtype=np.intp).reshape(-1, 3).T.copy()

    def _pairs(self, prices: Prices) -> Iterator[tuple[int, int, int]]:
        """Two edges of a vertex, and what to add to their angle for its place among the prices."""
        tail, head = self._ends
        degrees = np.degrees(bearings(self._homes[head] - self._homes[tail]))
        for v, ring in enumerate(self._neighbours):
            for e, f in combinations(np.nonzero((tail == v) | (head == v))[0].tolist(), 2):
                opposed = 180 * int((tail[e] == v) != (tail[f] == v))
                angle = (degrees[e] - degrees[f] + opposed + 180) % 360 - 180
                kind = 2 if len(ring) == 2 and prices.bend else int(abs(angle) < 90)
                first, second = (e, f) if angle > 0 else (f, e)
                yield first, second, opposed + 360 + kind * len(_ANGLES)

    def round(self, temperature: float) -> Points:
        for _ in range(tuning.MOVES * max(len(self._points), tuning.SMALL)):
            self._move(self._group(), temperature)
        return self._points.astype(np.complex128)

    def _group(self) -> list[int]:
        """One vertex, or a cluster whose other edges mostly lie on one axis and can stretch."""
        random, points, slant = self._random, self._points, self._prices.slant
        axis = random.choice((1, slant, slant + 1, slant - 1))
        bond, with_leaves = max(0, random.uniform(-1, 1)) ** 0.5, bool(random.randrange(3))
        group = [random.choice(self._seeds)]
        seen = set(group)
        for v in group:
            for w in self._neighbours[v]:
                if w not in seen and (
                    (with_leaves and len(self._neighbours[w]) == 1)
                    or (
                        random.random() < bond and ((points[w] - points[v]) * axis.conjugate()).imag
                    )
                ):
                    seen.add(w)
                    group.append(w)
        if len(points) > len(group) > len(points) / 2:
            return [v for v in range(len(points)) if v not in seen]
        return group

    def _move(self, group: list[int], temperature: float) -> None:
        moving = np.zeros(len(self._points), dtype=np.intp)
        moving[group] = 1
        signs = moving[self._ends[1]] - moving[self._ends[0]]
        cut = signs.nonzero()[0]
        vectors = self._vectors[:, None] + signs[:, None] * self._offsets
        own, counts = vectors[cut], self._counts
        np.subtract.at(counts, self._slopes[self._vectors[cut]], 1)

        rarity = self._prices.new_slope / (1 + counts.take(self._slopes.take(own)))
        costs = (self._vector_prices.take(own) + rarity).sum(axis=0)
        turns = self._turn_prices.take(self._degrees.take(own) - self._wanted[cut])
        costs += self.turn * self._known[cut] @ turns
        first, second, kinds = self._corners[:, signs[self._corners[:2]].any(axis=0)]
        angles = self._degrees.take(vectors[first]) - self._degrees.take(vectors[second])
        costs += self._corner_prices.take(angles + kinds[:, None]).sum(axis=0)
        away = (self._points - self._homes) @ moving / len(group) + self._shifts
        costs += self._prices.place * len(group) * np.abs(away) ** 2
        costs -= temperature * self._noise.gumbel(size=len(costs))

        best = stay = len(costs) // 2
        if costs.argmin() != stay or self._random.random() < tuning.RESTLESS:
            tried = np.append(stay, costs.argsort(kind="stable")[: tuning.SHIFTS])
            best = tried[np.argmin(costs[tried] + self._conflicts(moving > 0, self._shifts[tried]))]
        self._points[group] += self._shifts[best]
        self._vectors = vectors[:, best]
        np.add.at(counts, self._slopes[own[:, best]], 1)

    def _conflicts(self, moving: Mask, shifts: Points) -> Reals:
        """What the crossings and narrow gaps of a group cost after each shift."""
        points, (tail, head) = self._points + shifts[:, None] * moving, self._ends
        moved = moving[tail] | moving[head]
        own = moved.nonzero()[0]
        tails = points.take(tail, axis=1)[:, :, None]
        back = (points.take(head, axis=1)[:, :, None] - tails).conj()
        squares = np.maximum((back * back.conj()).real, 1)
        # Along each edge and across it, times its length. Without a division, a zero is exact.
        seen = (points[:, None] - tails.take(own, axis=1)) * back.take(own, axis=1)
        square = squares.take(own, axis=1)
        costs = (_crowding(seen, square) * self._beyond[own]).sum(axis=(1, 2))
        costs += _crowding((points[:, None, moving] - tails) * back, squares).sum(axis=2) @ ~moved
        first, second = seen.take(tail, axis=2), seen.take(head, axis=2)
        rise = (second.imag - first.imag) * square
        crossed = (first.imag * second.imag < 0) & (
            np.abs(2 * (first.conj() * second).imag - rise) < np.abs(rise)
        )
        costs += tuning.CROSSING * (crossed.sum(axis=1) @ (1 - moved / 2))
        return np.asarray(self.strictness * costs)


def _crowding(seen: Points, squares: Reals) -> Reals:
    past = seen.real - np.minimum(np.maximum(seen.real, 0), squares)
    gaps = (past * past + seen.imag * seen.imag) / squares
    nearness = (tuning.GAP**2 + tuning.TOUCHING) / (gaps + tuning.TOUCHING)
    return np.asarray(tuning.CROWDING * np.maximum(nearness - 1, 0))


def _square(radius: int) -> Indices:
    """Two rows: the whole vectors with no coordinate beyond the radius."""
    return np.indices((2 * radius + 1,) * 2).reshape(2, -1) - radius
