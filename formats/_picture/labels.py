"""A label, and the places beside its vertex or edge where it might stand."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from .font import ALIGN_SHARE, CAP_HEIGHT, width_of
from .scene import XY, Box, Text
from .spacing import between

_LEADING = 1.15
_STEPS = (0.2, 1.3), (0.55, 1.3), (0.9, 1.3), (0.9, 3.0), (1.4, 2.0), (2.0, 1.3)
"""Ever further from a vertex: the gap, in ems, and how much a corner, not a side, faces it."""
_DESCENDING = frozenset("gjpqyQ_,;()[]{}|@$/\\")


class Wording(NamedTuple):
    """Lines of text, measured at size 1."""

    lines: Sequence[str]
    width: float
    ascent: float
    height: float
    math: bool

    @classmethod
    def of(cls, lines: Sequence[str], math: bool) -> Wording:
        first, last = lines[0], lines[-1]
        ascent = CAP_HEIGHT + 0.03 if first.isascii() and "^" not in first else 0.9
        descent = 0.0 if last.isascii() and _DESCENDING.isdisjoint(last) else 0.21
        if math and "_" in last:
            descent = 0.3
        width = max(width_of(line, 1, math) for line in lines)
        return cls(lines, width, ascent, ascent + _LEADING * (len(lines) - 1) + descent, math)


class Spot(NamedTuple):
    cost: float
    box: Box
    align: Literal["left", "center", "right"]


class Label(NamedTuple):
    wording: Wording
    size: float
    at: XY
    towards: Sequence[XY]
    """The far ends of the vertex's edges, or the two ends of the labelled edge."""
    on_edge: bool = False

    def texts(self, spot: Spot, colour: str) -> list[Text]:
        wording, size, box = self.wording, self.size, spot.box
        x, y = box.left + ALIGN_SHARE[spot.align] * box.width, box.top - wording.ascent * size
        return [
            Text((x, y - i * _LEADING * size), line, colour, size, spot.align, wording.math)
            for i, line in enumerate(wording.lines)
            if line
        ]

    def spots(self, radius: float) -> Iterator[Spot]:
        """Cheapest first. Costs stay below 20."""
        size = self.size
        half_width, half_height = self.wording.width * size / 2, self.wording.height * size / 2

        def spot(cost: float, x: float, y: float, dx: float) -> Spot:
            box = Box(x - half_width, y - half_height, x + half_width, y + half_height)
            return Spot(cost, box, "left" if dx > 0.5 else "right" if dx < -0.5 else "center")

        if self.on_edge:
            ends = self.towards[0], self.towards[1]
            angle = _angle(*ends) % math.pi
            dx, dy = -math.sin(angle), math.cos(angle)
            reach = 0.3 * size + abs(dx) * half_width + abs(dy) * half_height
            for rank, share in enumerate((0.5, 0.38, 0.62, 0.26, 0.74)):
                x, y = between(ends, share)
                for side in (1, -1) if dy > 0 else (-1, 1):
                    yield spot(rank, x + side * reach * dx, y + side * reach * dy, side * dx)
            return
        directions = _directions(self.at, self.towards)
        hemmed_in = directions[0][0] > 1.3  # No corner is much wider than a right angle.
        for step, (gap, pull) in enumerate(_STEPS if hemmed_in else _STEPS[:3]):
            for cost, angle in directions if step < 3 else directions[:8]:
                # The side or corner that faces the vertex touches a circle about it.
                dx, dy = math.cos(angle), math.sin(angle)
                reach, shift = radius + gap * size, pull / max(abs(dx), abs(dy))
                x = self.at[0] + reach * dx + max(-1.0, min(1.0, shift * dx)) * half_width
                y = self.at[1] + reach * dy + max(-1.0, min(1.0, shift * dy)) * half_height
                yield spot(cost + 2.3 * step, x, y, dx)


def _angle(p: XY, q: XY) -> float:
    return math.atan2(q[1] - p[1], q[0] - p[0]) % math.tau


def _directions(at: XY, towards: Sequence[XY]) -> list[tuple[float, float]]:
    """Angles with their costs, best first: far from the vertex's own edges, and upright."""
    edges = sorted(_angle(at, q) for q in towards) or [1.5 * math.pi]
    found = []
    for start, end in zip(edges, [*edges[1:], edges[0] + math.tau], strict=True):
        if end - start > 0.2:
            found.append((2 * (1 - (end - start) / 2 / math.pi), (start + end) / 2))
            for k in range(math.ceil(start * 8 / math.pi), math.ceil(end * 8 / math.pi)):
                angle = k * math.pi / 8
                free = min(angle - start, end - angle)
                if free > 0.3:
                    found.append((2 * (1 - free / math.pi) + (0.1 if k % 2 else -0.12), angle))
    return sorted(found) or [(2.0, 0.0)]
