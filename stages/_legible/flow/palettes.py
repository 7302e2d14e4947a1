"""The slopes that suit a flow, and how many it needs.

Layouts are made for a flow that runs down, and turned onto the real one by `turn_of`.
"""

from __future__ import annotations

import math
from collections import Counter

from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints, Flow
from ....pipeline.ir.sketch import Direction
from ..palettes import Palette, direction_near, even_palette, palette_of
from .tuning import MOST_STRETCH, STEEP

_STEEPNESS = 2 / 3
"""How far the outermost edges of a fan fall for each step aside. Higher gives narrower trees."""


def turn_of(flow: Flow) -> complex:
    """The unit by which a drawing that flows down is multiplied to flow this way."""
    return complex(*FLOW_VECTORS[flow]) * 1j


def turned(direction: Direction, turn: complex) -> Direction:
    z = complex(*direction) * turn
    return round(z.real), round(z.imag)


def fan_palette(slopes: int, flow: Flow) -> Palette:
    """The slopes of the edges from a parent to so many children, evenly spaced on one level."""
    fall = max(1, math.ceil(_STEEPNESS * (slopes - 1)))
    return palette_of(turned((x, -fall), turn_of(flow)) for x in range(1 - slopes, slopes, 2))


def flow_palettes(slopes: int, flow: Flow) -> list[Palette]:
    """Palettes that are symmetric about the flow: two with no level slope, and then one with."""
    turn = turn_of(flow)
    angles = ((i + 0.5) * math.pi / slopes for i in range(slopes))
    stretch = math.ceil(2 * min(STEEP / math.tan(math.pi / 2 / slopes), MOST_STRETCH))
    even = [(2 * x, stretch * y) for x, y in (direction_near(angle, slopes) for angle in angles)]
    # Any three slopes are an affine image of any other three, so they allow the same drawings.
    others = [even, even_palette(slopes)] if slopes > 3 else [even_palette(slopes)]
    return [fan_palette(slopes, flow), *(palette_of(turned(d, turn) for d in p) for p in others)]


def along_flow(palette: Palette, flow: Flow) -> Palette:
    """The slopes that are not level."""
    x, y = FLOW_VECTORS[flow]
    return tuple(d for d in palette if d[0] * x + d[1] * y)


def pointed_darts(rotation: Rotation, constraints: Constraints) -> list[Dart]:
    """The darts that must point with the flow: those that are asked to, and those of the root."""
    root = constraints.root
    of_root = [] if root is None else [(root, v) for v in rotation[root]]
    return list(dict.fromkeys([*constraints.flowing, *of_root]))


def flow_bound(rotation: Rotation, constraints: Constraints) -> int:
    """Edges that all leave a vertex with the flow, or all reach it, have a slope each."""
    ends = zip(*pointed_darts(rotation, constraints), strict=True)
    return max((max(Counter(vertices).values()) for vertices in ends), default=0)
