"""Which ray each vertex takes, and from where. No number is computed, as the rays come later."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from ..._plane.faces import Adjacency, ring_from
from .decomposition import EDGE, Chain, Parts, take_end
from .link_tree import Bundle, Node, link_tree
from .placing import UNIT, Divide, Meet, Move, Reach, Shrink, Step
from .rays import FIRST, Basis, Demands, child


class Task(NamedTuple):
    """A two-terminal graph with its root at `reach`. `slots` numbers the apex's edges."""

    apex: int
    slots: Mapping[int, int]
    root: int
    at_root: Sequence[int]
    chain: Chain
    basis: Basis
    reach: Reach


class Planner:
    """Works from a list of tasks, as they can nest as deep as the graph is large.

    Raises `RisingError` if it is to be one-sided and cannot.
    """

    def __init__(
        self, rotation: Adjacency, parts: Parts, demands: Demands, *, one_sided: bool = False
    ) -> None:
        self.rotation, self.parts, self.one_sided = rotation, parts, one_sided
        self.demands = demands
        self.work: list[Task] = []
        self._tops = set(parts.top.values())
        self._steps: list[Step] = []
        self._last_reach = UNIT

    def in_wedge(self, vertex: int, at_vertex: Sequence[int]) -> list[Step]:
        """`at_vertex` runs counter-clockwise from a corner of the outer face."""
        self._spread(vertex, at_vertex[::-1], FIRST, UNIT)
        return self.finish()

    def finish(self) -> list[Step]:
        while self.work:
            apex, slots, root, at_root, chain, basis, reach = self.work.pop()
            if len(chain) == 1 and chain[0][1] == [EDGE] and at_root[0] == apex:
                # Only pendant parts are left, so they have the whole falling side.
                if len(at_root) > 1:
                    length = self._derive(Shrink(reach, 2 * slots[root]))
                    self._spread(root, at_root[1:], child(basis, False), length)
                continue
            graph = apex, slots, root, at_root, chain
            tree = link_tree(self.parts, self.rotation, *graph, basis.sense, self.one_sided)
            nodes = [(tree, reach)]
            for node, reach in nodes:
                if node.rising:
                    nodes += self._side(node, reach, node.rising, True, child(basis, True))
                if node.falling:
                    nodes += self._side(node, reach, node.falling, False, child(basis, False))
        return self._steps

    def _spread(self, vertex: int, edges: Sequence[int], basis: Basis, reach: Reach) -> None:
        """Start what hangs at a vertex that has all the rays of a basis to itself.

        Each bridge with over half of the rest behind it gets an equal strip of the reach, and
        its far end has all the rays again. So a deep tree is not halved at every level.
        """
        path = [(vertex, edges)]
        while (far := self._heavy_bridge(vertex, edges)) is not None:
            edges = ring_from(self.rotation[far][:: -basis.sense], vertex)[1:]
            path.append((vertex := far, edges))
        reach = self.divided(reach, 1 << (len(path) - 1).bit_length())
        for i, (vertex, edges) in enumerate(path, 1):
            far = path[i][0] if i < len(path) else None
            slots = self.open(vertex, edges, 0, basis, reach, far)
            if far is not None:
                self._steps.append(Move(far, vertex, reach, basis, 2 * slots[far]))

    def open(
        self,
        apex: int,
        edges: Sequence[int],
        first: int,
        basis: Basis,
        reach: Reach,
        main: int | None = None,
    ) -> dict[int, int]:
        """Give an apex list its slots, and start each block that hangs there but `main`."""
        slots = {w: slot for slot, w in enumerate(edges, first)}
        for root, depth in self._blocks(apex, edges, main):
            length = self.divided(reach, 1 << depth)
            self._steps.append(Move(root, apex, length, basis, 2 * slots[root]))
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
        self, node: Node, reach: Reach, bundles: list[Bundle], rising: bool, basis: Basis
    ) -> list[tuple[Node, Reach]]:
        """Start the children on one side of a node; give its gates with their reach."""
        y, slot, gates = node.vertex, 0, []
        wide, lifts = self.demands
        for edges, gate, chain, at_gate, straight in bundles:
            if rising:
                edges = edges[::-1]
            if gate is None or chain is None:
                length = self._derive(Shrink(reach, node.ray))
                self.open(y, edges, slot, basis, self.divided(length, 2 if rising else 1))
                slot += len(edges)
                continue
            z = gate.vertex
            if straight or z not in edges:
                root_ray = 2 * slot - (not straight)
            else:
                root_ray = 2 * (slot + edges.index(z))
            meet = Meet(reach, rising, (node.ray, node.lift), root_ray, (gate.ray, gate.lift))
            length = self._derive(meet, 2)
            self._steps.append(Move(z, y, length, basis, root_ray))
            gates.append((gate, length - 1))
            if not straight:
                if y in self._tops:
                    slots = self.open(y, edges, slot, basis, self._derive(Shrink(length, None)))
                else:
                    slots = dict(zip(edges, count(slot)))
                at_gate = at_gate if rising else at_gate[::-1]
                self.work.append(Task(y, slots, z, at_gate, chain, basis, length))
            elif len(chain) > 1:
                self._straight(y, chain, slot, basis, self.divided(length, len(chain)))
            end = slot + len(edges) + rising * (gate.last - gate.first + 1)
            wide.add(own := (node.ray + 1) // 2)
            if node.lift > lifts.get(own, 0):
                lifts[own] = node.lift
            if not straight or gate.first != gate.last:
                wide.update(range(slot, end), [(gate.ray + 1) // 2])
            slot = end
        return gates

    def _straight(self, start: int, chain: Chain, slot: int, basis: Basis, step: Reach) -> None:
        """Space a plain path along one ray; each edge is a task with its end's pendant parts."""
        path = [start]
        while chain:
            path.append(take_end(chain, path[-1])[1])
        for apex, root, after in zip(path, path[1:], path[2:], strict=False):
            self._steps.append(Move(root, apex, step, basis, 2 * slot))
            if len(self.rotation[root]) > 2:
                at_root = ring_from(self.rotation[root][:: basis.sense], after)[1:]
                edge = Chain([(apex, [EDGE], root)])
                self.work.append(Task(apex, {root: slot}, root, at_root, edge, basis, step))

    def divided(self, reach: Reach, divisor: int) -> Reach:
        return self._derive(Divide(reach, divisor)) if divisor > 1 else reach

    def _derive(self, step: Step, reaches: int = 1) -> Reach:
        """Add a step that computes so many reaches, and give the last."""
        self._steps.append(step)
        self._last_reach += reaches
        return self._last_reach
