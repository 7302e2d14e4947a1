"""From a planarisation to drawings with straight edges, by one way after another.

1. The planarisation is pulled straight, with each of its most promising faces outside.
2. Vertices are moved, which mends what did not get straight and widens narrow places.
3. If that leaves too many crossings or breaks a demand, the same is done with other planarisations.
4. If a demand is still broken or the drawing is cramped, a stress layout is improved by moves. It
   has more crossings, and wide angles.

Under a flow the results of 1, and drawings in layers, are the starts for many more moves. Every
step gives a drawing with straight edges, so there is always a result.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from random import Random

import numpy as np

from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.sketch import Aims, Draft
from ..._crossings.planariser import Settings, planarised
from ..._crossings.reinsertion import TooManyCrossings
from ..._crossings.strain import strains
from ..._crossings.subgraph import embedded
from ..._plane.faces import face
from ..embeddings.choices import free_choices
from ..progress import Budget, budget_of
from ..relaxation.energy import natural_side
from ..relaxation.linear import numerics
from ..relaxation.mesh import Points, centred, extent
from . import tuning
from .judging import Judged, mirrored, relaxed
from .layers import layered, turned_into_flow
from .moves import Moves
from .pulling import pulled
from .stress import stress_layout
from .unsnapped import unsnapped

Paths = Sequence[Sequence[int]]


def straightened(size: int, paths: Paths, demands: Constraints, aims: Aims) -> tuple[Draft, ...]:
    """The best drafts of a connected graph on `size` vertices, whose edges have these paths.

    The first can be made exact as it is, and the others are starts for the search.
    """
    with numerics(), budget_of("straightening", tuning.EXPECTED_STEPS * aims.effort) as budget:
        ways = _Ways(size, paths, demands, aims, budget)
        found = ways.drawings()
        if size <= tuning.MIRRORED and not demands.flow:
            found = [mirrored(ways.edges, drawing, demands, aims) for drawing in found]
        drafts = _leading(found, demands, aims)
        return drafts if aims.directions else (unsnapped(drafts[0], demands), *drafts)


def _rank(drawing: Judged) -> tuple[float, float]:
    return drawing.broken, drawing.cost


def _leading(found: Sequence[Judged], demands: Constraints, aims: Aims) -> tuple[Draft, ...]:
    best = min(found, key=_rank)
    rivals: dict[object, Draft] = {}
    for drawing in sorted(found, key=_rank):
        draft, near = drawing.draft, _rank(drawing) <= (best.broken, best.cost * tuning.RIVAL)
        if near and len(draft.crossings) <= len(best.draft.crossings):
            rivals.setdefault((draft.rotation, draft.crossings), draft)
    drafts = tuple(rivals.values())[: tuning.KEPT]
    widest = min(found, key=lambda drawing: (drawing.broken, drawing.pinch)).draft
    # Under a limit on the slopes, more crossings are better than a refusal.
    allowed = math.inf if demands.max_crossings is None else demands.max_crossings
    more = aims.most_slopes and len(best.draft.crossings) < len(widest.crossings) <= allowed
    return (*drafts, widest) if more else drafts


class _Ways:
    def __init__(
        self, size: int, paths: Paths, demands: Constraints, aims: Aims, budget: Budget
    ) -> None:
        self._size, self._paths, self._demands = size, paths, demands
        self._aims, self._budget = aims, budget
        self.edges = sorted((min(p[0], p[-1]), max(p[0], p[-1])) for p in paths)
        self._graph = Graph(tuple(map(Vertex, range(size))), tuple(Edge(*e) for e in self.edges))
        self._nodes = max(map(max, paths)) + 1
        self._random = np.random.default_rng(aims.seed)
        self._moves = Moves(self.edges, demands, self._random)
        self._sweeps_left = aims.effort * tuning.MOVING_WORK / self._moves.sweep_work

    def drawings(self) -> list[Judged]:
        if self._demands.flow:
            return self._flowing()
        found = self._from_planarisation(self._paths)
        enough = (self._nodes - self._size) * tuning.TOLERATED + 1
        for attempt in range(self._afforded(tuning.REPLANS, tuning.REPLANNING, 0)):
            best = min(found, key=_rank)
            if not best.broken and min(len(drawing.draft.crossings) for drawing in found) <= enough:
                break
            uncrossed = [self.edges.index(edge) for edge in self._demands.uncrossed]
            ease = self._demands.max_crossings is None
            settings = Settings(self._aims.effort, self._aims.seed + attempt + 1, ease=ease)
            with suppress(TooManyCrossings):
                found += self._from_planarisation(
                    planarised(self._graph, uncrossed, settings).paths
                )
        best = min(found, key=_rank)
        illegible = best.cost > tuning.ILLEGIBLE * (1 + len(best.draft.crossings))
        if best.broken or illegible or self._aims.most_slopes:
            self._sweeps_left = max(self._sweeps_left, 1)
            start = self._relaxed(stress_layout(self._size, self.edges, self._random))
            found.append(self._improved(self._annealed(start)))
        return found

    def _from_planarisation(self, paths: Paths) -> list[Judged]:
        found = sorted(map(self._relaxed, self._pulled(paths)), key=_rank)
        return [*map(self._improved, found[: tuning.MOVED]), *found]

    def _flowing(self) -> list[Judged]:
        layerings = layered(self._size, self.edges, self._demands, self._random)
        starts = layerings[: self._afforded(tuning.UPWARD_STARTS, tuning.UPWARD_STARTING, 1)]
        if len(self.edges) >= self._size:
            starts += (turned_into_flow(p, self._demands) for p in self._pulled(self._paths))
        found = sorted(map(self._relaxed, starts), key=_rank)
        found = [self._annealed(drawing) for drawing in found[: tuning.UPWARD_STARTS]]
        return [*found, self._improved(min(found, key=_rank))]

    def _afforded(self, most: int, nodes: int, least: int) -> int:
        return max(least, round(self._aims.effort * min(most, nodes // self._nodes)))

    def _pulled(self, paths: Paths) -> Iterator[Points]:
        segments = sorted({(min(ends), max(ends)) for path in paths for ends in pairwise(path)})
        rotation = embedded(max(map(max, paths)) + 1, segments)
        assert rotation is not None
        effort = tuning.EMBEDDING_EFFORT * self._aims.effort
        rotation = free_choices(rotation, effort, Random(self._aims.seed))[0].rotation
        degrees = list(map(len, self._graph.neighbours))
        darts = [dart for _, dart in strains(rotation, degrees, tuning.OUTER_FACES)]
        darts.sort(key=lambda dart: self._demands.root not in face(rotation, dart))
        for dart in darts[: self._afforded(tuning.TRIES, tuning.TRYING, 1)]:
            yield pulled(Draft(rotation, dart), paths, self._size, self._budget)

    def _improved(self, best: Judged) -> Judged:
        for _ in range(tuning.ROUNDS):
            before, best = best, min(best, self._moved(best, 0), key=_rank)
            if _rank(best) > (before.broken, before.cost * tuning.ROUND_GAIN) and not best.broken:
                break
        return best

    def _annealed(self, drawing: Judged) -> Judged:
        best = drawing
        for heat in np.linspace(tuning.HEAT, 0, tuning.COOLING_ROUNDS).tolist():
            drawing = self._moved(drawing, heat)
            best = min(best, drawing, key=_rank)
        return best

    def _moved(self, drawing: Judged, heat: float) -> Judged:
        if self._sweeps_left <= 0:
            return drawing
        points = centred(drawing.points) * (natural_side(self._size) / extent(drawing.points))
        for _ in range(tuning.SWEEPS):
            points = self._moves.swept(points, heat)
            self._sweeps_left -= 1
            self._budget.spend(tuning.SWEEP_STEPS)
        return self._relaxed(points)

    def _relaxed(self, points: Points) -> Judged:
        return relaxed(self.edges, points, self._demands, self._aims)
