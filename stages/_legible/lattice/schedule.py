"""The search on lattices, for components that evenly spaced directions do not suit.

Three kinds of drawing compete with the snapped one, under one `Standard`:

1. Concentric polygons, if the graph is a nest of cycles.
2. The spread starts, moved onto the hexagonal and the square lattice in turn, and annealed.
3. A drawing by the shift method, which is on a lattice already. It suits deep nests of triangles,
   and is annealed only if it comes near the best so far.

Each run takes an equal share of the budget that is left.
"""

from __future__ import annotations

import math
from itertools import chain
from random import Random

import numpy as np

from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft, Part, Sketch
from ..._plane.faces import darts
from ..._plane.shift import grid_points
from ..bounds.lower import embedding_bound, is_overbraced
from ..merit import LARGE, LEAST_ANGLE, Standard, slopes_of
from ..palettes import even_palette, primitive
from ..progress import Budget, budget_of
from ..recovery.lengths import recovered
from ..relaxation.energy import normalised
from ..relaxation.linear import numerics
from ..relaxation.mesh import Mesh, Points, bearings, packed, rational, unpacked
from ..relaxation.proximity import Proximity
from ..snapping.attempt import polished
from ..snapping.orientations import Rays, Start, starts_of
from ..snapping.search import least_bound
from ..snapping.sharing import led_by, likeness, shares_of, sharing_slopes, total_slopes
from . import tuning
from .annealing import HEXAGONAL, SQUARE, Annealing, Lattice, on_lattice
from .nests import concentric


def annealed_parts(sketch: Sketch) -> tuple[Part, ...]:
    aims, any_face = sketch.aims, sketch.plane.given != "embedding"
    share_of, floor = shares_of(sketch.parts), max(map(least_bound, sketch.parts))
    known: dict[object, Draft | None] = {}
    for part in sketch.parts:
        if part.drafts[0].is_exact:
            continue
        if likeness(part) not in known and (share := _prospect(part.drafts[0], floor)):
            size = len(part.vertices)
            steps = share * share_of(part) * aims.effort * tuning.budget(size)
            with numerics(), budget_of("annealing", steps) as budget:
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
    if size > LARGE and excess <= size / tuning.VERTICES_PER_STRAY:
        return 0
    if draft.crossings and draft.directions and not is_overbraced(rotation):
        return 0  # Its bound knows nothing of the crossings, and is far too low.
    if excess > tuning.FAR_ABOVE or (is_overbraced(rotation) and (excess > 1 or _is_poor(draft))):
        return 1 if is_overbraced(rotation, 6) else tuning.SPARSE_SHARE
    return 0


def _is_poor(draft: Draft) -> bool:
    clearance, angle = _measures(draft)
    return clearance < tuning.POOR_CLEARANCE / len(draft.rotation) or angle < LEAST_ANGLE


def _measures(draft: Draft) -> tuple[float, float]:
    """The clearance and the least angle."""
    assert draft.points
    mesh, points = Mesh(draft.rotation, draft.outer, draft.crossings), packed(draft.points)
    return Proximity(mesh).clearance(points), mesh.least_angle(points)


