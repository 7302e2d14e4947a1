"""Which way up a component stands.

The maps are linear and keep the sense of turning, so the slopes stay as few, and the embedding is
kept. They are turns, or as near to a turn by 60° as rational numbers allow.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, minus
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.sketch import Direction
from ..merit import LARGE
from ..palettes import direction_of, even_palette, primitive

_SAME = 1e-3
"""Places look the same if they differ by less than this share of the picture's radius."""
_FAMILIAR = 8
"""Up to so many vertices, standing on an edge counts for more than a smaller picture."""


class _Map(NamedTuple):
    """Takes (x, y) to (xx·x + xy·y, yx·x + yy·y), which is `scale` times as far out."""

    xx: int
    xy: int
    yx: int
    yy: int
    scale: float

    def quarter_turns(self) -> Iterator[_Map]:
        xx, xy, yx, yy, scale = self
        for _ in range(4):
            yield _Map(xx, xy, yx, yy, scale)
            xx, xy, yx, yy = -yx, -yy, xx, xy

    def of_direction(self, d: Direction) -> Direction:
        return primitive(self.xx * d[0] + self.xy * d[1], self.yx * d[0] + self.yy * d[1])

    def of_points(self, points: Sequence[complex]) -> list[complex]:
        across, up = complex(self.xx, self.yx) / self.scale, complex(self.xy, self.yy) / self.scale
        return [z.real * across + z.imag * up for z in points]


_STILL, _EIGHTH = _Map(1, 0, 0, 1, 1), _Map(1, -1, 1, 1, 2**0.5)
_SIXTHS = _Map(28, -48, 49, 28, 56), _Map(28, 48, -49, 28, 56)
"""They map the lattice of the hexagonal slopes onto itself."""


def directions_of(rotation: Rotation, points: Sequence[Point]) -> set[Direction]:
    rings = enumerate(rotation)
    return {direction_of(points[u], points[v]) for u, ring in rings for v in ring if u < v}


def upright(
    rotation: Rotation,
    points: Sequence[Point],
    allowed: Collection[Direction],
    given: Sequence[Point],
    *,
    keep_clearance: bool = False,
) -> Sequence[Point]:
    """Turn a component the way that the user had it, or else the way that looks best.

    Its slopes stay among the `allowed`, if any are named. A turn by other than quarters changes the
    longer side, and so the clearance.
    """
    if len(points) < 2:
        return points
    directions, near = directions_of(rotation, points), about_centroid(points)
    side, wanted = _side(near), about_centroid(given) if given else []
    bases = [_STILL]
    if not keep_clearance and len(points) <= LARGE:
        bases += [_EIGHTH, *_SIXTHS] if directions <= set(even_palette(6)) else [_EIGHTH]
    options: list[tuple[tuple[float, ...], _Map]] = []
    for base in bases:
        for turn in base.quarter_turns():
            after = set(map(turn.of_direction, directions))
            if allowed and not after.issubset(allowed):
                continue
            if base is _EIGHTH and after.isdisjoint(even_palette(2)):
                continue
            turned = turn.of_points(near)
            if wanted:
                pairs = zip(turned, wanted, strict=True)
                options.append(((sum((z * w.conjugate()).real for z, w in pairs),), turn))
                continue
            mirrored = 2 < len(points) <= LARGE and _is_mirrored(rotation, turned)
            if mirrored or base is _STILL or _side(turned) < side + _SAME:
                level, compact = (1, 0) in after, -round(_side(turned) / _SAME)
                compact *= len(points) > _FAMILIAR and not mirrored
                marks = mirrored, base is not _EIGHTH, level, compact, *_stance(rotation, turned)
                options.append((marks, turn))
    xx, xy, yx, yy, _ = max(options, key=lambda option: option[0], default=((), _STILL))[1]
    return [(xx * x + xy * y, yx * x + yy * y) for x, y in points]


def about_centroid(points: Sequence[Point]) -> list[complex]:
    """In floats, and scaled into the unit square."""
    x0, y0 = (sum(values, mpq(0)) / len(points) for values in zip(*points, strict=True))
    centred = [minus(p, (x0, y0)) for p in points]
    reach = max(abs(value) for p in centred for value in p) or 1
    return [complex(float(x / reach), float(y / reach)) for x, y in centred]


def _box(points: Sequence[complex]) -> tuple[float, float, float, float]:
    xs, ys = [z.real for z in points], [z.imag for z in points]
    return min(xs), max(xs), min(ys), max(ys)


def _side(points: Sequence[complex]) -> float:
    left, right, bottom, top = _box(points)
    return max(right - left, top - bottom)


def _stance(rotation: Rotation, points: Sequence[complex]) -> tuple[bool, bool, bool]:
    """Whether a drawing about its centroid stands on an edge, is wide, and is heavier below."""
    left, right, bottom, top = _box(points)
    lowest = {v for v, z in enumerate(points) if z.imag - bottom < _SAME}
    standing = any(not lowest.isdisjoint(rotation[v]) for v in lowest)
    return standing, right - left > top - bottom - _SAME, top + bottom > -_SAME


def _is_mirrored(rotation: Rotation, points: Sequence[complex]) -> bool:
    """Whether the drawing is its own mirror image in the line x = 0."""
    left, right, _, _ = _box(points)
    if abs(left + right) > _SAME or right < _SAME:
        return False
    image = []
    for z in points:
        twins = (v for v, w in enumerate(points) if abs(w + z.conjugate()) < _SAME)
        image.append(next(twins, -1))
        if image[-1] < 0:
            return False
    return all(
        {image[w] for w in ring} == set(rotation[image[v]]) for v, ring in enumerate(rotation)
    )
