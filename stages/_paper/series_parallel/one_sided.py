"""One-sided embeddings, which take 2Δ slopes: in every link, the edge itself comes first.

Whether an embedding is one is judged from its outer vertex of least number, so that the answer
does not depend on which outer dart stands for the face.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import darts, face, ring_after
from .decomposition import EDGE, Parts
from .link_tree import RisingError
from .placing import Reach, Step
from .planning import Planner
from .rays import Basis, Demands


class Hanging(NamedTuple):
    """A component that hangs at `start`, whose ring runs from a corner of the outer face."""

    start: int
    rotation: dict[int, tuple[int, ...]]
    paths: dict[Dart, list[int]]
    """The vertices that some edges stand for."""

    def parts(self) -> Parts:
        return Parts(self.rotation, self.start, {self.start: self.rotation[self.start]})

    def rings(self) -> Iterator[tuple[int, tuple[int, ...]]]:
        """Those of its vertices, with the paths put back."""
        steps = {}
        for (u, v), inner in self.paths.items():
            steps[u, v], steps[v, u] = inner[0], inner[-1]
        for v, ring in self.rotation.items():
            yield v, tuple([steps.get((v, w), w) for w in ring])


def hanging(rotation: Rotation, vertices: Sequence[int], outer: Dart) -> Hanging:
    """Paths are shortened, but not to an edge, which would then have to come first in its link."""
    start, last = min(darts(face(rotation, outer)))
    rings = {v: rotation[v] for v in vertices}
    rings[start] = ring_after(rings[start], last)
    plain = {v for v in vertices if len(rotation[v]) == 2} - {start}
    paths: dict[Dart, list[int]] = {}
    ends: dict[Dart, int] = {}
    entries = [(u, w) for u in vertices if u not in plain for w in rotation[u] if w in plain]
    for u, w in entries:
        path = [u, w]
        while path[-1] in plain:
            plain.remove(path[-1])
            path.append(sum(rotation[path[-1]]) - path[-2])
        end = path[-1]
        kept, *inner = path[1 + (end == u) : -1] or [u]
        if inner:
            paths[kept, end] = inner
            ends[kept, inner[0]], ends[end, inner[-1]] = end, kept
            for v in inner:
                del rings[v]
    for v in {v for v, _ in ends}:
        rings[v] = tuple(ends.get((v, w), w) for w in rings[v])
    return Hanging(start, rings, paths)


def one_sided_plan(component: Hanging, demands: Demands) -> list[Step] | None:
    """None if the embedding is not one-sided."""
    start, rotation, _ = component
    planner = Planner(rotation, component.parts(), demands, one_sided=True)
    try:
        return planner.in_wedge(start, rotation[start])
    except RisingError:
        return None


def embedded_one_sidedly(
    rotation: Rotation, vertices: Sequence[int], demands: Demands
) -> tuple[Hanging, list[Step]]:
    """A partial 2-tree in a one-sided embedding, with its plan."""
    component = hanging(rotation, vertices, (min(vertices), rotation[min(vertices)][0]))
    return component, _Embedder(component, demands).planned()


class _Embedder(Planner):
    """Rewrites the rings of a component as it plans: a block must face the way of its basis."""

    def __init__(self, component: Hanging, demands: Demands) -> None:
        self._start, self._rings = component.start, component.rotation
        parts = component.parts()
        super().__init__(self._rings, parts, demands, one_sided=True)
        self._incoming: dict[int, list[int]] = {v: [] for v in self._rings}
        self._outgoing: dict[tuple[int, int], list[int]] = {}
        """By vertex and block. Both lists run from the edge of a link to its outermost chain."""
        self._blocks_at: dict[int, list[int]] = {}
        self._sense: dict[int, int] = {}
        for name in sorted(parts.members):
            self._stack(parts.top[name], name)

    def planned(self) -> list[Step]:
        self._renew(self._blocks_at)
        plan = self.in_wedge(self._start, self._rings[self._start])
        self._renew(self._blocks_at)
        return plan

    def _stack(self, top: int, name: int) -> None:
        self._blocks_at.setdefault(top, []).append(name)
        waiting = [(top, self.parts.link(top, name), name)]
        while waiting:
            u, link, v = waiting.pop()
            if EDGE in link:
                self._outgoing.setdefault((u, name), []).append(v)
                self._incoming[v].append(u)
            for middle in link:
                if middle != EDGE:
                    ends = self.parts.ends[middle]
                    waiting += (middle, ends[v], v), (u, ends[u], middle)

    def _renew(self, vertices: Iterable[int]) -> None:
        outgoing, sense = self._outgoing, self._sense
        for v in vertices:
            name, pendant = self.parts.block[v], []
            for other in self._blocks_at.get(v, ()):
                pendant += outgoing[v, other][:: -sense.get(other, 1)]
            before, after = self._incoming[v], outgoing.get((v, name), [])
            if sense.get(name, 1) < 0:
                before, after = after, before
            self._rings[v] = (*before, *pendant, *after[::-1])

    def open(
        self,
        apex: int,
        edges: Sequence[int],
        first: int,
        basis: Basis,
        reach: Reach,
        main: int | None = None,
    ) -> dict[int, int]:
        names = dict.fromkeys(self.parts.block[w] for w in edges)
        if all(self.parts.top[name] == apex for name in names):
            for name in names:
                self._sense[name] = basis.sense
                self._renew(self.parts.members[name])
            edges = [w for name in names for w in self._outgoing[apex, name]]
        return super().open(apex, edges, first, basis, reach, main)
