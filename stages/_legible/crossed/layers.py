"""A start in which every directed edge follows the flow: layers, ordered by barycentres."""

from __future__ import annotations

import math
from collections.abc import Sequence
from graphlib import TopologicalSorter

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ..relaxation.energy import natural_side
from ..relaxation.mesh import Indices, Points, Reals
from . import tuning
from .drafts import crossing_pairs

_JITTER = 0.1
"""The share of its room by which a vertex is displaced, so that no three are in line."""


def layered(
    size: int, edges: Sequence[Dart], constraints: Constraints, random: np.random.Generator
) -> list[Points]:
    """Some drawings in the energy's unit, those with the fewest crossings first."""
    ends = np.array(edges).T
    ranks = _ranks(size, edges, constraints)
    layers = [np.nonzero(ranks == rank)[0] for rank in np.unique(ranks)]
    flow, side = complex(*FLOW_VECTORS[constraints.flow or "up"]), natural_side(size)
    drawings = []
    for _ in range(tuning.LAYERINGS):
        across = _ordered(ends, layers, random.random(size))
        across += _JITTER * random.random(size) / max(map(len, layers))
        along = (ranks + _JITTER * random.random(size)) / (np.ptp(ranks) + 1)
        drawings.append((along + 1j * across) * flow * side)
    return sorted(drawings, key=lambda points: crossing_pairs(ends, points).shape[1])


def _ranks(size: int, edges: Sequence[Dart], constraints: Constraints) -> Indices:
    """By longest paths, after which each vertex goes as near to its neighbours as it may."""
    before: list[list[int]] = [[] for _ in range(size)]
    after: list[list[int]] = [[] for _ in range(size)]
    neighbours: list[list[int]] = [[] for _ in range(size)]
    root = constraints.root
    from_root = [(root, v) for v in range(size) if v != root] if root is not None else []
    for u, v in (*constraints.flowing, *from_root):
        before[v].append(u)
        after[u].append(v)
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    order = list(TopologicalSorter(dict(enumerate(before))).static_order())
    ranks = [0] * size
    for v in order:
        ranks[v] = max((ranks[u] + 1 for u in before[v]), default=0)
    for v in order[::-1] * 3:
        low = max((ranks[u] + 1 for u in before[v]), default=-math.inf)
        high = min((ranks[w] - 1 for w in after[v]), default=math.inf)
        median = sorted(ranks[w] for w in neighbours[v])[len(neighbours[v]) // 2]
        ranks[v] = int(min(max(median, low), high))
    return np.array(ranks)


def _ordered(ends: Indices, layers: Sequence[Indices], across: Reals) -> Reals:
    """Space each layer evenly from 0 to 1, in the order of its vertices' barycentres."""
    starts, others = np.concatenate([ends, ends[::-1]], axis=1)
    degrees = np.bincount(starts)
    for sweep in range(tuning.BARYCENTRE_SWEEPS):
        for layer in layers[:: -1 if sweep % 2 else 1]:
            centres = np.bincount(starts, across[others])[layer] / degrees[layer]
            spaced = (np.arange(len(layer)) + 0.5) / len(layer)
            across[layer[np.argsort(centres, kind="stable")]] = spaced
            if len(layer) == 1:  # Or a chain of lone vertices would all be in the middle.
                across[layer] = centres
    return across
