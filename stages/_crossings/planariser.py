"""From a whole graph to its planarisation, core by core."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.planarisation import Planarisation
from .._legible.progress import Budget, budget_of
from .bounds import fewest_crossings
from .cores import Core, cores_of
from .reinsertion import Search, TooManyCrossings
from .routing import Routing
from .subgraph import embedded

MAX_SIZE = 4000
"""The edges and crossings, together, up to which a graph is drawn within a few minutes."""
_WORK, _WORK_PER_EDGE = 100_000, 1_500
"""Faces that the search may visit at effort 1: the first, and the second for each edge."""
_FORECASTS, _FORECASTING = 120, 25_000
"""The most routings whose strain is forecast; fewer if their segments add up to more."""
_OUTER_FACES = 10
"""The faces that a forecast tries outside."""
_COPIES = (4, 16)
"""An edge that must stay uncrossed is searched with as so many copies, which makes it dear."""

Routes = list[list[int]]
"""The crossings along each edge of a core."""


class Settings(NamedTuple):
    effort: float = 1.0
    seed: int = 0
    max_size: int = MAX_SIZE
    ease: bool = True
    """Whether a few more crossings are taken if they promise wider angles."""


def planarised(graph: Graph, uncrossed: Sequence[int], settings: Settings) -> Planarisation:
    """Raises TooManyCrossings, and soon, if the edges and crossings are more than `max_size`.

    The edges `uncrossed` are kept so if the search finds a way.
    """
    if (most := settings.max_size - len(graph.edges)) <= 0:
        raise TooManyCrossings
    edges = [(edge.source, edge.target) for edge in graph.edges]
    size, spared = len(graph.vertices), {frozenset(edges[e]) for e in uncrossed}
    cores = cores_of(size, edges)
    total = sum(len(core.edges) for core in cores)
    along: dict[Dart, list[int]] = {}
    with budget_of("planarising", settings.effort * (_WORK + _WORK_PER_EDGE * total)) as budget:
        for core in cores:
            search = _CoreSearch(graph, core, spared, settings)
            routes = search.routes(budget, len(core.edges) / total, most)
            along |= search.dealt(routes, size)
            count = sum(map(len, routes)) // 2
            size, most = size + count, most - count
            if most < 0:
                raise TooManyCrossings
    paths = ((u, *along.get((u, v), along.get((v, u), [])[::-1]), v) for u, v in edges)
    return Planarisation(graph, tuple(paths), tuple(uncrossed))


class _CoreSearch:
    def __init__(
        self, graph: Graph, core: Core, spared: set[frozenset[int]], settings: Settings
    ) -> None:
        self._core, self._settings = core, settings
        vertices = sorted({v for chain in core.chains for v in chain})
        self._local = {v: i for i, v in enumerate(vertices)}
        self._degrees = [len(graph.neighbours[v]) for v in vertices]
        self._crossable = [
            [edge for edge in pairwise(chain) if frozenset(edge) not in spared]
            for chain in core.chains
        ]

    def routes(self, budget: Budget, share: float, most: int) -> Routes:
        """`share` is that of the budget."""
        core, (effort, seed, _, ease) = self._core, self._settings
        dear = [e for e, edges in enumerate(self._crossable) if not edges]
        for copies in _COPIES:
            originals = [*range(len(core.edges)), *(dear * (copies - 1))]
            edges = [core.edges[e] for e in originals]
            search = Search(core.size, edges, {core.edges[e] for e in dear}, Random(seed))
            # A first routing has up to twice the crossings of the last.
            limit = 2 * most * (copies if dear else 1)
            found = search.fewest(
                budget, share * budget.total, effort, fewest_crossings(core), limit
            )
            best, segments = found[0], len(edges) + 2 * found[0].crossings
            if ease and not dear:
                tries = share * effort * min(_FORECASTS, _FORECASTING // segments, 2 * segments)
                best = search.eased(found, self._strain, budget, round(tries))
            routes = _least_crossed(best, originals)
            if not any(routes[e] for e in dear):
                break
        return routes

    def dealt(self, routes: Routes, first: int) -> dict[Dart, list[int]]:
        """The crossings, numbered from `first`, of each edge of the chains.

        They are dealt evenly to the edges of a chain, whose vertices can then serve as bends.
        """
        number: dict[int, int] = {}
        along: dict[Dart, list[int]] = {}
        for chain, crossable, route in zip(self._core.chains, self._crossable, routes, strict=True):
            crossings = [number.setdefault(crossing, first + len(number)) for crossing in route]
            along |= {edge: [] for edge in pairwise(chain)}
            edges = crossable or list(pairwise(chain))
            cuts = (math.floor(len(route) * i / len(edges) + 0.5) for i in range(len(edges) + 1))
            along |= {e: crossings[a:b] for e, (a, b) in zip(edges, pairwise(cuts), strict=True)}
        return along

    def _strain(self, routing: Routing) -> float:
        from .strain import strains

        local, size = self._local, len(self._local)
        routes = [routing.crossings_along(e) for e in range(len(self._core.edges))]
        paths = [(local[u], *on, local[v]) for (u, v), on in self.dealt(routes, size).items()]
        segments = [(min(ends), max(ends)) for path in paths for ends in pairwise(path)]
        if len(set(segments)) < len(segments):
            return math.inf  # Two straight edges meet only once.
        rotation = embedded(size + routing.crossings, segments)
        assert rotation is not None
        return strains(rotation, self._degrees, _OUTER_FACES)[0][0]


def _least_crossed(routing: Routing, originals: Sequence[int]) -> Routes:
    """Of the copies of each edge, keep the one with the fewest crossings."""
    routes: Routes = []
    dropped: set[int] = set()
    for copy, e in enumerate(originals):
        route = routing.crossings_along(copy)
        if e == copy:
            routes.append(route)
        else:
            routes[e], worse = sorted((routes[e], route), key=len)
            dropped.update(worse)
    return [[crossing for crossing in route if crossing not in dropped] for route in routes]
