"""The parts of a graph that decide its crossings: its non-planar blocks, with chains contracted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...pipeline.exact.topology import Dart
from .._plane.blocks import blocks
from .subgraph import embedded, neighbours_of


class Core(NamedTuple):
    """A block without vertices of degree 2. It may have parallel edges."""

    size: int
    edges: list[Dart]
    """Each (u, v) has u < v."""
    chains: list[list[int]]
    """For each edge, the graph's own vertices along it."""


def cores_of(size: int, edges: Sequence[Dart]) -> list[Core]:
    if embedded(size, edges) is not None:
        return []
    neighbours = neighbours_of(size, edges)
    large = (set(block) for block in blocks(dict(enumerate(neighbours))) if len(block) >= 5)
    cores = (_contracted(block, neighbours) for block in large)
    return [core for core in cores if embedded(core.size, sorted(set(core.edges))) is None]


def _contracted(block: set[int], whole: Sequence[Sequence[int]]) -> Core:
    vertices = sorted(block)
    local = {v: i for i, v in enumerate(vertices)}
    neighbours = [[local[w] for w in whole[v] if w in block] for v in vertices]
    branches = [v for v, ring in enumerate(neighbours) if len(ring) > 2]
    number = {v: i for i, v in enumerate(branches)}

    def chains_from(start: int) -> Iterator[list[int]]:
        for second in neighbours[start]:
            chain = [start, second]
            while chain[-1] not in number:
                chain.append(sum(neighbours[chain[-1]]) - chain[-2])
            if start < chain[-1]:
                yield chain

    chains = [chain for start in branches for chain in chains_from(start)]
    edges = [(number[chain[0]], number[chain[-1]]) for chain in chains]
    return Core(len(branches), edges, [[vertices[v] for v in chain] for chain in chains])
