"""The dual graph over a drawing: each of its edges crosses its own edge, and nothing else.

The faces are cut into triangles. In each face a tree of triangles grows from the pole, so the ways
from the pole to the edges can run side by side without crossing. Then they are pulled taut.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from ....pipeline.report.errors import RefusalError
from ..courses import angle_of
from ..scene import XY, Box, Course, Segment
from ..spacing import between, distance_to_segment

Dart = tuple[int, int]
"""The side of a triangle, which lies on its left."""

_MOST_SPLITTINGS = 14
_PULLS = 60
"""How often each point of a way is moved onto the line between its neighbours."""
_FLATTEST = 0.3
"""The sine of the least angle to a side that is allowed for."""
_KEEP_OFF = 0.36
"""The share of its own edge, at either end, that a dual edge keeps away from."""


class Router:
    def __init__(
        self, points: Sequence[XY], edges: Sequence[Dart], poles: Mapping[int, XY], frame: Box
    ) -> None:
        """`poles` are by face, and everything lies within `frame`."""
        self._points = [*points, *poles.values()]
        self._poles = {face: len(points) + i for i, face in enumerate(poles)}
        for p, q in pairwise([*frame.corners, frame.corners[0]]):
            self._points += (between((p, q), k / 4) for k in range(4))
        self._pieces = [[u, v] for u, v in edges]
        self._apex: dict[Dart, int] = {}
        self._triangulate()

    def _triangulate(self) -> None:
        """Delaunay's triangles. An edge that is no side of one is cut in three until it is."""
        from scipy.spatial import Delaunay

        points = self._points
        for _ in range(_MOST_SPLITTINGS):
            self._apex = {
                (int(t[i - 2]), int(t[i - 1])): int(t[i])
                for t in Delaunay(points).simplices  # In the plane they are counter-clockwise.
                for i in range(3)
            }
            count = len(points)
            for pieces in self._pieces:
                for i in reversed(range(1, len(pieces))):
                    if (pieces[i - 1], pieces[i]) not in self._apex:
                        piece = points[pieces[i - 1]], points[pieces[i]]
                        pieces[i:i] = len(points), len(points) + 1
                        points += between(piece, 0.3), between(piece, 0.7)
            if len(points) == count:
                return
            if len(points) > 60 * len(self._pieces) + 100:
                break
        raise _too_fine()

    def courses(self, wanted: Mapping[int, tuple[int, int]], spacing: float) -> dict[int, Course]:
        """For each edge with the faces on its left and right, a course from pole to pole."""
        gates = {e: self._gate(e) for e in wanted}
        goals = {
            dart: (e, side)
            for e, (a, b) in gates.items()
            for side, dart in enumerate(((a, b), (b, a)))
        }
        halves: dict[tuple[int, int], list[Dart]] = {}
        for face, pole in self._poles.items():
            for way in self._ways(pole, goals):
                e, side = goals[way[-1]]
                if wanted[e][side] == face:
                    halves[e, side] = way
        if len(halves) < 2 * len(wanted):
            raise _too_fine()
        lanes = _Lanes(self._points, spacing)
        posts = {half: [lanes.add(dart) for dart in way[:-1]] for half, way in halves.items()}
        routes = {}
        for e, faces in wanted.items():
            start, end = (lanes.fixed(self._points[self._poles[face]]) for face in faces)
            pieces = self._pieces[e]
            gate = lanes.add(halves[e, 0][-1], _KEEP_OFF if len(pieces) == 2 else 0.2)
            routes[e] = [start, *posts[e, 0], gate, *reversed(posts[e, 1]), end]
        lanes.pull(list(routes.values()))
        return {e: _rounded([lanes.at[i] for i in route], spacing) for e, route in routes.items()}

    def _gate(self, e: int) -> Dart:
        """The piece of an edge that holds its middle."""
        points, pieces = self._points, self._pieces[e]
        middle = between((points[pieces[0]], points[pieces[-1]]), 0.5)
        return min(
            pairwise(pieces),
            key=lambda d: distance_to_segment(middle, (points[d[0]], points[d[1]])),
        )

    def _ways(self, pole: int, goals: Mapping[Dart, object]) -> list[list[Dart]]:
        """The sides that are crossed on the way to each goal, with the ways from right to left."""
        starts = self._fans[pole]
        open_sides = self._tree(pole, starts)
        ways: list[list[Dart]] = []
        way: list[Dart] = []
        waiting = [(0, dart) for dart in starts]
        while waiting:
            depth, (a, b) = waiting.pop()
            way[depth:] = [(a, b)]
            if (a, b) in goals:
                ways.append(way[:])
            elif (a, b) in open_sides:
                apex = self._apex[b, a]
                waiting += (depth + 1, (apex, b)), (depth + 1, (a, apex))
        return ways

    @cached_property
    def _fans(self) -> dict[int, list[Dart]]:
        """For each point, the far sides of its triangles."""
        fans = defaultdict(list)
        for dart, apex in self._apex.items():
            fans[apex].append(dart)
        return fans

    @cached_property
    def _walls(self) -> set[Dart]:
        return {d for pieces in self._pieces for a, b in pairwise(pieces) for d in ((a, b), (b, a))}

    def _tree(self, pole: int, starts: Sequence[Dart]) -> set[Dart]:
        """The side through which each triangle of the face is nearest to the pole."""

        def middle(dart: Dart) -> XY:
            return between((self._points[dart[0]], self._points[dart[1]]), 0.5)

        reached = {frozenset((*dart, pole)) for dart in starts}
        waiting = sorted((math.dist(self._points[pole], middle(dart)), dart) for dart in starts)
        tree = set()
        while waiting:
            distance, (a, b) = heapq.heappop(waiting)
            apex = self._apex.get((b, a))
            if apex is None or (a, b) in self._walls or frozenset((a, b, apex)) in reached:
                continue
            reached.add(frozenset((a, b, apex)))
            tree.add((a, b))
            for dart in ((a, apex), (apex, b)):
                heapq.heappush(waiting, (distance + math.dist(middle((a, b)), middle(dart)), dart))
        return tree


