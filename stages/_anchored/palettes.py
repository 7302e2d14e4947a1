"""Palettes that hold some slopes which are there already."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ...pipeline.ir.sketch import Direction
from .._legible.palettes import Palette, direction_near, even_palette, palette_of
from .canvas import angle_of

_APART = math.radians(9)
"""Rays that are nearer to each other than this are of no use to snapping."""
_LONGEST = 2**200
"""Longer numbers than this in a direction come from a construction that floats cannot follow."""
_DENOMINATOR = 4


def thinned(directions: Iterable[Direction]) -> Palette:
    """As many as stay well apart, the earlier ones first."""
    kept: dict[Direction, float] = {}
    for direction in directions:
        angle = angle_of(direction)
        apart = all(abs(math.sin(angle - other)) > math.sin(_APART) for other in kept.values())
        if apart and max(map(abs, direction)) < _LONGEST:
            kept[direction] = angle
    return palette_of(kept)


def enlarged(palette: Palette, size: int) -> Palette:
    """The even palette of this size if that holds all, or else the widest gaps halved."""
    if set(palette) <= set(even := even_palette(size)):
        return even
    while len(palette) < size:
        angles = list(map(angle_of, palette))
        gaps = zip(angles, [*angles[1:], angles[0] + math.pi], strict=True)
        low, high = max(gaps, key=lambda gap: round(gap[1] - gap[0], 6))
        denominator = _DENOMINATOR + int(2 / (high - low))
        palette = palette_of([*palette, direction_near((low + high) / 2, denominator)])
    return palette
