"""The evidence that a graph is not planar."""

from __future__ import annotations

import random
from collections import defaultdict
from itertools import pairwise

from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import NotPlanarError
from ...pipeline.report.phrases import listing
from .planarity import planar_rotation

Path = list[int]


def not_planar(graph: Graph) -> NotPlanarError:
    """The error for a non-planar graph, naming a subdivision of K5 or K3,3 in it."""
    paths = _minimal([[edge.source, edge.target] for edge in graph.edges])
    branches = sorted({path[0] for path in paths} | {path[-1] for path in paths})

    def names(vertices: list[int]) -> str:
        return listing(map(graph.name, vertices), most=40)

    if len(branches) == 5:
        shape = f"K5 on {names(branches)}"
    else:
        ends = [{path[0], path[-1]} for path in paths]
        far = [v for v in branches if {branches[0], v} in ends]
        near = [v for v in branches if v not in far]
        shape = f"K3,3 that joins {names(near)} to {names(far)}"
    between = sorted(v for path in paths for v in path[1:-1])
    through = f", with paths through {names(between)}" if between else ""
    error = NotPlanarError(
        f"the graph is not planar: it contains a subdivision of {shape}{through}",
        graph.place,
    )
    ids = [vertex.id for vertex in graph.vertices]
    error.witness = tuple((ids[u], ids[v]) for path in paths for u, v in pairwise(path))
    return error


def _minimal(paths: list[Path]) -> list[Path]:
    """Delete paths in ever smaller shares while the rest stays non-planar.

    One test an edge would be quadratic. Here the graph shrinks by a factor every few tests.
    """
    shuffle = random.Random(0).shuffle
    shares = 2
    while True:
        paths = _simplified(paths)
        before = len(paths)
        shuffle(paths)
        parts = [paths[i::shares] for i in range(min(shares, before))]
        for i in reversed(range(len(parts))):
            if not _planar([path for j, part in enumerate(parts) if j != i for path in part]):
                del parts[i]
        paths = [path for part in parts for path in part]
        if shares >= before:
            return _simplified(paths)
        if 8 * len(paths) > 7 * before:
            shares *= 2


def _planar(paths: list[Path]) -> bool:
    index: dict[int, int] = {}
    ends = [[index.setdefault(v, len(index)) for v in (path[0], path[-1])] for path in paths]
    neighbours: list[list[int]] = [[] for _ in index]
    for u, v in ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return planar_rotation(neighbours) is not None


def _simplified(paths: list[Path]) -> list[Path]:
    """Drop dead ends and parallel paths, and join paths at vertices of degree 2."""
    at: defaultdict[int, dict[int, Path]] = defaultdict(dict)
    for path in paths:
        at[path[0]][path[-1]] = at[path[-1]][path[0]] = path
    work = list(at)
    while work:
        v = work.pop()
        if v not in at or len(at[v]) > 2:
            continue
        ends = at.pop(v)
        for w in ends:
            del at[w][v]
        work += ends
        if len(ends) == 2:
            (a, long), (b, short) = sorted(ends.items(), key=lambda item: -len(item[1]))
            if b not in at[a]:
                if long[-1] != v:
                    long.reverse()
                long += short[1:] if short[0] == v else short[-2::-1]
                at[a][b] = at[b][a] = long
    return [path for u, ends in at.items() for v, path in ends.items() if u < v]
