"""Upward planarity over all embeddings, as a problem of satisfiability.

The model is Chimani and Zeranski's: vertices are ordered from top to bottom and edges from left to
right, and an edge that passes a vertex has all edges of that vertex on one side. An edge with no
direction takes the one that the order of the vertices gives it.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cmp_to_key
from itertools import combinations, permutations
from typing import Literal

from ....pipeline.exact.topology import Dart
from ..._plane.faces import reach
from . import tuning
from .upward import Rings, Upward


def solved(
    rings: Rings, down: Collection[Dart], root: int | None, effort: float
) -> Upward | Literal["impossible", "undecided"]:
    """An upward embedding of a connected graph. The order in `rings` does not matter."""
    model = _Model(rings, down, root)
    if model.size > tuning.CLAUSES * effort:
        return "undecided"
    from pysat.solvers import Glucose4

    with Glucose4(bootstrap_with=model.clauses()) as solver:
        solver.conf_budget(round(tuning.CONFLICTS * effort))
        verdict = solver.solve_limited()
        if verdict:
            return model.embedding(set(solver.get_model()))
    return "undecided" if verdict is None else "impossible"


class _Model:
    def __init__(self, rings: Rings, down: Collection[Dart], root: int | None) -> None:
        self._rings, self._down, self._root = rings, down, root
        self._edges = [(u, v) for u, ring in rings.items() for v in ring if u < v]
        self._number = {
            dart: e for e, ends in enumerate(self._edges) for dart in permutations(ends)
        }
        self._rank = {v: i for i, v in enumerate(rings)}
        self._sources = [v for v, ring in rings.items() if all((w, v) not in down for w in ring)]
        self.size = len(rings) ** 3 // 3 + (len(self._sources) + 2) * len(self._edges) ** 2
        """About how many clauses there are."""

    def _over(self, u: int, v: int) -> int:
        return _precedes(self._rank[u], self._rank[v], 1)

    def _left(self, e: int, f: int) -> int:
        return _precedes(e, f, 1 + len(self._rank) ** 2 // 2)

    def clauses(self) -> Iterator[list[int]]:
        yield from self._heights()
        for v, ring in self._rings.items():
            first, *others = own = [self._number[v, w] for w in ring]
            distant = [g for g, ends in enumerate(self._edges) if v not in ends]
            for g in distant:
                for a, b in permutations(self._edges[g]):
                    if (b, a) not in self._down:
                        apart = [self._over(v, a), self._over(b, v)]
                        for e in others:
                            yield [*apart, self._left(first, g), self._left(g, e)]
                            yield [*apart, self._left(g, first), self._left(e, g)]
            # Any other three edges on one level have their order from an edge further up.
            triples = list(combinations(own, 3))
            if v in self._sources:
                triples += ((first, f, g) for f, g in combinations(distant, 2))
            for e, f, g in triples:
                yield from _no_circle(self._left(e, f), self._left(f, g), self._left(g, e))

    def _heights(self) -> Iterator[list[int]]:
        rings = self._rings
        below = {v: [w for w in ring if (v, w) in self._down] for v, ring in rings.items()}
        for v in rings:
            lower = rings if v == self._root else reach(below, v, set())
            yield from ([self._over(v, w)] for w in lower if w != v)
        for u, v, w in combinations(rings, 3):
            yield from _no_circle(self._over(u, v), self._over(v, w), self._over(w, u))

    def embedding(self, true: set[int]) -> Upward:
        def in_order(v: int, ends: list[int]) -> list[int]:
            def compared(a: int, b: int) -> int:
                variable = self._left(self._number[v, a], self._number[v, b])
                return -1 if (abs(variable) in true) == (variable > 0) else 1

            return sorted(ends, key=cmp_to_key(compared))

        above, below = {}, {}
        for v, ring in self._rings.items():
            above[v] = in_order(v, [w for w in ring if self._over(w, v) in true])
            below[v] = in_order(v, [w for w in ring if self._over(v, w) in true])
        top = next(v for v in above if all(self._over(v, w) in true for w in above if w != v))
        return Upward(above, below, top)


def _precedes(i: int, j: int, first: int) -> int:
    """The literal for "i comes before j", among variables that are numbered from `first`."""
    return first + j * (j - 1) // 2 + i if i < j else -(first + i * (i - 1) // 2 + j)


def _no_circle(a: int, b: int, c: int) -> list[list[int]]:
    return [[a, b, c], [-a, -b, -c]]
