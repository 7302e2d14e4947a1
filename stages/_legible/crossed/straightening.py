"""From a planarisation to drawings with straight edges, by one way after another.

1. A few embeddings of the planarisation are pulled straight.
2. Where that adds crossings, leaves too little room or breaks a demand, vertices are moved.
3. Under a flow the start is a drawing in layers instead, and moves do all the rest.

Moves always give a drawing, so there is always a result.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

import numpy as np

from ....pipeline.ir.sketch import Aims, Draft, Part
from ..._crossings.subgraph import embedded
from ..embeddings.choices import free_choices
from ..progress import Budget, budget_of
from ..relaxation.energy import natural_side
from ..relaxation.linear import numerics
from ..relaxation.mesh import Mesh, Points, centred, extent, packed
from ..relaxation.proximity import Proximity
from ..relaxation.start import spread_out
from . import tuning
from .drafts import draft_of
from .moves import Moves
from .pulling import pulled


class _Result(NamedTuple):
    broken: float
    """How far it is from the user's demands."""
    cost: float
    clearance: float
    draft: Draft


def straightened(part: Part, paths: Sequence[Sequence[int]], aims: Aims) -> tuple[Draft, ...]:
    """`paths` are those of the part's edges, in its own numbers."""
    nodes = max(map(max, paths)) + 1
    tries = max(1, round(aims.effort * min(tuning.TRIES, tuning.TRYING // nodes)))
    steps = tries * tuning.PULL_STEPS
    with numerics(nodes), budget_of("straightening", 2 * steps) as budget:
        return _Ways(part, paths, aims, budget).drafts(nodes, tries)


class _Ways:
    def __init__(
        self, part: Part, paths: Sequence[Sequence[int]], aims: Aims, budget: Budget
    ) -> None:
        self._paths, self._aims, self._budget = paths, aims, budget
        self._size, self._constraints = len(part.vertices), part.constraints
        self._edges = sorted((min(p[0], p[-1]), max(p[0], p[-1])) for p in paths)
        self._random = np.random.default_rng(aims.seed)
        self._moves = Moves(self._edges, part.constraints, self._random)
        self._wanted = max(tuning.ROOMY / math.sqrt(self._size), aims.min_clearance or 0)

    def drafts(self, nodes: int, tries: int) -> tuple[Draft, ...]:
        results = []
        for points in self._pulled(nodes, tries):
            results.append(self._judged(points))
        results.sort(key=lambda result: result[:2])
        best = results[0]
        if best.broken or best.cost > nodes - self._size + 1:
            results += self._moved(packed(best.draft.points), tuning.ROUNDS, 0)
        results.sort(key=lambda result: (*result[:2], -result.clearance))
        best = results[0]
        rivals = (r.draft for r in results if r.broken <= best.broken and r.cost < best.cost + 1)
        return tuple(rivals)[: tuning.KEPT]

    def _pulled(self, nodes: int, tries: int) -> Iterator[Points]:
        segments = {(min(s), max(s)) for path in self._paths for s in pairwise(path)}
        rotation = embedded(nodes, sorted(segments))
        assert rotation is not None
        effort = tuning.EMBEDDING_EFFORT * self._aims.effort
        for draft in free_choices(rotation, effort, Random(self._aims.seed))[:tries]:
            yield pulled(draft, self._paths, self._size, self._budget)

    def _moved(self, points: Points, rounds: int, heat: float) -> Iterator[_Result]:
        for _ in range(rounds):
            points = centred(points) * (natural_side(self._size) / extent(points))
            for _ in range(tuning.SWEEPS):
                points = self._moves.swept(points, heat)
            yield (result := self._judged(points))
            points = packed(result.draft.points)

    def _judged(self, points: Points) -> _Result:
        draft, constraints = draft_of(self._edges, points), self._constraints
        assert draft.outer is not None
        mesh = Mesh(draft.rotation, draft.outer, draft.crossings)
        points = spread_out(mesh, points)
        draft = draft_of(self._edges, points)
        clearance = Proximity(mesh).clearance(points)
        count = len(draft.crossings)
        broken = sum(not set(pair).isdisjoint(constraints.uncrossed) for pair in draft.crossings)
        cost = (count + 1) * max(1, self._wanted / clearance) ** tuning.ROOM_WEIGHT
        cost *= max(1, tuning.PRINTABLE / clearance)
        return _Result(broken, cost, clearance, draft)
