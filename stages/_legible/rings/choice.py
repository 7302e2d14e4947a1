"""Whether a component is drawn on rings, and on which."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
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
_CRAMPED = 0.25
"""Over n, the clearance below which rings are not taken unasked."""


def encircled(part: Part, aims: Aims, most: float) -> Draft | None:
    """An exact draft on rings, if the part has the symmetry for one within all limits.

    Symmetry that was not asked for may have up to `most` crossings.
    """
    size, asked = len(part.vertices), part.constraints.symmetry
    if size > _LARGEST or part.constraints.flow:
        return None
    neighbours, random = part.drafts[0].rotation, np.random.default_rng(aims.seed)
    edges = [(u, v) for u, ring in enumerate(neighbours) for v in sorted(ring) if u < v]
    ends = np.array(edges).T
    with numerics(size), budget_of("encircling", _WORK * aims.effort) as budget:
        kinds = turning_orbits(neighbours, 3 if asked else _LEAST_ORDER, random)
        found = list(polygons_of(kinds, ends, random, budget))
        if not asked:
            wheels = [p for p in found if _looks_like_wheel(p, ends)]
            found = [p for p in found if not any(p is wheel for wheel in wheels)]
            found += (wound_twice(p) for p in wheels if p.order == size and size in _BANDS)
        distinct = {(-p.order * asked, round(p.cost, 6)): p for p in reversed(found)}
        for key in sorted(distinct)[:_TRIED]:
            draft = draft_of(edges, distinct[key].points)
            if asked or len(draft.crossings) <= most:
                drafts = (_exact_draft(edges, p) for p in _exact(distinct[key], edges, aims))
                if fitting := next((draft for draft in drafts if _fits(draft, part, aims)), None):
                    return fitting
    return None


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
        and angle >= (demands.min_crossing_angle or 0)
        and all(edge not in demands.uncrossed for pair in draft.crossings for edge in pair)
    )
