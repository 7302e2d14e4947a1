"""A connected plane graph as arrays. Points are complex numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ....pipeline.checks.verification import violations
from ....pipeline.exact.geometry import Point
from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.drawing import NON_PLANAR, Drawing
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.plane import Component, PlaneGraph
from ..._plane.cycles import fundamental_cycles
from ..._plane.faces import darts, face, faces

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.intp]


class Mesh:
    """Has three vertices or more. Darts are numbered face by face, the outer face first."""

    def __init__(
        self, rotation: Rotation, outer: Dart, crossings: Sequence[tuple[Dart, Dart]] = ()
    ) -> None:
        """With `crossings` the walks still hold every corner, but they bound no faces."""
        self.rotation, self.outer, self.size = rotation, outer, len(rotation)
        inner = [w for w in faces(rotation, range(self.size)) if outer not in darts(w)]
        self.walks = [face(rotation, outer), *inner]
        self.edges = [(u, v) for u, ring in enumerate(rotation) for v in sorted(ring) if u < v]
        self.edge_number = {
            dart: e for e, (u, v) in enumerate(self.edges) for dart in ((u, v), (v, u))
        }
        self.tail, self.head = np.array(self.edges).T.copy()
        self.start, self.end = np.array([d for walk in self.walks for d in darts(walk)]).T.copy()

        self.lengths = np.array([len(walk) for walk in self.walks])
        # The corner round a leaf has nothing to say.
        corners = [(w[i - 1], w[i - 2], v) for w in self.walks for i, v in enumerate(w)]
        self.corners = np.array([c for c in corners if c[1] != c[2]]).T.copy()
        """Three rows: the apex of each corner, the vertex before it and the vertex after."""
        pairs = [sorted((self.edge_number[e], self.edge_number[f])) for e, f in crossings]
        self.crossings = np.array(pairs, dtype=np.intp).reshape(-1, 2).T.copy()
        """Two rows: the edges that cross."""

    def cycles(self) -> list[list[int]]:
        """Closed walks of which all others are sums."""
        return fundamental_cycles(self.rotation) if self.crossings.size else self.walks[1:]

    @cached_property
    def _plane(self) -> PlaneGraph:
        graph = Graph(tuple(map(Vertex, range(self.size))), tuple(Edge(*e) for e in self.edges))
        whole = Component(tuple(range(self.size)), self.outer, "planar")
        return PlaneGraph(graph, self.rotation, (whole,), "planar")

    def is_drawn_by(self, points: Sequence[Point]) -> bool:
        """The verifier's word on whether exact points show this embedding."""
        drawing = Drawing.of(self._plane, points)
        if self.crossings.size:
            pairs = frozenset(zip(*self.crossings.tolist(), strict=True))
            drawing = replace(drawing, plane=None, family=NON_PLANAR, claimed_crossings=pairs)
        return not violations(drawing)

    def vectors(self, points: Points) -> Points:
        return points[self.head] - points[self.tail]

    def angles(self, points: Points) -> Reals:
        """The angle of each of `corners`."""
        apex, before, after = points[self.corners]
        return bearings((before - apex) / (after - apex)) % (2 * np.pi)


Shape = Mesh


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


def packed(pairs: Sequence[tuple[float, float]]) -> Points:
    return np.array([complex(x, y) for x, y in pairs])


def unpacked(points: Points) -> tuple[tuple[float, float], ...]:
    return tuple((z.real, z.imag) for z in points.tolist())


def rational(points: Points) -> list[Point]:
    return [(mpq(x), mpq(y)) for x, y in unpacked(points)]
