"""Finds the positions that a file gives, in whichever attributes its program uses."""

from __future__ import annotations

from typing import Any

from ..exact.geometry import Point
from ..report.phrases import listing
from .found import Findings
from .values import exact_point, point_in

POSITION_KEYS = (
    ("pos",),
    ("x", "y"),
    ("position",),
    ("coordinates",),
    ("vertexcoordinates",),  # Mathematica
    ("xcor", "ycor"),  # NetLogo
    ("x_coordinate", "y_coordinate"),  # SocNetV
)
_MAP_KEYS = (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"))
"""These say where a thing is, not only where it is drawn, so they stay among the attributes."""


def take_positions(builder: Findings) -> tuple[Point, ...] | None:
    """A point for every vertex, or None. The attributes that held them are removed."""
    vertices = builder.vertices
    best = [found.point for found in vertices]
    if None not in best:
        return _whole(best)
    spelling = {key.lower(): key for key in sorted({k for v in vertices for k in v.attributes})}
    for scheme in POSITION_KEYS + _MAP_KEYS:
        if not all(key in spelling for key in scheme):
            continue
        keys = [spelling[key] for key in scheme]
        points = [_point(found.attributes, keys) for found in vertices]
        if None not in points:
            if scheme in _MAP_KEYS:
                return _whole(points)
            for found in vertices:
                for key in keys:
                    del found.attributes[key]
            return _whole([p and (p[0], -p[1]) for p in points] if builder.y_downward else points)
        best = min(best, points, key=lambda candidate: candidate.count(None))
    if any(best):
        missing = listing(found.id for found, p in zip(vertices, best, strict=True) if not p)
        builder.warn(f"the positions are ignored, as there is no usable one for {missing}")
    return None


def _point(attributes: dict[str, Any], keys: list[str]) -> Point | None:
    values = [attributes.get(key) for key in keys]
    return point_in(*values) if len(keys) == 1 else exact_point(*values)


def _whole(points: list[Point | None]) -> tuple[Point, ...] | None:
    return tuple(filter(None, points)) or None
