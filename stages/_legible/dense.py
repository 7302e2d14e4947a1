"""The search on lattices, for components that evenly spaced directions do not suit."""

from __future__ import annotations

import math
from itertools import chain
from random import Random

import numpy as np

from ...pipeline.frozen import FrozenDict
from ...pipeline.graph import Dart
from ...pipeline.sketch import Aims, Draft, Part, Sketch
from .._plane.faces import darts, face, faces
from .._plane.shift import grid_points
from .bounds import embedding_bound, is_overbraced
from .energy import normalised
from .exact import recovered
from .lattice import HEXAGONAL, SQUARE, Annealing, Lattice, on_lattice
from .linear import numerics
from .merit import Standard, slopes_of
from .palettes import even_palette, primitive
from .poses import Rays, Start
from .progress import Budget, budget_of
from .proximity import Proximity
from .search import least_bound
from .shape import Points, Shape, bearings, packed, rational, unpacked
from .sharing import led_by, likeness, shares_of, sharing_slopes, total_slopes
from .snapping import polished

_PITCHES = (2.2, 1.6, 1.2, 0.9, 0.6, 0.3)
"""In least gaps. At the last, mere rounding keeps a drawing planar."""
_TOO_FINE = 1e-5


def annealed_parts(sketch: Sketch) -> tuple[Part, ...]:
    aims, any_face = sketch.aims, sketch.plane.given != "embedding"
    share_of, floor = shares_of(sketch.parts), max(map(least_bound, sketch.parts))
    known: dict[object, Draft | None] = {}
    for part in sketch.parts:
        if likeness(part) not in known and (share := _prospect(part.drafts[0], floor)):
            size = len(part.vertices)
            steps = share * share_of(part) * aims.effort * (500_000 / (size + 40) + 500)
            with numerics(size), budget_of("annealing", steps) as budget:
                known[likeness(part)] = _best(part, aims, any_face, budget)
    if not any(known.values()):
        return sketch.parts
    parts = sharing_slopes([led_by(part, known.get(likeness(part))) for part in sketch.parts], aims)
    # A lattice that suits one component may add slopes to those that the others have.
    snapped = all(part.drafts[0].directions or len(part.vertices) == 1 for part in sketch.parts)
    worse = snapped and len(parts) > 1 and total_slopes(parts) > total_slopes(sketch.parts)
    return sketch.parts if worse else parts


def _prospect(draft: Draft, floor: int) -> float:
    """The share of a whole budget that annealing deserves, after what snapping has reached."""
    size, rotation = len(draft.rotation), draft.rotation
    if size < 4 or draft.directions is None:
        return float(size >= 3 and draft.directions is None)
    excess = slopes_of(draft) - floor
    if size > 300 and excess <= size / 60:
        return 0  # A few stray slopes are fewer than a large lattice would need.
    if excess > 4 or (is_overbraced(rotation) and (excess > 1 or _clearance(draft) < 0.3 / size)):
        return 1 if is_overbraced(rotation, 6) else 0.35
    return 0


def _clearance(draft: Draft) -> float:
    assert draft.outer and draft.points
    return Proximity(Shape(draft.rotation, draft.outer)).clearance(packed(draft.points))


