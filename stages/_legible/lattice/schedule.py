"""The search on lattices, for components that evenly spaced directions do not suit.

Two kinds of drawing compete with the snapped one, under one `Standard`: concentric polygons, if the
graph is a nest of cycles; and the spread starts, opened, moved onto the hexagonal and the square
lattice in turn, and annealed. Each run takes an equal share of the budget that is left.
"""

from __future__ import annotations

import math
from itertools import chain
from typing import NamedTuple

import numpy as np

from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft, Part, Sketch
from ..bounds.lower import is_overbraced
from ..merit import LARGE, LEAST_ANGLE, Standard, slopes_of
from ..palettes import primitive
from ..progress import Budget, budget_of
from ..relaxation.linear import numerics
from ..relaxation.mesh import Mesh, Points, packed, rational, unpacked
from ..relaxation.proximity import Proximity
from ..relaxation.tuning import TOO_FINE
from ..snapping.orientations import Start, starts_of
from ..snapping.search import least_bound
from ..snapping.sharing import led_by, likeness, shares_of, sharing_slopes, total_slopes
from . import tuning
from .annealing import Annealing, count_slopes
from .lattices import HEXAGONAL, SQUARE, Lattice, on_lattices
from .nests import concentric
from .opening import opened

_SLIVERS = 1e9
"""Added to the cost of a drawing with a sliver, so that any without one is better."""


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
    if excess > tuning.FAR_ABOVE or (is_overbraced(rotation) and (excess > 0 or _is_poor(draft))):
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
    starts = sorted(starts_of(part), key=lambda start: -_promise(start))
    if not starts:
        return None
    size, free = len(part.vertices), not (part.crossed or part.constraints.flow)
    nest = concentric(starts[0], any_face, aims) if free else None
    unbeatable = nest and slopes_of(nest) * tuning.VERTICES_PER_NEST_SLOPE <= size
    starts = starts[:1] if unbeatable else _promising(starts, budget)
    standard = Standard.of(aims, size, tuning.KEPT * starts[0].clearance)
    search = _Search(part.drafts[0], standard, budget)
    if nest and (rival := _Search(nest, standard, budget)).cost < search.cost:
        if unbeatable:
            return nest
        search = rival
    else:
        nest = None
    runs = tuning.runs(size) if starts[0].clearance > TOO_FINE else 0
    for run in range(runs):
        start, lattice = starts[run // 2 % len(starts)], (HEXAGONAL, SQUARE)[run % 2]
        # Rounding may leave slivers that annealing cannot open. A finer lattice leaves fewer.
        for points in on_lattices(start, lattice, budget):
            search.anneal(start, lattice, points, 1 / (runs - run))
            if search.cost < _SLIVERS or start.corner < LEAST_ANGLE or aims.max_slopes:
                break
        if search.cost <= least_bound(part) or (search.best and budget.spent > budget.total):
            break
    return _as_draft(*search.best) if search.best else nest


def _promise(start: Start) -> float:
    return start.clearance / (start.draft.lower_bound or 1)


def _promising(starts: list[Start], budget: Budget) -> list[Start]:
    """The first two, opened, unless one is clearly the worse."""
    starts = [opened(start, budget) for start in _near_the_first(starts[:2])]
    starts = [start for start in starts if start.corner > LEAST_ANGLE] or starts
    return _near_the_first(sorted(starts, key=lambda start: -_promise(start)))


def _near_the_first(starts: list[Start]) -> list[Start]:
    return [start for start in starts if _promise(start) >= tuning.PROMISING * _promise(starts[0])]


class _Search:
    def __init__(self, rival: Draft, standard: Standard, budget: Budget) -> None:
        self._standard, self._budget = standard, budget
        self._random = np.random.default_rng(standard.aims.seed)
        self.best: tuple[Start, Points] | None = None
        self.cost, self._marks = math.inf, _Marks(slopes_of(rival), 0.0, 0.0)
        if rival.directions is not None:
            self._marks = _Marks(slopes_of(rival), *_measures(rival))
            self.cost = self._marks.cost(standard)
        self._angle = self._marks.angle
        """Its least angle, which is not given up lightly."""

    def anneal(self, start: Start, lattice: Lattice, points: Points, share: float) -> None:
        """Spend `share` of what is left of the budget."""
        mesh, budget, standard = start.mesh, self._budget, self._standard
        left = max(budget.total - budget.spent, budget.total * tuning.LEAST_LEFT)
        limit = standard.aims.min_clearance or (standard.aims.max_slopes and standard.wanted)
        gap = limit or tuning.PRESSED * start.clearance
        angle = max(tuning.NARROW_SHARE * start.corner, min(self._angle, start.corner))
        annealing = Annealing(start, lattice, points, gap, angle)
        best, least, best_marks = None, self.cost, self._marks
        for found in chain([points], annealing.run(1 + int(left * share), self._random, budget)):
            if count_slopes(mesh.vectors(found)) <= least:
                marks = _Marks.of(start, found)
                cost = marks.cost(standard)
                if cost < math.inf and (cost, -marks.clearance) < (least, -best_marks.clearance):
                    best, least, best_marks = found, cost, marks
        if best is not None and mesh.is_drawn_by(rational(best)):
            self.best, self.cost, self._marks = (start, best), least, best_marks


class _Marks(NamedTuple):
    slopes: int
    clearance: float
    angle: float

    @classmethod
    def of(cls, start: Start, points: Points) -> _Marks:
        mesh, clearance = start.mesh, start.proximity.clearance(points)
        return cls(count_slopes(mesh.vectors(points)), clearance, mesh.least_angle(points))

    def cost(self, standard: Standard) -> float:
        return standard.cost(*self) + _SLIVERS * (self.angle < LEAST_ANGLE)


def _as_draft(start: Start, points: Points) -> Draft:
    vectors = zip(start.mesh.edges, start.mesh.vectors(points).tolist(), strict=True)
    directions = {edge: primitive(round(z.real), round(z.imag)) for edge, z in vectors}
    return start.draft._replace(points=unpacked(points), directions=FrozenDict(directions))
