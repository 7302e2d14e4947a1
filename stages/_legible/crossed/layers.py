"""Starts in which every directed edge follows the flow."""

from __future__ import annotations

import math
from collections.abc import Sequence
from graphlib import TopologicalSorter

import numpy as np

from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ..._crossings.subgraph import neighbours_of
from ..relaxation.energy import natural_side
from ..relaxation.mesh import Indices, Points, Reals
from . import tuning
from .drafts import crossing_pairs

_TURNS = 24
_JITTER = 0.1
"""The share of its space by which a vertex is displaced, so that no three are in line."""


def layered(
    size: int, edges: Sequence[Dart], constraints: Constraints, random: np.random.Generator
) -> list[Points]:
    """Drawings in layers that are ordered by barycentres; the fewest crossings first."""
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


def turned_into_flow(points: Points, constraints: Constraints) -> Points:
    """Turn a drawing to where it best follows the flow, and push on the vertices that lag."""
    flow, size = complex(*FLOW_VECTORS[constraints.flow or "up"]), len(points)
    before = _predecessors(size, constraints)
    tail, head = np.array([(u, v) for v in range(size) for u in before[v]] or [(0, 0)]).T
    turns = np.exp(2j * np.pi * np.arange(_TURNS) / _TURNS)
    lags = np.maximum(((points[tail] - points[head]) * turns[:, None]).real + tuning.GAP, 0)
    points = points * turns[lags.sum(axis=1).argmin()]
    for v in TopologicalSorter(dict(enumerate(before))).static_order():
        if v == constraints.root:
            points.real[v] = points.real.min() - 2 * tuning.GAP
        elif before[v]:
            points.real[v] = max(points[v].real, points[before[v]].real.max() + tuning.GAP)
    return np.asarray(points * flow)


def follows_flow(points: Points, constraints: Constraints) -> bool:
    heights = (points / complex(*FLOW_VECTORS[constraints.flow or "up"])).real.tolist()
    before = _predecessors(len(points), constraints)
    return all(heights[u] < height for v, height in enumerate(heights) for u in before[v])


def _predecessors(size: int, constraints: Constraints) -> list[list[int]]:
    root = constraints.root
    before = [[] if root is None or root == v else [root] for v in range(size)]
    for u, v in constraints.flowing:
        before[v].append(u)
    return before


def _ranks(size: int, edges: Sequence[Dart], constraints: Constraints) -> Indices:
    """By longest paths, after which each vertex goes as near to its neighbours as it may."""
    before, neighbours = _predecessors(size, constraints), neighbours_of(size, edges)
    after: list[list[int]] = [[] for _ in range(size)]
    for v in range(size):
        for u in before[v]:
            after[u].append(v)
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
