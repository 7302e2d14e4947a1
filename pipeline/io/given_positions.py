"""Finds the positions that a file gives, in whichever attributes its program uses."""

from __future__ import annotations

from typing import Any

from ..exact.geometry import Point
from ..ir.graph import Graph
from .found import Findings
from .values import exact_point, is_true, point_in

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


def is_map(graph: Graph) -> bool:
    """Whether the positions are the vertices' longitudes and latitudes."""
    for v, point in list(graph.known_points.items())[:1]:
        attributes = {key.lower(): value for key, value in graph.vertices[v].attributes.items()}
        return any(_point(attributes, list(keys)) == point for keys in _MAP_KEYS)
    return False


def marked_as_pinned(builder: Findings) -> list[int]:
    """The vertices with Graphviz's `pos="x,y!"` or `pin=true`."""
    return [
        v
        for v, found in enumerate(builder.vertices)
        if found.attributes and _is_pinned(found.attributes)
    ]


def _is_pinned(attributes: dict[str, Any]) -> bool:
    pos = attributes.get("pos")
    return (isinstance(pos, str) and pos.rstrip().endswith("!")) or is_true(attributes.get("pin"))


def take_positions(builder: Findings) -> list[Point | None]:
    """Each vertex's point. If all have one, the attributes that held them are removed."""
    vertices = builder.vertices
    best = [found.point for found in vertices]
    if None not in best:
        return best
    spelling = {key.lower(): key for key in sorted({k for v in vertices for k in v.attributes})}
    for scheme in POSITION_KEYS + _MAP_KEYS:
        if not all(key in spelling for key in scheme):
            continue
        keys = [spelling[key] for key in scheme]
        points = [_point(found.attributes, keys) for found in vertices]
        if builder.y_downward and scheme not in _MAP_KEYS:
            points = [p and (p[0], -p[1]) for p in points]
        if None not in points:
            for found in () if scheme in _MAP_KEYS else vertices:
                for key in keys:
                    del found.attributes[key]
            return points
        best = min(best, points, key=lambda candidate: candidate.count(None))
    return best


def _point(attributes: dict[str, Any], keys: list[str]) -> Point | None:
    values = [attributes.get(key) for key in keys]
    return point_in(*values) if len(keys) == 1 else exact_point(*values)
