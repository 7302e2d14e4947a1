"""The exact check of what an author has demanded of a drawing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from gmpy2 import mpq

from ..exact.geometry import Point
from ..exact.sweep import edge_name
from ..exact.topology import Dart
from ..ir.constraints import FLOW_VECTORS, Constraints
from ..ir.drawing import Drawing
from ..ir.graph import Graph
from ..report.phrases import listing
from .symmetry import symmetries_shown

_ANGLE_ROUNDING = mpq(1, 10**12)
"""A sine is known only as a float. With this allowance an angle of exactly 45° is at least 45°."""


def unmet(drawing: Drawing, constraints: Constraints) -> Iterator[str]:
    """`constraint_faults` for a drawing that has the crossings which it claims."""
    ends = [edge[:2] for edge in drawing.graph.edges] if drawing.claimed_crossings else []
    crossings = [(ends[e], ends[f]) for e, f in sorted(drawing.claimed_crossings)]
    return constraint_faults(drawing.graph, drawing.points, constraints, crossings)


def constraint_faults(
    graph: Graph,
    points: Sequence[Point],
    constraints: Constraints,
    crossings: Sequence[tuple[Dart, Dart]] = (),
) -> Iterator[str]:
    """A line for each kind of demand that is not met. `crossings` are the pairs that cross."""
    if moved := [graph.name(v) for v, pin in constraints.pins.items() if points[v] != pin]:
        yield f"pinned vertices have moved: {listing(moved)}"
    yield from _flow_faults(graph, points, constraints)
    yield from _crossing_faults(graph, points, constraints, crossings)
    if constraints.symmetry:
        yield from _symmetry_faults(graph, points, constraints)


def _symmetry_faults(
    graph: Graph, points: Sequence[Point], constraints: Constraints
) -> Iterator[str]:
    seen: set[int] = set()
    for first in (v for v in range(len(points)) if v not in seen):
        local, vertices = {first: 0}, [first]
        for w in (w for v in vertices for w in graph.neighbours[v] if w not in local):
            local[w] = len(vertices)
            vertices.append(w)
        seen.update(vertices)
        rings = [[local[w] for w in graph.neighbours[v]] for v in vertices]
        due = constraints.symmetries.get(first, 2)
        if due > 1 and (shown := symmetries_shown(rings, [points[v] for v in vertices])) < due:
            name = "it" if len(vertices) == len(points) else f"the component of {graph.name(first)}"
            yield f"{name} shows " + (
                f"{shown} of {due} symmetries" if shown > 1 else "no symmetry"
            )
            return


def _flow_faults(graph: Graph, points: Sequence[Point], constraints: Constraints) -> Iterator[str]:
    flow, root = constraints.flow, constraints.root
    if flow is None:
        return
    dx, dy = FLOW_VECTORS[flow]
    depth = [dx * x + dy * y for x, y in points]
    if against := [
        edge_name(graph, (u, v)) for u, v in constraints.flowing if depth[v] <= depth[u]
    ]:
        yield f"edges do not point {flow}: {listing(against)}"
    if root is not None:
        rivals = [graph.name(v) for v, d in enumerate(depth) if v != root and d <= depth[root]]
        if rivals:
            yield f"the root {graph.name(root)} does not come before {listing(rivals)}"


def _crossing_faults(
    graph: Graph,
    points: Sequence[Point],
    constraints: Constraints,
    crossings: Sequence[tuple[Dart, Dart]],
) -> Iterator[str]:
    most, angle = constraints.max_crossings, constraints.min_crossing_angle
    if most is not None and len(crossings) > most:
        yield f"it has {len(crossings)} crossings, more than the limit of {most}"
    crossed = {frozenset(edge) for pair in crossings for edge in pair}
    if hit := [edge_name(graph, e) for e in constraints.uncrossed if frozenset(e) in crossed]:
        yield f"edges that must stay uncrossed are crossed: {listing(hit)}"
    if angle:
        least = mpq(math.sin(math.radians(angle)) ** 2) - _ANGLE_ROUNDING
        for e, f in crossings:
            if _squared_sine(points, e, f) < least:
                names = f"{edge_name(graph, e)} and {edge_name(graph, f)}"
                yield f"edges {names} cross at less than {angle:g}°"
                break


def _squared_sine(points: Sequence[Point], *edges: Dart) -> mpq:
    (a, b), (c, d) = ((points[v][0] - points[u][0], points[v][1] - points[u][1]) for u, v in edges)
    return (a * d - b * c) ** 2 / ((a * a + b * b) * (c * c + d * d))
