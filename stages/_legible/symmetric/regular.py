"""Rational stand-ins for regular directions and points.

Rational points can have exact turns by a half or a quarter, and, after a stretch of less than a
thousandth, by a third or a sixth. Any other turn is only approached. The mirror axis is upright.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from fractions import Fraction

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ....pipeline.ir.sketch import Direction
from ..palettes import Palette, direction_near, palette_of, primitive
from ..relaxation.mesh import Points
from ..relaxation.symmetry import Group
from . import tuning

EXACT_TURNS = (1, 2, 3, 4, 6)
_ROOT_3 = mpq(26, 15)


def regular_direction(angle: float, turns: int) -> Direction:
    """A direction near an angle. Angles that an exact symmetry exchanges get its images."""
    near: Callable[[float, int], Direction] = direction_near if turns % 3 else _hexagonal_near
    denominator = 1
    while True:
        x, y = near(angle, denominator)
        if abs(math.sin(math.atan2(y, x) - angle)) < tuning.ANGLE_ERROR:
            return x, y
        denominator *= 2


def _hexagonal_near(angle: float, denominator: int) -> Direction:
    sixths = round(angle / (math.pi / 3))
    rise = math.tan(angle - sixths * math.pi / 3) / math.sqrt(3)
    p = mpq(1), mpq(Fraction(rise).limit_denominator(denominator)) * _ROOT_3
    for _ in range(sixths % 3):
        p = _turned_by_a_sixth(p)
    slope = p[1] / p[0] if p[0] else None
    return (0, 1) if slope is None else primitive(slope.denominator, slope.numerator)


def regular_palette(slopes: int, turns: int, *, level: bool) -> Palette:
    """Evenly spaced slopes, of which one is `level`, or else two are equally near to that."""
    angles = ((i if level else i + 0.5) * math.pi / slopes for i in range(slopes))
    return palette_of(regular_direction(angle, turns) for angle in angles)


def symmetric_rounding(points: Points, group: Group, unit: float) -> list[Point]:
    """Rational points near these, with as much of their symmetry as can be exact."""
    turns = len(group.turns) + 1
    order = 4 if turns % 4 == 0 and turns % 3 else math.gcd(turns, 6)
    exact = [(mpq(round(z.real / unit)), mpq(round(z.imag / unit))) for z in points.tolist()]
    if order > 1:
        wanted = cmath.rect(1, -math.tau / order)
        image = min(group.turns, key=lambda turn: abs(turn.factor - wanted)).image.tolist()
        term = exact
        for _ in range(order - 1):
            term = [_turned(term[w], order) for w in image]
            exact = [(x + a, y + b) for (x, y), (a, b) in zip(exact, term, strict=True)]
    if group.mirror and abs(group.mirror.factor + 1) < tuning.ANGLE_ERROR:
        twins = (exact[w] for w in group.mirror.image.tolist())
        exact = [(x - a, y + b) for (x, y), (a, b) in zip(exact, twins, strict=True)]
    return exact


def _turned(p: Point, order: int) -> Point:
    """By one in so many of a whole turn."""
    if order == 4:
        return -p[1], p[0]
    for _ in range(6 // order):
        p = _turned_by_a_sixth(p)
    return p


def _turned_by_a_sixth(p: Point) -> Point:
    x, y = p[0], p[1] / _ROOT_3
    return (x - 3 * y) / 2, (x + y) / 2 * _ROOT_3
