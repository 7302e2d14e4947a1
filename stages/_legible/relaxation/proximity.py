"""Which vertices are near which edges. Only pairs with a common face can come to touch."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .mesh import Indices, Mesh, Points, Reals, extent, spans

_RUN = 4
"""Darts to a run. In a large graph, runs of one face are tested before their vertices are."""
_FEW_PAIRS = 16_000
"""With fewer pairs in all, measuring each is faster than sifting them."""


class Gaps(NamedTuple):
    """Pairs of a vertex and an edge not its own, measured in one drawing."""

    triples: Indices
    """Three rows: the vertex and the edge's two ends."""
    place: Points
    """Where the vertex is, if the edge ran from 0 to 1."""
    foot: Reals
    """How far along the edge its nearest point is."""
    offset: Points
    """From that point to the vertex."""
    distance: Reals


def measured(points: Points, triples: Indices) -> Gaps:
    vertex, tail, head = points[triples]
    along = head - tail
    place = (vertex - tail) / along
    foot = np.minimum(np.maximum(place.real, 0), 1)
    offset = (place - foot) * along
    return Gaps(triples, place, foot, offset, np.abs(offset))


def collisions(points: Points, step: Points, before: Gaps, after: Gaps) -> Indices:
    """The pairs whose vertex passes through their edge during a step."""
    turned = np.nonzero(before.place.imag * after.place.imag < 0)[0]
    if not len(turned):
        return turned
    triples = before.triples[:, turned]
    (vertex, tail, head), (dv, dt, dh) = points[triples], step[triples]
    e, de, w, dw = (head - tail).conj(), (dh - dt).conj(), vertex - tail, dv - dt
    # The moment at which the three are collinear is a root of c + b·t + a·t².
    c, b, a = (e * w).imag, (e * dw + de * w).imag, (de * dw).imag
    root = np.sqrt(np.maximum(b * b - 4 * a * c, 0))
    moment = np.clip(2 * c / (-b - np.copysign(root + 1e-300, c)), 0, 1)
    along = ((w + moment * dw) / (e + moment * de).conj()).real
    return np.compress((along > -1e-6) & (along < 1 + 1e-6), turned)


class Proximity:
    """Lists the pairs that a step may bring near each other."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        counts = -(-mesh.lengths // _RUN)
        rank, face = spans(np.zeros_like(counts), counts)
        stop = np.cumsum(mesh.lengths)[face]
        first = stop - mesh.lengths[face] + _RUN * rank
        darts = np.minimum(first + np.arange(_RUN)[:, None], stop - 1)
        self._start, self._end = mesh.start[darts], mesh.end[darts]
        self._second, self._first = spans(np.arange(len(face)), counts[face] - rank)
        self.all: Indices | None = None
        """Every pair, if there are few."""
        if mesh.crossings.size:
            pairs = [(v, *e) for v in range(mesh.size) for e in mesh.edges if v not in e]
            self.all = np.array(pairs).T.copy()
        elif (mesh.lengths**2).sum() < _FEW_PAIRS:
            origin = np.zeros(mesh.size, dtype=np.complex128)
            self.all = self.triples(origin, 1.0, origin)

    def triples(self, points: Points, reach: float, step: Points) -> Indices:
        """At least the pairs that come within `reach` at some time during the step."""
        if self.all is not None:
            return self.all
        first, second = self._first, self._second
        (centre, radius), (drift, scatter) = self._discs(points), self._discs(step)
        radius += scatter + reach / 2
        apart = np.abs(centre[first] - centre[second]) - np.abs(drift[first] - drift[second])
        close = np.nonzero(apart < radius[first] + radius[second])[0]
        first, second = first[close], second[close]
        other = first != second
        first, second = np.append(first, second[other]), np.append(second, first[other])

        # Now each vertex of one run against the disc round each edge of the other.
        vertex, tail, head = self._start[:, first], self._start[:, second], self._end[:, second]
        apart, radius = np.zeros((_RUN, _RUN, len(first))), np.full(self._start.shape, reach)
        for values, sign in ((points, 1), (step, -1)):
            start, end = values[self._start], values[self._end]
            apart += sign * np.abs(start[:, None, first] - ((start + end) / 2)[:, second])
            radius += np.abs(end - start) / 2
        row, dart = np.nonzero((apart < radius[:, second]).reshape(_RUN, -1))
        vertex, tail, head = vertex[row, dart % len(first)], tail.flat[dart], head.flat[dart]

        n = self._mesh.size
        keys = (vertex * n + np.minimum(tail, head)) * n + np.maximum(tail, head)
        keys = np.sort(keys[(vertex != tail) & (vertex != head)])
        keys = keys[np.diff(keys, prepend=-1) > 0]
        return np.array([keys // (n * n), keys // n % n, keys % n])

    def near(self, points: Points, reach: float) -> Gaps:
        return measured(points, self.triples(points, reach, np.zeros_like(points)))

    def least(self, points: Points) -> float:
        """The least distance from a vertex to an edge not its own."""
        shortest = float(np.abs(self._mesh.vectors(points)).min())
        if not shortest > 0:
            return 0.0
        return float(self.near(points, shortest).distance.min(initial=shortest))

    def clearance(self, points: Points) -> float:
        return self.least(points) / extent(points)

    def _discs(self, values: Points) -> tuple[Points, Reals]:
        members = np.vstack([values[self._start], values[self._end[-1]]])
        centre = members.mean(axis=0)
        return centre, np.abs(members - centre).max(axis=0)
