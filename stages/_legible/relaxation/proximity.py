"""Which vertices are near which edges. Only pairs with a common face can come to touch."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from . import tuning
from .mesh import Indices, Mesh, Points, Reals, distinct, extent, spans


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

    def only(self, chosen: Indices) -> Gaps:
        return Gaps._make(values.take(chosen, axis=-1) for values in self)


def measured(points: Points, triples: Indices) -> Gaps:
    vertex, tail, head = points.take(triples)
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
    moment = np.clip(2 * c / (np.copysign(root + 1e-300, c) - b), 0, 1)
    along = ((w + moment * dw) / (e + moment * de).conj()).real
    return np.compress((along > -1e-6) & (along < 1 + 1e-6), turned)


class Proximity:
    """Finds the near pairs of a mesh. If it has no faces, every pair counts."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh, size, count = mesh, mesh.size, len(mesh.edges)
        vertices, edges = np.arange(size), np.arange(count)
        if mesh.has_faces:
            face = np.repeat(np.arange(len(mesh.walks)), mesh.lengths)
            along = mesh.edges_of(mesh.start, mesh.end)
            vertices, edges = distinct(face * size + mesh.start), distinct(face * count + along)
        vertex_face, vertex = np.divmod(vertices, size)
        edge_face, edge = np.divmod(edges, max(count, 1))
        # The pairs of small faces are listed once and for all. Those of others are searched for.
        corners = np.bincount(vertex_face)
        small = corners[edge_face] <= tuning.SMALL_FACE
        if corners[edge_face].sum() < tuning.FEW_PAIRS:
            small[:] = True
        first = np.cumsum(corners) - corners
        members, owner = spans(first[edge_face[small]], corners[edge_face[small]])
        self._listed = distinct(self._keys(vertex[members], edge[small][owner]))
        self._vertices = np.array([vertex, vertex_face])[
            :, corners[vertex_face] > tuning.SMALL_FACE
        ]
        self._edges = np.array([edge, edge_face])[:, ~small]

    def near(self, points: Points, reach: float) -> Gaps:
        """The pairs that are at most `reach` apart, and some others."""
        keys, mesh = self._listed, self._mesh
        if self._edges.size:
            keys = distinct(np.append(keys, self._keys(*self._searched(points, reach))))
        edge = keys // mesh.size
        triples = np.array([keys - edge * mesh.size, mesh.tail[edge], mesh.head[edge]])
        return measured(points, triples)

    def least(self, points: Points) -> float:
        """The least distance from a vertex to an edge not its own."""
        shortest = float(np.abs(self._mesh.vectors(points)).min(initial=extent(points)))
        if not shortest > 0:
            return 0.0
        return float(self.near(points, shortest).distance.min(initial=shortest))

    def clearance(self, points: Points) -> float:
        return self.least(points) / extent(points)

    def _keys(self, vertex: Indices, edge: Indices) -> Indices:
        mesh = self._mesh
        apart = (mesh.tail[edge] != vertex) & (mesh.head[edge] != vertex)
        return np.compress(apart, edge * mesh.size + vertex)

    def _searched(self, points: Points, reach: float) -> tuple[Indices, Indices]:
        """Cut each face into level strips, and lay the strips end to end on one line.

        What an edge can reach in a strip is then one range of the sorted vertices.
        """
        (vertex, vertex_face), (edge, edge_face), mesh = self._vertices, self._edges, self._mesh
        points = points - complex(points.real.min() - reach, points.imag.min() - reach)
        tail, head = points[mesh.tail[edge]], points[mesh.head[edge]]
        rising = tail.imag < head.imag
        low, high = np.where(rising, tail, head), np.where(rising, head, tail)
        rise, run = high.imag - low.imag + 1e-300, high.real - low.real
        # Higher strips are fewer for each edge, but hold more vertices beyond its reach.
        height = max(reach, float(rise.mean()))
        width, strips = points.real.max() + 2 * reach, (points.imag.max() + reach) // height + 2

        at = points[vertex]
        places = (vertex_face * strips + np.floor(at.imag / height)) * width + at.real
        order = np.argsort(places)
        places = places[order]

        lowest = np.maximum((low.imag - reach) / height, 0).astype(np.intp)
        strip, i = spans(lowest, ((high.imag + reach) / height).astype(np.intp) - lowest + 1)
        below, rise, run = strip * height - reach - low.imag[i], rise[i], run[i]
        entry = run * (np.minimum(np.maximum(below, 0), rise) / rise)
        leaving = run * (np.minimum(np.maximum(below + height + 2 * reach, 0), rise) / rise)
        origin, x = (edge_face[i] * strips + strip) * width, low.real[i]
        left = np.searchsorted(places, origin + (x + np.minimum(entry, leaving) - reach))
        right = np.searchsorted(places, origin + (x + np.maximum(entry, leaving) + reach), "right")
        members, owner = spans(left, right - left)
        return vertex[order][members], edge[i][owner]


class NearList:
    """The near pairs of a drawing on the move. A margin lets one list serve for several steps."""

    def __init__(self, proximity: Proximity, points: Points) -> None:
        self._proximity = proximity
        self._listed_at = points

    def first(self) -> Gaps:
        gaps = self._proximity.near(self._listed_at, tuning.LISTED)
        return gaps.only(np.nonzero(gaps.distance < tuning.LISTED)[0])

    def during(self, points: Points, step: Points, gaps: Gaps) -> Gaps:
        """`gaps`, or a new list if that one might miss a pair that collides during the step."""
        drift = points - self._listed_at
        if np.abs(drift).max() < tuning.STALE and 2 * np.abs(drift + step).max() < tuning.LISTED:
            return gaps
        self._listed_at = points + step / 2
        gaps = self._proximity.near(self._listed_at, max(tuning.LISTED, np.abs(step).max()))
        if np.abs(step).max() < tuning.LISTED:
            near = gaps.distance < tuning.LISTED
        else:
            vertex, tail, head = step.take(gaps.triples)
            closing = np.maximum(np.abs(vertex - tail), np.abs(vertex - head)) / 2
            near = gaps.distance < np.maximum(closing, tuning.LISTED)
        return measured(points, np.compress(near, gaps.triples, axis=1))
