"""Put each label beside its vertex or edge, clear of edges, dots and other labels."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from .font import ALIGN_SHARE, CAP_HEIGHT, width_of
from .room import Grid, between, cuts, distance_to_box, overlap, square
from .scene import XY, Box, Segment, Text

LEADING = 1.15
MOST_SEARCHED = 3000
"""With more labels than this each takes its first choice of place, unchecked."""

# What a place costs. Choices of direction and distance stay below 10.
_CONFUSING, _ON_AN_EDGE, _ON_A_MARK = 50.0, 100.0, 300.0
_HOPELESS = 900.0


class Label(NamedTuple):
    lines: Sequence[str]
    at: XY
    towards: Sequence[XY]
    """The far ends of the vertex's edges, or the two ends of the labelled edge."""
    on_edge: bool = False


class Spot(NamedTuple):
    cost: float
    box: Box
    align: Literal["left", "center", "right"]


class Placed(NamedTuple):
    label: Label
    spot: Spot
    clear: bool

    def texts(self, colour: str, size: float, math: bool) -> list[Text]:
        box, align = self.spot.box, self.spot.align
        x = box.left + ALIGN_SHARE[align] * box.width
        y = box.top - _ascent(self.label.lines[0]) * size
        return [
            Text((x, y - i * LEADING * size), line, colour, size, align, math)
            for i, line in enumerate(self.label.lines)
            if line
        ]


class Placer:
    """Greedy, with two rounds in which the labels in trouble and their rivals choose again."""

    def __init__(
        self, segments: Iterable[Segment], dots: Iterable[XY], radius: float, size: float
    ) -> None:
        self._radius, self._size = radius, size
        self._segments: Grid[Segment] = Grid(3 * size)
        self._dots: Grid[XY] = Grid(3 * size)
        self._labels: Grid[int] = Grid(3 * size)
        self._spots: dict[int, Spot] = {}
        # Thousands of edges can share one speck of the page, and there one stands for all.
        for segment in {(*_speck(p), *_speck(q)): (p, q) for p, q in segments}.values():
            self._segments.add_along(segment, segment)
        for dot in {_speck(p): p for p in dots}.values():
            self._dots.add(square(dot, 0), dot)

    def place(self, labels: Sequence[Label], math: bool) -> list[Placed]:
        if len(labels) > MOST_SEARCHED:
            return [Placed(label, self._choices(label, math, 1)[0], False) for label in labels]
        choices = [self._choices(label, math) for label in labels]
        order = sorted(range(len(labels)), key=lambda i: -len(labels[i].towards))
        for i in order:
            self._choose(i, labels[i], choices[i])
        for _ in range(2):
            for i in order:
                if self._penalty(i, labels[i], self._spots[i].box) >= _CONFUSING:
                    self._make_way(i, labels, choices)
        spots = self._spots
        return [
            Placed(label, spots[i], self._penalty(i, label, spots[i].box) < _CONFUSING)
            for i, label in enumerate(labels)
        ]

    def _make_way(self, i: int, labels: Sequence[Label], choices: Sequence[list[Spot]]) -> None:
        around = self._spots[i].box.grown(self._size)
        near = dict.fromkeys(self._labels.near(around))
        rivals = [j for j in near if j != i and overlap(around, self._spots[j].box)]
        if len(rivals) <= 4:
            for j in rivals:
                del self._spots[j]
            for j in (i, *rivals):
                self._choose(j, labels[j], choices[j])

    def _choose(self, i: int, label: Label, choices: Sequence[Spot]) -> None:
        best, least = choices[0], math.inf
        for spot in choices:
            if spot.cost >= least:
                break
            cost = spot.cost + self._penalty(i, label, spot.box)
            if cost < least:
                best, least = spot, cost
        self._spots[i] = best
        self._labels.add(best.box, i)

    def _penalty(self, i: int, label: Label, box: Box) -> float:
        size, total = self._size, 0.0
        tight, loose = box.grown(0.1 * size), box.grown(0.22 * size)
        own = distance_to_box(label.at, box)
        for dot in self._dots.near(box.grown(2 * size + self._radius)):
            if dot != label.at:
                gap = distance_to_box(dot, box)
                if gap < self._radius + 0.1 * size:
                    total += _ON_A_MARK
                elif not label.on_edge and gap < own + 0.5 * size:
                    total += _CONFUSING if gap < own else 3
                if total > _HOPELESS:
                    return _HOPELESS
        seen = set()
        for segment in self._segments.near(loose):
            if cuts(segment, loose) and segment not in seen:
                seen.add(segment)
                total += _ON_AN_EDGE if cuts(segment, tight) else 2
                if total > _HOPELESS:
                    return _HOPELESS
        # Side by side, two labels need a wide space or they read as one.
        wide = Box(box.left - 0.5 * size, loose.bottom, box.right + 0.5 * size, loose.top)
        for j in set(self._labels.near(wide)):
            if j != i and j in self._spots and overlap(wide, self._spots[j].box):
                total += _ON_A_MARK if overlap(loose, self._spots[j].box) else 5
        return min(total, _HOPELESS)

    def _choices(self, label: Label, math_mode: bool, steps: int = 3) -> list[Spot]:
        size, lines = self._size, label.lines
        width = max(width_of(line, size, math_mode) for line in lines)
        height = size * (_ascent(lines[0]) + LEADING * (len(lines) - 1) + _descent(lines[-1]))
        if label.on_edge:
            ends = label.towards[0], label.towards[1]
            angle = _angle(*ends)
            spots = [
                _beside(between(ends, share), angle + turn, 0.3 * size, width, height, cost, angle)
                for cost, share in enumerate((0.5, 0.38, 0.62, 0.26, 0.74))
                for turn in (math.pi / 2, -math.pi / 2)
            ]
        else:
            gap = self._radius + 0.2 * size
            spots = [
                _beside(label.at, angle, gap + 0.35 * size * step, width, height, cost + 2 * step)
                for cost, angle in _directions(label)[: 24 if steps > 1 else 1]
                for step in range(steps)
            ]
        return sorted(spots, key=lambda spot: spot.cost)


