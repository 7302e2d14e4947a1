"""Proofs that no drawing has the pins. Whatever passes here is left to the search."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...pipeline.checks.constraints import constraint_faults
from ...pipeline.exact.geometry import Point, point, slope
from ...pipeline.exact.induced import regions
from ...pipeline.exact.sweep import edge_name, survey
from ...pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.sketch import Aims
from ...pipeline.report.errors import RefusalError
from ...pipeline.report.phrases import amount, listing
from .._plane.faces import reach
from .sight_lines import sight_lines

_LET_CROSS = "--recipe any lets edges cross, and a series leaves space for its later graphs"
_QUICK_SIGHT = 30_000
"""The budget for sight lines before any search. Higher refuses sooner, and delays what succeeds."""


class Obstacle(NamedTuple):
    reason: str
    hint: str | None = None

    def refusal(self, graph: Graph) -> RefusalError:
        return RefusalError(f"no drawing exists: {self.reason}", graph.place, self.hint)


def obstacles(
    graph: Graph, constraints: Constraints, aims: Aims, *, may_cross: bool
) -> Iterator[Obstacle]:
    """Only the first is to be asked for: each test takes those before it for granted."""
    held, points = list(constraints.pins), list(constraints.pins.values())
    pinned = induced_subgraph(graph, held)
    seen = survey(pinned, points, math.inf if may_cross else 0)
    if seen.conflict:
        crosses = "cross" in seen.conflict
        yield Obstacle(
            f"among the pinned vertices, {seen.conflict}", _LET_CROSS if crosses else None
        )
    crossings = [(pinned.edges[e][:2], pinned.edges[f][:2]) for e, f in seen.crossings]
    for fault in constraint_faults(pinned, points, constraints.split([held])[0], crossings):
        yield Obstacle(f"with the pinned vertices where they are, {fault}")
    yield from _slope_obstacles(pinned, points, aims)
    yield from _flow_obstacles(graph, constraints)
    if not may_cross or constraints.max_crossings == 0:
        faces = [{held[v] for walk in face for v in walk} for face in regions(seen)]
        yield from _face_obstacles(graph, constraints, faces)
        if blocked := sight_lines(graph, constraints.pins, _QUICK_SIGHT).blocked:
            yield out_of_sight(graph, blocked)


def out_of_sight(graph: Graph, blocked: Sequence[int]) -> Obstacle:
    names = listing(map(graph.name, blocked))
    reason = f"wherever {names} lie, an edge of theirs crosses another"
    if len(blocked) == 1:
        reason = f"no place for {names} has a free line to each of its pinned neighbours"
    return Obstacle(reason, _LET_CROSS)


def induced_subgraph(graph: Graph, vertices: Sequence[int]) -> Graph:
    local = {v: i for i, v in enumerate(vertices)}
    edges = tuple(
        edge._replace(source=local[edge.source], target=local[edge.target])
        for edge in graph.edges
        if edge.source in local and edge.target in local
    )
    return Graph(tuple(graph.vertices[v] for v in vertices), edges, origin=graph.origin)


def _slope_obstacles(pinned: Graph, points: Sequence[Point], aims: Aims) -> Iterator[Obstacle]:
    slopes = {slope(points[u], points[v]): (u, v) for u, v, *_ in pinned.edges}
    allowed = {slope(point(0, 0), point(x, y)) for x, y in aims.directions}
    if allowed and (odd := [edge_name(pinned, e) for s, e in slopes.items() if s not in allowed]):
        yield Obstacle(f"pinned edges have none of the given directions: {listing(odd)}")
    if aims.max_slopes and len(slopes) > aims.max_slopes:
        have = amount(len(slopes), "slope")
        yield Obstacle(f"the pinned edges have {have}, and only {aims.max_slopes} may be used")


def _flow_obstacles(graph: Graph, constraints: Constraints) -> Iterator[Obstacle]:
    """A directed path of free vertices must lead the way of the flow too."""
    if constraints.flow is None:
        return
    dx, dy = FLOW_VECTORS[constraints.flow]
    depths = {v: dx * x + dy * y for v, (x, y) in constraints.pins.items()}
    onward: list[list[int]] = [[] for _ in graph.vertices]
    for u, v in constraints.flowing:
        onward[u].append(v)
    seen: set[int] = set()
    for start in sorted(depths, key=depths.__getitem__, reverse=True):
        found = [start]
        for w in (w for v in found for w in onward[v] if w not in seen):
            if w not in depths:
                seen.add(w)
                found.append(w)
            elif depths[w] <= depths[start]:
                path = f"a path leads from {graph.name(start)} to {graph.name(w)}"
                yield Obstacle(f"{path}, and their pins do not let it point {constraints.flow}")


def _face_obstacles(
    graph: Graph, constraints: Constraints, faces: Sequence[set[int]]
) -> Iterator[Obstacle]:
    """Free vertices that hang together lie in one face of the pinned drawing."""
    around: dict[int, set[int]] = {v: set() for v in constraints.pins}
    for number, face in enumerate(faces):
        for v in face:
            around[v].add(number)
    seen = set(constraints.pins)
    for v in range(len(graph.vertices)):
        group = [] if v in seen else reach(graph.neighbours, v, seen)
        ends = sorted({w for u in group for w in graph.neighbours[u] if w in around})
        if ends and not set.intersection(*(around[w] for w in ends)):
            joined = f"{graph.name(v)} is joined to {listing(map(graph.name, ends))}"
            yield Obstacle(f"{joined}, which share no face of the pinned drawing", _LET_CROSS)
