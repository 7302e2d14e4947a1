"""Traces the paths of Ipe with a pen."""

from __future__ import annotations

import math
from itertools import pairwise

from .._picture.scene import XY
from .._picture.spacing import between
from .matrices import Matrix, matrix_of
from .pen import Pen


def trace(text: str, pen: Pen) -> None:
    """The operands stand before their operator, as in PDF."""
    values: list[float] = []
    at: XY = (0, 0)
    for word in text.split():
        if word == "*":  # Before it stand the Bézier curves that Ipe made of a clothoid.
            values = []
            continue
        if not word.isalpha():
            values.append(float(word))
            continue
        points = list(zip(values[::2], values[1::2], strict=False))
        match word, points:
            case "m", [at]:
                pen.move(at)
            case "l", [at]:
                pen.line(at)
            case "h", []:
                pen.close()
            case "e", _:
                pen.ellipse(matrix_of(values))
            case "a", [_, _, _, end]:
                _arc(pen, matrix_of(values[:6]), at, end)
                at = end
            case "u", [first, second, *_]:
                pen.move(start := between((first, second), 0.5))
                _spline(pen, [start, *points[1:], first, start])
                pen.close()
            case "c" | "q" | "s", [*_, end]:
                _spline(pen, [at, *points])
                at = end
            case "C" | "L", [*_, at]:  # These curves run through their points.
                for point in points:
                    pen.line(point)
            case _:
                raise ValueError(f"'{word}' cannot follow {len(values)} numbers")
        values = []


def _arc(pen: Pen, ellipse: Matrix, start: XY, end: XY) -> None:
    a, b, c, d, e, f = ellipse
    sign = math.copysign(1, a * d - b * c)
    first, last = (
        math.atan2(sign * (a * (y - f) - b * (x - e)), sign * (d * (x - e) - c * (y - f)))
        for x, y in (start, end)
    )
    pen.arc(ellipse, first, first + (last - first) % math.tau)


def _spline(pen: Pen, controls: list[XY]) -> None:
    """Exact for a Bézier curve. A longer spline is drawn as a quadratic one, which lies close."""
    if len(controls) == 4:
        pen.curve(*controls[1:])
    elif len(controls) == 2:
        pen.line(controls[1])
    else:
        inner = controls[1:-1]
        joints = [controls[0], *(between(leg, 0.5) for leg in pairwise(inner)), controls[-1]]
        for (start, end), control in zip(pairwise(joints), inner, strict=True):
            pen.curve(between((start, control), 2 / 3), between((end, control), 2 / 3), end)
