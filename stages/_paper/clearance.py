"""How much clearance each edge of a drawing has on its left.

If a dart has clearance r, then a rhombus on it may be r wide on that side (θ·|e| ≤ 2r), and at both
its ends the face is free within r. All these regions can be taken at once.
"""

from __future__ import annotations

from collections.abc import Mapping

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, centroid, cross, dot, floor_log2, minus, power_of_two
from ...pipeline.exact.topology import Dart
from .._plane.faces import Adjacency, darts, face_walker


def length_above(vector: Point) -> mpq:
    """At least the length of the vector, and at most √2 times it."""
    return abs(vector[0]) + abs(vector[1])


class Clearances:
    """The clearance of each dart, worked out face by face when it is first asked for."""

    def __init__(self, rotation: Adjacency, points: Mapping[int, Point]) -> None:
        self._face, self._points = face_walker(rotation), points
        self._known: dict[Dart, mpq] = {}

    def __getitem__(self, dart: Dart) -> mpq:
        if dart not in self._known:
            walk = self._face(dart)
            self._known.update(zip(darts(walk), self._of_face(walk), strict=True))
        return self._known[dart]

    def _of_face(self, walk: list[int]) -> list[mpq]:
        polygon = [self._points[v] for v in walk]
        sides = [minus(self._points[v], self._points[u]) for u, v in darts(walk)]
        turns = [cross(sides[i - 1], side) for i, side in enumerate(sides)]
        simple = len(set(walk)) == len(walk)
        if simple and min(turns) >= 0:
            # A convex face: each side keeps to the triangle that it forms with an inner point.
            centre = centroid([p for p, turn in zip(polygon, turns, strict=True) if turn])
            spokes = [minus(centre, p) for p in polygon]
            reach = [length_above(spoke) for spoke in spokes]
            reach.append(reach[0])
            return [
                cross(side, spokes[i]) / (4 * max(reach[i], reach[i + 1]))
                for i, side in enumerate(sides)
            ]
        if simple and max(turns) <= 0:  # Outside a convex polygon, sides only part.
            return [length_above(side) / 6 for side in sides]
        squared = self._least_squared_distance(walk)
        return [power_of_two(floor_log2(squared) // 2 - 2)] * len(walk)

    def _least_squared_distance(self, walk: list[int]) -> mpq:
        """From a vertex of the face to an edge of the face that is not its own."""
        points = self._points
        boxes = []
        for a, b in darts(walk):
            xs, ys = zip(points[a], points[b], strict=True)
            boxes.append((min(xs), max(xs), min(ys), max(ys), a, b))
        # No edge is shorter than that distance, so only pairs within the shortest one matter.
        margin = min(length_above(minus(points[a], points[b])) for a, b in darts(walk))
        least = margin * margin
        boxes.sort(reverse=True)
        near: list[tuple[mpq, mpq, mpq, mpq, int, int]] = []
        for v in sorted(set(walk), key=points.__getitem__):
            x, y = points[v]
            left, right, below, above = x - margin, x + margin, y - margin, y + margin
            while boxes and boxes[-1][0] <= right:
                near.append(boxes.pop())
            near = [box for box in near if box[1] >= left]
            for _, _, bottom, top, a, b in near:
                if bottom <= above and top >= below and v != a and v != b:
                    least = min(least, _squared_distance(points[v], points[a], points[b]))
        return least


def _squared_distance(p: Point, a: Point, b: Point) -> mpq:
    side, from_a, from_b = minus(b, a), minus(p, a), minus(p, b)
    if dot(side, from_a) <= 0:
        return dot(from_a, from_a)
    if dot(side, from_b) >= 0:
        return dot(from_b, from_b)
    return cross(side, from_a) ** 2 / dot(side, side)
