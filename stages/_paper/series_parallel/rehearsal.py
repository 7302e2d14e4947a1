"""Going through the placing without its arithmetic, to learn what it will ask of the rays."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from ....pipeline.exact.geometry import point
from ..._plane.faces import Adjacency
from .decomposition import Parts
from .link_tree import Bundle, Node
from .placing import Drawer
from .rays import HALVING, Basis, Demands

_ONE = mpq(1)


class Rehearsal(Drawer):
    """Raises `RisingError` if it is to be one-sided and cannot."""

    def __init__(
        self, rotation: Adjacency, parts: Parts, demands: Demands, *, one_sided: bool
    ) -> None:
        super().__init__(rotation, parts, {}, HALVING, None, one_sided=one_sided)
        self._demands = demands

    def run(self, vertex: int, at_vertex: Sequence[int]) -> None:
        self.spread(vertex, at_vertex[::-1], Basis(point(1, 0), point(0, 1), 1), _ONE)
        self.finish()

    def _gate_reach(
        self, node: Node, bundle: Bundle, slot: int, root_ray: int, rising: bool, reach: mpq
    ) -> tuple[mpq, mpq]:
        gate, (wide, lifts) = bundle.gate, self._demands
        assert gate
        own = (node.ray + 1) // 2
        wide.add(own)
        lifts[own] = max(lifts.get(own, 0), node.lift)
        if not bundle.is_straight or gate.first != gate.last:
            skip = rising * (gate.last - gate.first + 1)
            wide.update(range(slot, slot + len(bundle.edges) + skip), [(gate.ray + 1) // 2])
        return _ONE, _ONE

    def _pendant_reach(self, reach: mpq, ray: int) -> mpq:
        return _ONE

    def _place(self, vertex: int, apex: int, reach: mpq, basis: Basis, ray: int) -> None:
        pass
