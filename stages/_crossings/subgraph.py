"""Large planar subgraphs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from random import Random

from ...pipeline.exact.topology import Dart, Rotation
from .._plane.planarity import planar_rotation

_TESTING = 250_000
"""The edges that planarity tests may look at for one subgraph: about a second's worth."""
_LONGEST_CYCLE = 12
"""Edges on no shorter cycle all count as equally far-reaching."""


def neighbours_of(size: int, edges: Iterable[Dart]) -> list[list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def embedded(size: int, edges: Iterable[Dart]) -> Rotation | None:
    return planar_rotation(neighbours_of(size, edges))


def planar_subgraph(size: int, edges: Sequence[Dart]) -> list[Dart]:
    """A spanning forest, and each other edge in turn if the graph stays planar.

    They are tested in runs that grow while they pass, so a nearly planar graph needs few tests.
    A large graph that is far from planar runs out of tests, and the rest is left out.
    """
    kept, others = _forest(size, edges)
    done, run = 0, len(others) // 4 + 1
    for _ in range(_TESTING // len(edges) + 1):
        batch = others[done : done + run]
        if not batch:
            break
        if embedded(size, [*kept, *batch]) is not None:
            kept += batch
            done, run = done + len(batch), run + run // 2 + 1
        elif len(batch) == 1:
            done += 1
        else:
            run = max(len(batch) // 3, 1)
    return kept


def _forest(size: int, edges: Iterable[Dart]) -> tuple[list[Dart], list[Dart]]:
    """The edges that join two trees when their turn comes, and the others."""
    trees = [[v] for v in range(size)]
    joining, closing = [], []
    for u, v in edges:
        smaller, larger = sorted((trees[u], trees[v]), key=len)
        if smaller is larger:
            closing.append((u, v))
            continue
        joining.append((u, v))
        larger += smaller
        for w in smaller:
            trees[w] = larger
    return joining, closing


def cycle_lengths(size: int, edges: Sequence[Dart]) -> dict[Dart, int]:
    """The shortest cycle through each edge. An edge on none that is short is likely to cross."""
    neighbours = [set(ring) for ring in neighbours_of(size, edges)]

    def through(u: int, v: int) -> int:
        front = neighbours[u] - {v}
        seen = front | {u}
        for length in range(3, _LONGEST_CYCLE):
            if not front.isdisjoint(neighbours[v]):
                return length
            front = {x for w in front for x in neighbours[w]} - seen
            seen |= front
        return _LONGEST_CYCLE

    return {edge: through(*edge) for edge in edges}


def local_first(lengths: dict[Dart, int], random: Random) -> list[Dart]:
    """The edges in a random order that favours those on short cycles."""
    return sorted(lengths, key=lambda edge: lengths[edge] + 2 * random.random())
