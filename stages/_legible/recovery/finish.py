"""The last touches: upright, packed, and in small whole numbers where they can be had.

Only similarities are used, so the slopes stay as few as they were, and the embedding is kept.
"""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import gcd, lcm, mpq

from ....pipeline.exact.geometry import Point, dot, slope
from ....pipeline.exact.measures import clearance
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.sketch import Direction, Sketch
from ..._plane.packing import in_rows
from ..palettes import primitive

_QUARTER_TURNS = ((1, 0), (0, 1), (-1, 0), (0, -1))
_EIGHTH_TURNS = ((1, 1), (-1, 1), (-1, -1), (1, -1))
_INNER_GAP = 0.9
"""The narrowest gap within a component, if that between components is 1."""
_LONGEST_DENOMINATOR = 10**6
"""Coordinates stay fractions if making them whole would multiply them by this much."""


def assembled(sketch: Sketch, pieces: Sequence[Sequence[Point]]) -> list[Point]:
    rotations = [part.drafts[0].rotation for part in sketch.parts]
    # Components share their slopes, so each must stay within those that they all have.
    fixed = set(sketch.aims.directions)
    if not fixed and len(pieces) > 1:
        fixed = set().union(*map(_directions, rotations, pieces))
    given = sketch.plane.graph.points if sketch.plane.given == "embedding" else None
    pieces = [
        _upright(rotation, piece, fixed, [given[v] for v in part.vertices] if given else [])
        for part, rotation, piece in zip(sketch.parts, rotations, pieces, strict=True)
    ]
    if len(pieces) <= 1:
        return _shortened(pieces[0]) if pieces else []
    packed = in_rows(
        [
            dict(zip(part.vertices, _with_unit_gap(rotation, piece), strict=True))
            for part, rotation, piece in zip(sketch.parts, rotations, pieces, strict=True)
        ]
    )
    return _shortened([packed[v] for v in range(len(packed))])


def _directions(rotation: Rotation, points: Sequence[Point]) -> set[Direction]:
    slopes = {slope(points[u], points[v]) for u, ring in enumerate(rotation) for v in ring if u < v}
    return {(0, 1) if s is None else primitive(s.denominator, s.numerator) for s in slopes}


def _upright(
    rotation: Rotation, points: Sequence[Point], fixed: set[Direction], given: Sequence[Point]
) -> Sequence[Point]:
    """Turn a component the way that the user had it, or else the way that looks best."""
    directions = _directions(rotation, points)
    x0, y0 = (sum(values, mpq(0)) / len(points) for values in zip(*points, strict=True))
    options: list[tuple[tuple[mpq | bool, ...], list[Point]]] = []
    for a, b in (*_QUARTER_TURNS, *_EIGHTH_TURNS):
        after = {primitive(a * x - b * y, b * x + a * y) for x, y in directions}
        if (fixed and not after <= fixed) or (a and b and after.isdisjoint(_QUARTER_TURNS)):
            continue
        turned = [(a * (x - x0) - b * (y - y0), b * (x - x0) + a * (y - y0)) for x, y in points]
        if given:
            likeness = sum(map(dot, turned, given), mpq(0))
            options.append(((likeness * abs(likeness) / (a * a + b * b),), turned))
        else:
            mirrored = len(points) > 2 and _is_mirrored(rotation, turned)
            mark = mirrored, not (a and b), (1, 0) in after, *_stance(rotation, turned)
            options.append((mark, turned))
    return max(options, key=lambda option: option[0])[1] if options else points


def _stance(rotation: Rotation, points: Sequence[Point]) -> tuple[bool, bool, bool]:
    """Whether a drawing about its centroid stands on an edge, is wide, and is heavier below."""
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*points, strict=True))
    lowest = {v for v, (_, y) in enumerate(points) if y == bottom}
    standing = any(not lowest.isdisjoint(rotation[v]) for v in lowest)
    return standing, right - left >= top - bottom, top + bottom >= 0


def _is_mirrored(rotation: Rotation, points: Sequence[Point]) -> bool:
    """Whether the drawing is its own mirror image in the line x = 0."""
    if min(x for x, _ in points) != -max(x for x, _ in points):
        return False
    number = {p: v for v, p in enumerate(points)}
    image = [number.get((-x, y), -1) for x, y in points]
    return -1 not in image and all(
        {image[w] for w in ring} == set(rotation[image[v]]) for v, ring in enumerate(rotation)
    )


def _with_unit_gap(rotation: Rotation, points: Sequence[Point]) -> Sequence[Point]:
    """Scale a component so that its narrowest gap is about as wide as that between components."""
    if len(points) == 1:
        return points
    points = _shortened(points)
    edges = tuple(Edge(u, v) for u, ring in enumerate(rotation) for v in ring if u < v)
    side = max(map(max, points))
    share = clearance(Graph(tuple(map(Vertex, range(len(points)))), edges), points)
    scale = round(mpq(_INNER_GAP / share) * 2) / side / 2
    return [(x * scale, y * scale) for x, y in points]


def _shortened(points: Sequence[Point]) -> list[Point]:
    """Shift the drawing to the origin, and scale it to whole numbers unless they would be long."""
    left, bottom = (min(values) for values in zip(*points, strict=True))
    points = [(x - left, y - bottom) for x, y in points]
    values = [value for point in points for value in point]
    common = lcm(*(value.denominator for value in values))
    common = common if common < _LONGEST_DENOMINATOR else 1
    scale = mpq(common, gcd(*(value.numerator for value in values)) or 1)
    return [(x * scale, y * scale) for x, y in points]
