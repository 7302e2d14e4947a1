"""Whether a component is drawn in a shape that textbooks give it, and in which."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ....pipeline.exact.geometry import Point
from ....pipeline.exact.topology import Dart
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft, Part
from ..crossed.drafts import crossing_angles, crossing_pairs, draft_of
from ..merit import slopes_of
from ..progress import budget_of
from ..relaxation.linear import numerics
from ..relaxation.mesh import Indices, Mesh, Points, bearings, packed
from ..relaxation.proximity import Proximity
from .boxes import projections
from .orbits import turning_orbits
from .parallels import direction_between, on_circles, with_short_directions
from .polygons import Polygons, polygons_of, wound_twice

_LARGEST = 100
"""Vertices. On rings of more, each edge is lost among the others."""
_LEAST_ORDER = 4
"""Threefold symmetry is not striking enough to pay crossings for, unless it is asked for."""
_BANDS = range(8, 25, 2)
"""The vertices that a band may have. With more it would spend too many slopes on being round."""
_WORK = 3e7
"""Tests of one edge against another at effort 1: about two seconds' worth."""
_TRIED = 6
"""The best drawings that are tried against the user's limits."""
_CRAMPED, _GRAZING = 0.25, 14
"""The least clearance, over n, and crossing angle, in degrees, of a shape that is not asked for."""


def encircled(part: Part, aims: Aims, most: float) -> Draft | None:
    """An exact draft on rings or as a box, if the part has the shape for one within all limits.

    Unless symmetry is asked for, it may have up to `most` crossings.
    """
    if len(part.vertices) > _LARGEST:
        return None
    neighbours, demands = part.drafts[0].rotation, part.constraints
    edges = [(u, v) for u, ring in enumerate(neighbours) for v in sorted(ring) if u < v]
    random, most = np.random.default_rng(aims.seed), math.inf if demands.symmetry else most

    def first_fitting(drawings: Iterable[list[Point]]) -> Draft | None:
        drafts = (_exact_draft(edges, points) for points in drawings)
        return next((d for d in drafts if len(d.crossings) <= most and _fits(d, part, aims)), None)

    with numerics():
        round_ones = [] if demands.flow else _best_polygons(part, edges, aims, random)
        on_rings = first_fitting(points for p in round_ones for points in _exact(p, edges, aims))
        if on_rings and demands.symmetry:
            return on_rings
        as_box = first_fitting(projections(neighbours, demands, aims.directions, random))
    return min(filter(None, (on_rings, as_box)), key=slopes_of, default=None)


def _best_polygons(
    part: Part, edges: Sequence[Dart], aims: Aims, random: np.random.Generator
) -> list[Polygons]:
    size, asked, ends = len(part.vertices), part.constraints.symmetry, np.array(edges).T
    kinds = turning_orbits(part.drafts[0].rotation, 3 if asked else _LEAST_ORDER, random)
    found = []
    with budget_of("encircling", _WORK * aims.effort) as budget:
        for polygons in polygons_of(kinds, ends, random, budget):
            if asked or not _looks_like_wheel(polygons, ends):
                found.append(polygons)
            elif polygons.order == size and size in _BANDS:
                found.append(wound_twice(polygons))
    distinct = {(-p.order * asked, round(p.cost, 6)): p for p in reversed(found)}
    return [distinct[key] for key in sorted(distinct)[:_TRIED]]


def _looks_like_wheel(polygons: Polygons, ends: Indices) -> bool:
    """If diameters alone cross, the one point where all do is taken for a vertex."""
    tail, head = polygons.points[ends[:, crossing_pairs(ends, polygons.points)]]
    return bool((np.abs(tail + head) < 1e-9).all())


def _exact(polygons: Polygons, edges: Sequence[Dart], aims: Aims) -> Iterator[list[Point]]:
    """The ways to make them exact, the best first."""
    ends = np.array(edges).T

    def awkwardness(points: Points) -> tuple[bool, int]:
        """Whether no mirror axis is upright, and how many edges are neither level nor upright."""
        middles, slopes = points[ends].mean(axis=0), bearings(points[ends[1]] - points[ends[0]])
        unmatched = np.abs(middles[:, None] + middles.conj()).min(axis=0).max() > 1e-6
        return bool(unmatched), int((np.abs(np.sin(2 * slopes)) > 1e-6).sum())

    turns = (1j, 1j * cmath.exp(1j * math.pi / polygons.order))
    for points in sorted((polygons.points * turn for turn in turns), key=awkwardness):
        if exact := with_short_directions(draft_of(edges, points), aims.directions):
            yield exact
    if not aims.directions:
        yield on_circles(polygons)


def _exact_draft(edges: Sequence[Dart], points: Any) -> Draft:
    directions = {(u, v): direction_between(points[u], points[v]) for u, v in edges}
    draft = draft_of(edges, packed(points))
    return draft._replace(points=tuple(points), directions=FrozenDict(directions))


def _fits(draft: Draft, part: Part, aims: Aims) -> bool:
    assert draft.outer and draft.points
    mesh, points = Mesh(draft.rotation, draft.outer, draft.crossings), packed(draft.points)
    demands = part.constraints
    angle = math.degrees(crossing_angles(mesh.vectors(points), mesh.crossings).min(initial=math.pi))
    clearance = aims.min_clearance or (0 if demands.symmetry else _CRAMPED / mesh.size)
    return (
        slopes_of(draft) <= (aims.max_slopes or math.inf)
        and Proximity(mesh).clearance(points) > clearance
        and (demands.max_crossings is None or len(draft.crossings) <= demands.max_crossings)
        and angle >= (demands.min_crossing_angle or (0 if demands.symmetry else _GRAZING))
        and all(edge not in demands.uncrossed for pair in draft.crossings for edge in pair)
    )
