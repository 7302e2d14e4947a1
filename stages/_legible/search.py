"""Which palettes are tried on a component, in which order, and for how long."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from ...pipeline.frozen import FrozenDict
from ...pipeline.sketch import Aims, Draft, Part, Sketch
from .._plane.faces import reach
from .bounds import core_of, evident_bound
from .exact import recovered
from .linear import numerics
from .merit import Standard, slopes_of, used
from .palettes import Palette, even_palette, palette_of, spread_subset
from .poses import Pose, Rays, Start
from .progress import Budget, budget_of
from .shape import unpacked
from .snapping import Attempt, Pace

_PACES = (Pace(70, 0.45), Pace(110, 0.35), Pace(60, 0.55, 15), Pace(200, 0.3, 5))
_GOLDEN = (math.sqrt(5) - 1) / 2
_SYMMETRY_BONUS = 1.3
"""A symmetric drawing is preferred to one with up to so many times its clearance."""


def snapped_parts(sketch: Sketch) -> tuple[Part, ...]:
    """The hardest component goes first: the others gain nothing by using fewer slopes than it."""
    parts, aims = list(sketch.parts), sketch.aims
    floor, known = 0, {}
    for i in sorted(range(len(parts)), key=lambda i: (-_bound(parts[i]), -len(parts[i].vertices))):
        drafts = parts[i].drafts
        if (key := tuple(draft[:4] for draft in drafts)) not in known:
            known[key] = _best(parts[i], aims, floor, share_of(parts[i], parts))
        if best := known[key]:
            parts[i] = parts[i]._replace(drafts=(best, *drafts))
            floor = max(floor, len(used(best)))
    return sharing_slopes(parts, aims)


def sharing_slopes(parts: Sequence[Part], aims: Aims) -> tuple[Part, ...]:
    """Redraw components with the slopes of the one that has the most, where that works."""
    leading = max((used(part.drafts[0]) for part in parts), key=len)
    known, result = {}, []
    for part in parts:
        draft = part.drafts[0]
        if leading and not used(draft) <= leading:
            if (key := tuple(draft[:4] for draft in part.drafts)) not in known:
                fixed = aims._replace(directions=palette_of(leading))
                known[key] = _best(part, fixed, min(len(leading), 8), share_of(part, parts) / 2)
            if best := known[key]:
                part = part._replace(drafts=(best, *part.drafts))
        result.append(part)
    return tuple(result)


def is_overbraced(draft: Draft, by: int = 1) -> bool:
    """Whether some n vertices span 2n − 3 + `by` edges, so that slopes can agree only by luck."""
    for degree in (3, 4):
        core = core_of(draft.rotation, degree)
        seen: set[int] = set()
        for v in core:
            if v not in seen:
                piece = reach(core, v, seen)
                if sum(len(core[w]) for w in piece) // 2 >= 2 * len(piece) - 3 + by:
                    return True
    return False


def _bound(part: Part) -> int:
    return min(draft.lower_bound or evident_bound(draft.rotation) for draft in part.drafts)


def share_of(part: Part, parts: Sequence[Part]) -> float:
    """Many components do not each get a whole budget."""
    return (
        math.sqrt(len(part.vertices) / sum(len(p.vertices) for p in parts if p.drafts[0].outer))
        if part.drafts[0].outer
        else 0
    )


def _best(part: Part, aims: Aims, floor: int, share: float) -> Draft | None:
    draft, size = part.drafts[0], len(part.vertices)
    if size == 1:
        return None
    is_path = max(map(len, draft.rotation)) <= 2 and min(map(len, draft.rotation)) == 1
    if is_path and (size == 2 or (floor < 2 and (aims.min_clearance or 0) * (size - 1) < 1)):
        return _straight(draft, aims.directions or even_palette(1))
    # A step takes time in proportion to the size, and a large graph is given longer.
    steps = max(min(900, 1.1e6 / size), 300_000 / (size + 45)) * (
        0.35 if is_overbraced(draft, 6) else 1
    )
    with numerics(size), budget_of("snapping", steps * share * aims.effort) as budget:
        return _Search(part, aims, max(floor, _bound(part), 2), budget).run()


def _straight(path: Draft, palette: Palette) -> Draft:
    rotation, (x, y) = path.rotation, palette[0]
    order = reach(rotation, next(v for v, ring in enumerate(rotation) if len(ring) == 1), set())
    place = {v: float(i) for i, v in enumerate(order)}
    edges = {(u, v): (x, y) for u, ring in enumerate(rotation) for v in ring if u < v}
    points = tuple((x * place[v], y * place[v]) for v in range(len(rotation)))
    return path._replace(points=points, directions=FrozenDict(edges))


class _Search:
    def __init__(self, part: Part, aims: Aims, floor: int, budget: Budget) -> None:
        self._aims, self._floor, self._budget = aims, floor, budget
        self._size = len(part.vertices)
        self._starts = [Start(draft) for draft in part.drafts if draft.directions is None]
        self._standard = Standard.of(aims, self._size, max(s.clearance for s in self._starts))
        self._ceiling = min(filter(None, (len(aims.directions), aims.max_slopes, 3 * floor + 12)))
        self._tries: Counter[int] = Counter()
        self._plans: dict[int, Iterator[tuple[Start, Rays, Pose, Pace]]] = {}
        self._best: Draft | None = None
        self._mark = (math.inf, 0.0)

    def run(self) -> Draft | None:
        """Climb until a palette works, come down again while the budget lasts, then refine."""
        floor, ceiling, budget = self._floor, self._ceiling, self._budget
        if floor > ceiling:
            return None
        climb = (0, 0, 1, 1, 2, 3, 4, 6, 8, 12) if self._size <= 300 else (0, 1, 3, 6, 10)
        for slopes in (min(floor + rise, ceiling) for rise in climb):
            if slopes >= self._mark[0] or (budget.spent > budget.total and self._tries[floor + 1]):
                break
            self._attempt(slopes)
        most = 14 * self._aims.effort * (3 if self._aims.directions or self._aims.max_slopes else 1)
        while budget.spent + 100 < budget.total * (
            1 if self._best or not self._aims.directions else 2
        ):
            top = min(ceiling, math.ceil(min(self._mark[0], floor + 7)) - 1)
            hopeful = [k for k in range(floor, top + 1) if self._tries[k] < most]
            if not hopeful:
                break
            self._attempt(min(hopeful, key=lambda k: (self._tries[k] + 1) * (top + 1 - k)))
        if self._best and len(used(self._best)) == slopes_of(self._best):
            slopes, limit = max(floor, slopes_of(self._best)), budget.spent + budget.total / 25
            for _ in range(math.ceil(5 * self._aims.effort)):
                if budget.spent < min(limit, budget.total) and self._size <= 300:
                    self._attempt(slopes)
        return self._best

    def _attempt(self, slopes: int) -> None:
        aims = self._aims
        if slopes not in self._plans:
            self._plans[slopes] = self._attempts(slopes)
        self._tries[slopes] += 1
        start, rays, pose, pace = next(self._plans[slopes])
        # Letting edges go pays only if the count still falls.
        spare = min(math.ceil(min(self._mark[0], 1e6)) - 1 - slopes, 3 + self._size // 40)
        spare = 0 if aims.directions or pose.group else max(spare, 0)
        found = Attempt(start, rays, pose, pace, self._budget).run(spare)
        if found is None:
            return
        points, directions = found
        draft = start.draft._replace(points=unpacked(points), directions=FrozenDict(directions))
        clearance = start.proximity.clearance(points)
        cost = self._standard.cost(slopes_of(draft), clearance)
        cost += 0.5 * (len(directions) < len(start.shape.edges))
        order = (len(pose.group.turns) + 1) * (1 + bool(pose.group.mirror)) if pose.group else 1
        mark = (cost, -clearance * _SYMMETRY_BONUS ** math.log2(order))
        if (
            cost < math.inf
            and mark < self._mark
            and recovered(start.shape, start.proximity, points, directions)
        ):
            self._best, self._mark = draft, mark

    def _attempts(self, slopes: int) -> Iterator[tuple[Start, Rays, Pose, Pace]]:
        """Symmetric poses first; then the starts in rotation, each time turned another way."""
        directions, seed = self._aims.directions, self._aims.seed
        rays = Rays(spread_subset(directions, slopes) if directions else even_palette(slopes))
        starts = [s for s in self._starts if (s.draft.lower_bound or 0) <= slopes] or self._starts
        for start in starts[:2]:
            for pose in start.symmetric_poses(rays):
                yield start, rays, pose, Pace(40, 0.45)
        offset = np.random.default_rng(seed).random() * math.pi if seed else 0
        for i in count():
            start, lap = starts[i % len(starts)], i // len(starts)
            turn = start.aligned(rays) + offset + math.pi * (lap * _GOLDEN % 1)
            yield start, rays, Pose(turn), _PACES[i % 4 if self._size <= 300 else 1]
