"""The blocks of a graph: its bridges, and its largest 2-connected subgraphs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence


def blocks(neighbours: Mapping[int, Sequence[int]]) -> list[list[int]]:
    """The vertices of each block. In a connected graph, each but the first block starts with the
    one vertex that it shares with those before it.
    """
    number: dict[int, int] = {}
    low: dict[int, int] = {}
    found = []
    for root in neighbours:
        if root in number:
            continue
        number[root] = low[root] = len(number)
        open_vertices: list[int] = []
        path: list[tuple[int, Iterator[int], int]] = [(root, iter(neighbours[root]), 0)]
        while path:
            v, untried, height = path[-1]
            w = next(untried, None)
            if w is None:
                path.pop()
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[v])
                    if low[v] >= number[parent]:
                        found.append([parent, *open_vertices[height:]])
                        del open_vertices[height:]
            elif w in number:
                low[v] = min(low[v], number[w])
            else:
                number[w] = low[w] = len(number)
                path.append((w, iter(neighbours[w]), len(open_vertices)))
                open_vertices.append(w)
    return found[::-1]
