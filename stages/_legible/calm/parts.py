"""Which components are calmed, and the symmetries that they can have for nothing."""

from __future__ import annotations

from ....pipeline.ir.sketch import Aims, Draft, Part, Sketch
from ..merit import LARGE, slopes_of, used
from ..palettes import palette_of
from ..progress import Budget, budget_of
from ..relaxation.linear import numerics
from ..relaxation.tuning import TOO_FINE
from ..snapping.orientations import Start
from ..snapping.sharing import led_by, likeness
from ..symmetric.embeddings import symmetries_of
from ..symmetric.search import SymmetricSearch, unbuckled
from . import tuning
from .paths import group_shown, straightened


def calmed_parts(sketch: Sketch) -> tuple[Part, ...]:
    aims = sketch.aims
    if not aims.directions and sum(len(part.vertices) > 1 for part in sketch.parts) > 1:
        shared = set().union(*(used(part.drafts[0]) for part in sketch.parts))
        aims = aims._replace(directions=palette_of(shared))
    known: dict[object, Draft] = {}
    parts = []
    for part in sketch.parts:
        draft = part.drafts[0]
        if draft.directions and not draft.is_exact and 3 < len(part.vertices) <= LARGE:
            if (key := likeness(part)) not in known:
                with numerics(), budget_of("calming", tuning.STEPS * aims.effort) as budget:
                    symmetric = None if draft.crossings else _more_symmetric(part, aims, budget)
                    known[key] = symmetric or straightened(draft, part.constraints, aims, budget)
            part = led_by(part, None if known[key] == draft else known[key])
        parts.append(part)
    return tuple(parts)


def _more_symmetric(part: Part, aims: Aims, budget: Budget) -> Draft | None:
    """A drawing with more symmetry than the first, or the same less cramped, on no more slopes."""
    drawn, constraints = part.drafts[0], part.constraints
    if max(map(len, drawn.rotation)) <= 2:
        return None  # A path or a cycle on the fewest slopes has its shape already.
    plain = [draft for draft in part.drafts if draft.directions is None and not draft.crossings]
    orders = [len(symmetries_of(d.rotation, d.outer, constraints)) for d in plain if d.outer]
    if max(orders, default=1) == 1:
        return None
    now = Start(drawn, constraints)
    shown, slopes = group.order if (group := group_shown(now)) else 1, slopes_of(drawn)
    wanted = min(tuning.KEPT_FOR_SYMMETRY * now.clearance, tuning.AMPLE)
    if now.clearance < tuning.CRAMPED / len(drawn.rotation):
        shown, wanted = max(shown - 1, 1), now.clearance  # The same symmetry may be had clearer.
    aims = aims._replace(max_slopes=slopes, min_clearance=max(wanted, aims.min_clearance or 0))
    best = None
    for order, draft in sorted(zip(orders, plain, strict=True), key=lambda pair: -pair[0]):
        if order > shown and (draft.lower_bound or 0) <= slopes:
            start = unbuckled(Start(draft, constraints))
            if start.clearance > TOO_FINE:
                search = SymmetricSearch(start, aims, budget, more_than=shown)
                search.run()
                best, shown = search.best or best, search.order
    return best
