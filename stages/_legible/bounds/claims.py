"""What a finished drawing may say of itself."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ....pipeline.checks.verification import first_conflict
from ....pipeline.exact.geometry import Point
from ....pipeline.exact.induced import induced_embedding
from ....pipeline.exact.measures import smallest_angle
from ....pipeline.ir.certificate import Scope
from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.plane import PlaneGraph
from ....pipeline.ir.sketch import Draft, Part, Sketch
from ....pipeline.report.messages import note, warn
from ..._paper.upper_bounds import proven_bound
from ..._plane.family import plane_graph
from ..merit import LEAST_ANGLE, slopes_of, used
from .proofs import with_best_lower_bound, with_lower_bound


def claimed(sketch: Sketch, points: Sequence[Point]) -> Drawing:
    """The drawing that puts vertex i at `points[i]`, with its embedding, family and bounds."""
    drawing = _with_claims(sketch, points)
    if not sketch.constraints.anchored:
        _warn_of_slivers(sketch, drawing)
    return drawing


def _with_claims(sketch: Sketch, points: Sequence[Point]) -> Drawing:
    graph, constraints = sketch.plane.graph, sketch.constraints
    bounded = all(part.drafts[0].lower_bound is not None for part in sketch.parts)
    asked = bounded or any(part.lower_bound is not None for part in sketch.parts)
    crossed = any(part.crossed or part.drafts[0].crossings for part in sketch.parts)
    if crossed or constraints.anchored:  # The drafts do not tell the embedding, if there is one.
        positions = {vertex.id: p for vertex, p in zip(graph.vertices, points, strict=True)}
        drawing = Drawing(graph, positions, constraints=constraints)
        if crossed or sketch.plane.planarisation:
            drawing = drawing.with_its_crossings()
        if shown := shown_plane(drawing):
            drawing = with_family(drawing, shown)
        return with_best_lower_bound(drawing, shown) if asked or not shown else drawing

    plane = _drawn_plane(sketch)
    drawing = with_family(Drawing.of(plane, points, constraints=constraints), plane)
    demanded = constraints.flow or constraints.symmetry or constraints.pins
    if drawing.bound is None and not demanded and (bound := proven_bound(plane)) is not None:
        note(
            f"this legible drawing has {drawing.slopes} slopes, more than the proven bound of "
            f"{bound} that --recipe certified keeps"
        )
    if bounded:
        return _with_sketched_lower_bound(drawing, plane, sketch)
    return with_best_lower_bound(drawing, plane) if asked else drawing


def _warn_of_slivers(sketch: Sketch, drawing: Drawing) -> None:
    """Say so if two edges meet at less than 1°, and whether that can be helped."""
    drafts = [part.drafts[0] for part in sketch.parts]
    if all(map(_has_wide_palette, drafts)):
        return
    if (angle := smallest_angle(drawing.graph, drawing.points)) >= 1:
        return
    # Angles of 1° are a way to share out the steps between the rays of 180 slopes.
    if (drawing.lower_bound or 0) > 180:
        where = " in this embedding" * (drawing.lower_bound_scope == "embedding")
        verdict = f"no drawing{where} keeps every angle above 1°"
    else:
        verdict = "no legible drawing with every angle above 1° was found, though one may exist"
    warn(f"two edges meet at {angle:.2g}° and look like one: {verdict}")


def _has_wide_palette(draft: Draft) -> bool:
    """A quick sign that there is no sliver."""
    angles = sorted(math.atan(y / x) if x else math.pi / 2 for x, y in used(draft))
    gaps = (b - a for a, b in pairwise([*angles, *(first + math.pi for first in angles[:1])]))
    return slopes_of(draft) == len(angles) and all(gap > 2 * LEAST_ANGLE for gap in gaps)


def shown_plane(drawing: Drawing) -> PlaneGraph | None:
    """The embedding that the positions show; None if they are no planar drawing."""
    graph, points = drawing.graph, drawing.points
    if drawing.claimed_crossings or first_conflict(graph, points):
        return None
    return plane_graph(graph, *induced_embedding(graph, points))


def with_family(drawing: Drawing, plane: PlaneGraph) -> Drawing:
    """With the family of `plane`, and with that family's bound if the drawing is within it."""
    bound = proven_bound(plane)
    within = bound is not None and drawing.slopes <= bound
    return replace(drawing, family=plane.family, bound=bound if within else None)


def _drawn_plane(sketch: Sketch) -> PlaneGraph:
    """The first drafts; but a given embedding stays, so that `verify` holds the drawing to it."""
    plane = sketch.plane
    free = [i for i in range(len(sketch.parts)) if plane.given_in(i) != "embedding"]
    if not free:
        return plane
    rotation, outer = list(plane.rotation), [component.outer for component in plane.components]
    for i in free:
        vertices, (draft, *_), _ = sketch.parts[i]
        for v, ring in zip(vertices, draft.rotation, strict=True):
            rotation[v] = tuple(vertices[w] for w in ring)
        outer[i] = draft.outer and (vertices[draft.outer[0]], vertices[draft.outer[1]])
    drawn = plane_graph(plane.graph, tuple(rotation), list(filter(None, outer)), plane.given)
    return replace(drawn, given_by_component=plane.given_by_component)


def _with_sketched_lower_bound(drawing: Drawing, plane: PlaneGraph, sketch: Sketch) -> Drawing:
    always = max((part.lower_bound or 0 for part in sketch.parts), default=0)
    here = max((part.drafts[0].lower_bound or 0 for part in sketch.parts), default=0)
    claims: list[tuple[int, Scope]] = [(here, "embedding")]
    if all(_least_left_free(p, plane.given_in(i)) <= always for i, p in enumerate(sketch.parts)):
        claims.insert(0, (always, "graph"))
    for bound, scope in claims:
        if proven := with_lower_bound(drawing, plane, bound, scope, sketch.aims.effort):
            return proven
    if first_conflict(drawing.graph, drawing.points):
        return drawing  # `verify` will say what is wrong.
    warn(f"the lower bound of {here} has no proof, so it is replaced by one that has")
    return with_best_lower_bound(drawing, plane)


def _least_left_free(part: Part, given: str) -> int:
    """Where any embedding would do, a drawing is measured against the best, whichever it has."""
    drafts = part.drafts if given == "nothing" else part.drafts[:1]
    return min(draft.lower_bound or 0 for draft in drafts)
