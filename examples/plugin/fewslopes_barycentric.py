"""An example plug-in for fewslopes: Tutte's barycentric layout in place of `spq-layout`."""

import math
from fractions import Fraction

from fewslopes import Frame, FrameLayout, Frames, Placement, RefusalError
from gmpy2 import mpq


def barycentric_layout(frames: Frames, *, aspect: Fraction = Fraction(1)) -> FrameLayout:
    """Put each frame's outer cycle on an ellipse, and every other vertex amid its neighbours.

    Requires: frames that are cycle-trees or cycle-pseudotrees.
    Ensures:  every frame is drawn with convex faces. No bound on its slopes is claimed.

    Options:
        aspect: the ellipse's width over its height.
    """
    return frames.laid_out(
        [placed or _place(frame, mpq(aspect)) for frame, placed in frames.with_placements()]
    )


def _place(frame: Frame, aspect: mpq) -> Placement | None:
    if frame.kind == "point":
        return None  # A tree or the like: `reinsert-flags` draws it whole.
    if frame.kind == "other":
        raise RefusalError("barycentric-layout draws only cycle-trees and cycle-pseudotrees")

    # The radius is so large that the cycle stays convex on integers. It runs clockwise.
    corners = len(frame.cycle)
    radius = 10 * corners**2
    points = {}
    for i, v in enumerate(frame.cycle):
        angle = math.tau * i / corners
        points[v] = aspect * round(radius * math.sin(angle)), mpq(round(radius * math.cos(angle)))

    # Each inner vertex is a weighted mean of others. Substitute them away, one by one.
    means = {
        v: dict.fromkeys(ring, mpq(1, len(ring)))
        for v, ring in frame.rotation.items()
        if v not in points
    }
    for v, mean in means.items():
        rest = 1 - mean.pop(v, mpq(0))
        for w in mean:
            mean[w] /= rest
        for other in means.values():
            if share := other.pop(v, None):
                for w, weight in mean.items():
                    other[w] = other.get(w, mpq(0)) + share * weight
    for v, mean in means.items():
        x, y = (sum((t * points[w][axis] for w, t in mean.items()), mpq(0)) for axis in (0, 1))
        points[v] = x, y
    return Placement(points)
