"""All solutions of a sparse homogeneous system with whole coefficients, found exactly."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Sequence

import numpy as np
from gmpy2 import mpq

from ..relaxation.mesh import Reals

Row = dict[int, int]
"""The coefficients of an equation, by unknown."""


class Solutions:
    """The `free` unknowns may have any values, and fix the others."""

    def __init__(
        self, equations: Iterable[Row], unknowns: int, constant: int | None = None
    ) -> None:
        """The unknown `constant` stands for 1. It is free unless the equations contradict that."""
        rows = [_reduced(row) for row in equations]
        rows_of: list[set[int]] = [set() for _ in range(unknowns)]
        for i, row in enumerate(rows):
            for j in row:
                rows_of[j].add(i)
        self._unknowns = unknowns
        self._pivots: list[tuple[int, int, Row]] = []
        heap = sorted((len(row), i) for i, row in enumerate(rows))
        while heap:
            length, i = heapq.heappop(heap)
            row = rows[i]
            if not row or length != len(row):
                continue
            # A small pivot keeps the numbers short; too small a one would magnify the rounding.
            sizes = {j: abs(c) for j, c in row.items() if j != constant or len(row) == 1}
            largest = max(sizes.values())
            _, _, pivot = min((c, len(rows_of[j]), j) for j, c in sizes.items() if 3 * c >= largest)
            rows[i] = {}
            for j in row:
                rows_of[j].remove(i)
            factor = row.pop(pivot)
            self._pivots.append((pivot, factor, row))
            for other in sorted(rows_of[pivot]):
                multiple = rows[other].pop(pivot)
                combined = {j: c * factor for j, c in rows[other].items()}
                for j, c in row.items():
                    combined[j] = combined.get(j, 0) - multiple * c
                    (rows_of[j].add if combined[j] else rows_of[j].discard)(other)
                rows[other] = _reduced(combined)
                heapq.heappush(heap, (len(rows[other]), other))
        self.free = sorted(set(range(unknowns)) - {pivot for pivot, _, _ in self._pivots})

    def basis(self) -> Reals:
        """In floats, a column for each free unknown: the solution in which it alone is 1."""
        return self.float_solutions(np.eye(len(self.free)))

    def float_solutions(self, values: Reals) -> Reals:
        """A column for each column of `values`, which has a row for each free unknown."""
        found = np.zeros((self._unknowns, values.shape[1]))
        found[self.free] = values
        for pivot, factor, row in reversed(self._pivots):
            found[pivot] = np.array([-c / factor for c in row.values()]) @ found[list(row)]
        return found

    def solution(self, values: Sequence[int | mpq]) -> list[mpq]:
        solution = [mpq(0)] * self._unknowns
        for j, value in zip(self.free, values, strict=True):
            solution[j] = mpq(value)
        for pivot, factor, row in reversed(self._pivots):
            solution[pivot] = sum((c * solution[j] for j, c in row.items()), mpq(0)) / -factor
        return solution


def _reduced(row: Row) -> Row:
    divisor = math.gcd(*row.values())
    return {j: c // divisor for j, c in row.items() if c}