def _speck(p: XY) -> tuple[int, int]:
    return round(4 * p[0]), round(4 * p[1])


def _ascent(line: str) -> float:
    return CAP_HEIGHT + 0.03 if line.isascii() and "^" not in line else 0.9


def _descent(line: str) -> float:
    if "_" in line and "$" in line:
        return 0.3
    return 0.0 if line.isascii() and not set(line) & set("gjpqyQ_,;()[]{}|@$/\\") else 0.21


def _angle(p: XY, q: XY) -> float:
    return math.atan2(q[1] - p[1], q[0] - p[0]) % math.tau


def _directions(label: Label) -> list[tuple[float, float]]:
    """Angles with their costs, best first: far from the vertex's own edges, and upright."""
    edges = sorted(_angle(label.at, q) for q in label.towards)
    if not edges:
        edges = [1.5 * math.pi]
    found = []
    for start, end in zip(edges, [*edges[1:], edges[0] + math.tau], strict=True):
        if end - start > 0.05:
            found.append((2 * (1 - (end - start) / math.tau), (start + end) / 2))
            for k in range(math.ceil(start * 8 / math.pi), math.ceil(end * 8 / math.pi)):
                angle = k * math.pi / 8
                free = min(angle - start, end - angle)
                if free > 0.3:
                    found.append((2 * (1 - free / math.pi) + (0.1 if k % 2 else -0.12), angle))
    return sorted(found) or [(0.0, 0.0)]


def _beside(
    at: XY,
    angle: float,
    gap: float,
    width: float,
    height: float,
    cost: float,
    edge: float | None = None,
) -> Spot:
    """A box in this direction, at distance `gap` from the point or from the edge through it."""
    dx, dy = math.cos(angle), math.sin(angle)
    if edge is None:
        # The side or corner that faces the point touches a circle about it.
        pull = 1.0 / max(abs(dx), abs(dy), 1e-9)
        x = at[0] + gap * dx + max(-1.0, min(1.0, 1.3 * pull * dx)) * width / 2
        y = at[1] + gap * dy + max(-1.0, min(1.0, 1.3 * pull * dy)) * height / 2
    else:
        reach = gap + abs(dx) * width / 2 + abs(dy) * height / 2
        x, y = at[0] + reach * dx, at[1] + reach * dy
    box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
    return Spot(cost, box, "left" if dx > 0.5 else "right" if dx < -0.5 else "center")
