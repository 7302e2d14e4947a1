"""A stage in a local file, which mirrored.yaml names."""

from typing import Literal

from fewslopes import Drawing


def mirror(drawing: Drawing, *, axis: Literal["x", "y"] = "x") -> Drawing:
    """Reflect the drawing.

    Options:
        axis: the coordinate that changes its sign.
    """
    sx, sy = (-1, 1) if axis == "x" else (1, -1)
    return drawing.with_positions({v: (sx * x, sy * y) for v, (x, y) in drawing.positions.items()})
