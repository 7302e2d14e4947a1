"""Sets of slopes with short exact directions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from gmpy2 import mpq

from ...pipeline.exact.geometry import Point, slope
from ...pipeline.ir.sketch import Direction
from ...pipeline.report.errors import RecipeError
from ...pipeline.report.phrases import series

Palette = tuple[Direction, ...]

_AXES = ((1, 0), (0, 1))
_THIRDS = ((1, 0), (4, 7), (-4, 7))
_QUARTERS = (*_AXES, (1, 1), (-1, 1))
_EVEN: dict[int, Palette] = {
    1: ((1, 0),),
    2: _AXES,
    3: _THIRDS,
    4: _QUARTERS,
    5: ((1, 0), (4, 3), (-4, 3), (1, 3), (-1, 3)),
    6: (*_THIRDS, (0, 1), (12, 7), (-12, 7)),
    8: (*_QUARTERS, (2, 1), (-2, 1), (1, 2), (-1, 2)),
}
_HEXAGONAL_UNITS = {d: d for d in _EVEN[6]} | {(1, 0): (8, 0), (0, 1): (0, 14)}
NAMED = {"orthogonal": _EVEN[2], "hexagonal": _EVEN[3], "octilinear": _EVEN[4]}


def primitive(x: int, y: int) -> Direction:
    """The shortest whole vector with this slope that points up, or to the right."""
    divisor = math.gcd(x, y) * (1 if (y, x) > (0, 0) else -1)
    return int(x // divisor), int(y // divisor)


def palette_of(directions: Iterable[Direction]) -> Palette:
    """The distinct slopes of some directions, by rising angle."""
    return tuple(sorted({primitive(*d) for d in directions}, key=lambda d: math.atan2(d[1], d[0])))


def direction_near(angle: float, denominator: int) -> Direction:
    x, y = math.cos(angle), math.sin(angle)
    if abs(y) <= abs(x):
        slope = Fraction(y / x).limit_denominator(denominator)
        return primitive(slope.denominator, slope.numerator)
    slope = Fraction(x / y).limit_denominator(denominator)
    return primitive(slope.numerator, slope.denominator)


def direction_of(p: Point, q: Point) -> Direction:
    rise = slope(p, q)
    return (0, 1) if rise is None else primitive(rise.denominator, rise.numerator)


def even_palette(slopes: int) -> Palette:
    """Nearly evenly spaced, and symmetric about both axes."""
    near = (direction_near(i * math.pi / slopes, slopes) for i in range(slopes))
    return palette_of(_EVEN.get(slopes) or near)


def lattice_palette(slopes: int) -> Palette | None:
    """Short vectors of one lattice, if there are such: the spokes of a wheel can meet on them."""
    if slopes == 12:
        return palette_of((*_EVEN[8], (3, 1), (-3, 1), (1, 3), (-1, 3)))
    return even_palette(slopes) if slopes in (3, 4, 6, 8) else None


def chosen_palette(directions: str | Sequence[mpq | str] | None) -> Palette:
    """The palette that the option `directions` names or lists."""
    if directions is None:
        return ()
    if isinstance(directions, str):
        return palette_of(NAMED[directions])
    if not directions:
        raise RecipeError("directions must not be an empty list")
    return palette_of(map(_direction, directions))


def _direction(slope: mpq | str) -> Direction:
    if slope == "vertical":
        return 0, 1
    if isinstance(slope, str) or max(abs(slope.numerator), slope.denominator) > 10**6:
        hint = f"give {series(list(NAMED), 'or')}, or slopes such as [0, 1/2, -2, vertical]"
        raise RecipeError(f"directions: '{slope}' is not a slope of at most six digits", hint=hint)
    return int(slope.denominator), int(slope.numerator)


def spread_subset(palette: Palette, size: int) -> Palette:
    """About the most evenly spaced `size` slopes of a palette."""
    angles = {d: math.atan2(d[1], d[0]) for d in palette}

    def from_first(first: Direction) -> tuple[float, Palette]:
        left, chosen, error = list(palette), [], 0.0
        for i in range(size):
            ideal = angles[first] + i * math.pi / size
            miss, nearest = min((round(math.sin(angles[d] - ideal) ** 2, 9), d) for d in left)
            left.remove(nearest)
            chosen.append(nearest)
            error += miss
        return round(error, 6), palette_of(chosen)

    return min(map(from_first, palette[:12]), key=lambda pair: pair[0])[1]


def unit_vectors(directions: Iterable[Direction]) -> dict[Direction, Direction]:
    """A multiple of each direction; all of about one length, and on one lattice if there is one."""
    distinct = set(directions)
    if distinct <= _HEXAGONAL_UNITS.keys() and not distinct <= set(_AXES):
        return _HEXAGONAL_UNITS
    longest = max((math.hypot(*d) for d in distinct), default=1)
    factors = {d: 2 ** int(math.log2(longest / math.hypot(*d)) + 0.4) for d in distinct}
    return {d: (d[0] * factor, d[1] * factor) for d, factor in factors.items()}
