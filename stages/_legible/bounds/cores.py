"""The dense parts of a graph, and the slopes that they force whether edges cross or not."""

from __future__ import annotations

from collections.abc import Collection
from itertools import combinations
from typing import NamedTuple

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.certificate import Certificate
from ..._plane.faces import reach

Core = dict[int, tuple[int, ...]]
"""A subgraph: for each of its vertices, the neighbours in it."""


class Proof(NamedTuple):
    bound: int
    certificate: Certificate | None


def core_of(rotation: Rotation, least: int, kept: Collection[int] = ()) -> Core:
    """The largest subgraph in which every degree is at least `least`, but for those `kept`."""
    degree = list(map(len, rotation))
    peeled = [v for v, d in enumerate(degree) if d < least and v not in kept]
    for v in peeled:
        for w in rotation[v]:
            degree[w] -= 1
            if degree[w] == least - 1 and w not in kept:
                peeled.append(w)
    gone = set(peeled)
    left = (v for v in range(len(rotation)) if v not in gone)
    return {v: tuple([w for w in rotation[v] if w not in gone]) for v in left}


def core_with(rotation: Rotation, named: Collection[int]) -> Core:
    """The graph without its pendant trees, but with the edges at the vertices of a named face.

    A tree there is not free to go into any face: it is named too, or it must stay inside.
    """
    return core_of(rotation, 2, {w for v in named for w in (v, *rotation[v])})


def evident_proof(neighbours: Rotation) -> Proof:
    """The best bound from a degree, a least degree or a clique. It holds for every drawing."""
    hub = max(range(len(neighbours)), key=lambda v: len(neighbours[v]), default=None)
    if hub is None or not neighbours[hub]:
        return Proof(0, None)
    proofs = [Proof((len(neighbours[hub]) + 1) // 2, Certificate("degree", (hub,)))]
    least, densest = _densest_core(neighbours)
    if least > proofs[0].bound:
        proofs.append(Proof(least, Certificate("hull", _smallest_component(densest))))
    if least >= max(2, proofs[0].bound) and (clique := _clique(densest, least)):
        proofs.append(Proof(len(clique), Certificate("clique", clique)))
    return proofs[-1]


def _densest_core(neighbours: Rotation) -> tuple[int, Core]:
    """The degeneracy, and the subgraph that has it as its least degree."""
    least, core = 0, core_of(neighbours, 0)
    while denser := core_of(neighbours, least + 1):
        least, core = min(map(len, denser.values())), denser
    return least, core


def _smallest_component(core: Core) -> tuple[int, ...]:
    seen: set[int] = set()
    smallest = min((reach(core, v, seen) for v in core if v not in seen), key=len)
    return tuple(sorted(smallest))


def _clique(densest: Core, least: int) -> tuple[int, ...] | None:
    """A clique of `least` + 1 vertices. There is no larger one, and a smaller one proves nothing.

    The core is peeled. The first vertex of the clique to go has just the others left.
    """
    left = {v: set(ring) for v, ring in densest.items()}
    order = [v for v, ring in left.items() if len(ring) == least]
    for v in order:
        ring = left.pop(v)
        if len(ring) == least and all(b in left[a] for a, b in combinations(ring, 2)):
            return tuple(sorted([v, *ring]))
        for w in ring:
            left[w].remove(v)
            if len(left[w]) == least:
                order.append(w)
    return None
