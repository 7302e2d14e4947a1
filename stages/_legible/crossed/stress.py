"""A start that knows nothing of crossings: distances on the page follow those in the graph."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ....pipeline.exact.topology import Dart
from ..relaxation.mesh import Points

_PIVOTS = 50
"""The vertices whose distances give the first guess (Brandes and Pich's pivot MDS)."""
_ITERATIONS = 40
_JITTER = 0.05
"""In edge lengths. It parts vertices with the same neighbours, and those that fall in line."""


def stress_layout(
    size: int,
    edges: Sequence[Dart],
    random: np.random.Generator,
    project: Callable[[Points], Points] = np.asarray,
) -> Points:
    """Stress majorisation, for a connected graph. Every step goes through `project`."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import shortest_path

    def jitter() -> Points:
        return np.asarray(_JITTER * (random.normal(size=size) + 1j * random.normal(size=size)))

    adjacency = coo_matrix((np.ones(len(edges)), tuple(np.array(edges).T)), (size, size))
    distances = shortest_path(adjacency.tocsr(), directed=False, unweighted=True)
    squares = distances[:, random.permutation(size)[:_PIVOTS]] ** 2
    squares -= squares.mean(axis=0)
    axes = np.linalg.svd(squares - squares.mean(axis=1, keepdims=True), full_matrices=False)[0]
    points = (axes[:, 0] + 1j * axes[:, 1]) * distances.max() + jitter()
    np.fill_diagonal(distances, np.inf)
    weights = distances**-2
    for _ in range(_ITERATIONS):
        apart = points[:, None] - points
        pushes = (apart / (distances * np.maximum(np.abs(apart), 1e-9))).sum(axis=1)
        points = project((weights @ points + pushes) / weights.sum(axis=1))
    return project(points + jitter())
