"""A label, and the places by its vertex, edge or face where it might stand."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, get_args

from ....pipeline.ir.rules import Side
from ....pipeline.text.places import directions, narrow_corners, places
from ....pipeline.text.sizes import Wording
from ..courses import angle_of, away, points_of, shaft
from ..looks.look import Look
from ..scene import ALIGN_SHARE, XY, Align, Box, Link, Name, Node, Segment, Tag, Text
from ..spacing import between

LED = 45.0
"""What a place costs at least if a leader line joins it to its owner. All others cost under 20."""
_LEADERS = 1.3, 1.9, 2.6, 3.4, 4.4, 5.6, 7.0, 9.0
"""The lengths of leader lines, in ems."""
_SHARES = 0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78
"""How far along an edge its label may stand, best first."""
_BEARINGS = {side: k * math.pi / 4 for k, side in enumerate(get_args(Side)[1:])}


class Spot(NamedTuple):
    cost: float
    box: Box
    align: Align
    leader: Segment | None = None


def texts_of(
    wording: Wording,
    size: float,
    box: Box,
    align: Align,
    colour: str,
    about: tuple[Name, ...],
    tags: tuple[Tag, ...],
) -> list[Text]:
    x = box.left + ALIGN_SHARE[align] * box.width
    return [
        Text((x, box.top - drop * size), line, colour, size, align, wording.math, about, tags)
        for line, drop in zip(wording.lines, wording.baselines, strict=True)
        if line
    ]


@dataclass(eq=False, repr=False)
class Label(ABC):
    wording: Wording
    size: float
    look: Look

    @property
    @abstractmethod
    def anchor(self) -> XY:
        """The point that it speaks of."""

    @property
    def key(self) -> object:
        """By which it is known again in another drawing of a series."""
        return self.anchor, self.look.label_side, *self.wording.lines

    @property
    def about(self) -> tuple[Name, ...]:
        return ()

    @property
    def urgency(self) -> int:
        """Those with the least choice choose first."""
        return 0

    @abstractmethod
    def spots(self) -> Iterator[Spot]:
        """Cheapest first."""

    def texts(self, spot: Spot, ink: str) -> list[Text]:
        colour, tags = self.look.label_colour or ink, self.look.tags
        return texts_of(self.wording, self.size, spot.box, spot.align, colour, self.about, tags)

    def _centred(self, cost: float, centre: XY, dx: float = 0.0) -> Spot:
        (x, y), size = centre, self.size
        across, up = self.wording.width * size / 2, self.wording.height * size / 2
        align: Align = "left" if dx > 0.5 else "right" if dx < -0.5 else "center"
        return Spot(cost, Box(x - across, y - up, x + across, y + up), align)

    def _beyond(self, cost: float, p: XY, angle: float, pull: float = 1.3) -> Spot:
        """The side or corner that faces back along this angle touches p."""
        dx, dy = math.cos(angle), math.sin(angle)
        shift, size = pull / max(abs(dx), abs(dy)), self.size
        x = p[0] + max(-1.0, min(1.0, shift * dx)) * self.wording.width * size / 2
        y = p[1] + max(-1.0, min(1.0, shift * dy)) * self.wording.height * size / 2
        return self._centred(cost, (x, y), dx)

    def _led(self, starts: Sequence[tuple[XY, float]]) -> Iterator[Spot]:
        """Leader lines from these points at these angles."""
        for step, length in enumerate(_LEADERS):
            for rank, (start, angle) in enumerate(starts):
                cost = LED + 3 * (step + rank / len(starts))
                leader = start, away(start, angle, length * self.size)
                spot = self._beyond(cost, away(leader[1], angle, 0.2 * self.size), angle)
                yield spot._replace(leader=leader)


@dataclass(eq=False, repr=False)
class VertexLabel(Label):
    node: Node
    bearings: Sequence[float]
    """In which its edges leave."""

    @property
    def anchor(self) -> XY:
        return self.node.at

    @property
    def about(self) -> tuple[Name, ...]:
        return (self.node.name,)

    @property
    def urgency(self) -> int:
        return len(self.bearings)

    def spots(self) -> Iterator[Spot]:
        side, bearings = self.look.label_side, tuple(self.bearings)
        ways = [(0.0, _BEARINGS[side])] if side else directions(bearings)
        for cost, angle, gap, pull in places(ways):
            yield self._beyond(cost, self._outside(angle, gap), angle, pull)
        angles = [angle for _, angle in ways[:32]]
        angles += [] if side else narrow_corners(bearings)[: 32 - len(angles)]
        yield from self._led([(self._outside(angle, 0.1), angle) for angle in angles])

    def _outside(self, angle: float, gap: float) -> XY:
        return away(self.node.at, angle, self.node.reach(angle) + gap * self.size)


@dataclass(eq=False, repr=False)
class EdgeLabel(Label):
    edge: int
    link: Link
    outside: int = 0
    """The side on which it belongs: 1 is left, -1 right and 0 either."""

    @cached_property
    def points(self) -> list[XY]:
        """Along what shows of the edge, its arrowheads included."""
        source, target = (end._replace(head=False) for end in (self.link.source, self.link.target))
        return points_of(shaft(self.link._replace(source=source, target=target)))

    @property
    def anchor(self) -> XY:
        return self._feet(0.5)[0][0]

    @property
    def about(self) -> tuple[Name, ...]:
        return tuple(end.name for end in (self.link.source, self.link.target) if end.name)

    @property
    def urgency(self) -> int:
        return 4

    def spots(self) -> Iterator[Spot]:
        size, wording = self.size, self.wording
        feet = [(rank, *foot) for rank, share in enumerate(_SHARES) for foot in self._feet(share)]
        for rank, p, angle in feet:
            dx, dy = math.cos(angle), math.sin(angle)
            extent = abs(dx) * wording.width + abs(dy) * wording.height
            yield self._centred(
                rank, away(p, angle, self.link.pen.width / 2 + (0.26 + extent / 2) * size), dx
            )
        turns = 0.0, 0.6, -0.6
        yield from self._led([(p, angle + turn) for turn in turns for _, p, angle in feet[:6]])

    def _feet(self, share: float) -> list[tuple[XY, float]]:
        """The point so far along, with each direction in which the label may stand from it."""
        place = share * (len(self.points) - 1)
        piece = self.points[int(place)], self.points[int(place) + 1]
        # On a curve the direction is taken over two pieces, so that a loop's top is level.
        before = self.points[max(0, math.ceil(place) - 1)]
        left = angle_of(before, piece[1]) + math.pi / 2
        angles = [
            left + math.pi * (side < 0) for side in ([self.outside] if self.outside else (1, -1))
        ]
        if side := self.look.label_side:
            wanted = [a for a in (left, left + math.pi) if math.cos(a - _BEARINGS[side]) > 0.01]
            angles = wanted or angles
        angles.sort(key=lambda angle: -round(math.sin(angle) + 0.01 * math.cos(angle), 6))
        return [(between(piece, place % 1), angle) for angle in angles]


@dataclass(eq=False, repr=False)
class FaceLabel(Label):
    pole: XY
    radius: float
    """From the pole to the nearest edge."""

    @property
    def anchor(self) -> XY:
        return self.pole

    def spots(self) -> Iterator[Spot]:
        yield self._centred(0.0, self.pole)
        angles = [k * math.pi / 4 for k in range(8)]
        for share in (0.3, 0.6, 0.9):
            for angle in angles:
                yield self._centred(10 * share, away(self.pole, angle, share * self.radius))
        yield from self._led([(self.pole, angle + math.pi / 8) for angle in angles])
