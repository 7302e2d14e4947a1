"""The search on lattices, for components that evenly spaced directions do not suit."""

from __future__ import annotations

import math

import numpy as np

from ...pipeline.frozen import FrozenDict
from ...pipeline.sketch import Aims, Draft, Part, Sketch
from .energy import normalised
from .exact import recovered
from .lattice import HEXAGONAL, SQUARE, Annealing, Lattice, on_lattice
from .linear import numerics
from .merit import Standard, slopes_of
from .palettes import even_palette, primitive
from .progress import Budget, budget_of
from .proximity import Proximity
from .search import is_overbraced, share_of, sharing_slopes
from .shape import Points, Shape, bearings, packed, rational, unpacked
from .snapping import Rays, Start, polished

_PITCHES = (2.2, 1.6, 1.2, 0.9, 0.6, 0.3)
"""In least gaps. At the last, mere rounding keeps a drawing planar."""
_TOO_FINE = 1e-5


def annealed_parts(sketch: Sketch) -> tuple[Part, ...]:
    parts, known = [], {}
    for part in sketch.parts:
        if _is_dense(part.drafts[0]):
            if (key := tuple(draft[:4] for draft in part.drafts)) not in known:
                size = len(part.vertices)
                steps = 600_000 / (size + 40) + 500
                steps *= sketch.aims.effort * share_of(part, sketch.parts)
                with numerics(size), budget_of("annealing", steps) as budget:
                    known[key] = _best(part, sketch.aims, budget)
            if best := known[key]:
                part = part._replace(drafts=(best, *part.drafts))
        parts.append(part)
    return sharing_slopes(parts, sketch.aims) if any(known.values()) else sketch.parts


def _is_dense(draft: Draft) -> bool:
    if len(draft.rotation) < 3 or draft.directions is None:
        return len(draft.rotation) >= 3
    excess = slopes_of(draft) - (draft.lower_bound or 2)
    return excess > 4 or (excess > 1 and is_overbraced(draft))


def _best(part: Part, aims: Aims, budget: Budget) -> Draft | None:
    """A drawing better than the part's first draft, if one is found."""
    present, size = part.drafts[0], len(part.vertices)
    starts = [Start(draft) for draft in part.drafts if draft.directions is None]
    start = max(starts, key=lambda s: s.clearance / (s.draft.lower_bound or 1))
    if start.clearance < _TOO_FINE:
        return None
    standard = Standard.of(aims, size, start.clearance)
    standard = standard._replace(wanted=aims.min_clearance or 0.8 * standard.wanted)
    best, least = None, (math.inf, 0.0)
    if present.directions is not None and present.points is not None and present.outer:
        room = Proximity(Shape(present.rotation, present.outer)).clearance(packed(present.points))
        least = standard.cost(slopes_of(present), room), -room

    random = np.random.default_rng(aims.seed)
    corner = min(math.pi / 10, math.pi / 2 / (start.draft.lower_bound or 1))
    runs = (2 if size > 40 else 4) if size <= 300 else 1
    for run in range(runs):
        lattice = (HEXAGONAL, SQUARE)[run % 2]
        rounds = min(
            int((budget.total - budget.spent) / (runs - run)), int(60 * size * aims.effort)
        )
        before = budget.spent
        points = _entered(start, lattice, run, budget)
        if points is None:
            continue
        annealing = Annealing(start, lattice, points, standard.wanted, corner)
        rounds = max(rounds - (budget.spent - before), rounds // 2, 1)
        for points in annealing.run(rounds, random, budget):
            slopes = len(np.unique(lattice.slopes(start.shape.vectors(points))[0]))
            if slopes <= least[0]:
                room = start.proximity.clearance(points)
                mark = standard.cost(slopes, room), -room
                if (
                    mark < least
                    and mark[0] < math.inf
                    and start.shape.is_drawn_by(rational(points))
                ):
                    best, least = points, mark
    return None if best is None else _as_draft(start, best, budget)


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
            shape, proximity, *normalised(proximity, points), bearings(vectors), held, 0.0, budget
        )
        wider = eased is not None and proximity.clearance(eased) > 1.15 * proximity.clearance(
            points
        )
        if eased is not None and wider and recovered(shape, proximity, eased, directions):
            points = eased
    return start.draft._replace(points=unpacked(points), directions=FrozenDict(directions))
