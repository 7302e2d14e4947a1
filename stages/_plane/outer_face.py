"""Choosing the outer face that puts a graph into the best family."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ...pipeline.exact.topology import Dart
from .faces import LONG_RING, Adjacency, faces
from .family import FAMILIES, family_of

_EFFORT = 2000
"""Vertices spent on a better name for the family once a bound is certain or unlikely."""
_TRIES_FOR_A_NESTED_ONE = 8


class Embedding(NamedTuple):
    """One component, embedded."""

    rotation: Adjacency
    outer: Dart | None
    family: str


def sorted_faces(
    rotation: Adjacency, vertices: Collection[int]
) -> tuple[list[list[int]], list[list[int]]]:
    """The faces that leave as many edges as a pseudotree has, or nothing; and the other faces.

    Both lists have the most promising face first. The outer face of a Halin graph leads.
    """
    degree = {v: len(rotation[v]) for v in vertices}
    edges = sum(degree.values()) // 2
    hubs = {v: set(rotation[v]) for v in vertices if degree[v] >= LONG_RING}
    likely, others = [], []
    for walk in faces(rotation, vertices):
        if sum(map(degree.__getitem__, walk)) < edges - len(vertices) + len(walk):
            others.append(walk)  # The usual case: far too much is left.
            continue
        outer = set(walk)
        # Twice the edges with an end on the face.
        covered = sum(
            2 * degree[v] - len(outer.intersection(hubs.get(v, rotation[v]))) for v in outer
        )
        inner = len(vertices) - len(outer)
        excess = edges - covered // 2 - inner if inner else -2
        if excess in (-1, 0) or not inner:
            likely.append((excess, -len(walk), walk))
        else:
            others.append(walk)
    others.sort(key=len, reverse=True)
    return [walk for _, _, walk in sorted(likely)], others


def best_of(candidates: Iterable[Embedding], size: int) -> Embedding | None:
    """The candidate in the best family; they come lazily, as each costs a pass over the graph."""
    best = None
    for tried, candidate in enumerate(candidates, 1):
        if best is None or FAMILIES.index(candidate.family) < FAMILIES.index(best.family):
            best = candidate
        if FAMILIES.index(best.family) <= FAMILIES.index("cycle-tree"):
            break
        least = _TRIES_FOR_A_NESTED_ONE if best.family == "pseudotree-frame" else 1
        if best.family != "planar" and tried >= max(least, _EFFORT // size):
            break
    return best


def with_best_face(rotation: Adjacency, vertices: Collection[int]) -> Embedding:
    """Keep the rotation system of a component, and choose its outer face."""
    likely, others = sorted_faces(rotation, vertices)
    walks = likely + others[: 2 + 10 * _EFFORT // len(vertices)]
    darts = ((walk[0], walk[1]) for walk in walks)
    candidates = (Embedding(rotation, d, family_of(rotation, vertices, d)) for d in darts)
    return best_of(candidates, len(vertices)) or Embedding(rotation, None, "tree")
