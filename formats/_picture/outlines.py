"""The outline of a vertex, about its centre."""

from __future__ import annotations

import math
from typing import NamedTuple

_HALF_ROOT_3 = math.sqrt(3) / 2
POLYGONS = {
    "diamond": ((1, 0), (0, 1), (-1, 0), (0, -1)),
    "triangle": ((0, 1), (-_HALF_ROOT_3, -0.5), (_HALF_ROOT_3, -0.5)),
    "hexagon": ((1, 0), (0.7, 1), (-0.7, 1), (-1, 0), (-0.7, -1), (0.7, -1)),
}
"""Counter-clockwise, within the square from -1 to 1."""


class Outline(NamedTuple):
    polygon: str | None
    """One of POLYGONS. None is a rectangle, which `rounding` makes a circle or a pill."""
    across: float
    up: float
    """Half the width, and half the height."""
    rounding: float = 0.0
    doubling: float = 0.0
    """How far inside a second line runs, as round an automaton's final state."""

    @classmethod
    def circle(cls, radius: float) -> Outline:
        return cls(None, radius, radius, radius)

    @property
    def is_circle(self) -> bool:
        return self.across == self.up == self.rounding

    @property
    def corners(self) -> list[tuple[float, float]]:
        """For a rounded rectangle, the centres of its corners' arcs."""
        unit = POLYGONS[self.polygon] if self.polygon else ((1, 1), (-1, 1), (-1, -1), (1, -1))
        return [(x * (self.across - self.rounding), y * (self.up - self.rounding)) for x, y in unit]

    def scaled(self, k: float) -> Outline:
        return Outline(self.polygon, *(k * length for length in self[1:]))

    def inset(self, by: float) -> Outline:
        return Outline(self.polygon, self.across - by, self.up - by, max(0.0, self.rounding - by))

    def support(self, dx: float, dy: float) -> float:
        """How far it extends along a unit vector."""
        if self.is_circle:
            return self.rounding
        return max(x * dx + y * dy for x, y in self.corners) + self.rounding

    def reach(self, angle: float) -> float:
        """Where the ray from the centre at this angle leaves it."""
        if self.is_circle:
            return self.rounding
        dx, dy = math.cos(angle), math.sin(angle)
        if self.polygon:
            corners = self.corners
            sides = zip(corners, [*corners[1:], corners[0]], strict=True)
            return 1 / max(
                (dx * (v - y) - dy * (u - x)) / (x * v - y * u) for (x, y), (u, v) in sides
            )
        dx, dy = abs(dx), abs(dy)
        reach = 1 / max(dx / self.across, dy / self.up)
        x, y = self.corners[0]
        if reach * dx > x and reach * dy > y:
            aside = x * dy - y * dx
            return x * dx + y * dy + math.sqrt(max(0.0, self.rounding**2 - aside**2))
        return reach
