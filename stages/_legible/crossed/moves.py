"""Moving one vertex at a time to the best of some places, across edges if that pays.

The edges are straight throughout, so this works where no planarisation will straighten.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ..relaxation.mesh import Indices, Points, Reals, bearings, extent
from . import tuning


class Moves:
    def __init__(
        self,
        edges: Sequence[Dart],
        constraints: Constraints,
        random: np.random.Generator,
        size: int = 0,
    ) -> None:
        """`size` is the number of vertices, if the last ones have no edge."""
        self._ends, self._random = np.array(edges, dtype=np.intp).reshape(-1, 2).T.copy(), random
        self._root, self._flow = constraints.root, complex(*FLOW_VECTORS[constraints.flow or "up"])
        self._least_sine = math.sin(math.radians(constraints.min_crossing_angle or 0))
        uncrossed, flowing = set(constraints.uncrossed), set(constraints.flowing)
        self._weight = np.array([tuning.FORBIDDEN if e in uncrossed else 1.0 for e in edges])
        stars: list[list[tuple[int, int, int]]] = [[] for _ in range(size or self._ends.max() + 1)]
        for e, (u, v) in enumerate(edges):
            sense = ((u, v) in flowing) - ((v, u) in flowing)
            stars[u].append((e, v, sense))
            stars[v].append((e, u, -sense))
        self._stars = [np.array(star, dtype=np.intp).reshape(-1, 3).T for star in stars]
        """For each vertex three rows: its edges, their far ends, and +1 or −1 if they flow."""
        rings = [[w for _, w, _ in star] for star in stars]
        self._own_corners = [_rows(combinations(ring, 2)) for ring in rings]
        self._far_corners = [
            _rows((w, x) for w in ring for x in rings[w] if x != v) for v, ring in enumerate(rings)
        ]
        self._steered = constraints.flow is not None

    @property
    def sweep_work(self) -> int:
        return 2 * tuning.PLACES * len(self._weight) ** 2

    def swept(self, points: Points, temperature: float = 0.0) -> Points:
        """Move each vertex once. The points are in the energy's unit."""
        points, side = points.copy(), extent(points)
        (left, right), (bottom, top) = ((x.min(), x.max()) for x in (points.real, points.imag))
        for v in self._random.permutation(len(points)).tolist():
            places = self._places(points, v, side)
            places.real = np.clip(places.real, left - tuning.GAP, right + tuning.GAP)
            places.imag = np.clip(places.imag, bottom - tuning.GAP, top + tuning.GAP)
            places[0] = points[v]
            if self._steered:
                places = places[self._allowed(points, v, places)]
            cost = self.costs(points, v, places) + self._pinch(points, v, places)
            if temperature:
                cost -= temperature * self._random.gumbel(size=len(cost))
            points[v] = places[np.argmin(np.nan_to_num(cost, nan=np.inf))]
        return points

    def _pinch(self, points: Points, v: int, places: Points) -> Reals:
        """The cost of narrow corners, at the vertex and at its neighbours."""
        (first, second), (apex, beyond) = self._own_corners[v], self._far_corners[v]
        own = (points[first] - places[:, None]) / (points[second] - places[:, None])
        far = (places[:, None] - points[apex]) / (points[beyond] - points[apex])
        angles = np.abs(bearings(np.hstack([own, far])))
        return np.asarray(tuning.PINCH * np.maximum(tuning.WIDE_CORNER / angles - 1, 0).sum(axis=1))

    def _places(self, points: Points, v: int, side: float) -> Points:
        """Round the vertex and round its neighbours, at all scales."""
        random, count = self._random, tuning.PLACES
        around = points[self._stars[v][1]]
        centres = np.concatenate([around, np.full(len(around), points[v]), [around.mean()]])
        spread = tuning.NEAR * (tuning.FAR * side / tuning.NEAR) ** random.random(count)
        offsets = spread * np.exp(2j * np.pi * random.random(count))
        return np.asarray(centres[random.integers(len(centres), size=count)] + offsets)

    def _allowed(self, points: Points, v: int, places: Points) -> Indices:
        """The places that keep the flow. The first, where the vertex is, is always among them."""
        _, others, senses = self._stars[v]
        along = (points[others] - places[:, None]) / self._flow
        good = np.array((along.real * senses >= tuning.RISE * np.abs(along * senses)).all(axis=1))
        if self._root is not None:
            heights, own = (points / self._flow).real, (places / self._flow).real
            if v == self._root:
                good &= own < np.delete(heights, v).min() - tuning.GAP
            else:
                good &= own > heights[self._root] + tuning.GAP
        good[0] = True
        return np.nonzero(good)[0]

    def costs(self, points: Points, v: int, places: Points) -> Reals:
        """Of the vertex in each place. A vertex whose point is not a number is left out.

        The axes are places, own edges, and vertices or edges.
        """
        own, others, _ = self._stars[v]
        rest = np.nonzero((self._ends != v).all(axis=0))[0]
        tail, head = self._ends[:, rest]
        vectors, rays = points[head] - points[tail], places[:, None] - points[others]
        # Where things are if each other edge, and each own one, ran from 0 to 1.
        seen_by_rest = (places[:, None] - points[tail]) / vectors
        seen_by_own = (points - points[others, None]) * (1 / rays)[:, :, None]
        far_sides = ((points[others, None] - points[tail]) * vectors.conj()).imag
        far_sides[(tail == others[:, None]) | (head == others[:, None])] = 0
        left = seen_by_own.imag > 0
        crossing = (left[:, :, tail] != left[:, :, head]) & (
            seen_by_rest.imag[:, None] * far_sides < 0
        )
        place, ray, other = np.nonzero(crossing)
        turns = rays[place, ray] / vectors[other]
        sines = np.abs(turns.imag) / np.abs(turns)
        prices = self._weight[own[ray]] * self._weight[rest[other]]
        prices += tuning.NARROWNESS * np.maximum(1 - sines / math.sin(tuning.WIDE_ANGLE), 0)
        if self._least_sine:
            prices += tuning.FORBIDDEN * np.maximum(1 - sines / self._least_sine, 0)
        cost = tuning.LENGTH * np.nansum(np.abs(rays), axis=1)
        cost += np.bincount(place, prices, len(places))

        place, other = np.nonzero(np.abs(seen_by_rest.imag) < tuning.GAP / np.abs(vectors))
        gaps = _distances(seen_by_rest[place, other], vectors[other])
        cost += np.bincount(place, _crowding(gaps), len(places))
        near = np.abs(seen_by_own.imag) < (tuning.GAP / np.abs(rays))[:, :, None]
        near[:, :, v] = near[:, np.arange(len(others)), others] = False
        place, ray, vertex = np.nonzero(near)
        gaps = _distances(seen_by_own[place, ray, vertex], rays[place, ray])
        return np.asarray(cost + np.bincount(place, _crowding(gaps), len(places)))


def _rows(pairs: Iterable[Dart]) -> Indices:
    return np.array(list(pairs), dtype=np.intp).reshape(-1, 2).T


def _distances(places: Points, vectors: Points) -> Reals:
    return np.abs((places - np.clip(places.real, 0, 1)) * vectors)


def _crowding(gaps: Reals) -> Reals:
    return tuning.CROWDING * np.maximum(tuning.GAP / (gaps + 1e-12) - 1, 0)
