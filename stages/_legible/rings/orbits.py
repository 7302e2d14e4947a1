"""Automorphisms that a turn of the plane could show: all orbits are equally long, but a centre."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..relaxation.mesh import Indices

MOST_RINGS = 4
"""A graph that needs more is not symmetric enough for rings to be its natural shape."""
_SAMPLES = 200
"""Random automorphisms that are looked at. One in n of those of K_n is a single cycle."""


class Orbits(NamedTuple):
    rings: Indices
    """A row for each orbit. The automorphism takes each vertex to the next in its row."""
    centre: int | None


def turning_orbits(
    neighbours: Sequence[Sequence[int]], least_order: int, random: np.random.Generator
) -> list[Orbits]:
    """One automorphism of each kind that is found, of a connected graph."""
    distances = distances_in(neighbours)
    profiles, colours = np.unique(np.sort(distances), axis=0, return_inverse=True)
    if len(profiles) > MOST_RINGS + 1:
        return []
    alike = colours.reshape(-1, 1) == colours.reshape(1, -1)
    kinds: dict[object, Orbits] = {}
    for _ in range(_SAMPLES):
        image = random_automorphism(distances, alike.copy(), random)
        if image is None:
            continue
        cycles = cycles_of(image.tolist())
        rings, fixed = [c for c in cycles if len(c) > 1], [c[0] for c in cycles if len(c) == 1]
        if len(fixed) > 1 or len(set(map(len, rings))) != 1:
            continue
        if len(rings) <= MOST_RINGS and len(rings[0]) >= max(least_order, len(rings)):
            kind = sorted(sorted(sorted(distances[a[0], b].tolist()) for b in rings) for a in rings)
            kinds.setdefault(str(kind), Orbits(np.array(rings), fixed[0] if fixed else None))
    return list(kinds.values())


def distances_in(neighbours: Sequence[Sequence[int]]) -> Indices:
    size = len(neighbours)
    distances = np.full((size, size), size)
    for v, ring in enumerate(neighbours):
        distances[v, list(ring)], distances[v, v] = 1, 0
    for v in range(size):
        distances = np.minimum(distances, distances[:, v, None] + distances[v])
    return distances


def random_automorphism(
    distances: Indices, possible: np.typing.NDArray[np.bool_], random: np.random.Generator
) -> Indices | None:
    """Give vertices random images, each of which narrows the rest. None at a dead end."""
    waiting = np.ones(len(possible), dtype=bool)
    while True:
        choices = possible.sum(axis=1)
        if not choices.all():
            return None
        if choices.max() == 1:
            image = possible.argmax(axis=1)
            return image if (distances[image][:, image] == distances).all() else None
        v = np.where(waiting, choices, len(choices) + 1).argmin()
        waiting[v] = False
        w = np.nonzero(possible[v])[0][random.integers(choices[v])]
        possible &= distances[v][:, None] == distances[w]


def cycles_of(image: Sequence[int]) -> list[list[int]]:
    cycles: list[list[int]] = []
    seen: set[int] = set()
    for v in range(len(image)):
        if v not in seen:
            cycle = [v]
            while image[cycle[-1]] != v:
                cycle.append(image[cycle[-1]])
            cycles.append(cycle)
            seen.update(cycle)
    return cycles
