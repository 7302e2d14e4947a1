"""What the stages of the search take for granted of a plan, a sketch or pieces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral
from typing import Any

from ..exact.induced import same_cycle
from ..exact.sweep import edge_name
from ..exact.topology import Dart
from ..ir.drawing import Drawing
from ..ir.plane import Component, Given, PlaneGraph
from ..ir.sketch import Draft, Part, Pieces, Plan, Sketch
from ..ir.snapshots import draft_drawing
from ..report.errors import VerificationError
from .angles import face_walks
from .verification import violations
from .well_formed import plane_fault


def plan_fault(plan: Plan, before: Plan | None) -> str | None:
    """`before` is the plan that the stage was given. What it has left as it was is not tested."""
    graph = plan.plane.graph
    number = {component.vertices: i for i, component in enumerate(plan.plane.components)}
    found = [tuple(part.vertices) for part in plan.parts]
    if before is not None:
        due = [part.vertices for part in before.parts]
    else:  # A graph may be too large for the search, and pinned vertices need none.
        due = found if not found or plan.constraints.anchored else list(number)
    if dropped := sorted(set(due).difference(found)):
        return f"it drops the part of {graph.name(dropped[0][0])}"
    if found != due or not all(vertices in number for vertices in found):
        return "its parts are not the graph's components, each once and in their order"

    for i, part in enumerate(plan.parts):
        earlier = before.parts[i].drafts if before and type(before) is type(plan) else ()
        where = f"the part of {graph.name(part.vertices[0])}"
        if not part.drafts:
            return f"{where} has no draft"
        if not _is_bound(part.lower_bound):
            return f"the lower bound of {where} is {part.lower_bound!r}, not a whole number"
        for draft in part.drafts:
            if not isinstance(draft, Draft):
                return f"a draft of {where} is of type {type(draft).__name__}"
            if not any(draft is old for old in earlier):
                given = plan.plane.given_in(number[found[i]])
                if fault := _draft_fault(plan, part, draft, given):
                    return f"a draft of {where} {fault}"
    return None


def pieces_fault(pieces: Pieces, before: Plan | None) -> str | None:
    sketch = pieces.sketch
    if sketch is not before and (fault := plan_fault(sketch, before)):
        return fault
    if len(pieces.points) != len(sketch.parts):
        return f"it has {len(pieces.points)} pieces for {len(sketch.parts)} parts"
    for part, points in zip(sketch.parts, pieces.points, strict=True):
        if points is None:
            continue
        fault = _points_fault(sketch, part, part.drafts[0], points)
        if fault := fault or _direction_fault(sketch, part, points):
            return f"the piece of {sketch.plane.graph.name(part.vertices[0])} {fault}"
    return None


def _is_bound(value: object) -> bool:
    return value is None or (isinstance(value, Integral) and int(value) >= 0)


def _draft_fault(plan: Plan, part: Part, draft: Draft, given: Given) -> str | None:
    graph = plan.plane.graph
    local = {v: i for i, v in enumerate(part.vertices)}
    neighbours = [sorted(local[w] for w in graph.neighbours[v]) for v in part.vertices]
    if list(map(sorted, draft.rotation)) != neighbours:
        return "has a rotation system that does not list each vertex's neighbours"
    if not (part.crossed or draft.crossings):
        drawing = draft_drawing(graph, part, [(0, 0)] * len(local))
        if fault := plane_fault(_plane_of(drawing, draft)):
            return f"is no embedding: {fault}"
        if not plan.constraints.anchored and not _keeps(plan.plane, part, draft, given):
            return "leaves the embedding that was given"
    if not _is_bound(draft.lower_bound):
        return f"has the lower bound {draft.lower_bound!r}, not a whole number"
    edges = {(u, v) for u, ring in enumerate(neighbours) for v in ring if u < v}
    for edge, direction in (draft.directions or {}).items():
        if edge not in edges:
            return f"gives a direction to {edge}, which is no edge (u, v) with u < v"
        if len(direction) != 2 or not any(direction):
            return f"has the direction {direction!r}, which is no vector"
    if draft.points is not None:
        return _points_fault(plan, part, draft, draft.points)
    # Where edges may cross, a later stage draws what has no planar drawing.
    return "has no points" if isinstance(plan, Sketch) and not plan.plane.planarisation else None


def _plane_of(drawing: Drawing, draft: Draft) -> PlaneGraph:
    component = Component(tuple(range(len(draft.rotation))), draft.outer, "planar")
    return PlaneGraph(drawing.graph, draft.rotation, (component,), "planar")


def _keeps(plane: PlaneGraph, part: Part, draft: Draft, given: Given) -> bool:
    if given == "nothing" or draft.outer is None:
        return True
    vertices = part.vertices
    rings = {v: tuple(vertices[w] for w in draft.rotation[i]) for i, v in enumerate(vertices)}
    if given != "outer" and not all(same_cycle(rings[v], plane.rotation[v]) for v in vertices):
        return False
    if given == "rotation":
        return True
    due = next(c.outer for c in plane.components if c.vertices[0] == vertices[0])
    outside = _face_of(rings, (vertices[draft.outer[0]], vertices[draft.outer[1]]))
    named = _face_of({v: plane.rotation[v] for v in vertices}, due)
    return outside == named if given == "embedding" else dict(outside).keys() == dict(named).keys()


def _face_of(rings: dict[int, tuple[int, ...]], dart: Dart | None) -> set[Dart]:
    faces = (set(zip(walk, [*walk[1:], walk[0]], strict=True)) for walk in face_walks(rings))
    return next(face for face in faces if dart in face)


def _points_fault(plan: Plan, part: Part, draft: Draft, points: Sequence[Any]) -> str | None:
    if len(points) != len(part.vertices):
        return f"has {len(points)} points for {len(part.vertices)} vertices"
    try:
        drawing = draft_drawing(plan.plane.graph, part, points)
    except VerificationError as error:
        return f"is no drawing: {error.cause}"
    if part.crossed or draft.crossings:
        drawing = drawing.with_its_crossings()
    else:
        drawing = replace(drawing, plane=_plane_of(drawing, draft))
    if faults := violations(drawing):
        return f"fails verification: {'; '.join(faults)}"
    return None


def _direction_fault(plan: Plan, part: Part, points: Sequence[Any]) -> str | None:
    if plan.aims.directions:
        drawing = draft_drawing(plan.plane.graph, part, points)
        for u, v, *_ in drawing.graph.edges:
            (x, y), (s, t) = drawing.points[u], drawing.points[v]
            if all((s - x) * dy != (t - y) * dx for dx, dy in plan.aims.directions):
                return f"has the edge {edge_name(drawing.graph, (u, v))} in no given direction"
    return None
