"""Few crossings by star reinsertion (Chimani, Ilsen and Wiedera 2021), with restarts.

A start is a maximal planar subgraph with the other edges routed through it. Taking a vertex out
and putting it back in the best face never adds a crossing. The best start is then shaken: a few
adjacent vertices are taken out together, which gets it past places that no single move leaves.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from random import Random

from ...pipeline.exact.topology import Dart
from .._legible.progress import Budget
from .._plane.faces import reach
from .routing import Routing
from .subgraph import cycle_lengths, embedded, local_first, neighbours_of, planar_subgraph

_STARTS = 12
"""Starts at effort 1, if the budget allows so many."""
_STARTING = 0.6
"""The share of the budget that goes into new starts."""
_SHAKES = 6
"""Shakes for each vertex at effort 1, if the budget allows so many."""
_CLUSTER = 5
"""The most vertices that one shake takes out."""
_TEMPERATURE = 0.3
"""A shake that adds so many crossings is kept with the chance 1/e."""

_OVERDRAFT = 5
"""The budgets that may go into moves that still remove crossings."""


class TooManyCrossings(Exception):
    pass


class Search:
    """For one 2-connected graph, which may have parallel edges (u, v), u < v."""

    def __init__(
        self, size: int, edges: Sequence[Dart], first: Collection[Dart], random: Random
    ) -> None:
        """The edges `first` go into the planar subgraph before all others."""
        self._size, self._edges, self._first, self._random = size, edges, first, random
        self._neighbours = neighbours_of(size, edges)
        self._lengths = cycle_lengths(size, sorted(set(edges)))

    def best(self, budget: Budget, work: float, effort: float, floor: int, most: int) -> Routing:
        """Stops at `floor` crossings, and raises if the first start has more than `most`."""
        began = budget.spent
        best = self._descended(self._start(most), budget)
        for _ in range(round(_STARTS * effort) - 1):
            if best.crossings <= floor or budget.spent > began + _STARTING * work:
                break
            other = self._descended(self._start(math.inf), budget)
            best = min(best, other, key=lambda routing: routing.crossings)
        now = best
        for _ in range(round(_SHAKES * effort * self._size)):
            if best.crossings <= floor or budget.spent > began + work:
                break
            other = self._shaken(now)
            budget.spend(other.take_work())
            if other.crossings <= now.crossings + self._random.expovariate(1 / _TEMPERATURE):
                now = other
                best = min(best, now, key=lambda routing: routing.crossings)
        # Where no star can improve, no two edges cross twice, or share an end as well.
        return self._descended(best, budget)

    def _start(self, most: float) -> Routing:
        order = sorted(local_first(self._lengths, self._random), key=lambda e: e not in self._first)
        rotation = embedded(self._size, planar_subgraph(self._size, order))
        assert rotation is not None
        ends = {(u, v): 2 * e for e, (u, v) in enumerate(self._edges)}
        ends |= {(v, u): end + 1 for (u, v), end in ends.items()}
        rings = [[ends[v, w] for w in ring] for v, ring in enumerate(rotation)]
        routing = Routing(self._edges, rings)
        rank = {edge: i for i, edge in enumerate(order)}
        for e in sorted(range(len(self._edges)), key=lambda e: rank[self._edges[e]]):
            if not routing.is_drawn(e):
                routing.insert_edge(e, self._random)
                if routing.crossings > most:
                    raise TooManyCrossings
        routing.work += self._size * (len(order) - sum(map(len, rings)) // 2)  # Planarity tests.
        return routing

    def _descended(self, routing: Routing, budget: Budget) -> Routing:
        before = math.inf
        while routing.crossings < before:
            before = routing.crossings
            for v in self._random.sample(range(self._size), self._size):
                if budget.spent > _OVERDRAFT * budget.total:
                    break
                if any(routing.is_crossed(end // 2) for end in routing.ends[v]):
                    routing.remove([v])
                    routing.insert_star(v, self._random)
                    budget.spend(routing.take_work())
        return routing

    def _shaken(self, routing: Routing) -> Routing:
        random, neighbours = self._random, self._neighbours
        crossed = [edge for e, edge in enumerate(self._edges) if routing.is_crossed(e)]
        cluster = [random.choice(random.choice(crossed))]
        for _ in range(random.randrange(min(_CLUSTER, self._size - 3))):
            cluster.append(random.choice(neighbours[random.choice(cluster)]))
        out = set(cluster)
        other = next(v for v in range(self._size) if v not in out)
        if len(reach(neighbours, other, set(out))) + len(out) < self._size:
            return routing  # The rest would fall apart.
        routing = routing.copy()
        waiting = random.sample(sorted(out), len(out))
        routing.remove(waiting)
        while waiting:
            v = max(waiting, key=lambda v: sum(w not in waiting for w in neighbours[v]))
            waiting.remove(v)
            routing.insert_star(v, random)
        return routing
