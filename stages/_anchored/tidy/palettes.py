"""The palettes that are worth trying on a sketch: even ones, stretched ones and fitted ones."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....pipeline.ir.sketch import Direction
from ..._legible.palettes import Palette, direction_near, even_palette, palette_of
from ..._legible.relaxation.mesh import Reals
from ..._legible.snapping.orientations import Rays
from ..canvas import Canvas, angle_of
from ..palettes import thinned
from . import tuning


class Offer(NamedTuple):
    palette: Palette
    oddness: float = 0.0
    """What it adds to the score of a drawing."""
    on_lattice: bool = False
    """Only then are slopes likely to fit where there are more edges than can be chosen freely."""


def sketch_offers(canvas: Canvas, bearings: Reals) -> list[Offer]:
    if canvas.aims.directions:
        return [Offer(canvas.aims.directions, 0, True)]
    least = math.ceil(canvas.graph.max_degree / 2)
    sizes = list(range(least, least + tuning.SIZES))
    sizes += [round(sizes[-1] * factor) for factor in tuning.LARGER]
    offers: dict[Palette, Offer] = {}
    for size in sizes:
        for offer in _of_size(bearings, size):
            offers.setdefault(offer.palette, offer)
    return [*offers.values(), *(Offer(p, tuning.STRETCHED, True) for p in _finer_lattices(least))]


def map_offers(canvas: Canvas) -> list[Offer]:
    least = math.ceil(canvas.graph.max_degree / 2)
    sizes = [size for size in tuning.MAP_SIZES if size >= least]
    sizes = sizes or [least, least + 2, 2 * least]
    return [Offer(even_palette(size), 0, size in tuning.ON_LATTICE) for size in sizes]


def slopes_to_the_eye(bearings: Reals) -> int:
    """Edges that are nearly parallel to the first of a run are counted with it."""
    count, first = 0, -math.inf
    same = math.radians(tuning.SAME_SLOPE)
    for angle in np.sort((bearings + same / 2) % math.pi).tolist():
        if angle > first + same:
            count, first = count + 1, angle
    return count


def _finer_lattices(least: int) -> Iterator[Palette]:
    """The slopes of the vectors with short whole coordinates."""
    for longest in tuning.LATTICE_VECTORS:
        steps = range(-longest, longest + 1)
        palette = palette_of((x, y) for x in steps for y in steps if 0 < abs(x) + abs(y) <= longest)
        if len(palette) >= least:
            yield palette


def _of_size(bearings: Reals, size: int) -> Iterator[Offer]:
    even = even_palette(size)
    evens = [even, palette_of((y, x) for x, y in even)] + [((1, 1), (-1, 1))] * (size == 2)
    yield from (Offer(palette, 0, size in tuning.ON_LATTICE) for palette in evens)
    if size in (2, *tuning.ON_LATTICE):  # Stretching keeps a lattice a lattice.
        stretched = (
            palette_of((x * wide, y * tall) for x, y in palette)
            for palette in evens
            for tall, wide in tuning.STRETCHES
        )
        yield Offer(min(stretched, key=lambda p: _miss(p, bearings)), tuning.STRETCHED, True)
    if size < len(bearings):
        angles = _medians(bearings % math.pi, size)
        for magnet in map(math.radians, reversed(tuning.MAGNETS)):
            yield Offer(thinned(map(_plain, _regular(angles, magnet))), tuning.FITTED)


def _miss(palette: Palette, bearings: Reals) -> float:
    return round(float(np.abs(Rays(palette).miss(bearings)).sum()), 6)


def _medians(angles: Reals, size: int) -> list[float]:
    """Lloyd's method for k medians, on the circle of slopes. The largest cluster comes first."""
    best, least = list[float](), math.inf
    for start in range(tuning.FITTING_STARTS):
        centres = (np.arange(size) + start / tuning.FITTING_STARTS) * math.pi / size
        for _ in range(tuning.FITTING_STEPS):
            offsets = (angles[:, None] - centres + math.pi / 2) % math.pi - math.pi / 2
            nearest, misses = np.abs(offsets).argmin(axis=1), np.abs(offsets).min(axis=1)
            for c in range(size):
                own = offsets[nearest == c, c]
                centres[c] = centres[c] + np.median(own) if len(own) else angles[misses.argmax()]
        if misses.sum() < least - 1e-9:
            order = np.argsort(-np.bincount(nearest, minlength=size), kind="stable")
            best, least = (centres[order] % math.pi).tolist(), misses.sum()
    return best


def _regular(angles: list[float], magnet: float) -> Iterator[float]:
    for angle in angles:
        axis, eighth = (round(angle / step) * step for step in (math.pi / 2, math.pi / 4))
        mirrored = min((math.pi - other for other in angles), key=lambda a: abs(a - angle))
        if abs(angle - axis) < math.radians(max(tuning.MAGNETS)):  # Nearly level looks crooked.
            yield axis
        elif abs(angle - eighth) < magnet:
            yield eighth
        else:
            yield (angle + mirrored) / 2 if abs(angle - mirrored) < 2 * magnet else angle


def _plain(angle: float) -> Direction:
    """The shortest direction that the eye takes for this angle."""
    near = (direction_near(angle, denominator) for denominator in range(1, 64))
    within = math.radians(tuning.ROUNDING_TURN)
    return next(d for d in near if abs(math.sin(angle_of(d) - angle)) < within)
