"""Filling a board, and bettering it by ruin and recreate.

A few vertices round a fault are lifted and put down again one by one, with some chance in the
choice. The new places stay if they cost no more than the old ones.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from .._legible.palettes import direction_of
from .._legible.progress import budget_of
from .._plane.trees import pendant_trees
from . import tuning
from .board import Board

_CONFLICT = tuning.FORBIDDEN / 2


def completed(board: Board, free: Sequence[int], effort: float) -> bool:
    """Place the `free` vertices that are not on the board. Returns whether no conflict is left.

    Pendant trees come last: they fit in anywhere, and would only be in the way.
    """
    pendant = pendant_trees(board.canvas.graph.neighbours, free)
    core = [v for v in free if v not in pendant]
    clear = True
    for group in (core, sorted(pendant)):
        for v in _most_constrained_first(board, [v for v in group if v not in board.points]):
            board.place(v)
        clear = clear and improved(board, group, effort, conflicts_only=True)
    return clear


def improved(
    board: Board, free: Sequence[int], effort: float, *, conflicts_only: bool = False
) -> bool:
    """Move the `free` vertices while that helps. Returns whether no conflict is left."""
    placings = min(tuning.PLACINGS + tuning.PLACINGS_EACH * len(free), tuning.MOST_PLACINGS)
    work = max(1, len(board.canvas.edges) / tuning.USUAL_EDGES) ** 0.5
    movable, idle, costs = set(free), 0, dict[int, float]()
    with budget_of("placing", placings * effort) as budget:
        while True:
            # A conflict is between two, so it shows at the one that has moved.
            known = {v: cost for v, cost in costs.items() if conflicts_only and cost <= _CONFLICT}
            costs = {v: known[v] if v in known else _cost(board, v) for v in free}
            torn = [v for v in free if costs[v] > _CONFLICT]
            if not torn and (conflicts_only or idle >= tuning.PATIENCE * effort):
                return True
            if budget.spent >= budget.total:
                return not torn
            dear = torn or [
                v for v in free if costs[v] > tuning.CROSSING or _has_rare_slope(board, v)
            ]
            idle += 1 if dear else tuning.PATIENCE
            budget.spend(len(free) / 8)
            for seed in board.random.permutation(dear or free).tolist():
                if budget.spent < budget.total and (not torn or _cost(board, seed) > _CONFLICT):
                    size = board.random.integers(tuning.GROUP) + 1 if dear else 1
                    group = _group(board, seed, movable, int(size))
                    budget.spend(work * len(group))
                    costs.update(dict.fromkeys(group, math.inf))
                    if _recreate(board, group) > tuning.ODD_SLOPE:
                        idle = 0


def _recreate(board: Board, group: Sequence[int]) -> float:
    """Returns the gain."""
    slopes, before, old = board.slopes.cost() * board.tidy, 0.0, {}
    for v in group:
        old[v] = board.lift(v)
        before += board.cost_at(v, old[v])
    torn, before = before > _CONFLICT, before + slopes
    noise = tuning.NOISE * board.random.random() * (len(group) > 1)
    after, far = 0.0, torn and board.random.random() < tuning.FAR
    for v in _most_constrained_first(board, group, shaken=True):
        after += board.place(v, old[v], noise, far=far)
    after += board.slopes.cost() * board.tidy
    # With as many conflicts as before, any change is welcome: it may open a way out.
    if after <= before + _CONFLICT * torn:
        return before - after
    for v in group:
        board.lift(v)
    for v, point in old.items():
        board.put(v, point)
    return 0.0


def _cost(board: Board, v: int) -> float:
    point = board.lift(v)
    cost = board.cost_at(v, point)
    board.put(v, point)
    return cost


def _has_rare_slope(board: Board, v: int) -> bool:
    """Whether an edge has a slope that a few moves might do away with."""
    slopes, allowed = board.slopes, board.canvas.aims.directions
    own = {direction_of(board.points[v], board.points[w]) for w in board.placed_neighbours(v)}
    return board.tidy and any(
        slopes.counts[d] <= tuning.GROUP or (allowed and d not in allowed) for d in own - slopes.old
    )


def _group(board: Board, seed: int, movable: Collection[int], size: int) -> list[int]:
    """Vertices that hang together with the seed, or failing that lie near it."""
    group = [seed]
    while len(group) < size:
        beside = {w for v in group for w in board.canvas.graph.neighbours[v] if w in movable}
        choice = sorted(beside.difference(group))
        if not choice or board.random.integers(tuning.GROUP) == 0:
            nearest = np.argsort(np.abs(board.floats - board.floats[seed]))[: 3 * tuning.GROUP]
            choice = [v for v in nearest.tolist() if v in movable and v not in group][:2]
        if not choice:
            break
        group.append(choice[board.random.integers(len(choice))])
    return group


def _most_constrained_first(
    board: Board, vertices: Iterable[int], *, shaken: bool = False
) -> Iterator[int]:
    """Each time the one with the most placed neighbours. The caller places it before the next."""
    luck = {v: board.random.random() * (2 if shaken else 1) for v in vertices}

    def entry(v: int) -> tuple[float, int]:
        return -len(board.placed_neighbours(v)) - luck[v], v

    heap = sorted(map(entry, luck))
    while heap:
        _, v = heapq.heappop(heap)
        if v not in board.points:
            yield v
            for w in board.canvas.graph.neighbours[v]:
                if w in luck and w not in board.points:
                    heapq.heappush(heap, entry(w))
