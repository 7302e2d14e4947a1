"""An embedded graph as arrays. Points are complex numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ....pipeline.checks.constraints import unmet
from ....pipeline.checks.verification import violations
from ....pipeline.exact.geometry import Point
from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.constraints import UNCONSTRAINED, Constraints
from ....pipeline.ir.drawing import NON_PLANAR, Drawing
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.plane import Component, PlaneGraph
from ..._plane.cycles import fundamental_cycles
from ..._plane.faces import darts, face, faces

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Mesh:
    """A connected plane graph has faces. Its darts are numbered face by face, the outer first.

    With `crossings`, or without `outer`, the walks still hold every corner but bound no faces.
    Without `outer` the graph need not be connected. Relaxing a mesh keeps its `constraints` on
    flow, root and crossing angles.
    """

    def __init__(
        self,
        rotation: Rotation,
        outer: Dart | None,
        crossings: Sequence[tuple[Dart, Dart]] = (),
        constraints: Constraints = UNCONSTRAINED,
    ) -> None:
        self.rotation, self.size, self.constraints = rotation, len(rotation), constraints
        self.has_faces = outer is not None and not crossings
        self.walks = faces(rotation, range(self.size))
        if outer:
            u, v = outer
            inner = (w for w in self.walks if u not in w or (u, v) not in darts(w))
            self.walks = [face(rotation, outer), *inner]
        self.edges = [(u, v) for u, ring in enumerate(rotation) for v in sorted(ring) if u < v]
        self.tail, self.head = np.array(self.edges, dtype=np.intp).reshape(-1, 2).T.copy()

        self.lengths = np.array([len(walk) for walk in self.walks], dtype=np.intp)
        self.start = np.fromiter(chain.from_iterable(self.walks), np.intp)
        rank, walk = spans(np.zeros_like(self.lengths), self.lengths)
        first = np.arange(len(rank)) - rank
        self.end, before = (self.start[first + (rank + i) % self.lengths[walk]] for i in (1, -1))
        # The corner round a leaf has nothing to say.
        self.corners = np.array([self.start, before, self.end]).compress(before != self.end, axis=1)
        """Three rows: the apex of each corner, the vertex before it and the vertex after."""
        pairs = [sorted((self.edge_number[e], self.edge_number[f])) for e, f in crossings]
        self.crossings = np.array(pairs, dtype=np.intp).reshape(-1, 2).T.copy()
        """Two rows: the edges that cross."""

    @property
    def outer(self) -> Dart:
        return self.walks[0][0], self.walks[0][1]

    @cached_property
    def edge_number(self) -> dict[Dart, int]:
        """The place in `edges` of each dart."""
        return {dart: e for e, (u, v) in enumerate(self.edges) for dart in ((u, v), (v, u))}

    def edges_of(self, one: Indices, other: Indices) -> Indices:
        """`edge_number`, for many darts at once."""
        keys = np.minimum(one, other) * self.size + np.maximum(one, other)
        return np.asarray(np.searchsorted(self.tail * self.size + self.head, keys))

    def ends(self, edges: Mask | Sequence[int]) -> Mask:
        """The vertices of these edges."""
        ends = np.zeros(self.size, dtype=bool)
        ends[self.tail[edges]] = ends[self.head[edges]] = True
        return ends

    def edges_at(self, vertices: Mask) -> Mask:
        return np.asarray(vertices[self.tail] | vertices[self.head])

    def wheel_hubs(self) -> Mask:
        """The vertices that lie on inner triangles alone. Each has an edge too many to be free."""
        open_face = (self.lengths != 3) | (np.arange(len(self.lengths)) == 0)
        hubs = np.full(self.size, self.has_faces)
        hubs[self.start[open_face.repeat(self.lengths)]] = False
        return hubs

    def cycles(self) -> list[list[int]]:
        """Closed walks of which all others are sums."""
        return self.walks[1:] if self.has_faces else fundamental_cycles(self.rotation)

    @cached_property
    def _plane(self) -> PlaneGraph:
        graph = Graph(tuple(map(Vertex, range(self.size))), tuple(Edge(*e) for e in self.edges))
        whole = Component(tuple(range(self.size)), self.outer, "planar")
        return PlaneGraph(graph, self.rotation, (whole,), "planar")

    def is_drawn_by(self, points: Sequence[Point]) -> bool:
        """The verifier's word on whether exact points show this embedding, with its flow."""
        drawing = Drawing.of(self._plane, points)
        if not self.has_faces:
            pairs = frozenset(zip(*self.crossings.tolist(), strict=True))
            drawing = replace(drawing, plane=None, family=NON_PLANAR, claimed_crossings=pairs)
        # Pins are in the plane of the whole graph, which these points are not yet.
        demands = replace(self.constraints, pins={}, max_crossings=None, symmetry=False)
        return not violations(drawing) and not any(unmet(drawing, demands))

    def vectors(self, points: Points) -> Points:
        return points[self.head] - points[self.tail]

    def angles(self, points: Points) -> Reals:
        """The angle of each of `corners`."""
        apex, before, after = points.take(self.corners)
        return np.pi + bearings((apex - before) * (after - apex).conj())

    def least_angle(self, points: Points) -> float:
        return float(self.angles(points).min(initial=np.pi))


def bearings(vectors: Points) -> Reals:
    return np.arctan2(vectors.imag, vectors.real)


def wrapped(angles: Reals) -> Reals:
    return angles - np.rint(angles / (2 * np.pi)) * (2 * np.pi)


def extent(points: Points) -> float:
    """The longer side of the bounding box."""
    return float(max(np.ptp(points.real), np.ptp(points.imag)))


def centred(points: Points) -> Points:
    x, y = points.real, points.imag
    return points - complex(x.min() + x.max(), y.min() + y.max()) / 2


def spans(starts: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """The ranges of these starts and lengths, end to end, and the range that each entry is of."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owner)) + (starts + counts - np.cumsum(counts))[owner], owner


def distinct(values: Indices) -> Indices:
    """Sorted and each once. It is several times as fast as `np.unique`."""
    values = np.sort(values)
    return np.append(values[:1], values[1:][values[1:] != values[:-1]])


def packed(pairs: Sequence[tuple[float, float]]) -> Points:
    return np.array([complex(x, y) for x, y in pairs])


def unpacked(points: Points) -> tuple[tuple[float, float], ...]:
    return tuple((z.real, z.imag) for z in points.tolist())


def rational(points: Points) -> list[Point]:
    return [(mpq(x), mpq(y)) for x, y in unpacked(points)]
