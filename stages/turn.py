"""The stage `turn`."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from gmpy2 import mpq

from ..pipeline.exact.geometry import Point
from ..pipeline.ir.constraints import UNCONSTRAINED
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.ir.plane import PlaneGraph
from ..pipeline.report.errors import RecipeError

Mirror = Literal["left-right", "top-bottom"] | None

_DENOMINATOR = 1000
"""An angle is met by a rational tangent with at most this denominator, so within 0.06°."""


def turn(drawing: Drawing, *, angle: float = 0, mirror: Mirror = None) -> Drawing:
    """Mirror a finished drawing, and then turn it about the origin.

    Requires: any drawing.
    Ensures:  the same slopes, crossings and shape, exactly. Pins and flows are not kept.

    Options:
        angle: counter-clockwise, in degrees. Multiples of 45 are exact; any other is met within
            0.06°. Unless it is a multiple of 90, the coordinates are scaled by up to √2 as well.
        mirror: `left-right` exchanges left and right, and `top-bottom` top and bottom.
    """
    a, b = _towards(angle)
    across, up = -1 if mirror == "left-right" else 1, -1 if mirror == "top-bottom" else 1

    def moved(p: Point) -> Point:
        x, y = across * p[0], up * p[1]
        return a * x - b * y, b * x + a * y

    def with_points_moved(graph: Graph) -> Graph:
        return replace(graph, points=graph.points and tuple(map(moved, graph.points)))

    style = replace(drawing.style, series=tuple(map(with_points_moved, drawing.style.series)))
    plane = _mirrored(drawing.plane) if mirror and drawing.plane else drawing.plane
    free = replace(drawing, constraints=UNCONSTRAINED, style=style, plane=plane)
    return free.with_positions({name: moved(p) for name, p in drawing.positions.items()})


def check_turn_options(*, angle: float, mirror: Mirror) -> None:
    if not math.isfinite(angle):
        raise RecipeError(f"angle must be a number of degrees, not {angle}")


def _mirrored(plane: PlaneGraph) -> PlaneGraph:
    components = tuple(c._replace(outer=c.outer and c.outer[::-1]) for c in plane.components)
    rotation = tuple(ring[::-1] for ring in plane.rotation)
    return replace(plane, rotation=rotation, components=components)


def _towards(angle: float) -> Point:
    """A rational vector at about this angle, whose longer coordinate is ±1."""
    x, y = math.cos(math.radians(angle % 360)), math.sin(math.radians(angle % 360))
    longer = max(abs(x), abs(y))
    a, b = (mpq(Fraction(value / longer).limit_denominator(_DENOMINATOR)) for value in (x, y))
    return a, b
