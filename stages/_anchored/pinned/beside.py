"""The components without pins, which go beside the others and share their slopes and scale."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import median_low

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, floor_log2, power_of_two
from ....pipeline.ir.constraints import FLOW_VECTORS
from ....pipeline.ir.sketch import Direction, Part, Pieces, Sketch
from ..._legible.palettes import direction_of
from ..._legible.recovery.lengths import exact_parts
from ..._legible.snapping.sharing import snapped_parts
from ..._plane.packing import in_rows
from ..canvas import span
from ..palettes import enlarged, thinned

Drawn = list[tuple[Part, Sequence[Point]]]


def with_the_rest(
    pieces: Pieces, placed: Mapping[int, Point], present: set[Direction], length: mpq
) -> list[Point] | None:
    """`placed` has the components with pins, and `length` is that of their usual edge."""
    sketch, points = pieces.sketch, dict(placed)
    pairs = zip(sketch.parts, pieces.points, strict=True)
    drawn: Drawn = [(part, own) for part, own in pairs if own and part.vertices[0] not in placed]
    if len(placed) + sum(len(own) for _, own in drawn) < len(sketch.plane.graph.vertices):
        return None
    drawn = _sharing(sketch, drawn, present)
    way = FLOW_VECTORS[sketch.constraints.flow or "down"]
    scale = power_of_two(floor_log2(length * mpq(3, 2)))
    for leads in (False, True):  # The root's component has to be ahead of all the others.
        blocks = [
            _scaled(*each) for each in drawn if leads == (each[0].constraints.root is not None)
        ]
        if blocks:
            block = {v: (x * scale, y * scale) for v, (x, y) in in_rows(blocks).items()}
            lag = -scale if leads else scale * (sketch.constraints.root is not None)
            points |= _shifted_beside(block, points, way, scale, lag)
    return [points[v] for v in range(len(points))]


def _sharing(sketch: Sketch, drawn: Drawn, present: set[Direction]) -> Drawn:
    """Drawn anew with the slopes that are present and as few more as will do, if that saves any."""
    palette, parts = thinned(sorted(present)), tuple(part for part, _ in drawn)
    own = set().union(*(_directions(*each) for each in drawn))
    if sketch.aims.directions or not present:
        return drawn
    for extra in range(len(own - present)):
        aims = sketch.aims._replace(directions=enlarged(palette, len(palette) + extra))
        unsnapped = tuple(part._replace(drafts=part.drafts[1:] or part.drafts) for part in parts)
        trial = replace(sketch, aims=aims, parts=unsnapped)
        trial = replace(trial, parts=snapped_parts(trial))
        again: Drawn = [(p, e) for p, e in zip(trial.parts, exact_parts(trial), strict=True) if e]
        if len(again) == len(drawn) and all(_directions(*e) <= {*aims.directions} for e in again):
            return again
    return drawn


def _edges(part: Part) -> list[tuple[int, int]]:
    return [(u, v) for u, ring in enumerate(part.drafts[0].rotation) for v in ring if u < v]


def _directions(part: Part, points: Sequence[Point]) -> set[Direction]:
    return {direction_of(points[u], points[v]) for u, v in _edges(part)}


def _scaled(part: Part, points: Sequence[Point]) -> dict[int, Point]:
    """So that its usual edge has the length 1."""
    usual = median_low([span(points[u], points[v]) for u, v in _edges(part)] or [mpq(1)])
    return {v: (x / usual, y / usual) for v, (x, y) in zip(part.vertices, points, strict=True)}


def _shifted_beside(
    block: Mapping[int, Point], others: Mapping[int, Point], way: Direction, gap: mpq, lag: mpq
) -> dict[int, Point]:
    """To the left of the flow, which is the right of a page read downward, and `lag` behind."""
    dx, dy = way

    def ahead(points: Mapping[int, Point]) -> mpq:
        return min(dx * x + dy * y for x, y in points.values())

    def aside(points: Mapping[int, Point]) -> list[mpq]:
        return [dx * y - dy * x for x, y in points.values()]

    along, across = ahead(others) + lag - ahead(block), max(aside(others)) + gap - min(aside(block))
    return {
        v: (x + dx * along - dy * across, y + dy * along + dx * across)
        for v, (x, y) in block.items()
    }
