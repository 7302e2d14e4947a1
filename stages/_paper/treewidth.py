"""Tree decompositions: width at most 3 for cycle-trees and 4 for nested pseudotrees.

Each comes from an order in which to eliminate the vertices. To eliminate a vertex is to remove
it and join its neighbours to each other; the width is the most neighbours that one has by then.
"""

from __future__ import annotations

from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ...pipeline.exact.topology import Rotation
from ...pipeline.ir.plane import Component, PlaneGraph
from .._plane.faces import face, reach
from .._plane.family import frame_kind
from .._plane.reduction import Reduction

_Neighbours = dict[int, set[int]]


class TreeDecomposition(NamedTuple):
    """One tree of bags, even for a disconnected graph. The empty graph has no bag."""

    bags: tuple[tuple[int, ...], ...]
    edges: tuple[tuple[int, int], ...]
    """Pairs of indices into `bags`."""

    @property
    def width(self) -> int:
        return max(map(len, self.bags), default=0) - 1


def tree_decomposition(plane: PlaneGraph) -> TreeDecomposition:
    """Decompose a plane graph, in linear time wherever a width is promised.

    The width is at most 1 for trees, 2 for partial 2-trees, 3 where the frame is a cycle-tree and
    4 where it is a cycle-pseudotree. Any other frame is eliminated by least degree.
    """
    order = [v for component in plane.components for v in _order(plane.rotation, component)]
    return _decomposition(plane.rotation, order)


def _order(rotation: Rotation, component: Component) -> list[int]:
    if component.family == "tree":
        return reach(rotation, component.vertices[0], set())[::-1]
    reduction = Reduction(rotation, component.vertices, component.outer)
    reduction.reduce()
    order = [entry[0] for entry in reduction.log]
    frame = reduction.rings.frozen()
    neighbours = {v: set(ring) for v, ring in frame.items()}
    walk = face(frame, reduction.outer) if reduction.outer else []
    if frame_kind(frame, frame, walk) in ("point", "other"):
        return order + _by_least_degree(neighbours)
    return order + _from_the_leaves(neighbours, set(walk))


def _from_the_leaves(neighbours: _Neighbours, cycle: set[int]) -> list[int]:
    """Order a cycle-pseudotree by steps of degree at most 3, each of which leaves a smaller one.

    A leaf of the pseudotree with three neighbours on the cycle has one that no other inner vertex
    sees. So the steps go on until only the inner cycle is left. One vertex of that is kept to the
    end, at the price of a place in every bag, and the others form a tree again.
    """
    order: list[int] = []

    def eliminate_leaves() -> None:
        # A vertex of degree 2 goes first: a leaf's two neighbours on the cycle are then adjacent.
        low = list(neighbours)
        cubic: list[int] = []
        while low or cubic:
            urgent = bool(low)
            v = low.pop() if urgent else cubic.pop()
            if v not in neighbours or len(neighbours[v]) > 3 or (v in cycle and len(cycle) <= 2):
                continue
            if len(neighbours[v]) == 3 and urgent:
                cubic.append(v)
            elif len(neighbours[v]) <= 2 or len(neighbours[v] & cycle) == 2:
                low += _eliminate(neighbours, v)
                cycle.discard(v)
                order.append(v)

    eliminate_leaves()
    kept = [v for v in neighbours if v not in cycle][:1]
    for v in kept:
        for w in neighbours.pop(v):
            neighbours[w].remove(v)
        eliminate_leaves()
    return [*order, *neighbours, *kept]


def _by_least_degree(neighbours: _Neighbours) -> list[int]:
    heap = [(len(ring), v) for v, ring in neighbours.items()]
    heapify(heap)
    order = []
    while heap:
        degree, v = heappop(heap)
        if v not in neighbours or len(neighbours[v]) != degree:
            continue
        clique = _eliminate(neighbours, v)
        # Those with no neighbour outside the clique can follow at once, with nothing to join.
        enclosed = {w for w in clique if len(neighbours[w]) == degree - 1}
        order += [v, *enclosed]
        for w in enclosed:
            del neighbours[w]
        for w in clique - enclosed:
            neighbours[w] -= enclosed
            heappush(heap, (len(neighbours[w]), w))
    return order


def _eliminate(neighbours: _Neighbours, v: int) -> set[int]:
    clique = neighbours.pop(v)
    for w in clique:
        ring = neighbours[w]
        ring |= clique
        ring.remove(v)
        ring.remove(w)
    return clique


def _decomposition(rotation: Rotation, order: list[int]) -> TreeDecomposition:
    """A bag for each vertex and its later neighbours, unless an earlier bag holds them all."""
    rank = {v: i for i, v in enumerate(order)}
    waiting: dict[int, list[tuple[int, set[int]]]] = {}
    bags: list[tuple[int, ...]] = []
    edges: list[tuple[int, int]] = []
    roots = []
    for i, v in enumerate(order):
        children = waiting.pop(v, [])
        members = {v, *(w for w in rotation[v] if rank[w] > i)}
        members.update(*(shared for _, shared in children))
        bag = next((child for child, shared in children if len(shared) == len(members)), len(bags))
        if bag == len(bags):
            bags.append(tuple(sorted(members)))
        edges += [(child, bag) for child, _ in children if child != bag]
        members.remove(v)
        if members:
            waiting.setdefault(min(members, key=rank.__getitem__), []).append((bag, members))
        else:
            roots.append(bag)
    return TreeDecomposition(tuple(bags), (*edges, *((roots[0], root) for root in roots[1:])))