def _best(part: Part, aims: Aims, any_face: bool, budget: Budget) -> Draft | None:
    """A drawing better than the part's first draft, if one is found."""
    starts = [Start(draft) for draft in part.drafts if draft.directions is None]
    starts.sort(key=lambda start: -start.clearance / (start.draft.lower_bound or 1))
    size, room = len(part.vertices), starts[0].clearance
    search = _Search(part.drafts[0], Standard.of(aims, size, 0.6 * room), budget)
    runs = 0 if room < _TOO_FINE else min(max(240 // size, 2), 12) if size <= 300 else 1
    shifted, slopes = _shifted(starts[0].draft, any_face)
    for run in range(runs):
        start, lattice = starts[run // 2 % len(starts)], (HEXAGONAL, SQUARE)[run % 2]
        points = _entered(start, lattice, run, budget)
        if points is not None:
            search.anneal(
                start, lattice, points, 0.3, 1 / (runs - run + (slopes < 1.15 * search.cost))
            )
        if search.cost <= min(s.draft.lower_bound or 0 for s in starts):
            break
    # Deep nests of triangles suit the shift method, whose slopes the annealing can only lower.
    if slopes < 1.15 * search.cost and shifted.points:
        search.anneal(Start(shifted), SQUARE, packed(shifted.points), 0.15, 1)
    return _as_draft(*search.best, budget) if search.best else None


class _Search:
    def __init__(self, rival: Draft, standard: Standard, budget: Budget) -> None:
        self._standard, self._budget = standard, budget
        self._random = np.random.default_rng(standard.aims.seed)
        self.best: tuple[Start, Points] | None = None
        self.cost, self._room = math.inf, 0.0
        if rival.directions is not None:
            self._room = _clearance(rival)
            self.cost = standard.cost(slopes_of(rival), self._room)

    def anneal(
        self, start: Start, lattice: Lattice, points: Points, heat: float, share: float
    ) -> None:
        """Spend `share` of what is left of the budget."""
        shape, budget, standard = start.shape, self._budget, self._standard
        left = max(budget.total - budget.spent, budget.total / 10)
        rounds = 1 + int(min(left * share, 60 * shape.size * standard.aims.effort))
        gap = max(
            standard.aims.min_clearance or 0,
            min(standard.wanted, 1.5 * start.proximity.clearance(points)),
        )
        annealing = Annealing(start, lattice, points, gap)
        for found in chain([points], annealing.run(rounds, heat, self._random, budget)):
            slopes = len(np.unique(lattice.slopes(shape.vectors(found))[0]))
            if slopes <= self.cost:
                room = start.proximity.clearance(found)
                cost = standard.cost(slopes, room)
                better = cost < math.inf and (cost, -room) < (self.cost, -self._room)
                if better and shape.is_drawn_by(rational(found)):
                    self.best, self.cost, self._room = (start, found), cost, room


def _shifted(draft: Draft, any_face: bool) -> tuple[Draft, int]:
    """The drawing by the shift method that has the fewest slopes, of those on some base edges."""
    assert draft.outer
    rotation, vertices = draft.rotation, range(len(draft.rotation))
    walks = faces(rotation, vertices) if any_face else [face(rotation, draft.outer)]
    bases = [dart for walk in walks for dart in darts(walk)]
    edges = [(u, v) for u in vertices for v in rotation[u] if u < v]

    def drawn(base: Dart) -> tuple[int, Dart, dict[int, tuple[int, int]]]:
        at = grid_points(rotation, vertices, base)
        return (
            len({primitive(at[v][0] - at[u][0], at[v][1] - at[u][1]) for u, v in edges}),
            base,
            at,
        )

    tried = Random(0).sample(bases, min(len(bases), 1 + 15_000 // len(rotation)))
    slopes, base, at = min(map(drawn, tried), key=lambda found: found[0])
    bound = draft.lower_bound and embedding_bound(rotation, base)
    return Draft(rotation, base, bound, tuple(at[v] for v in vertices)), slopes


def _entered(start: Start, lattice: Lattice, run: int, budget: Budget) -> Points | None:
    """The drawing on the coarsest lattice that takes it."""
    turn = start.aligned(Rays(even_palette(2 if lattice is SQUARE else 3))) + run // 2 * 0.4
    large = start.shape.size > 300
    for pitch in _PITCHES[2 * large :]:
        steps = 0 if pitch == _PITCHES[-1] else 25 if large else 50
        if (points := on_lattice(start, lattice, pitch, turn, steps, budget)) is not None:
            return points
    return None


def _as_draft(start: Start, points: Points, budget: Budget) -> Draft:
    """Read off the directions, and leave the lattice if the same directions then give more room."""
    shape, proximity = start.shape, start.proximity
    vectors = shape.vectors(points)
    directions = {
        edge: primitive(round(vector.real), round(vector.imag))
        for edge, vector in zip(shape.edges, vectors.tolist(), strict=True)
    }
    if shape.size <= 300:
        held = np.ones(len(vectors))
        eased = polished(
            start, *normalised(proximity, points), bearings(vectors), held, 0.0, budget
        )
        wider = proximity.clearance(eased) > 1.15 * proximity.clearance(points)
        if wider and recovered(shape, proximity, eased, directions):
            points = eased
    return start.draft._replace(points=unpacked(points), directions=FrozenDict(directions))
