"""The parts of a graph that decide its crossings: its non-planar blocks, with chains contracted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...pipeline.exact.topology import Dart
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
    import networkx as nx

    blocks = (sorted(block) for block in nx.biconnected_component_edges(nx.Graph(edges)))
    cores = (_contracted(block) for block in blocks if len(block) >= 9)
    return [core for core in cores if embedded(core.size, sorted(set(core.edges))) is None]


def _contracted(block: Sequence[Dart]) -> Core:
    vertices = sorted({v for edge in block for v in edge})
    local = {v: i for i, v in enumerate(vertices)}
    neighbours = neighbours_of(len(vertices), ((local[u], local[v]) for u, v in block))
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
