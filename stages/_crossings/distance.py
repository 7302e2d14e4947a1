"""How far a graph is from planar: two upper bounds, each with its evidence found."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.planarisation import Planarisation
from .cores import Core, cores_of
from .planariser import Settings, planarised
from .reinsertion import TooManyCrossings
from .subgraph import planar_subgraph

_ORDERS, _ORDERING = 8, 1000
"""The most orders in which edges are offered to a core; fewer if its edges add up to more."""


class Distance(NamedTuple):
    crossings: int | None
    """The fewest that were reached with curved edges; None if the graph is too large."""
    removable: tuple[int, ...]
    """Indices of edges without which the graph is planar."""


def distance_from_planar(graph: Graph) -> Distance:
    edges = [(edge.source, edge.target) for edge in graph.edges]
    number = {frozenset(edge): e for e, edge in enumerate(edges)}
    try:
        found = planarised(graph, (), Settings(ease=False))
    except TooManyCrossings:
        found = None
    suspects = {frozenset(edges[e]) for e in _cover(found)} if found else set()
    removable = (
        number[frozenset(chain[:2])]
        for core in cores_of(len(graph.vertices), edges)
        for chain in _left_out(core, suspects)
    )
    return Distance(found.crossings if found else None, tuple(sorted(removable)))


def _cover(planarisation: Planarisation) -> list[int]:
    """Greedily, few edges that have all the crossings between them."""
    open_ = {e: set(path[1:-1]) for e, path in enumerate(planarisation.paths) if len(path) > 2}
    chosen = []
    while open_:
        chosen.append(max(open_, key=lambda e: len(open_[e])))
        gone = open_[chosen[-1]]
        open_ = {e: rest for e, crossings in open_.items() if (rest := crossings - gone)}
    return chosen


def _left_out(core: Core, suspects: set[frozenset[int]]) -> list[list[int]]:
    """The chains outside a large planar subgraph. Those with a suspect are offered last."""
    random, copies = Random(0), Counter(core.edges)
    pairs = list(zip(core.edges, core.chains, strict=True))
    late = {
        edge for edge, chain in pairs if not suspects.isdisjoint(map(frozenset, pairwise(chain)))
    }

    def outside() -> list[list[int]]:
        order: list[Dart] = random.sample(list(copies), len(copies))
        order.sort(key=lambda edge: (edge in late, -copies[edge]))
        kept = set(planar_subgraph(core.size, order))
        return [chain for edge, chain in pairs if edge not in kept]

    return min((outside() for _ in range(min(_ORDERS, _ORDERING // len(copies) + 1))), key=len)
