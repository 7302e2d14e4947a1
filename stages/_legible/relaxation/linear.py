"""The linear system of a Gauss–Newton step, with two unknowns for each vertex.

A small system is dense, since importing a sparse solver would cost more than it saves.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from . import tuning
from .mesh import Indices, Mask, Points, Reals, distinct


class Terms(NamedTuple):
    """Terms f(q) of an energy, a column each. Every q depends on the same number of vertices."""

    vertices: Indices
    """A row for each of those vertices, which are distinct."""
    gradients: Points
    """Of q, at each of them."""
    first: Reals
    """f′(q)."""
    second: Reals
    """f″(q), which must not be negative."""


@contextmanager
def numerics() -> Iterator[None]:
    """Keep BLAS on one thread, which is faster here and gives the same bits on any number of cores.

    Overflows pass in silence: a step that meets one is rejected.
    """
    with _libraries().limit(limits=1, user_api="blas"), np.errstate(all="ignore"):
        yield


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()


def summed(places: Indices, values: Reals, size: int) -> Reals:
    """An array to which each value has been added at its place."""
    return np.bincount(places.ravel(), values.ravel(), size).astype(np.float64, copy=False)


class _Couplings(NamedTuple):
    """Blocks a·bᵀ of the matrix, in the rows of one vertex and the columns of another."""

    row: Indices
    column: Indices
    a: Points
    b: Points

    def entries(self) -> Reals:
        """Four rows: xx, xy, yx and yy."""
        ax, ay, bx, by = self.a.real, self.a.imag, self.b.real, self.b.imag
        return np.array([ax * bx, ax * by, ay * bx, ay * by])


_ROW, _COLUMN = np.array([[0], [0], [1], [1]]), np.array([[0], [1], [0], [1]])
"""Where in a block those four entries are."""


class System:
    """Solves for one step after another, and keeps what the next can use again."""

    def __init__(self, vertices: int, held: Mask | None = None, *, dense: bool = False) -> None:
        self._size, self._held = vertices, held
        self._solve = self._dense if dense or vertices <= tuning.DENSE else self._sparse
        self._pattern: _Pattern | None = None

    def step(self, kinds: Sequence[Terms], force: Points, diagonal: Reals) -> Points:
        """Each term adds f′·∇q to the gradient, and f″·∇q·∇qᵀ to the matrix.

        They start as `force`, and as `diagonal` with x and y in turn. The result is not finite if
        rounding has made the matrix singular.
        """
        size, held = self._size, self._held
        owns, couplings = [], []
        for vertices, gradients, first, second in kinds:
            if held is not None:
                gradients = np.where(held[vertices], 0, gradients)
            rows, (i, j) = gradients * np.sqrt(second), _pairs(len(vertices))
            owns.append((vertices, gradients * first, rows))
            couplings.append((vertices[i], vertices[j], rows[i], rows[j]))
        own, pulls, rows = (np.concatenate(each, axis=None) for each in zip(*owns, strict=True))
        across = _Couplings(*(np.concatenate(e, axis=None) for e in zip(*couplings, strict=True)))
        gradient = force.copy() if held is None else np.where(held, 0, force)
        gradient.real += summed(own, pulls.real, size)
        gradient.imag += summed(own, pulls.imag, size)
        blocks = _squares(own, rows, size)
        blocks[::2] += diagonal.reshape(-1, 2).T
        try:
            return self._solve(blocks, across, -gradient.view(np.float64)).view(np.complex128)
        except (np.linalg.LinAlgError, RuntimeError, ValueError):
            return np.full_like(force, np.nan)

    def _dense(self, blocks: Reals, across: _Couplings, right: Reals) -> Reals:
        side = len(right)
        places = 2 * (across.row * side + across.column) + (_ROW * side + _COLUMN)
        half = summed(places, across.entries(), side * side)
        half[:: 2 * side + 2] = blocks[0] / 2
        half[1 :: 2 * side + 2] = blocks[1]
        half[side + 1 :: 2 * side + 2] = blocks[2] / 2
        square = half.reshape(side, side)
        return np.linalg.solve(square + square.T, right).astype(np.float64, copy=False)

    def _sparse(self, blocks: Reals, across: _Couplings, right: Reals) -> Reals:
        """Ordering the unknowns costs several factorisations, so a pattern serves many steps.

        A block a·bᵀ that it lacks is left out, and a·aᵀ and b·bᵀ go on the diagonal instead. That
        only stiffens the matrix, so the step still leads downhill.
        """
        size, pattern = self._size, self._pattern
        keys = across.row * size + across.column
        if pattern:
            slots, lacking = pattern.slots(keys)
            row, column, a, b = (values[lacking] for values in across)
            if np.abs(a * b).sum() < tuning.LEFT_OUT * size:
                blocks += _squares(np.append(row, column), np.append(a, b), size)
            else:
                pattern = None
        if not pattern:
            pattern = self._pattern = _Pattern(size, across.row, across.column)
            slots, _ = pattern.slots(keys)
        return pattern.solve(blocks, slots, across.entries(), right)


class _Pattern:
    """The places of the entries of a sparse matrix, and its symbolic factorisation."""

    def __init__(self, size: int, row: Indices, column: Indices) -> None:
        from scipy.sparse import csc_matrix

        keys = distinct(np.maximum(row, column) * size + np.minimum(row, column))
        column, row = np.divmod(keys, size)
        # In the upper triangle, the columns x and y of a vertex list its earlier neighbours, two
        # entries each, and end with its own three entries.
        earlier = np.bincount(column, minlength=size)
        lengths = (2 * earlier[:, None] + [1, 2]).ravel()
        starts = np.append(0, np.cumsum(lengths))
        rank = np.arange(len(keys)) - (np.cumsum(earlier) - earlier)[column]
        above = starts[2 * column + _COLUMN] + 2 * rank + _ROW
        self._own = np.array([starts[1::2] - 1, starts[2::2] - 2, starts[2::2] - 1])
        rows = np.empty(starts[-1], dtype=np.intp)
        rows[above], rows[self._own] = 2 * row + _ROW, 2 * np.arange(size) + _ROW[:3]
        self._matrix = csc_matrix((np.zeros(len(rows)), rows, starts), shape=(2 * size, 2 * size))
        # A block may also be asked for by its mirror image, or not be there at all.
        both = np.concatenate([row * size + column, keys, [size * size]])
        order = np.argsort(both)
        self._keys, nowhere = both[order], np.full((4, 1), len(rows))
        self._places = np.hstack([above, above[[0, 2, 1, 3]], nowhere]).take(order, axis=1)
        self._guesses = np.zeros((1 << (4 * len(both)).bit_length()) - 1, dtype=np.int32)
        """A hash table of slots, in which clashes are left to the slower binary search."""
        self._guesses[self._keys % len(self._guesses)] = np.arange(len(both))
        self._factors: Any = None

    def slots(self, keys: Indices) -> tuple[Indices, Indices]:
        """The slot of each block, and the blocks that have none."""
        slots = self._guesses.take(keys % len(self._guesses)).astype(np.intp)
        wrong = np.nonzero(self._keys.take(slots) != keys)[0]
        slots[wrong] = np.searchsorted(self._keys, keys[wrong])
        lacking = wrong[self._keys[slots[wrong]] != keys[wrong]]
        slots[lacking] = len(self._keys) - 1
        return slots, lacking

    def solve(self, blocks: Reals, slots: Indices, entries: Reals, right: Reals) -> Reals:
        from qdldl import Solver

        matrix = self._matrix
        matrix.data = summed(self._places.take(slots, axis=1), entries, matrix.nnz + 1)[:-1]
        matrix.data[self._own] = blocks
        if self._factors is None:
            self._factors = Solver(matrix, upper=True)
        else:
            self._factors.update(matrix, upper=True)
        return np.asarray(self._factors.solve(right))


@cache
def _pairs(count: int) -> tuple[Indices, ...]:
    return np.triu_indices(count, 1)


def _squares(vertices: Indices, rows: Points, size: int) -> Reals:
    """The sum of a·aᵀ at each vertex. Three rows: xx, xy and yy."""
    x, y = rows.real, rows.imag
    return np.array([summed(vertices, product, size) for product in (x * x, x * y, y * y)])
