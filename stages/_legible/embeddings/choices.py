"""Choosing embeddings that need few slopes and allow a good clearance.

Pendant trees never raise the bound of the best embedding, so they are taken off. What is left is
improved by random flips, and then by going through all its embeddings, if that can be afforded.
Each tree then goes into the largest face that has an angle to spare.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from random import Random
from typing import NamedTuple

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.sketch import Draft
from ..._plane.faces import face, faces, reach
from ..bounds.cores import Core, core_with
from ..bounds.corner_flow import Steps, Walks, fitting_outer_face, least_slopes
from ..bounds.lower import evident_bound, is_overbraced
from ..merit import LARGE
from . import tuning
from .budget import Budget, OverBudget
from .exhaustive import settle
from .flips import faces_by_dart, flipped_at
from .repair import repaired
from .unnesting import unnested


class _Choice(NamedTuple):
    bound: int
    cost: float
    core: Core
    walks: Walks
    outer: int


class _Problem(NamedTuple):
    """What stays the same while embeddings are tried."""

    weight: Mapping[int, int]
    """For each vertex, itself and the vertices of the trees that were taken off it."""
    floor: int
    """The evident bound, which no embedding is below."""
    named: frozenset[int] = frozenset()
    """The vertices of the outer face, if they are given."""

    def outer_faces(self, walks: Walks) -> list[int]:
        """The faces that may be the outer one, the longest first."""
        allowed = (f for f, walk in enumerate(walks) if not self.named or self.named == set(walk))
        return sorted(allowed, key=lambda f: -len(walks[f]))

    def longest_face(self, walks: Walks) -> int | None:
        return next(iter(self.outer_faces(walks)), None)

    def choice(self, core: Core, walks: Walks, outer: int) -> _Choice:
        bound = least_slopes(walks, outer, self.floor)
        return _Choice(bound, _cost(walks, outer, self.weight), core, walks, outer)

    def fitting(self, core: Core, slopes: int, budget: Budget) -> _Choice | None:
        """This rotation system with an outer face for which `slopes` are enough, if it has one."""
        walks = faces(core, core)
        outer = fitting_outer_face(core, walks, slopes, self.outer_faces(walks), budget.spend)
        return None if outer is None else self.choice(core, walks, outer)


def outer_choices(rotation: Rotation, effort: float = 1.0) -> tuple[Draft, ...]:
    """The best outer faces for a rotation system."""
    whole = dict(enumerate(rotation))
    problem = _Problem(dict.fromkeys(whole, 1), evident_bound(rotation))
    choices = _with_outer_faces(whole, problem, effort * tuning.WORK)
    return tuple(
        Draft(rotation, (c.walks[c.outer][0], c.walks[c.outer][1]))
        for c in _leading(choices, rotation)
    )


def free_choices(
    rotation: Rotation, effort: float, random: Random, named: frozenset[int] = frozenset()
) -> tuple[Draft, ...]:
    """The best embeddings found for a connected graph with a cycle.

    If vertices are `named`, they are those of a face of `rotation`, and of each outer face.
    """
    core = core_with(rotation, named)
    seen = set(core)
    trees = [
        (len(reach(rotation, root, seen)), v, root)
        for v in core
        for root in rotation[v]
        if root not in core
    ]
    weight = dict.fromkeys(core, 1)
    for size, v, _ in trees:
        weight[v] += size
    problem = _Problem(weight, evident_bound(rotation), named)

    core = core if named else unnested(core, weight)
    choices: list[_Choice] = []
    slopes = problem.floor
    rounds = tuning.DRAFTS
    if len(core) > tuning.FEW_ROUNDS_ABOVE:
        rounds = 0 if len(core) > LARGE else tuning.FEW_ROUNDS
        core = repaired(core, slopes, problem.longest_face, round(effort * tuning.REPAIRS), random)
        choices += _with_outer_faces(core, problem)
        slopes = max(problem.floor, _least(choices) - 1)
    for _ in range(rounds):
        improved = _improved(core, problem, slopes, effort, random)
        if (improved and improved is not core) or not choices:
            core = improved or core
            choices += _with_outer_faces(core, problem)
            slopes = max(problem.floor, _least(choices) - 1)
        if not improved:
            break
    best = None
    while (fewer := _least(choices) - 1) >= problem.floor:
        found = settle(rotation, fewer, effort, named).fitting
        if not (better := found and problem.fitting(found, fewer, Budget(math.inf))):
            break
        choices.append(best := better)
    if best and rounds:
        improved = _improved(best.core, problem, best.bound, effort, random)
        if improved and improved is not best.core:
            choices += _with_outer_faces(improved, problem)
    drafts = (_planted(rotation, c, trees, random) for c in _leading(choices, rotation))
    return tuple(dict.fromkeys(drafts))


def outer_vertices(draft: Draft) -> frozenset[int]:
    return frozenset(face(draft.rotation, draft.outer) if draft.outer else ())


def _least(choices: list[_Choice]) -> int:
    return min(choice.bound for choice in choices)


def _leading(choices: list[_Choice], rotation: Rotation) -> list[_Choice]:
    """The best by the bound, and the cheapest, which may be easier to draw than its bound says."""
    choices.sort(key=lambda choice: choice[:2])
    kept: dict[tuple[int, float], _Choice] = {}  # Equal scores mostly mean a symmetry.
    for choice in (*choices[:1], min(choices, key=lambda choice: choice.cost), *choices):
        kept.setdefault(choice[:2], choice)
    count = tuning.DRAFTS
    if len(rotation) > tuning.FEW_DRAFTS_ABOVE and is_overbraced(rotation, 6):
        count = 2  # Annealing has no time for more.
    return sorted(
        list(kept.values())[: count if len(rotation) <= LARGE else 1], key=lambda c: c[:2]
    )


def _with_outer_faces(core: Core, problem: _Problem, work: float = 0) -> list[_Choice]:
    """The cheapest of the long faces, and any that needs fewer slopes, while the `work` lasts."""
    walks = faces(core, core)
    numbers = problem.outer_faces(walks)
    long = [f for f in numbers if 2 * len(walks[f]) >= len(walks[numbers[0]])]
    if len(core) > LARGE and len(long) == 1 and not work:
        return [problem.choice(core, walks, long[0])]  # No other face is worth its flows.
    shortlist = long[: max(tuning.LEAST_SCORED, tuning.SCORED_WORK // len(core))]
    shortlist.sort(key=lambda f: _cost(walks, f, problem.weight))
    choices = [problem.choice(core, walks, f) for f in shortlist[: tuning.BOUNDED_FACES]]
    budget = Budget(work or tuning.FACE_FLOWS * sum(map(len, walks)))
    with suppress(OverBudget):
        while (fewer := _least(choices) - 1) >= problem.floor:
            if not (better := problem.fitting(core, fewer, budget)):
                break
            choices.append(better)
    return choices


def _cost(walks: Walks, outer: int, weight: Mapping[int, int]) -> float:
    """Counts against vertices that lie deep inside."""
    faces_at: dict[int, list[int]] = {v: [] for v in weight}
    for f, walk in enumerate(walks):
        for v in walk:
            faces_at[v].append(f)
    depth, level, work = {}, {outer: 0}, [outer]
    for f in work:
        for v in walks[f]:
            if v not in depth:
                depth[v] = level[f]
                for g in faces_at[v]:
                    if g not in level:
                        level[g] = level[f] + 1
                        work.append(g)
    # A part that hangs inside a face, or a tree with only small faces to go to, needs them widened.
    crowding = sum(len(walks[f]) - len(set(walks[f])) for f in work[1:])
    for v, w in weight.items():
        if w > 1 and depth[v]:
            crowding += tuning.TREE_COST * (w - 1) // max(len(walks[f]) for f in faces_at[v])
    burial = sum(d * d * weight[v] for v, d in depth.items())
    return burial + crowding


def _improved(
    core: Core, problem: _Problem, slopes: int, effort: float, random: Random
) -> Core | None:
    """Local search for an embedding in which `slopes` are enough; None if nothing can move.

    Ties are taken, to wander.
    """

    def cost(candidate: Core, walks: Walks, limit: float) -> float:
        if (outer := problem.longest_face(walks)) is None:
            return math.inf
        found = _cost(walks, outer, problem.weight)
        if found > limit:
            return found
        return found + tuning.SHORTFALL_COST * Steps(walks, outer, slopes).shortfall

    branches = [v for v, ring in core.items() if len(ring) > 2]
    walks = faces(core, core)
    if all(len(walk) == 3 for walk in walks):
        return None  # A triangulation has no other embedding.
    face_of = faces_by_dart(walks)
    best, least = core, cost(core, walks, math.inf)
    trials = allowed = effort * min(tuning.MOVES_PER_BRANCH * len(branches), tuning.MOST_MOVES)
    picks = effort * min(tuning.PICKS_PER_BRANCH * len(branches), tuning.MOST_PICKS)
    for _ in range(round(picks)):
        moved = flipped_at(core, walks, face_of, random.choice(branches), random)
        if moved is None:
            continue
        moved_walks = faces(moved, moved)
        if (found := cost(moved, moved_walks, least)) <= least:
            core, walks, face_of = moved, moved_walks, faces_by_dart(moved_walks)
            if found < least:
                best, least = core, found
        if (trials := trials - 1) <= 0:
            break
    return best if trials < allowed else None


def _planted(
    rotation: Rotation, choice: _Choice, trees: list[tuple[int, int, int]], random: Random
) -> Draft:
    """Put the trees back, the largest first."""
    walks = choice.walks
    steps = Steps(walks, choice.outer, choice.bound)
    face_of = faces_by_dart(walks)
    load = [0] * len(walks)
    rings = {v: list(ring) for v, ring in choice.core.items()}
    for size, v, root in sorted(trees, reverse=True):
        space = {
            w: math.inf
            if (f := face_of[v, w]) == choice.outer
            else len(walks[f]) ** 2 / (size + load[f])
            for w in random.sample(choice.core[v], len(choice.core[v]))
        }
        corners = sorted(space, key=space.__getitem__, reverse=True)
        w = next(w for w in corners if steps.reserve(v, face_of[v, w]))
        load[face_of[v, w]] += size
        rings[v].insert(rings[v].index(w) + 1, root)
    whole = tuple(tuple(rings.get(v, ring)) for v, ring in enumerate(rotation))
    return Draft(whole, (walks[choice.outer][0], walks[choice.outer][1]))
