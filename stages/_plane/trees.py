"""Trees and pseudotrees within a rotation system."""

from __future__ import annotations

from collections.abc import Collection

from .faces import Adjacency, ring_from


def peel(rotation: Adjacency, vertices: Collection[int]) -> list[int]:
    """Take leaves off the subgraph on `vertices`, layer by layer, and list them.

    A tree ends with its centre. Of a pseudotree, the cycle is not listed.
    """
    inside = set(vertices)
    degree = {v: len(inside.intersection(rotation[v])) for v in vertices}
    return _peeled(rotation, degree, [v for v in vertices if degree[v] <= 1])


def pendant_trees(neighbours: Adjacency, removable: Collection[int]) -> set[int]:
    """The removable vertices that go when such leaves are taken off again and again."""
    degree = {v: len(neighbours[v]) for v in removable}
    return set(_peeled(neighbours, degree, [v for v in removable if degree[v] == 1]))


def _peeled(neighbours: Adjacency, degree: dict[int, int], order: list[int]) -> list[int]:
    for v in order:
        for w in neighbours[v]:
            if w in degree:
                degree[w] -= 1
                if degree[w] == 1:
                    order.append(w)
    return order


def ordered_tree(
    rotation: Adjacency, root: int, children: tuple[int, ...], leaves: Collection[int] = ()
) -> dict[int, tuple[int, ...]]:
    """Each vertex's children from left to right, parents first. The search stops at `leaves`."""
    tree = {root: children}
    order = [root]
    for v in order:
        for child in tree[v]:
            if child not in leaves:
                tree[child] = ring_from(rotation[child], v)[1:]
                order.append(child)
    return tree
