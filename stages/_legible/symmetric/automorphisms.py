"""The turns and mirrors of a plane graph, as permutations. They keep the outer face."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Dart
from ..._plane.faces import Adjacency, ring_from


class Automorphism(NamedTuple):
    image: Mapping[int, int]
    mirror: bool


def image_of(rings: Adjacency, dart: Dart, target: Dart, mirror: bool) -> dict[int, int] | None:
    """The automorphism that takes one dart to another, if there is one."""
    image = {dart[0]: target[0]}
    work = [(dart, target)]
    for (u, v), (a, b) in work:
        if len(rings[u]) != len(rings[a]):
            return None
        ring = ring_from(rings[a][::-1] if mirror else rings[a], b)
        for w, c in zip(ring_from(rings[u], v), ring, strict=True):
            if w not in image:
                image[w] = c
                work.append(((w, u), (c, a)))
            elif image[w] != c:
                return None
    return image


def automorphisms(
    rings: Adjacency, walk: Sequence[int], colour: Mapping[int, int]
) -> list[Automorphism]:
    """All that keep the face with this walk, and the colours. The identity comes first."""
    size = len(walk)

    def first(shifts: Iterable[int], step: int) -> tuple[int, dict[int, int]] | None:
        for shift in shifts:
            if all(
                colour[v] == colour[walk[(shift + step * i) % size]] for i, v in enumerate(walk)
            ):
                target = walk[shift], walk[(shift + step) % size]
                image = image_of(rings, (walk[0], walk[1]), target, step < 0)
                if image and all(colour[v] == colour[w] for v, w in image.items()):
                    return shift, image
        return None

    # The least turn and one mirror generate all others.
    turns = [{v: v for v in colour}]
    period, turn = first((s for s in range(1, size) if size % s == 0), 1) or (size, turns[0])
    while len(turns) * period < size:
        turns.append({v: turn[w] for v, w in turns[-1].items()})
    found = [Automorphism(image, False) for image in turns]
    if mirror := first(range(period), -1):
        found += (Automorphism({v: t[w] for v, w in mirror[1].items()}, True) for t in turns)
    return found


def refined(rings: Mapping[int, Sequence[int]], colour: Mapping[int, int]) -> Mapping[int, int]:
    """Tell vertices apart by their neighbours' colours. An automorphism keeps these colours too."""
    while True:
        seen = {v: (colour[v], *sorted(colour[w] for w in ring)) for v, ring in rings.items()}
        finer = numbered(seen.items())
        if len(set(finer.values())) == len({colour[v] for v in rings}):
            return finer
        colour = finer


def numbered(marks: Iterable[tuple[int, Hashable]]) -> dict[int, int]:
    """For each vertex a number, the same for equal marks."""
    numbers: dict[Hashable, int] = {}
    return {v: numbers.setdefault(mark, len(numbers)) for v, mark in marks}
