"""Traces the shapes of SVG with a pen."""

from __future__ import annotations

from typing import Any

from .._picture.scene import XY, Box
from .._picture.spacing import between
from .pen import Pen
from .svg_style import length, numbers

SHAPES = {"path", "line", "polyline", "polygon", "rect", "circle", "ellipse"}


def trace(tag: str, element: Any, pen: Pen, view: Box) -> None:
    """`view` is what percentages refer to."""

    def across(*keys: str) -> list[float]:
        return [length(element.get(key), whole=view.width) for key in keys]

    def down(*keys: str) -> list[float]:
        return [length(element.get(key), whole=view.height) for key in keys]

    if tag == "path":
        from fontTools.svgLib.path import parse_path

        try:
            parse_path(element.get("d", ""), _Outline(pen))
        except (IndexError, AssertionError, ZeroDivisionError) as error:
            raise ValueError("its path data are damaged") from error
    elif tag == "line":
        pen.polyline(list(zip(across("x1", "x2"), down("y1", "y2"), strict=True)))
    elif tag == "rect":
        (x, width), (y, height) = across("x", "width"), down("y", "height")
        pen.polyline(Box(x, y, x + width, y + height).corners, closed=True)
    elif tag in ("circle", "ellipse"):
        wide, high = ("r", "r") if tag == "circle" else ("rx", "ry")
        (x, a), (y, b) = across("cx", wide), down("cy", high)
        if a > 0 and b > 0:
            pen.ellipse((a, 0, 0, b, x, y))
    else:
        values = numbers(element.get("points", ""))
        pen.polyline(list(zip(values[::2], values[1::2], strict=False)), closed=tag == "polygon")


class _Outline:
    """Our pen under the names that fontTools calls."""

    def __init__(self, pen: Pen) -> None:
        self.pen = pen
        self.start = self.at = (0.0, 0.0)

    def moveTo(self, to: XY) -> None:
        self.pen.move(to)
        self.start = self.at = to

    def lineTo(self, to: XY) -> None:
        self.pen.line(to)
        self.at = to

    def curveTo(self, first: XY, second: XY, to: XY) -> None:
        self.pen.curve(first, second, to)
        self.at = to

    def qCurveTo(self, control: XY, to: XY) -> None:
        self.curveTo(between((self.at, control), 2 / 3), between((to, control), 2 / 3), to)

    def closePath(self) -> None:
        self.pen.close()
        self.at = self.start

    def endPath(self) -> None:
        pass
