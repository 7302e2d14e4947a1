"""Which of two drawings of a component is the better."""

from __future__ import annotations

import math
from typing import NamedTuple

from ...pipeline.ir.sketch import Aims, Direction, Draft

LARGE = 300
"""A component with more vertices has time for one embedding and a few attempts."""
_PRINTABLE = 1 / 58
"""A gap of 1.4 mm in a column of 8 cm."""
_KEPT = 0.7
"""The share of the unsnapped clearance that is wanted. Higher spends slopes on clearance."""
AMPLE = 0.18
"""Over √n, a clearance that is always enough."""
_LARGE_DECAY = 0.75
"""Above 100 vertices, the wanted clearance falls as this power of their number."""
LEAST_ANGLE = math.radians(1.02)
"""Edges that meet at less look like one."""
_SLIVER = 4
"""The least factor on the cost of a drawing with such an angle."""
_SHORTFALL = 1.5
"""The least that falling short of the wanted clearance costs, in slopes."""


def slopes_of(draft: Draft) -> int:
    """Each edge without a direction counts as a slope of its own."""
    directions = draft.directions or {}
    return len(used(draft)) + sum(map(len, draft.rotation)) // 2 - len(directions)


def used(draft: Draft) -> set[Direction]:
    return set((draft.directions or {}).values())


class Standard(NamedTuple):
    """Fewer slopes win, as long as the drawing keeps the clearance that is `wanted`."""

    aims: Aims
    wanted: float

    @classmethod
    def of(cls, aims: Aims, vertices: int, unsnapped: float) -> Standard:
        """`unsnapped` is the clearance that the component has with any slopes."""
        usual = max(_KEPT * unsnapped, _PRINTABLE * (unsnapped > _PRINTABLE))
        usual = min(usual, AMPLE / math.sqrt(vertices), 0.018 * (100 / vertices) ** _LARGE_DECAY)
        return cls(aims, usual if aims.min_clearance is None else aims.min_clearance)

    def cost(self, slopes: int, clearance: float, angle: float = math.pi) -> float:
        """The slopes, and more for a lack of clearance or for a least `angle` too small to see.

        It is infinite beyond the user's limits.
        """
        aims = self.aims
        if slopes > (aims.max_slopes or slopes) or not clearance > (aims.min_clearance or 0):
            return math.inf
        cost: float = slopes
        if clearance < self.wanted:
            cost = _SHORTFALL + slopes * math.sqrt(self.wanted / clearance)
        if angle < LEAST_ANGLE:
            cost *= _SLIVER * math.sqrt(LEAST_ANGLE / max(angle, 1e-9))
        return cost
