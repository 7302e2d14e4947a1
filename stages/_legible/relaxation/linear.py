"""Linear systems: dense for small graphs, where importing scipy would cost more than it saves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module

import numpy as np
from threadpoolctl import ThreadpoolController

from .mesh import Indices, Reals

_SMALL = 45
"""Up to so many vertices, numpy alone does the work."""
_DENSE = 330
"""Up to so many unknowns, a dense factorisation is faster than a sparse one."""


@contextmanager
def numerics(vertices: int) -> Iterator[None]:
    """Keep BLAS on one thread, which is faster here and gives the same bits on any number of cores.

    Overflows pass in silence: a step that meets one is rejected.
    """
    with _libraries(vertices > _SMALL).limit(limits=1, user_api="blas"), np.errstate(all="ignore"):
        yield


@cache
def _libraries(with_scipy: bool) -> ThreadpoolController:
    if with_scipy:  # It brings a BLAS of its own, which must be loaded to be limited.
        import_module("scipy.linalg")
    return ThreadpoolController()


def summed(places: Indices, values: Reals, size: int) -> Reals:
    """An array to which each value has been added at its place."""
    return np.bincount(places.ravel(), values.ravel(), size).astype(np.float64, copy=False)


def solve(slots: Indices, rows: Reals, diagonal: Reals, right: Reals, vertices: int) -> Reals:
    """Solve (JᵀJ + diag)·x = right, where row i of J has `rows[:, i]` in the columns `slots[:, i]`.

    The result is not finite if rounding has made the matrix singular.
    """
    size = len(right)
    try:
        if vertices > _SMALL and size > _DENSE:
            return _solve_sparse(slots, rows, diagonal, right)
        places, values = slots[:, None] * size + slots, rows[:, None] * rows
        matrix = summed(places, values, size * size)
        matrix[:: size + 1] += diagonal
        matrix = matrix.reshape(size, size)
        if vertices <= _SMALL:
            return np.linalg.solve(matrix, right).astype(np.float64, copy=False)
        from scipy.linalg.lapack import dposv

        _, solution, failed = dposv(matrix.T, right, lower=True, overwrite_a=True)
        return np.full_like(right, np.nan) if failed else np.asarray(solution)
    except (np.linalg.LinAlgError, RuntimeError):
        return np.full_like(right, np.nan)


def _solve_sparse(slots: Indices, rows: Reals, diagonal: Reals, right: Reals) -> Reals:
    from scipy.sparse import csr_matrix
    from scipy.sparse.linalg import splu

    size = len(right)
    starts = np.append(np.arange(0, rows.size, len(rows)), rows.size + np.arange(size + 1))
    entries = np.append(rows.T, np.sqrt(diagonal)), np.append(slots.T, np.arange(size)), starts
    jacobian = csr_matrix(entries, shape=(len(starts) - 1, size))
    # Small panels suit the thin fronts of a planar graph.
    factors = splu(
        jacobian.T @ jacobian,
        "MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        panel_size=2,
        relax=2,
        options={"SymmetricMode": True},
    )
    return np.asarray(factors.solve(right))
