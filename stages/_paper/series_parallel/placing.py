"""Placing networks. A point's reach is its coordinate along u, measured from the apex."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, floor_log2, power_of_two
from ..._plane.faces import Adjacency, ring_from
from ..limits import Budget
from .decomposition import EDGE, Chain, Parts, take_end
from .link_tree import Bundle, Node, link_tree
from .rays import Basis, Rays, meeting


class Task(NamedTuple):
    """A network whose ends are placed, the root at `reach`. `slots` numbers the apex's edges."""

    apex: int
    slots: Mapping[int, int]
    root: int
    at_root: Sequence[int]
    chain: Chain
    basis: Basis
    reach: mpq


class Drawer:
    """Draws networks from a work list, as they can nest as deep as the graph is large."""

    def __init__(
        self,
        rotation: Adjacency,
        parts: Parts,
        points: dict[int, Point],
        ray: Rays,
        budget: Budget | None,
        *,
        one_sided: bool = False,
    ) -> None:
        self.rotation = rotation
        self.parts = parts
        self.points = points
        self.ray = ray
        self.one_sided = one_sided
        self.budget = budget or Budget()
        self.work: list[Task] = []

    def finish(self) -> None:
        while self.work:
            apex, slots, root, at_root, chain, basis, reach = self.work.pop()
            if len(chain) == 1 and chain[0][1] == [EDGE] and at_root[0] == apex:
                # Only pendant parts are left, so they have the whole falling side.
                length = self._pendant_reach(reach, 2 * slots[root])
                self.spread(root, at_root[1:], basis.child(False), length)
                continue
            network = apex, slots, root, at_root, chain
            tree = link_tree(self.parts, self.rotation, *network, basis.sense, self.one_sided)
            nodes = [(tree, reach)]
            for node, reach in nodes:
                if node.rising:
                    nodes += self._side(node, reach, node.rising, True, basis.child(True))
                if node.falling:
                    nodes += self._side(node, reach, node.falling, False, basis.child(False))

    def spread(self, vertex: int, edges: Sequence[int], basis: Basis, reach: mpq) -> None:
        """Start what hangs at a vertex that has all the rays of a basis to itself.

        Each bridge with over half of the rest behind it gets an equal strip of the reach, and
        its far end has all the rays again. So a deep tree is not halved at every level.
        """
        path = [(vertex, edges)]
        while (far := self._heavy_bridge(vertex, edges)) is not None:
            edges = ring_from(self.rotation[far][:: -basis.sense], vertex)[1:]
            path.append((vertex := far, edges))
        reach /= 1 << (len(path) - 1).bit_length()
        for i, (vertex, edges) in enumerate(path, 1):
            far = path[i][0] if i < len(path) else None
            slots = self.open(vertex, edges, 0, basis, reach, far)
            if far is not None:
                self._place(far, vertex, reach, basis, 2 * slots[far])

    def open(
        self,
        apex: int,
        edges: Sequence[int],
        first: int,
        basis: Basis,
        reach: mpq,
        main: int | None = None,
    ) -> dict[int, int]:
        """Give an apex list its slots, and start each block that hangs there but `main`."""
        slots = {w: slot for slot, w in enumerate(edges, first)}
        for root, depth in self._blocks(apex, edges, main):
            length = reach / (1 << depth)
            self._place(root, apex, length, basis, 2 * slots[root])
            if len(self.rotation[root]) > 1:
                at_root = ring_from(self.rotation[root][:: basis.sense], apex)
                chain = Chain([(apex, self.parts.link(apex, root), root)])
                self.work.append(Task(apex, slots, root, at_root, chain, basis, length))
        return slots

    def _blocks(
        self, apex: int, edges: Sequence[int], main: int | None = None
    ) -> Iterator[tuple[int, int]]:
        """The first edge of each block that hangs at the apex, and how many others enclose it."""
        block, top = self.parts.block, self.parts.top
        last = {block[w]: w for w in edges}
        enclosing: list[int] = []
        for w in edges:
            name = block[w]
            if name == main or top[name] != apex:
                continue
            if not enclosing or enclosing[-1] != name:
                yield w, len(enclosing)
                enclosing.append(name)
            if last[name] == w:
                enclosing.pop()

    def _heavy_bridge(self, vertex: int, edges: Sequence[int]) -> int | None:
        parts = self.parts
        blocks = [(parts.block[w], depth) for w, depth in self._blocks(vertex, edges)]
        total = sum(parts.size[name] for name, _ in blocks)
        for name, depth in blocks:
            if 2 * parts.size[name] > total + 1 and depth == 0 and parts.is_bridge(name):
                return name
        return None

    def _side(
        self, node: Node, reach: mpq, bundles: list[Bundle], rising: bool, basis: Basis
    ) -> list[tuple[Node, mpq]]:
        """Start the child networks on one side of a node; give its gates with their reach."""
        y, slot, gates = node.vertex, 0, []
        for bundle in bundles:
            edges, gate, chain, at_gate, straight = bundle
            if rising:
                edges = edges[::-1]
            if gate is None or chain is None:
                length = self._pendant_reach(reach, node.ray)
                self.open(y, edges, slot, basis, length / 2 if rising else length)
                slot += len(edges)
                continue
            z = gate.vertex
            if straight or z not in edges:
                root_ray = 2 * slot - (not straight)
            else:
                root_ray = 2 * (slot + edges.index(z))
            length, kept = self._gate_reach(node, bundle, slot, root_ray, rising, reach)
            self._place(z, y, length, basis, root_ray)
            gates.append((gate, kept))
            if not straight:
                slots = self.open(y, edges, slot, basis, _power_below(length / 2))
                at_gate = at_gate if rising else at_gate[::-1]
                self.work.append(Task(y, slots, z, at_gate, chain, basis, length))
            elif len(chain) > 1:
                self._straight(y, chain, slot, basis, length / len(chain))
            slot += len(edges) + rising * (gate.last - gate.first + 1)
        return gates

    def _gate_reach(
        self, node: Node, bundle: Bundle, slot: int, root_ray: int, rising: bool, reach: mpq
    ) -> tuple[mpq, mpq]:
        """From the node, in the child's basis, and from the apex."""
        assert bundle.gate
        start, goal = (self.ray(each.ray) * (1 << each.lift) for each in (node, bundle.gate))
        length, kept = meeting(rising, start, self.ray(root_ray), goal)
        return reach * length, reach * kept

    def _straight(self, start: int, chain: Chain, slot: int, basis: Basis, step: mpq) -> None:
        """Space a plain path along one ray; each edge is a network with its end's pendant parts."""
        path = [start]
        while chain:
            path.append(take_end(chain, path[-1])[1])
        for apex, root, after in zip(path, path[1:], path[2:], strict=False):
            self._place(root, apex, step, basis, 2 * slot)
            at_root = ring_from(self.rotation[root][:: basis.sense], after)[1:]
            edge = Chain([(apex, [EDGE], root)])
            self.work.append(Task(apex, {root: slot}, root, at_root, edge, basis, step))

    def _pendant_reach(self, reach: mpq, ray: int) -> mpq:
        """Seen from the apex, a part of this reach strays a quarter slot at most from `ray`."""
        return _power_below(reach * self.ray(ray) * self.ray.fineness / 4)

    def _place(self, vertex: int, apex: int, reach: mpq, basis: Basis, ray: int) -> None:
        direction = along(basis.u, self.ray(ray), basis.v)
        self.points[vertex] = along(self.points[apex], reach, direction)
        self.budget.spend(self.points[vertex])


def _power_below(value: mpq) -> mpq:
    """What hangs at one vertex may shrink freely, and a power of two keeps its numbers short."""
    return power_of_two(floor_log2(value))
