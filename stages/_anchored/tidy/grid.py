"""The grid on which a sketch lies, up to rounding or an unsteady hand."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point
from ..._legible.relaxation.mesh import Reals
from ..canvas import Canvas
from . import tuning


class _Lines(NamedTuple):
    """Evenly spaced along one axis."""

    step: float
    offset: float
    numbers: list[int]
    """The line of each vertex."""


def on_its_grid(canvas: Canvas, points: Sequence[Point], off: float) -> list[Point] | None:
    """Each point on the nearest node of the coarsest grid that none misses by `off` cells."""
    places = canvas.as_floats(points)
    usual = float(np.median(np.abs(places[canvas.ends[0]] - places[canvas.ends[1]])))
    across, upward = _lines(places.real, usual, off), _lines(places.imag, usual, off)
    if across is None or upward is None:
        return None
    if abs(across.step / upward.step - 1) < off / 2:
        step = (across.step + upward.step) / 2
        across, upward = across._replace(step=step), upward._replace(step=step)
    axes = []
    for lines, zero in zip((across, upward), canvas.origin, strict=True):
        exact_step = shortest_decimal(
            rough := mpq(lines.step) * canvas.unit, rough * tuning.SHORT_STEP
        )
        first = shortest_decimal(
            zero + mpq(lines.offset) * canvas.unit, exact_step * tuning.SHORT_OFFSET
        )
        axes.append([first + number * exact_step for number in lines.numbers])
    return list(zip(*axes, strict=True))


def _lines(values: Reals, usual: float, off: float) -> _Lines | None:
    """The lowest frequency at which all values are nearly in phase, refined by least squares."""
    width = float(np.ptp(values))
    if not 0 < usual < math.inf or not width < usual * tuning.MOST_LINES:
        return None
    if width < off * usual:
        return _Lines(usual, float(values.mean()), [0] * len(values))
    most = min(tuning.FINEST_GRID * width / usual, tuning.MOST_LINES)
    for count in np.arange(max(0.8, width / usual / 3), most + 1, min(off, 1 / 8)):
        phases = np.exp(2j * math.pi * count / width * values)
        if abs(mean := phases.mean()) > math.cos(2 * math.pi * off / 1.5):
            numbers = np.rint(values * count / width - np.angle(mean) / (2 * math.pi))
            numbers -= numbers.min()
            step, offset = np.polyfit(numbers, values, 1) if numbers.any() else (0, 0)
            if np.abs(values - offset - step * numbers).max() < off * min(step, usual):
                return _Lines(float(step), float(offset), numbers.astype(int).tolist())
    return None


def shortest_decimal(value: mpq, tolerance: mpq) -> mpq:
    """The number with the fewest decimal digits that is within the tolerance."""
    digit = mpq(10) ** (len(str(int(abs(value)))))
    while abs(round(value / digit) * digit - value) > tolerance:
        digit /= 10
    return round(value / digit) * digit