def _best(part: Part, aims: Aims, any_face: bool, budget: Budget) -> Draft | None:
    """A drawing better than the part's first draft, if one is found."""
    starts = sorted(starts_of(part), key=lambda s: -s.clearance / (s.draft.lower_bound or 1))
    if not starts:
        return None
    size, clearance = len(part.vertices), starts[0].clearance
    standard = Standard.of(aims, size, tuning.KEPT * clearance)
    modest = standard
    if aims.min_clearance is None:
        modest = standard._replace(wanted=min(standard.wanted, tuning.SHIFT_CLEARANCE / size))
    bound = part.crossed or part.constraints.flow  # To the drawings that it has.
    shifted, slopes = (None, math.inf) if bound else _shifted(starts[0], any_face, modest)
    search = _Search(part.drafts[0], standard, budget)
    nest = None if bound else concentric(starts[0], any_face, aims)
    if nest and (rival := _Search(nest, standard, budget)).cost < search.cost:
        if rival.cost < slopes / 2:
            return nest  # On a nest, annealing seldom halves the slopes of the shift method.
        search = rival
    else:
        nest = None
    runs = 0 if clearance < tuning.TOO_FINE else tuning.runs(size) if size <= LARGE else 1
    for run in range(runs):
        start, lattice = starts[run // 2 % len(starts)], (HEXAGONAL, SQUARE)[run % 2]
        if (points := _entered(start, lattice, budget)) is not None:
            to_come = runs - run + (slopes < search.cost)
            search.anneal(start, lattice, points, tuning.HOT, 1 / to_come)
        if run + 1 >= tuning.LEAST_RUNS and search.cost <= least_bound(part):
            break
    if slopes < search.cost and shifted and shifted.points:
        search.settle_for(modest)
        search.anneal(Start(shifted), SQUARE, packed(shifted.points), tuning.HOT / 2, 1)
    return _as_draft(*search.best, budget) if search.best else nest


class _Search:
    def __init__(self, rival: Draft, standard: Standard, budget: Budget) -> None:
        self._standard, self._budget = standard, budget
        self._random = np.random.default_rng(standard.aims.seed)
        self.best: tuple[Start, Points] | None = None
        self.cost, self._marks = math.inf, (slopes_of(rival), 0.0, 0.0)
        """The slopes, the clearance and the least angle of the best so far."""
        if rival.directions is not None:
            self._marks = slopes_of(rival), *_measures(rival)
            self.cost = standard.cost(*self._marks)

    def settle_for(self, standard: Standard) -> None:
        self._standard, self.cost = standard, standard.cost(*self._marks)

    def anneal(
        self, start: Start, lattice: Lattice, points: Points, heat: float, share: float
    ) -> None:
        """Spend `share` of what is left of the budget."""
        mesh, budget, standard = start.mesh, self._budget, self._standard
        left = max(budget.total - budget.spent, budget.total * tuning.LEAST_LEFT)
        rounds = 1 + int(
            min(left * share, tuning.ROUNDS_PER_VERTEX * mesh.size * standard.aims.effort)
        )
        gap = min(standard.wanted, 2 * start.proximity.clearance(points))
        gap = max(gap, standard.aims.min_clearance or 0)
        annealing = Annealing(start, lattice, points, gap)
        for found in chain([points], annealing.run(rounds, heat, self._random, budget)):
            slopes = lattice.count_slopes(mesh.vectors(found))
            if slopes <= self.cost:
                marks = slopes, start.proximity.clearance(found), mesh.least_angle(found)
                cost = standard.cost(*marks)
                better = cost < math.inf and (cost, -marks[1]) < (self.cost, -self._marks[1])
                if better and mesh.is_drawn_by(rational(found)):
                    self.best, self.cost, self._marks = (start, found), cost, marks


def _shifted(start: Start, any_face: bool, standard: Standard) -> tuple[Draft, int]:
    """The best drawing by the shift method, of those on some base edges, and its slopes."""
    mesh, rotation, vertices = start.mesh, start.mesh.rotation, range(start.mesh.size)
    bases = [dart for walk in mesh.walks[: None if any_face else 1] for dart in darts(walk)]
    found = []
    for base in Random(0).sample(bases, min(len(bases), 1 + tuning.SHIFT_WORK // mesh.size)):
        at = grid_points(rotation, vertices, base)
        points = packed([at[v] for v in vertices])
        slopes = SQUARE.count_slopes(mesh.vectors(points))
        cost = standard.cost(slopes, start.proximity.clearance(points))
        found.append((cost, slopes, base, points))
    _, slopes, base, points = min(found, key=lambda entry: entry[:2])
    bound = start.draft.lower_bound and embedding_bound(rotation, base)
    return Draft(rotation, base, bound, unpacked(points)), slopes


def _entered(start: Start, lattice: Lattice, budget: Budget) -> Points | None:
    """The drawing on the coarsest lattice that takes it."""
    turn = start.aligned(Rays(even_palette(2 if lattice is SQUARE else 3)))
    turn = 0 if start.mesh.constraints.flow else turn
    for pitch in tuning.PITCHES[2 * (start.mesh.size > LARGE) :]:
        steps = 0 if pitch == tuning.PITCHES[-1] else tuning.ENTRY_STEPS
        if (points := on_lattice(start, lattice, pitch, turn, steps, budget)) is not None:
            return points
    return None


def _as_draft(start: Start, points: Points, budget: Budget) -> Draft:
    """Read off the directions, and leave the lattice if the same directions are clearer off it."""
    mesh, proximity = start.mesh, start.proximity
    vectors = mesh.vectors(points)
    directions = {
        edge: primitive(round(vector.real), round(vector.imag))
        for edge, vector in zip(mesh.edges, vectors.tolist(), strict=True)
    }
    if mesh.size <= LARGE:
        held = np.ones(len(vectors))
        eased = polished(
            start, *normalised(proximity, points), bearings(vectors), held, 0.0, budget
        )
        wider = proximity.clearance(eased) > proximity.clearance(points)
        if wider and recovered(mesh, proximity, eased, directions):
            points = eased
    return start.draft._replace(points=unpacked(points), directions=FrozenDict(directions))
