"""Plane partial 2-trees with at most 12Δ−6 slopes; docs/partial-2-trees.md has the argument."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.errors import InternalError
from ...pipeline.frames import Network
from ...pipeline.geometry import Point, along, floor_log2, minus, point, power_of_two
from ...pipeline.graph import Rotation
from .._plane.faces import ring_from
from .limits import Budget
from .network_parts import Chain, Parts
from .network_tree import Bundle, Node, link_tree


def draw_in_rhombus(
    rotation: Rotation,
    network: Network,
    points: dict[int, Point],
    thinness: mpq,
    max_degree: int,
    budget: Budget | None = None,
) -> None:
    """Place a network strictly inside the rhombus of half-width θ|e|/2 on e = root − apex.

    The slopes depend only on the direction of e, on θ and on `max_degree`. That must be at least
    the greatest degree within the network, with e counted even if it is no edge.
    """
    apex, root, at_apex, at_root = network
    if at_apex == (root,) and at_root == (apex,):
        return
    at_apex = at_apex[::-1]
    if root in at_apex:
        parts = Parts(rotation, apex, {apex: at_apex, root: at_root})
    else:
        parts = Parts(rotation, apex, {apex: (root, *at_apex), root: (apex, *at_root)})
        at_apex = _inserted(root, at_apex, parts, parts.block[root])
        at_root = _inserted(apex, at_root, parts, parts.block[root])
    base = max_degree - 1
    first = base - at_apex.index(root)
    if first < 0:
        raise InternalError(f"a flag has a degree above {max_degree}")
    x, y = e = minus(points[root], points[apex])
    t = _ray(2 * base)
    scale = 1 / (2 + 2 * t)
    v = (x - thinness * y) * scale, (y + thinness * x) * scale
    basis = _Basis(along(e, -t, v), v, 1)
    drawer = _Drawer(rotation, parts, points, budget)
    slots = drawer.open(apex, at_apex, first, basis, mpq(1, 2), parts.block[root])
    chain = Chain([(apex, parts.link(apex, root), root)])
    drawer.work.append(_Task(apex, slots, root, at_root, chain, basis, mpq(1)))
    drawer.finish()


def draw_in_wedge(
    rotation: Rotation,
    vertex: int,
    at_vertex: Sequence[int],
    points: dict[int, Point],
    budget: Budget | None = None,
) -> None:
    """Place a connected plane partial 2-tree in the first quadrant, with `vertex` at the origin.

    `at_vertex` runs counter-clockwise from a corner of the outer face. An outerplane graph gets
    at most 2Δ slopes. The slopes for Δ are among those for Δ+1, so components share them.
    """
    points[vertex] = point(0, 0)
    drawer = _Drawer(rotation, Parts(rotation, vertex, {vertex: at_vertex}), points, budget)
    drawer.open(vertex, at_vertex[::-1], 0, _Basis(point(1, 0), point(0, 16), 1), mpq(1), None)
    drawer.finish()


def _inserted(end: int, edges: tuple[int, ...], parts: Parts, block: int) -> tuple[int, ...]:
    """Put the missing edge to the other end just before the first edge that leads there."""
    i = next(i for i, w in enumerate(edges) if parts.block[w] == block)
    return (*edges[:i], end, *edges[i:])


class _Basis(NamedTuple):
    """Ray τ has direction u + τ·v. `sense` is the sign of det(u, v)."""

    u: Point
    v: Point
    sense: int

    def child(self, rising: bool) -> _Basis:
        (ux, uy), (vx, vy), sense = self
        if rising:
            return _Basis((vx - ux, vy - uy), (-ux, -uy), sense)
        return _Basis((-vx, -vy), (-ux, -uy), -sense)


class _Task(NamedTuple):
    """A network whose root lies at apex + reach·(u + τ·v)."""

    apex: int
    slots: Mapping[int, int]
    root: int
    at_root: Sequence[int]
    chain: Chain
    basis: _Basis
    reach: mpq


class _Drawer:
    """Draws networks from a work list, as they can nest as deep as the graph is large."""

    def __init__(
        self, rotation: Rotation, parts: Parts, points: dict[int, Point], budget: Budget | None
    ) -> None:
        self.rotation = rotation
        self.parts = parts
        self.points = points
        self.budget = budget or Budget()
        self.work: list[_Task] = []

    def finish(self) -> None:
        while self.work:
            apex, slots, root, at_root, chain, basis, reach = self.work.pop()
            tree = link_tree(
                self.parts, self.rotation, apex, slots, root, at_root, chain, basis.sense
            )
            nodes = [(tree, reach)]
            for node, reach in nodes:
                if node.rising:
                    nodes += self._side(node, reach, node.rising, True, basis.child(True))
                if node.falling:
                    nodes += self._side(node, reach, node.falling, False, basis.child(False))

    def open(
        self,
        apex: int,
        edges: Sequence[int],
        first: int,
        basis: _Basis,
        reach: mpq,
        main: int | None,
    ) -> dict[int, int]:
        """Give an apex list its slots, and start each of its blocks but `main` at `reach`."""
        block = self.parts.block
        slots = {w: slot for slot, w in enumerate(edges, first)}
        last = {block[w]: w for w in edges}
        enclosing: list[int] = []
        for w in edges:
            name = block[w]
            if name == main or self.parts.top[name] != apex:
                continue
            if not enclosing or enclosing[-1] != name:
                self._hang(apex, slots, w, basis, reach / (1 << len(enclosing)))
                enclosing.append(name)
            if last[name] == w:
                enclosing.pop()
        return slots

    def _hang(
        self, apex: int, slots: Mapping[int, int], root: int, basis: _Basis, reach: mpq
    ) -> None:
        self._place(root, apex, reach, basis, 2 * slots[root])
        around = self.rotation[root][:: basis.sense]
        if len(around) > 1:
            chain = Chain([(apex, self.parts.link(apex, root), root)])
            at_root = ring_from(around, apex)
            self.work.append(_Task(apex, slots, root, at_root, chain, basis, reach))

    def _side(
        self, node: Node, reach: mpq, bundles: list[Bundle], rising: bool, basis: _Basis
    ) -> list[tuple[Node, mpq]]:
        """Start the child networks on one side of a node; give its gates with their reach."""
        y, slot, gates = node.vertex, 0, []
        for edges, gate, chain, at_gate in bundles:
            if rising:
                edges = edges[::-1]
            if gate is None or chain is None:
                length = _power_below(reach * _pendant_length(rising, node.ray, 2 * slot))
                self.open(y, edges, slot, basis, length, None)
            else:
                z = gate.vertex
                ray = 2 * (slot + edges.index(z)) if z in edges else 2 * slot - 1
                length, loss = _meeting(rising, _ray(node.ray), _ray(ray), _ray(gate.ray))
                length *= reach
                self._place(z, y, length, basis, ray)
                gates.append((gate, reach * (1 - loss)))
                if len(edges) > 1 or edges[0] != z:
                    slots = self.open(y, edges, slot, basis, _power_below(length / 2), None)
                    at_gate = at_gate if rising else at_gate[::-1]
                    self.work.append(_Task(y, slots, z, at_gate, chain, basis, length))
                if rising:
                    slot += gate.last - gate.first + 1
            slot += len(edges)
        return gates

    def _place(self, vertex: int, apex: int, reach: mpq, basis: _Basis, ray: int) -> None:
        self.points[vertex] = along(self.points[apex], reach, along(basis.u, _ray(ray), basis.v))
        self.budget.spend(self.points[vertex])


@lru_cache(256)
def _ray(half_slots: int) -> mpq:
    return power_of_two(-4 - half_slots)


def _meeting(rising: bool, start: mpq, t: mpq, goal: mpq) -> tuple[mpq, mpq]:
    """Follow a child's ray t from the point u + start·v to the ray `goal` of the apex.

    Gives the reach in the child's basis, and how much of the reach 1 is lost in the parent's.
    """
    if rising:
        length = (goal - start) / (1 + goal * (1 + t))
        return length, length * (1 + t)
    length = (start - goal) / (1 - goal * t)
    return length, length * t


@lru_cache(256)
def _pendant_length(rising: bool, node_ray: int, ray: int) -> mpq:
    start = _ray(node_ray)
    return _meeting(rising, start, _ray(ray), start * (5 if rising else 3) / 4)[0]


def _power_below(value: mpq) -> mpq:
    """What hangs at one vertex may shrink freely, and a power of two keeps its numbers short."""
    return power_of_two(floor_log2(value))
