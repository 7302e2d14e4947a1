"""The last touches: upright, packed, and in small whole numbers where they can be had."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from gmpy2 import gcd, lcm, mpq

from ....pipeline.exact.geometry import Point, dot, minus
from ....pipeline.exact.measures import clearance
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.sketch import Part, Sketch
from ..._plane.packing import in_rows
from .upright import directions_of, upright

_INNER_GAP = 0.9
"""The narrowest gap within a component, if that between components is 1."""
_ONE_ROW = 6
"""Under a flow, up to so many components stand in one row, as the trees of a forest do."""
_LONGEST_DENOMINATOR = 10**6
"""Coordinates stay fractions if making them whole would multiply them by this much."""


def assembled(sketch: Sketch, pieces: Sequence[Sequence[Point]]) -> list[Point]:
    parts = sketch.parts
    if not sketch.constraints.oriented:
        pieces = _upright_pieces(sketch, pieces)
    if len(pieces) <= 1:
        return _onto_pins(shortened(pieces[0]), sketch.constraints) if pieces else []
    scaled = zip(parts, _on_one_scale(parts, pieces), strict=True)
    drawings = [dict(zip(part.vertices, piece, strict=True)) for part, piece in scaled]
    packed = _packed(drawings, sketch.constraints)
    return shortened([packed[v] for v in range(len(packed))])


def _onto_pins(points: list[Point], constraints: Constraints) -> list[Point]:
    """Shift a drawing onto one pin, or turn and scale it onto two as well."""
    if not constraints.pins_last:
        return points
    (v, pin), *others = constraints.pins.items()
    points = [minus(p, points[v]) for p in points]
    for w, other in others:
        now, wanted = points[w], minus(other, pin)
        a, b = dot(now, wanted), now[0] * wanted[1] - now[1] * wanted[0]
        a, b = a / dot(now, now), b / dot(now, now)
        points = [(a * x - b * y, b * x + a * y) for x, y in points]
    return [(x + pin[0], y + pin[1]) for x, y in points]


def _upright_pieces(sketch: Sketch, pieces: Sequence[Sequence[Point]]) -> list[Sequence[Point]]:
    rotations = [part.drafts[0].rotation for part in sketch.parts]
    # Components share their slopes, so each must stay within those that they all have.
    allowed = set(sketch.aims.directions)
    if not allowed and len(pieces) > 1:
        allowed = set().union(*map(directions_of, rotations, pieces))
    given = sketch.plane.graph.points if sketch.plane.given == "embedding" else None
    return [
        upright(
            rotation,
            piece,
            allowed,
            [given[v] for v in part.vertices] if given else [],
            keep_clearance=bool(sketch.aims.min_clearance or sketch.constraints.min_crossing_angle),
        )
        for part, rotation, piece in zip(sketch.parts, rotations, pieces, strict=True)
    ]


def _on_one_scale(
    parts: Sequence[Part], pieces: Sequence[Sequence[Point]]
) -> list[Sequence[Point]]:
    """The rooted trees of a forest keep their sizes, so that equal subtrees stay alike."""
    drafts = [part.drafts[0] for part in parts]
    if parts[0].constraints.flow is None or any(d.outer and not d.is_exact for d in drafts):
        return [_with_unit_gap(d.rotation, piece) for d, piece in zip(drafts, pieces, strict=True)]
    shortest = min(
        (
            max(abs(piece[u][0] - piece[v][0]), abs(piece[u][1] - piece[v][1]))
            for draft, piece in zip(drafts, pieces, strict=True)
            for u, ring in enumerate(draft.rotation)
            for v in ring
        ),
        default=mpq(1),
    )
    return [[(x / shortest, y / shortest) for x, y in piece] for piece in pieces]


def _packed(drawings: list[dict[int, Point]], constraints: Constraints) -> Mapping[int, Point]:
    """In rows that run across the flow. The root's component goes beside them, a step ahead."""
    dx, dy = FLOW_VECTORS[constraints.flow or "down"]
    falling = [
        {v: (y * dx - x * dy, -x * dx - y * dy) for v, (x, y) in d.items()} for d in drawings
    ]
    root = constraints.root
    others = [drawing for drawing in falling if root not in drawing]
    packed = (
        _in_one_row(others) if constraints.flow and len(others) <= _ONE_ROW else in_rows(others)
    )
    if root is not None:
        [own] = (drawing for drawing in falling if root in drawing)
        left = min(x for x, _ in packed.values()) - max(x for x, _ in own.values()) - 1
        rise = max(y for _, y in packed.values()) - own[root][1] + 1
        packed |= {v: (x + left, y + rise) for v, (x, y) in own.items()}
    return {v: (-x * dy - y * dx, x * dx - y * dy) for v, (x, y) in packed.items()}


def _in_one_row(drawings: Sequence[Mapping[int, Point]]) -> dict[int, Point]:
    """In their order, one apart, with their tops level."""
    packed: dict[int, Point] = {}
    right = mpq(0)
    for drawing in drawings:
        xs, ys = zip(*drawing.values(), strict=True)
        shift, top = right + 1 - min(xs), max(ys)
        packed |= {v: (x + shift, y - top) for v, (x, y) in drawing.items()}
        right = max(xs) + shift
    return packed


def _with_unit_gap(rotation: Rotation, points: Sequence[Point]) -> Sequence[Point]:
    """Scale a component so that its narrowest gap is about as wide as that between components."""
    if len(points) == 1:
        return points
    points = shortened(points)
    edges = tuple(Edge(u, v) for u, ring in enumerate(rotation) for v in ring if u < v)
    side = max(map(max, points))
    share = clearance(Graph(tuple(map(Vertex, range(len(points)))), edges), points)
    scale = round(mpq(_INNER_GAP / share) * 2) / side / 2
    return [(x * scale, y * scale) for x, y in points]


def shortened(points: Sequence[Point]) -> list[Point]:
    """Shift the drawing to the origin, and scale it to whole numbers unless they would be long."""
    left, bottom = (min(values) for values in zip(*points, strict=True))
    points = [(x - left, y - bottom) for x, y in points]
    values = [value for point in points for value in point]
    common = lcm(*(value.denominator for value in values))
    common = common if common < _LONGEST_DENOMINATOR else 1
    scale = mpq(common, gcd(*(value.numerator for value in values)) or 1)
    return [(x * scale, y * scale) for x, y in points]
