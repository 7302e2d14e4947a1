"""Faces and components. A face is the list of vertices met with the face on the left."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from ...pipeline.exact.topology import Dart

Adjacency = Sequence[Sequence[int]] | Mapping[int, Sequence[int]]
"""Neighbours by vertex; counter-clockwise wherever faces matter."""

LONG_RING = 32
"""From this degree on, a ring is indexed rather than searched."""


def face_walker(rotation: Adjacency) -> Callable[[Dart], list[int]]:
    """`face` for many darts: it indexes the ring of a hub once, not at every visit."""
    places: dict[int, dict[int, int]] = {}

    def walk_from(dart: Dart) -> list[int]:
        walk = []
        u, v = dart
        while True:
            walk.append(u)
            ring = rotation[v]
            if len(ring) < LONG_RING:
                place = ring.index(u)
            else:
                if v not in places:
                    places[v] = {w: i for i, w in enumerate(ring)}
                place = places[v][u]
            u, v = v, ring[place - 1]
            if (u, v) == dart:
                return walk

    return walk_from


def face(rotation: Adjacency, dart: Dart) -> list[int]:
    """The face of `dart`, starting at its first vertex."""
    return face_walker(rotation)(dart)


def faces(rotation: Adjacency, vertices: Iterable[int]) -> list[list[int]]:
    """Every face of the components that `vertices` make up."""
    unwalked: dict[int, dict[int, int]] = {}
    for v in vertices:
        ring, turns = rotation[v], unwalked.setdefault(v, {})
        for i, w in enumerate(ring, -1):
            turns[w] = ring[i]
    result = []
    for start in unwalked:
        for v in rotation[start]:
            u, walk = start, []
            while u in unwalked[v]:
                walk.append(u)
                u, v = v, unwalked[v].pop(u)
            if walk:
                result.append(walk)
    return result


def degrees(neighbours: Adjacency, vertices: Iterable[int]) -> Iterator[int]:
    return map(len, map(neighbours.__getitem__, vertices))


def darts(walk: Sequence[int]) -> list[Dart]:
    return list(zip(walk, [*walk[1:], *walk[:1]], strict=True))


def ring_from(ring: Sequence[int], first: int) -> tuple[int, ...]:
    """The same cyclic order, starting at `first`."""
    place = ring.index(first)
    return (*ring[place:], *ring[:place])


def ring_after(ring: Sequence[int], last: int) -> tuple[int, ...]:
    """The same cyclic order, ending at `last`."""
    place = ring.index(last) + 1
    return (*ring[place:], *ring[:place])


def reach(neighbours: Adjacency, start: int, seen: set[int]) -> list[int]:
    """The vertices reached from `start` around those in `seen`, breadth first; marks them seen."""
    seen.add(start)
    found = [start]
    for v in found:
        for w in neighbours[v]:
            if w not in seen:
                seen.add(w)
                found.append(w)
    return found


def components(neighbours: Sequence[Sequence[int]]) -> list[tuple[int, ...]]:
    seen: set[int] = set()
    return [
        tuple(sorted(reach(neighbours, v, seen))) for v in range(len(neighbours)) if v not in seen
    ]
