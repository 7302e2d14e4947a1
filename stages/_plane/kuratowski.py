"""The evidence that a graph is not planar."""

from __future__ import annotations

import random
from collections import defaultdict
from itertools import pairwise

from ...pipeline.ir.graph import Graph
from ...pipeline.report.errors import NotPlanarError
from ...pipeline.report.phrases import listing
from .faces import darts, faces
from .free_embedding import embedded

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
        "--recipe any draws it with few crossings",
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
        if shares > 2:
            paths = _spare_ones_last(paths)
        size = -(-before // shares)
        parts = [paths[i : i + size] for i in range(0, before, size)]
        for i in reversed(range(len(parts))):
            rest = [path for j, part in enumerate(parts) if j != i for path in part]
            if _embedded(rest) is None:
                del parts[i]
        paths = [path for part in parts for path in part]
        if shares >= before:
            return _simplified(paths)
        if 8 * len(paths) > 7 * before:
            shares *= 2


def _spare_ones_last(paths: list[Path]) -> list[Path]:
    """Sort the paths so that a share can hold only such as are not needed.

    In a twisted ladder every random share has a rail, and then the rest is planar. But with a
    few rails gone, the others lie on long faces, and the rungs between short ones.
    """
    count = 1
    while (rotation := _embedded(paths[:-count])) is None:
        paths, count = paths[:-count], 2 * count
    length = {dart: len(walk) for walk in faces(rotation, rotation) for dart in darts(walk)}
    rest = sorted(paths[:-count], key=lambda p: -length[p[0], p[-1]] - length[p[-1], p[0]])
    return paths[-count:] + rest


def _embedded(paths: list[Path]) -> dict[int, tuple[int, ...]] | None:
    """The rotation system of the graph that has an edge for each path; None if it is not planar."""
    neighbours: defaultdict[int, list[int]] = defaultdict(list)
    for path in paths:
        neighbours[path[0]].append(path[-1])
        neighbours[path[-1]].append(path[0])
    return embedded(dict(neighbours))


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
