"""The last touches: upright, packed, and in small whole numbers where they can be had."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import gcd, lcm, mpq

from ...pipeline.geometry import Point
from ...pipeline.sketch import Sketch
from .._plane.packing import side_by_side


def assembled(sketch: Sketch, pieces: Sequence[Sequence[Point]]) -> list[Point]:
    if not pieces:
        return []
    drawings = [
        dict(zip(part.vertices, piece, strict=True))
        for part, piece in zip(sketch.parts, pieces, strict=True)
    ]
    packed = side_by_side(drawings)
    return _shortened([packed[v] for v in range(len(packed))])


def _shortened(points: list[Point]) -> list[Point]:
    """Shift the drawing to the origin, and scale it to whole numbers unless they would be long."""
    left, bottom = (min(values) for values in zip(*points, strict=True))
    points = [(x - left, y - bottom) for x, y in points]
    values = [value for point in points for value in point]
    common = lcm(*(value.denominator for value in values))
    scale = mpq(common if common < 10**6 else 1, gcd(*(value.numerator for value in values)) or 1)
    return [(x * scale, y * scale) for x, y in points]
