"""Annealing a drawing on a lattice for few slopes.

A sweep takes the classes of a vertex colouring in turn. All vertices of a class move at once, each
to a point drawn from those that it can reach in a straight line. Costs are arrays with a row for
each move, and row 0 is staying put.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..merit import LEAST_ANGLE
from ..progress import Budget
from ..relaxation.mesh import Indices, Mask, Mesh, Points, Reals, centred, extent
from ..relaxation.penalties import flow_vector, flowing_darts
from ..snapping.orientations import Start
from . import tuning
from .lattices import Lattice

_FORBIDDEN = np.float32(1e6)
"""The cost of a move that must not be made."""
_BITS = 18
"""The length of a key in the hash table of slopes. A clash only misleads the search a little."""


def count_slopes(vectors: Points) -> int:
    return len(set(_ratios(vectors).tolist()))


def _ratios(vectors: Points) -> Reals:
    """Equal for parallel whole vectors, as division rounds correctly. The skew avoids infinity."""
    return vectors.imag / (vectors.real + vectors.imag * 2.0**-24)


def _keys(vectors: Points) -> Indices:
    """The multiplier is even, which drops the sign of a zero."""
    mixed = _ratios(vectors).view(np.uint64) * np.uint64(0x9E3779B97F4A7C16)
    return (mixed >> np.uint64(64 - _BITS)).view(np.intp)


@cache
def _lengthiness(lattice: Lattice) -> NDArray[np.float32]:
    """By key, the logarithm of the shortest lattice vector with that slope, up to a limit."""
    vectors = lattice.within(tuning.LONG)[:0:-1]
    table = np.full(1 << _BITS, math.log(tuning.LONG), dtype=np.float32)
    table[_keys(vectors)] = np.log(np.abs(vectors) / lattice.width)
    return table


def _colours(size: int, pairs: Indices) -> Indices:
    """Greedily, the highest degree first. No pair has one colour."""
    neighbours: list[list[int]] = [[] for _ in range(size)]
    for u, v in pairs.T.tolist():
        neighbours[u].append(v)
        neighbours[v].append(u)
    colours = [-1] * size
    for v in sorted(range(size), key=lambda v: -len(neighbours[v])):
        taken = {colours[w] for w in neighbours[v]}
        colours[v] = next(c for c in range(size) if c not in taken)
    return np.array(colours)


class _Class(NamedTuple):
    """Vertices that move together, and the darts that leave them."""

    movers: Indices
    firsts: Indices
    """The first dart of each mover."""
    owner: Indices
    tail: Indices
    head: Indices

    @classmethod
    def of(cls, mesh: Mesh, movers: Indices) -> _Class:
        darts = [(i, v, w) for i, v in enumerate(movers.tolist()) for w in mesh.rotation[v]]
        owner, tail, head = np.array(darts).T.copy()
        firsts = np.searchsorted(owner, np.arange(len(movers)))
        return cls(movers, firsts, owner, tail, head)


class _Pairs(NamedTuple):
    """Vertices near edges, as one of the three vertices sees it. They are sorted by that mover."""

    vertices: Indices
    """Three rows: the mover, an end of the edge that is not the mover, and the third vertex."""
    is_end: Mask
    """Whether the mover is the other end."""
    wanted: NDArray[np.float32]
    """The gap."""
    sliver: NDArray[np.float32]
    """The share of it below which a corner is a sliver."""
    movers: Indices
    """Those that have a pair, as places in their class."""
    firsts: Indices
    """The first pair of each of them."""


class Annealing:
    """It keeps the drawing in its box, and presses open what is below `clearance` or `angle`."""

    def __init__(
        self, start: Start, lattice: Lattice, points: Points, clearance: float, angle: float
    ) -> None:
        mesh = self._mesh = start.mesh
        self._proximity, self._points = start.proximity, points.copy()
        self._side, self._middle = extent(points), (points - centred(points))[0]
        # Where slivers cannot be helped, they at least get no worse.
        self._sliver = min(1, start.corner / LEAST_ANGLE) * tuning.NARROWEST
        self._gap, self._sine = clearance * self._side, max(math.sin(angle), self._sliver)
        moves = self._moves = lattice.within(tuning.STRIDE)
        self._strides = np.abs(moves)
        monomials = moves.real, moves.imag, np.ones(len(moves)), (moves * moves.conj()).real
        self._monomials = np.column_stack(monomials).astype(np.float32)

        self._flowing, self._way = flowing_darts(mesh), flow_vector(mesh.constraints)
        if (root := mesh.constraints.root) is not None:
            behind = [(root, v) for v in range(mesh.size) if v != root]
            self._flowing = np.hstack([self._flowing, np.array(behind).T])
        colours = _colours(mesh.size, np.hstack([[mesh.tail, mesh.head], self._flowing]))
        order = np.argsort(colours, kind="stable")
        self._ranks = np.argsort(order).astype(np.min_scalar_type(mesh.size))
        self._borders = np.append(0, np.cumsum(np.bincount(colours)))
        self._classes = [_Class.of(mesh, movers) for movers in np.split(order, self._borders[1:-1])]
        self._darts = np.sort(mesh.start * mesh.size + mesh.end)

        keys = _keys(mesh.vectors(points))
        self._counts = np.bincount(keys, minlength=1 << _BITS).astype(np.float32)
        self._lengthiness = tuning.SHORT * _lengthiness(lattice)

    def run(self, sweeps: int, random: np.random.Generator, budget: Budget) -> Iterator[Points]:
        """Cool down, and give the drawing after each sweep."""
        for temperature in np.geomspace(tuning.HOT, tuning.COLD, sweeps).tolist():
            for members, pairs in zip(self._classes, self._near(), strict=True):
                self._move(members, pairs, temperature, random)
            budget.spend()
            yield self._points.copy()

    def _near(self) -> Iterator[_Pairs]:
        """For each class, the pairs that can come too near in one sweep."""
        points, size, margin = self._points, self._mesh.size, 2 * self._strides[-1]
        longest = float(np.abs(self._mesh.vectors(points)).max())
        gaps = self._proximity.near(points, margin + max(self._gap, self._sine * longest))
        # A corner is wide enough if the end of each arm keeps its distance from the other arm.
        vertex, ends = gaps.triples[0], gaps.triples[1:]
        darts = vertex * size + ends
        joined = self._darts.take(np.searchsorted(self._darts, darts), mode="clip") == darts
        arm = np.maximum(*np.abs(points[ends] - points[vertex]) * joined)
        wanted = np.maximum(self._sine * arm, self._gap)
        limits = np.array([wanted, self._sliver * arm / wanted], dtype=np.float32)
        near = np.nonzero(gaps.distance < margin + wanted)[0]
        vertices = gaps.triples.take(near, axis=1)[[0, 1, 2, 1, 2, 1, 2, 0, 0]].reshape(3, -1)
        ranks = self._ranks[vertices[0]]
        order = np.argsort(ranks, kind="stable")
        vertices, is_end = vertices.take(order, axis=1), order >= len(near)
        limits = limits.take(near.take(order, mode="wrap"), axis=1)
        firsts = np.searchsorted(ranks[order], np.arange(size + 1))
        for low, high in pairwise(self._borders.tolist()):
            own = firsts[low : high + 1]
            movers, span = np.nonzero(own[1:] > own[:-1])[0], slice(own[0], own[-1])
            yield _Pairs(
                vertices[:, span],
                is_end[span],
                limits[0, span],
                limits[1, span],
                movers,
                own[movers] - own[0],
            )

    def _move(
        self, members: _Class, pairs: _Pairs, temperature: float, random: np.random.Generator
    ) -> None:
        points, moves, movers = self._points, self._moves[:, None], members.movers
        keys = _keys(points[members.tail] - points[members.head] + moves)
        others = self._counts.take(keys) - (keys == keys[0])
        prices = self._lengthiness.take(keys) + 1 / (1 + others)
        cost = np.add.reduceat(prices, members.firsts, axis=1) + _FORBIDDEN * self._barred(movers)
        crowding, spare = self._crowding(pairs)
        cost[:, pairs.movers] += np.add.reduceat(crowding, pairs.firsts, axis=1)
        choice = (cost - random.gumbel(0, temperature, cost.shape)).argmin(axis=0)

        # Each has taken the others to stand still. Of two that might meet, the faster waits.
        strides = np.zeros(len(points))
        strides[movers] = self._strides[choice] * (1 + 1e-9 * movers)
        own, one, other = strides.take(pairs.vertices)
        other += one
        strides[pairs.vertices[0, (other > 0) & (own > other) & (own + other > spare)]] = 0
        choice *= strides[movers] > 0

        points[movers] += self._moves[choice]
        chosen = keys[choice[members.owner], np.arange(keys.shape[1])]
        np.subtract.at(self._counts, keys[0], np.float32(1))
        np.add.at(self._counts, chosen, np.float32(1))

    def _barred(self, movers: Indices) -> Mask:
        """The moves out of the box, and those against the flow."""
        after = self._points[movers] + self._moves[:, None]
        offset = after - self._middle
        barred: Mask = np.maximum(np.abs(offset.real), np.abs(offset.imag)) > self._side / 2
        if self._flowing.size:
            (tail, head), depths = self._flowing, (self._points / self._way).real
            least, most = np.full_like(depths, -np.inf), np.full_like(depths, np.inf)
            np.maximum.at(least, head, depths[tail])
            np.minimum.at(most, tail, depths[head])
            depths = (after / self._way).real
            barred |= (depths <= least[movers]) | (depths >= most[movers])
        return barred

    def _crowding(self, pairs: _Pairs) -> tuple[Reals, Reals]:
        """The cost of each pair, vast if its vertex meets its edge; and the gap that it can spare.

        All that counts is a polynomial in the move, so one product of matrices gives it. The
        numbers are whole, and exact where they are near zero.
        """
        mover, origin, third = self._points.take(pairs.vertices)
        a, b, is_end = mover - origin, third - origin, pairs.is_end
        product, edge = a * b.conj(), np.where(is_end, a, b)
        left = 1j * np.sign(product.imag)
        # The linear coefficients as one complex number, then the constant and that of |move|².
        terms = np.zeros((5, len(a), 2), dtype=np.complex64)
        terms[0, :, 0], terms[0, :, 1] = np.where(left, left, 1j) * b, np.abs(product.imag)
        terms[1, :, 0], terms[1, :, 1] = b, product.real
        terms[2, :, 0], terms[2, :, 1] = 2 * is_end * a, edge * edge.conj() + (1e-3 + 1j * is_end)
        terms[3, :, 0] = np.where(is_end, left, -left) * (b - a)
        terms[4, :, 0] = -left * np.where(is_end, b, a)
        side, along, square, *cone = self._monomials @ terms.view(np.float32).transpose(0, 2, 1)
        beyond = along - np.minimum(np.maximum(along, 0), square)
        share = np.sqrt((side * side + beyond * beyond) / square) / pairs.wanted
        cost = (share < 1) * (tuning.TOUCHING - (tuning.TOUCHING - tuning.CROWDED) * share)
        cost += np.float32(tuning.SLIVER) * (share < pairs.sliver)
        # The vertex meets the edge if the move changes its side within a cone of directions.
        cost += _FORBIDDEN * ((share == 0) | (side < 0) & (np.minimum(*cone) >= 0) & (left != 0))
        return cost, np.maximum(share[0] - 1, 0) * pairs.wanted
