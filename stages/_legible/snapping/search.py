"""Which palettes are tried on a component, in which order, and for how long."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import cycle, islice, product
from random import Random

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft, Part
from ..bounds.lower import evident_bound, is_overbraced
from ..flow.palettes import along_flow, flow_bound, flow_palettes, pointed_darts
from ..merit import LARGE, Standard, slopes_of, used
from ..palettes import even_palette, lattice_palette, spread_subset
from ..progress import Budget, budget_of
from ..recovery.lengths import exact_points, recovered
from ..relaxation.linear import numerics
from ..relaxation.mesh import Mesh, Points, unpacked
from ..relaxation.tuning import TOO_FINE
from . import tuning
from .attempt import Attempt
from .direct import drawn_directly
from .orientations import Orientation, Rays, Start, starts_of
from .tuning import Pace

_GOLDEN = (math.sqrt(5) - 1) / 2
"""Multiples of it fill a circle evenly, however many are taken."""


def searched(part: Part, aims: Aims, share: float) -> Draft | None:
    """The best snapped draft found with `share` of a whole budget."""
    draft, size = part.drafts[0], len(part.vertices)
    if direct := drawn_directly(draft, aims, part.constraints):
        return direct
    if size < 3 or least_bound(part) > (aims.most_slopes or math.inf):
        return None
    if not (aims.directions or part.crossed) and _is_hopeless(part):
        return None
    steps = tuning.budget(size) * (tuning.CROSSED_STEPS if part.crossed and size <= LARGE else 1)
    shares = tuning.OVERBRACED_SHARES[: 1 if size > LARGE and not part.crossed else None]
    for excess, portion in () if aims.directions else shares:
        if is_overbraced(draft.rotation, 1 if part.crossed else excess):
            steps *= portion
            break
    with numerics(), budget_of("snapping", steps * share * aims.effort) as budget:
        found = _Search(part, aims, budget).run()
    # A directed tree comes with an exact layout, which is long and thin.
    built = (d for d in part.drafts if d.is_exact and used(d) <= set(aims.directions or used(d)))
    return found or next(built, None)


def _is_hopeless(part: Part) -> bool:
    """Crowded triangles that need far more slopes than any degree does fit no even palette."""
    rotation, (above, excess) = part.drafts[0].rotation, tuning.HOPELESS_TRIANGLES
    crowded = least_bound(part) > evident_bound(rotation) + above and not part.constraints.flow
    return crowded and is_overbraced(rotation, excess)


def least_bound(part: Part) -> int:
    bound = min(draft.lower_bound or evident_bound(draft.rotation) for draft in part.drafts)
    return max(bound, flow_bound(part.drafts[0].rotation, part.constraints))


def _palettes(part: Part, aims: Aims, mesh: Mesh) -> Iterator[list[Rays]]:
    """By rising size, the palettes of each size that take turns."""
    floor, flow, given = max(least_bound(part), 2), part.constraints.flow, aims.directions
    rotation, highest = part.drafts[0].rotation, floor + tuning.RISES[-1]
    ceiling = min(aims.most_slopes or highest, max(highest, len(given)))
    all_flow = 2 * len(pointed_darts(rotation, part.constraints)) == sum(map(len, rotation))
    sizes = [*range(floor, min(ceiling, highest)), ceiling]
    if part.crossed and not given:
        most = min(aims.most_slopes or math.inf, sum(map(len, rotation)) / 4)
        sizes += (slopes for slopes in tuning.WIDE_PALETTES if ceiling < slopes <= most)
    # A small component can be tried until its few rigid spots fit by chance, or are let go.
    large = mesh.has_faces and mesh.size > LARGE
    many_wheels = large and mesh.wheel_hubs().sum() > tuning.MANY_WHEELS
    has_k4 = large and _has_k4(rotation)
    for slopes in sizes:
        if given:
            rays = Rays(spread_subset(given, slopes))
            # Some of the given directions will do for all only if they are evenly spaced.
            if slopes == ceiling or rays.gap > tuning.EVEN_ENOUGH * math.pi / slopes:
                yield [rays]
        elif flow:
            palettes = flow_palettes(slopes, flow)
            yield [Rays(p) for p in palettes if not all_flow or along_flow(p, flow) == p]
        elif palette := many_wheels and lattice_palette(slopes):
            yield [Rays(palette)]
        elif slopes > 12 or slopes == ceiling or not (many_wheels or (slopes % 2 and has_k4)):
            yield [Rays(even_palette(slopes))]


def _has_k4(rotation: Rotation) -> bool:
    """K4 closes where its opposite edges are at right angles, which no odd palette has."""
    rings = list(map(set, rotation))
    common = (rings[u] & rings[v] for u, ring in enumerate(rotation) for v in ring if u < v)
    return any(not rings[w].isdisjoint(both) for both in common for w in both)


class _Search:
    def __init__(self, part: Part, aims: Aims, budget: Budget) -> None:
        self._aims, self._budget, self._size = aims, budget, len(part.vertices)
        self._starts = [start for start in starts_of(part) if start.clearance > TOO_FINE]
        unsnapped = max((start.clearance for start in self._starts), default=0)
        self._standard = Standard.of(aims, self._size, unsnapped)
        palettes = _palettes(part, aims, self._starts[0].mesh) if self._starts else ()
        self._plans = {len(rays[0].palette): self._attempts(rays) for rays in palettes}
        self._sizes = list(self._plans)
        self._wide = [k for k in self._sizes if part.crossed and k in tuning.WIDE_PALETTES]
        self._tries: Counter[int] = Counter()
        self._best: Draft | None = None
        self._cost, self._beauty = math.inf, 0.0

    def run(self) -> Draft | None:
        if self._starts:
            self._climb()
            self._outgrow()
            self._descend()
            self._refine()
        return self._best

    def _climb(self) -> None:
        """Try ever larger palettes until one works."""
        budget, sizes = self._budget, self._sizes
        rises = tuning.RISES if self._size <= LARGE else tuning.LARGE_RISES
        for slopes in (sizes[min(rise, len(sizes) - 1)] for rise in rises):
            # An attempt on a large component can take a whole budget, and annealing is no way out.
            modest = max(tuning.GENEROUS, sizes[0] + 1)
            urgent = self._size > LARGE and slopes <= modest < self._cost - tuning.STRAY_COST
            if slopes >= self._cost or (budget.spent > budget.total and not urgent):
                return
            self._attempt(slopes)

    def _outgrow(self) -> None:
        """Crossings may force narrow angles. Wide palettes are tried whatever the budget says."""
        for slopes in self._wide:
            if slopes < self._cost and not self._tries[slopes]:
                self._attempt(slopes)

    def _descend(self) -> None:
        """Try smaller palettes while the budget lasts, the likeliest most often."""
        budget, aims = self._budget, self._aims
        while True:
            limited = aims.most_slopes or aims.min_clearance
            patience = tuning.PATIENCE if limited and not self._best else 1
            fewer = [slopes for slopes in self._sizes if slopes < self._cost]
            tries = tuning.TRIES if self._size <= LARGE else 1
            hopeful = [k for k in fewer if self._tries[k] < tries * aims.effort * patience]
            if not hopeful or budget.spent > budget.total * patience:
                return
            # Beside stray edges, a small palette may well take them all.
            stray = self._best and slopes_of(self._best) > len(used(self._best))
            odds = {k: 1 if stray else 1 / (fewer[-1] + 1 - k) for k in hopeful}
            self._attempt(max(hopeful, key=lambda k: odds[k] / (self._tries[k] + 1)))

    def _refine(self) -> None:
        """Look for more clearance with the same palette. Other embeddings are the best hope."""
        budget, choice = self._budget, math.sqrt(min(len(self._starts), tuning.REFINED_STARTS))
        limit = min(budget.spent + budget.total * tuning.REFINING * choice, budget.total)
        for _ in range(math.ceil(tuning.REFINEMENTS * choice * self._aims.effort)):
            if self._best and self._size <= LARGE and budget.spent < limit:
                self._attempt(min(k for k in self._sizes if k >= len(used(self._best))))

    def _attempt(self, slopes: int) -> None:
        start, rays, orientation, pace = next(self._plans[slopes])
        # A large component has one try, which is not to go to an attempt without repairs.
        self._tries[slopes] += self._size <= LARGE or not orientation.group
        # Letting edges go pays only if the count still falls.
        limit = min(self._cost - 1, self._aims.max_slopes or math.inf)
        further = self._size // tuning.VERTICES_PER_SPARE
        if self._size > LARGE and slopes < min(tuning.GENEROUS, self._sizes[-1]):
            further = 0
        spare = math.ceil(min(limit - slopes, tuning.SPARE + further))
        spare = 0 if self._aims.directions or orientation.group else max(spare, 0)
        repairs = tuning.REPAIRS if self._size <= LARGE else tuning.large_repairs(self._size)
        repairs *= not orientation.group
        patience = math.inf
        if self._size > LARGE and slopes == self._sizes[0] < self._sizes[-1]:
            patience = tuning.LOST_STEPS * tuning.budget(self._size) * self._aims.effort
        found = Attempt(start, rays, orientation, pace, self._budget).run(spare, repairs, patience)
        if found is None:
            return
        points, directions = found
        draft = start.draft._replace(points=unpacked(points), directions=FrozenDict(directions))
        clearance, angle = start.proximity.clearance(points), start.mesh.least_angle(points)
        cost = self._standard.cost(slopes_of(draft), clearance, angle)
        if self._size <= LARGE or angle < tuning.VISIBLE_CORNER:
            cost += tuning.STRAY_COST * (len(directions) < len(start.mesh.edges))
        if crossings := len(draft.crossings):  # The first start is the one with the fewest.
            excess = (1 + crossings) / (1 + len(self._starts[0].draft.crossings))
            cost += tuning.CROSSINGS_COST * max(math.log2(excess), 0)
        beauty = clearance * (tuning.SYMMETRIC_BONUS if orientation.group else 1)
        beauty *= tuning.OUTERPLANE_BONUS if len(set(start.mesh.walks[0])) == self._size else 1
        better = cost < math.inf and (cost, -beauty) < (self._cost, -self._beauty)
        if better and self._can_be_exact(start, draft, points):
            self._best, self._cost, self._beauty = draft, cost, beauty

    def _can_be_exact(self, start: Start, draft: Draft, points: Points) -> bool:
        """A large draft is made exact at once: that takes no longer than a test, and is kept."""
        if self._size > LARGE:
            return bool(exact_points(draft, start.mesh.constraints, self._aims.min_clearance))
        return bool(recovered(start.mesh, start.proximity, points, draft.directions or {}))

    def _attempts(self, palettes: list[Rays]) -> Iterator[tuple[Start, Rays, Orientation, Pace]]:
        """Symmetric ones first; then the starts in rotation, each time turned another way."""
        slopes, seed, small = len(palettes[0].palette), self._aims.seed, self._size <= LARGE
        starts = [s for s in self._starts if (s.draft.lower_bound or 0) <= slopes] or self._starts
        choices = list(product(starts, palettes))
        symmetric = (
            (start, rays, orientation, tuning.SYMMETRIC_PACE)
            for start, rays in choices
            for orientation in start.symmetric_orientations(rays)
            if start.lies_on(rays, orientation.turn) or not start.lies_on(rays, 0)
        )
        for choice in islice(symmetric, tuning.SYMMETRIC_TRIES if small else 1):
            if not self._best and self._budget.spent > tuning.SYMMETRIC_SHARE * self._budget.total:
                break
            yield choice
        offset = Random(seed).random() if seed else 0
        for i, (start, rays) in enumerate(cycle(choices)):
            orientation = start.varied(rays, (offset + i // len(choices) * _GOLDEN) % 1)
            pace = tuning.BRISK_PACES[i % len(tuning.BRISK_PACES) if small else 0]
            yield start, rays, orientation, pace