class _Lanes:
    """Points that slide along the sides of triangles, and keep their order and distance there."""

    def __init__(self, corners: Sequence[XY], spacing: float) -> None:
        self.at: list[XY] = []
        self._corners, self._spacing = corners, spacing
        self._on: dict[Dart, list[int]] = defaultdict(list)
        self._margins: dict[Dart, float] = {}

    def fixed(self, p: XY) -> int:
        self.at.append(p)
        return len(self.at) - 1

    def add(self, side: Dart, margin: float = 0.0) -> int:
        """To the left of those that are there."""
        self._on[side].append(self.fixed(self._corners[side[0]]))
        self._margins[side] = margin
        return len(self.at) - 1

    def pull(self, routes: Sequence[Sequence[int]]) -> None:
        around = {r[i]: (r[i - 1], r[i + 1]) for r in routes for i in range(1, len(r) - 1)}
        sides = {d: (self._corners[d[0]], self._corners[d[1]]) for d in self._on}
        shares = {
            d: [(k + 1) / (len(on) + 1) for k in range(len(on))] for d, on in self._on.items()
        }
        for dart, on in self._on.items():
            for i, share in zip(on, shares[dart], strict=True):
                self.at[i] = between(sides[dart], share)
        for _ in range(_PULLS):
            for dart, on in self._on.items():
                side, own = sides[dart], shares[dart]
                even = 1 / (len(on) + 1)
                for k, i in enumerate(on):
                    before, after = (self.at[j] for j in around[i])
                    # A way that crosses at a slant needs more of the side for the same distance.
                    slant = abs(math.sin(angle_of(*side) - angle_of(before, after)))
                    width = math.dist(*side) * max(slant, _FLATTEST)
                    step = self._margins[dart] or min(even, self._spacing / width)
                    low, high = own[k - 1] if k else 0.0, own[k + 1] if k + 1 < len(on) else 1.0
                    step = min(step, (high - low) / 2)
                    own[k] = min(max(_shortest(side, before, after), low + step), high - step)
                    self.at[i] = between(side, own[k])


def _shortest(side: Segment, p: XY, q: XY) -> float:
    """How far along the side the way from p to q by way of its line is shortest."""
    (x, y), (u, v) = side
    along = [((r[0] - x) * (u - x) + (r[1] - y) * (v - y)) / math.dist(*side) ** 2 for r in (p, q)]
    off = [abs((r[0] - x) * (v - y) - (r[1] - y) * (u - x)) for r in (p, q)]
    return (along[0] * off[1] + along[1] * off[0]) / sum(off) if sum(off) else sum(along) / 2


def _rounded(points: Sequence[XY], spacing: float) -> Course:
    """Without the points that hardly bend it, and with each corner cut by a curve."""
    kept = [points[0]]
    for p, following in pairwise(points[1:]):
        if distance_to_segment(p, (kept[-1], following)) > 0.03 * spacing:
            kept.append(p)
    kept.append(points[-1])
    course: list[tuple[XY, ...]] = [(kept[0],)]
    for before, corner, after in zip(kept, kept[1:], kept[2:], strict=False):
        # The sharper the corner, the sooner a wide curve would leave its lane.
        depth = distance_to_segment(corner, (before, after))
        share = min(0.5, 0.7 * spacing / depth) if depth else 0.5
        start, end = between((corner, before), share), between((corner, after), share)
        if math.dist(start, course[-1][-1]) > 1e-6 * spacing:
            course.append((start,))
        course.append((between((start, corner), 2 / 3), between((end, corner), 2 / 3), end))
    return [*course, (kept[-1],)]


def _too_fine() -> RefusalError:
    hint = "the recipe `figure` gives legible drawings"
    return RefusalError("the drawing is too fine for its dual to be laid over it", hint=hint)
