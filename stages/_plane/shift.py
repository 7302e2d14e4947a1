"""A drawing on a small grid: the shift method of de Fraysseix, Pach and Pollack."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection
from typing import NamedTuple

from ...pipeline.exact.topology import Dart
from .faces import Adjacency, faces
from .rings import Rings


class _Peel(NamedTuple):
    """A vertex of the canonical order, and its earlier neighbours from left to right."""

    vertex: int
    left: int
    covered: list[int]
    right: int


def grid_points(
    rotation: Adjacency, vertices: Collection[int], outer: Dart
) -> dict[int, tuple[int, int]]:
    """Draw a connected plane graph of n ≥ 3 vertices, keeping its embedding, in linear time.

    The drawing fills the triangle (0, 0), (2n−4, 0), (n−2, n−2), and `outer` runs along its base
    from right to left.
    """
    rings = Rings(rotation, vertices)
    for walk in faces(rotation, vertices):
        _triangulate(rings, walk)
    last, first = outer
    peels = _canonical_order(rings, first, last)

    # Chrobak and Payne: x is relative to the left neighbour on the contour until the end.
    x, y = {first: 0, last: 0}, {first: 0, last: 0}
    for v, left, covered, right in reversed(peels):
        x[covered[0] if covered else right] += 1
        x[right] += 1
        span = sum(x[w] for w in covered) + x[right]
        x[v] = (span + y[right] - y[left]) // 2
        y[v] = (span + y[right] + y[left]) // 2
        x[right] = span - x[v]
        offset = -x[v]
        for w in covered:  # From now on they move with v.
            offset = x[w] = offset + x[w]
    x[last] += x[peels[0].vertex]
    for peel in peels:
        for w in peel.covered:
            x[w] += x[peel.vertex]
    return {v: (x[v], y[v]) for v in vertices}


def _triangulate(rings: Rings, walk: list[int]) -> None:
    """Cut corners off a face, never doubling an edge. A face of four or more always has one."""
    corners = deque(walk)
    while len(corners) > 3:
        a, b, c, d = (corners[i] for i in range(4))
        if a != c and c not in rings.ccw[a]:
            rings.add_chord((a, b), (c, d))
            del corners[1]
        corners.rotate(-1)


def _canonical_order(rings: Rings, first: int, last: int) -> list[_Peel]:
    """Peel a triangulation from the top: always a contour vertex that is on no chord."""
    top = rings.cw[first][last]
    left_of, right_of = {top: first, last: top}, {first: top, top: last}
    chords = {first: 0, last: 0, top: 0}  # Its keys are the contour.
    peels, free = [], [top]
    while free:
        v = free.pop()
        if v in (first, last) or chords.get(v) != 0:
            continue
        del chords[v]
        left, right = left_of[v], right_of[v]
        covered, w = [], left
        while (w := rings.ccw[v][w]) != right:
            covered.append(w)
        peels.append(_Peel(v, left, covered, right))
        for a, b in zip([left, *covered], [*covered, right], strict=True):
            right_of[a], left_of[b] = b, a
        if not covered:
            chords[left] -= 1
            chords[right] -= 1
            free += (left, right)
        for w in covered:
            chords[w] = 0
            for z in rings.ccw[w]:
                if z in chords and z not in (left_of[w], right_of[w]):
                    chords[w] += 1
                    chords[z] += 1
        free += covered
    return peels
