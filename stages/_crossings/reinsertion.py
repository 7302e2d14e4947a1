"""Few crossings by star reinsertion (Chimani, Ilsen and Wiedera 2021), with restarts.

A start is a large planar subgraph with the other edges routed through it. Taking a vertex out
and putting it back in the best face never adds a crossing. The best start is then shaken: a few
adjacent vertices are taken out together, which gets it past places that no single move leaves.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Sequence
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
_SLACK = 0.08
"""The share of further crossings that a routing may have if it straightens better."""
_STRAIN_WEIGHT = 0.1
"""Twice the strain is as bad as 2 to this power times the crossings."""
_RIVALS, _SHAKES_PER_TRY = 3, 4
"""The routings that are eased side by side, and the shakes that may go into each new one."""


class TooManyCrossings(Exception):
    """The graph is beyond the size limit."""


class Search:
    """For one 2-connected graph, which may have parallel edges (u, v), u < v."""

    def __init__(
        self, size: int, edges: Sequence[Dart], first: Collection[Dart], random: Random
    ) -> None:
        """The edges `first` go into the planar subgraph before all others."""
        self._size, self._edges, self._first, self._random = size, edges, first, random
        self._neighbours = neighbours_of(size, edges)
        self._lengths = cycle_lengths(size, sorted(set(edges)))

    def fewest(
        self, budget: Budget, work: float, effort: float, floor: int, most: int
    ) -> list[Routing]:
        """The result of each start, and that of shaking the best; the fewest crossings first.

        Shaking stops at `floor` crossings. Raises if the first start has more than `most`.
        """
        began = budget.spent
        found = [self._descended(self._start(most), budget)]
        while len(found) < _STARTS * effort and budget.spent < began + _STARTING * work:
            found.append(self._descended(self._start(math.inf), budget))
        now = best = min(found, key=lambda routing: routing.crossings)
        for _ in range(round(_SHAKES * effort * self._size)):
            if best.crossings <= floor or budget.spent > began + work:
                break
            other = self._shaken(now, budget)
            if other.crossings <= now.crossings + self._random.expovariate(1 / _TEMPERATURE):
                now = other
                best = min(best, now, key=lambda routing: routing.crossings)
        # Where no star can improve, no two edges cross twice, or share an end as well.
        found.append(self._descended(best.copy(), budget))
        return sorted(found, key=lambda routing: routing.crossings)

    def eased(
        self,
        found: Sequence[Routing],
        strain: Callable[[Routing], float],
        budget: Budget,
        tries: int,
    ) -> Routing:
        """Wander among routings with about the fewest crossings, for one that straightens well."""
        most = found[0].crossings * (1 + _SLACK)
        known: dict[object, float] = {}

        def cost(routing: Routing) -> float:
            if (key := routing.crossed_pairs()) not in known:
                known[key] = (1 + routing.crossings) * (1 + strain(routing)) ** _STRAIN_WEIGHT
            return known[key]

        rivals = sorted((r for r in found if r.crossings <= most), key=cost)[:_RIVALS]
        costs = list(map(cost, rivals))
        for step in range(tries * _SHAKES_PER_TRY):
            if len(known) >= tries:
                break
            i = step % len(rivals) if 2 * len(known) < tries else costs.index(min(costs))
            other = self._shaken(rivals[i], budget)
            if other.crossings <= most and (new := cost(other)) <= costs[i]:
                rivals[i], costs[i] = other, new
        return rivals[costs.index(min(costs))]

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

    def _shaken(self, routing: Routing, budget: Budget) -> Routing:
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
        budget.spend(routing.take_work())
        return routing
