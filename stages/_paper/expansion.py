"""Undoing the contraction."""

from __future__ import annotations

from collections.abc import Mapping

from ...pipeline.exact.geometry import Point, spaced
from ...pipeline.exact.topology import Dart
from ...pipeline.ir.frames import Contraction


def expanded(
    contraction: Contraction, placed: Mapping[int, Point], but: Dart | None = None
) -> dict[int, Point]:
    """Add the contracted vertices of each edge between placed vertices, at equal steps."""
    points = dict(placed)
    for u in placed if contraction.paths else ():
        for v in contraction.rotation[u]:
            path = u < v and contraction.paths.get((u, v))
            if path and path[0] not in points and v in points and but not in ((u, v), (v, u)):
                points.update(zip(path, spaced(points[u], points[v], len(path)), strict=True))
    return points
