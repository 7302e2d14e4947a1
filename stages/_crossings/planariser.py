"""From a whole graph to its planarisation, core by core."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from itertools import pairwise
from random import Random

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.planarisation import Planarisation
from .._legible.progress import Budget, budget_of
from .bounds import fewest_crossings
from .cores import Core, cores_of
from .reinsertion import Search, TooManyCrossings

MAX_SIZE = 4000
"""The edges and crossings, together, up to which a graph is drawn within a few minutes."""
_WORK, _WORK_PER_EDGE = 150_000, 1_500
"""Faces that the search may visit at effort 1: the first, and the second for each edge."""
_COPIES = (4, 16)
"""An edge that must stay uncrossed is searched with as so many copies, which makes it dear."""


def planarised(
    graph: Graph, uncrossed: Sequence[int], effort: float, seed: int, max_size: int
) -> Planarisation:
    """Raises TooManyCrossings, and soon, if the edges and crossings are more than `max_size`.

    The edges `uncrossed` are kept so if the search finds a way.
    """
    if (most := max_size - len(graph.edges)) <= 0:
        raise TooManyCrossings
    edges = [(edge.source, edge.target) for edge in graph.edges]
    size, spared = len(graph.vertices), {frozenset(edges[e]) for e in uncrossed}
    cores, random = cores_of(size, edges), Random(seed)
    total = sum(len(core.edges) for core in cores)
    along: dict[Dart, list[int]] = {}
    with budget_of("planarising", effort * (_WORK + _WORK_PER_EDGE * total)) as budget:
        for core in cores:
            work = budget.total * len(core.edges) / total
            routes = _routes(core, spared, budget, work, effort, most, random)
            numbers = dict.fromkeys(crossing for route in routes for crossing in route)
            number = {crossing: size + i for i, crossing in enumerate(numbers)}
            size, most = size + len(number), most - len(number)
            for chain, route in zip(core.chains, routes, strict=True):
                along |= _shared_out(chain, [number[crossing] for crossing in route], spared)
    paths = ((u, *along.get((u, v), along.get((v, u), [])[::-1]), v) for u, v in edges)
    return Planarisation(graph, tuple(paths), tuple(uncrossed))


def _routes(
    core: Core,
    spared: Collection[frozenset[int]],
    budget: Budget,
    work: float,
    effort: float,
    most: int,
    random: Random,
) -> list[list[int]]:
    """The crossings along each edge of the core."""
    dear = [
        e
        for e, chain in enumerate(core.chains)
        if all(frozenset(pair) in spared for pair in pairwise(chain))
    ]
    floor = fewest_crossings(core)
    for copies in _COPIES:
        originals = [*range(len(core.edges)), *(dear * (copies - 1))]
        search = Search(
            core.size, [core.edges[e] for e in originals], {core.edges[e] for e in dear}, random
        )
        # A first routing has up to twice the crossings of the last.
        routing = search.best(budget, work, effort, floor, 2 * most * (copies if dear else 1))
        routes: list[list[int]] = []
        dropped: set[int] = set()
        for copy, e in enumerate(originals):
            route = routing.crossings_along(copy)
            if e == copy:
                routes.append(route)
            else:
                routes[e], worse = sorted((routes[e], route), key=len)
                dropped.update(worse)
        routes = [[crossing for crossing in route if crossing not in dropped] for route in routes]
        if not any(routes[e] for e in dear):
            break
    if sum(map(len, routes)) > 2 * most:
        raise TooManyCrossings
    return routes


def _shared_out(
    chain: Sequence[int], crossings: list[int], spared: Collection[frozenset[int]]
) -> dict[Dart, list[int]]:
    """Deal the crossings evenly to the edges of a chain, whose vertices can then serve as bends."""
    edges = list(pairwise(chain))
    edges = [edge for edge in edges if frozenset(edge) not in spared] or edges
    cuts = [math.floor(len(crossings) * i / len(edges) + 0.5) for i in range(len(edges) + 1)]
    return {edge: crossings[a:b] for edge, (a, b) in zip(edges, pairwise(cuts), strict=True)}
