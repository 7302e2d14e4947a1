"""New rays for a stuck spot, found in a small window round it.

Once each edge has a ray, the cycles close only for lengths that solve a linear system. A spot is
stuck if some of those lengths vanish, as in a wheel of triangles whose rays fail Ceva's theorem.
Pulling finds better rays only by luck, and each try moves the whole drawing. The system of a window
is so small that hundreds of deals are judged in the time of one such step.

A window only proposes. The drawing still has to be pulled there, which is what keeps it planar.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..progress import Budget
from ..relaxation.energy import Relaxation
from ..relaxation.mesh import Indices, Mask, Mesh, Reals
from . import tuning
from .dealing import Rules
from .orientations import Rays

_SINGULAR = 1e-9
"""Added to the diagonal, since parallel edges make some equations repeat others."""


class Deal(NamedTuple):
    chosen: Indices
    """The ray of each edge, as a place in `Rays.angles`."""
    free: Mask
    """The edges that are let go, and need only be near their rays."""


class Repair:
    """Changes its `deal`, spot by spot."""

    def __init__(
        self, mesh: Mesh, drawing: Relaxation, rays: Rays, rules: Rules, deal: Deal, budget: Budget
    ) -> None:
        self.mesh, self.rules, self.deal, self.budget = mesh, rules, deal, budget
        self.ways = np.exp(1j * rays.angles)
        self.lengths = np.maximum(np.abs(mesh.vectors(drawing.points)), tuning.SHORT)
        gaps = drawing.gaps
        tight = (gaps.distance < tuning.TIGHT) & (gaps.foot > 0) & (gaps.foot < 1)
        self.gaps = gaps.only(np.nonzero(tight)[0][np.argsort(gaps.distance[tight])])
        self.fitted = np.zeros(len(mesh.edges), dtype=bool)
        """The edges of the windows that were stuck, and are no longer."""

    def mend(self, spot: list[int], most_free: int, random: np.random.Generator) -> bool:
        """Where no window fits an edge is let go, up to `most_free`. False if one stays stuck."""
        mended = True
        for piece in _pieces(self.mesh, spot):
            if not (window := self._searched(piece, random)):
                continue
            if window.is_stuck and self.deal.free.sum() < most_free:
                window.let_go(random)
            self.deal.chosen[window.edges], self.deal.free[window.edges] = window.best.deal
            self.fitted[window.edges] = not window.is_stuck
            mended &= not window.is_stuck
        return mended

    def _searched(self, piece: list[int], random: np.random.Generator) -> _Window | None:
        """The first of ever wider windows that comes to fit, or the last that is stuck."""
        mesh, found = self.mesh, None
        inside = mesh.ends(piece)
        for generations in tuning.generations(mesh.size):
            inside = mesh.ends(mesh.edges_at(inside))
            if (inside[mesh.tail] & inside[mesh.head]).sum() > tuning.WIDEST_WINDOW:
                break
            if (window := _Window(self, inside, piece)).is_stuck:
                found = window
                if window.search(generations, random):
                    break
        return found


class _Judged(NamedTuple):
    deal: Deal
    cost: float
    collapsed: Mask
    """The edges that have to get much shorter, and those at gaps that have to close."""


class _Window:
    """The connected subgraph on some vertices. Its edges are numbered anew."""

    def __init__(self, repair: Repair, inside: Mask, late: list[int]) -> None:
        mesh, self._repair = repair.mesh, repair
        self.edges = np.nonzero(inside[mesh.tail] & inside[mesh.head])[0]
        ends = np.array([mesh.tail[self.edges], mesh.head[self.edges]])
        paths, lengths = _paths(*ends.tolist()), repair.lengths[self.edges]
        cycles = np.eye(len(self.edges)) + [paths[u] - paths[v] for u, v in ends.T.tolist()]
        self._cycles = cycles[cycles.any(axis=1)] * lengths
        own = np.nonzero(inside[repair.gaps.triples].all(axis=0))[0]
        gaps = repair.gaps.only(own[: tuning.TIGHT_GAPS])
        across = np.array([paths[v] - paths[u] for v, u, _ in gaps.triples.T.tolist()])
        self._across = (
            across.reshape(-1, len(lengths)) * lengths * np.sign(gaps.place.imag)[:, None]
        )
        """For each tight gap, the path from its edge to its vertex."""
        self._faced = np.searchsorted(self.edges, mesh.edges_of(*gaps.triples[1:]))
        at_gaps = (gaps.triples[:, None, :, None] == ends[:, None]).any(axis=(0, 1))
        self._blamed = np.vstack([np.eye(len(lengths), dtype=bool), at_gaps])
        """For each edge and each tight gap, the edges that are suspected if it collapses."""
        self._late = np.isin(self.edges, late)
        self._touching = (ends[:, None, :, None] == ends[:, None]).any(axis=(0, 1))
        self._rules = repair.rules.within(self.edges, repair.deal.chosen)
        self._first = Deal(repair.deal.chosen[self.edges], repair.deal.free[self.edges])
        self.best = self._best_of(self._first.chosen[None], self._first.free[None])

    @property
    def is_stuck(self) -> bool:
        return bool(self.best.collapsed.any())

    def search(self, generations: int, random: np.random.Generator) -> bool:
        """Vary the best deal of each generation, even a worse one. Returns whether one fits."""
        parent, suspects = self.best, self.best.collapsed
        for _ in range(generations):
            parent = self._offspring(parent.deal, parent.collapsed, random) or parent
            if not self.is_stuck:  # The first fit often squeezes some edge.
                self._offspring(self.best.deal, suspects, random)
                return True
        return False

    def let_go(self, random: np.random.Generator) -> None:
        (chosen, free), _, collapsed = self.best
        suspects = np.nonzero(collapsed)[0]
        chosen = np.vstack([[chosen] * len(suspects), self._varied(chosen, collapsed, random)])
        self._kept(chosen, free | (np.resize(suspects, (len(chosen), 1)) == np.arange(len(free))))

    def _offspring(self, deal: Deal, suspects: Mask, random: np.random.Generator) -> _Judged | None:
        chosen = self._varied(deal.chosen, suspects, random)
        return self._kept(chosen, np.tile(deal.free, (len(chosen), 1))) if len(chosen) else None

    def _kept(self, chosen: Indices, free: Mask) -> _Judged:
        found = self._best_of(chosen, free)
        self.best = found if found.cost < self.best.cost else self.best
        return found

    def _varied(self, chosen: Indices, suspects: Mask, random: np.random.Generator) -> Indices:
        """A row for each of many deals, in which a few edges at the suspects move by a ray."""
        odds = self._touching[suspects].any(axis=0) | self._late
        odds = odds / odds.sum() * random.uniform(1, tuning.MOST_MOVES, (tuning.POPULATION, 1))
        moves = (random.random(odds.shape) < odds) * random.choice([-1, 1], odds.shape)
        dealt = self._rules.pushed(chosen, moves)
        dealt = dealt[(dealt != chosen).any(axis=1)]
        _, distinct = np.unique(dealt @ random.random(len(chosen)), return_index=True)
        return np.take(dealt, distinct, axis=0)

    def _best_of(self, chosen: Indices, free: Mask) -> _Judged:
        """Of the deals in these rows, that whose cycles close with the least change in length."""
        count, loose = len(self.edges), np.nonzero(free.any(axis=0))[0]
        ways = self._repair.ways[chosen]
        # A free edge has a second unknown, across its ray.
        ways = np.hstack([ways, 1j * tuning.ASIDE * (ways * free)[:, loose]])[:, None]
        cycles, across = (np.hstack([a, a[:, loose]]) for a in (self._cycles, self._across))
        closings = np.concatenate([ways.real * cycles, ways.imag * cycles], axis=1)
        # The width of a tight gap is one more length, which closes the path across it.
        widths = (ways * ways[:, 0, self._faced, None].conj()).imag * across
        rows = np.concatenate([closings, widths], axis=1)
        own = np.append(np.zeros(closings.shape[1]), np.full(len(across), tuning.TIGHT))
        normal = rows @ rows.swapaxes(1, 2) + np.diag(own**2 + _SINGULAR)
        forces = np.linalg.solve(normal, (own - rows[:, :, :count].sum(axis=2))[:, :, None])
        changes, aside = np.split((forces.swapaxes(1, 2) @ rows)[:, 0], [count], axis=1)
        ratios = 1 + np.hstack([changes, -tuning.TIGHT * forces[:, closings.shape[1] :, 0]])
        collapsed = ratios < tuning.COLLAPSED
        costs = (np.log(np.maximum(ratios, tuning.COLLAPSED**3)) ** 2).sum(axis=1)
        costs += (aside**2).sum(axis=1)
        costs += tuning.MOVE_COST * np.abs(chosen - self._first.chosen).sum(axis=1)
        i = int(costs.argmin())
        self._repair.budget.spend(tuning.judging_steps(normal.size * count, self._repair.mesh.size))
        return _Judged(Deal(chosen[i], free[i]), costs[i], collapsed[i] @ self._blamed)


def _pieces(mesh: Mesh, spot: list[int]) -> Iterator[list[int]]:
    """Connected sets of a few edges, each grown from the first that is left."""
    while spot:
        piece, spot = spot[:1], spot[1:]
        while len(piece) < tuning.PIECE:
            reached = {v for e in piece for v in mesh.edges[e]}
            if not (further := [e for e in spot if not reached.isdisjoint(mesh.edges[e])]):
                break
            piece += further[: tuning.PIECE - len(piece)]
            spot = [e for e in spot if e not in piece]
        yield piece


def _paths(tails: Sequence[int], heads: Sequence[int]) -> dict[int, Reals]:
    """From one vertex to each: 1 or −1 for the edges that the path runs along or against."""
    darts: dict[int, list[tuple[int, int, int]]] = {}
    for e, (u, v) in enumerate(zip(tails, heads, strict=True)):
        darts.setdefault(u, []).append((v, e, 1))
        darts.setdefault(v, []).append((u, e, -1))
    order, paths = [tails[0]], {tails[0]: np.zeros(len(tails))}
    for u in order:
        for v, e, sign in darts[u]:
            if v not in paths:
                order.append(v)
                paths[v] = paths[u].copy()
                paths[v][e] = sign
    return paths
