"""Settles whether some embedding has angles for so many slopes, by branch and bound.

Each block is searched alone, along its SPQR-tree: if one fails, the graph does. Only then are the
blocks' embeddings joined at the cut vertices, in every way that is planar.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from functools import lru_cache
from itertools import combinations_with_replacement, tee
from typing import NamedTuple, TypeVar

from ....pipeline.exact.topology import Rotation
from ..._plane.blocks import blocks
from ..._plane.faces import darts, faces
from ..._plane.free_embedding import embedded
from ..bounds.cores import Core, core_of, core_with
from ..bounds.corner_flow import fitting_outer_face
from ..merit import LARGE
from . import tuning
from .budget import Budget, OverBudget
from .decisions import Decisions, Picks
from .spqr import Node, spqr_tree

_State = TypeVar("_State")


class Verdict(NamedTuple):
    """With neither field, the budget has run out."""

    fitting: Core | None = None
    """An embedding of the graph without its pendant trees, in which some outer face fits."""
    forcing: tuple[int, ...] | None = None
    """Vertices that induce a subgraph of which no embedding fits."""


def settle(
    rotation: Rotation, slopes: int, effort: float, named: frozenset[int] = frozenset()
) -> Verdict:
    """Go through the embeddings of a connected planar graph.

    If vertices are `named`, only the embeddings count that have just these on the outer face.
    Requires: `slopes` is at least the evident bound, so that pendant trees find a place.
    """
    return _settled(tuple(tuple(sorted(ring)) for ring in rotation), slopes, effort, named)


@lru_cache(maxsize=32)  # Choosing an embedding, bounding it and claiming the bound all ask.
def _settled(neighbours: Rotation, slopes: int, effort: float, named: frozenset[int]) -> Verdict:
    core = core_with(neighbours, named)
    work = effort * (tuning.SMALL_WORK if len(core) <= tuning.SMALL else tuning.WORK)
    if len(core) > LARGE:
        if _has_parallel_paths(core):
            return Verdict()
        work = effort * tuning.LARGE_WORK * sum(map(len, core.values()))
    elif 0 < len(dense := core_of(neighbours, 3)) < len(core):
        # What forces slopes lies mostly where the graph is dense, and has few embeddings.
        with suppress(OverBudget):
            if forcing := _Search(dense, slopes, Budget(work / 2)).failing_block():
                return Verdict(forcing=forcing)
    with suppress(OverBudget):
        return _Search(core, slopes, Budget(work), named).verdict()
    return Verdict()


def _has_parallel_paths(core: Core) -> bool:
    """A quick sign of more than one embedding: two paths with the same ends, or a path with one."""
    for start, ring in core.items():
        ends = {start}
        for v in ring if len(ring) > 2 else ():
            before = start
            while len(core[v]) == 2:
                before, v = v, sum(core[v]) - before
            if v in ends:
                return True
            ends.add(v)
    return False


class _Stuck(Exception):
    """The search is to start again, with this node first: the decisions before it do not help."""

    def __init__(self, node: Node) -> None:
        self.node = node


class _Search:
    def __init__(
        self, graph: Core, slopes: int, budget: Budget, named: frozenset[int] = frozenset()
    ) -> None:
        self._graph, self._slopes, self._budget, self._named = graph, slopes, budget, named
        self._plain = {v for v, ring in graph.items() if len(ring) == 2 and v not in named}
        self._blocks = blocks(graph)
        self._reached: list[set[int]] = [set() for _ in self._blocks]
        """For each block, the vertices of the subgraphs that have been tried."""
        self._fitting = [tee(self._embeddings(b), 1)[0] for b in range(len(self._blocks))]
        """For each block its embeddings that fit, found as they are needed. Copy before use."""

    def failing_block(self) -> tuple[int, ...] | None:
        for b in sorted(range(len(self._blocks)), key=lambda b: len(self._blocks[b])):
            if next(copy(self._fitting[b]), None) is None:
                return tuple(sorted(self._reached[b]))
        return None

    def verdict(self) -> Verdict:
        if forcing := self.failing_block():
            return Verdict(forcing=forcing)
        if len(self._blocks) == 1:
            return Verdict(fitting=next(self._fitting[0]))
        reached: set[int] = set()

        def extended(placed: Core, b: int) -> Iterator[Core]:
            reached.update(self._blocks[b])
            for block in copy(self._fitting[b]):
                joined = _joined(placed, block, self._blocks[b][0]) if placed else [block]
                yield from filter(self._fits, joined)

        nothing: Core = {}
        fitting = next(_depth_first(nothing, len(self._blocks), extended), None)
        return Verdict(fitting=fitting) if fitting else Verdict(forcing=tuple(sorted(reached)))

    def _embeddings(self, b: int) -> Iterator[Core]:
        members = set(self._blocks[b])
        block = {v: [w for w in self._graph[v] if w in members] for v in self._blocks[b]}
        corners = sum(map(len, block.values()))
        self._budget.spend(tuning.TREE_WORK * corners)
        rotation = embedded(dict(block))
        assert rotation is not None
        root = spqr_tree(rotation, self._budget)
        urgent: list[Node] = []
        while True:
            try:
                decisions = Decisions(root, self._plain, mirrors=b > 0, urgent=urgent)
                yield from self._decided(b, decisions, urgent, corners)
                return
            except _Stuck as stuck:
                urgent.insert(0, stuck.node)

    def _decided(
        self, b: int, decisions: Decisions, urgent: list[Node], corners: int
    ) -> Iterator[Core]:
        """Raises _Stuck if, before any is found, branches keep ending at a node not yet urgent."""
        self._reached[b].clear()
        dead_ends: Counter[Node] = Counter()
        found = False

        def fits(picks: Picks) -> bool:
            subgraph = decisions.rotation(picks)
            self._reached[b].update(subgraph)
            self._budget.spend(corners)
            if self._fits(subgraph):
                return True
            dead_ends[node := decisions.node_of(picks)] += 1
            if dead_ends[node] > tuning.DEAD_ENDS and not found and node not in urgent:
                raise _Stuck(node)
            return False

        def extended(picks: Picks, _: int) -> Iterator[Picks]:
            for pick in decisions.options(picks):
                more = (*picks, pick)
                unbranched = len(more) < len(decisions) and len(decisions.options(more)) == 1
                if unbranched or fits(more):
                    yield more

        undecided: Picks = ()
        for picks in _depth_first(undecided, len(decisions), extended):
            found = True
            yield decisions.rotation(picks)

    def _fits(self, subgraph: Core) -> bool:
        """The outer face of a subgraph holds that of the graph, and may have more vertices."""
        walks = faces(subgraph, subgraph)
        self._budget.spend(sum(map(len, walks)))
        candidates: Iterable[int] = range(len(walks))
        if self._named:
            due = self._named.intersection(subgraph)
            whole = sum(map(len, walks)) == sum(map(len, self._graph.values()))
            admits = due.__eq__ if whole else due.issubset
            candidates = (f for f in candidates if admits(frozenset(walks[f])))
        found = fitting_outer_face(subgraph, walks, self._slopes, candidates, self._budget.spend)
        return found is not None


def _depth_first(
    start: _State, depth: int, extended: Callable[[_State, int], Iterator[_State]]
) -> Iterator[_State]:
    """The states that are `depth` extensions away from `start`."""
    levels = [iter([start])]
    while levels:
        state = next(levels[-1], None)
        if state is None:
            levels.pop()
        elif len(levels) > depth:
            yield state
        else:
            levels.append(extended(state, len(levels) - 1))


def _joined(placed: Core, block: Core, cut: int) -> Iterator[Core]:
    """Every way to add a block at a cut vertex.

    It lies in one face, and deals its edges in order to the corners that the vertex has there.
    """
    old, new = placed[cut], block[cut]
    walks = sorted((walk for walk in faces(placed, placed) if cut in walk), key=len, reverse=True)
    for walk in walks:
        corners = sorted(old.index(w) for v, w in darts(walk) if v == cut)
        for places in combinations_with_replacement(corners, len(new)):
            for shift in range(len(new)):
                ring = list(old)
                for i in reversed(range(len(new))):
                    ring.insert(places[i] + 1, new[i - shift])
                yield {**placed, **block, cut: tuple(ring)}
