"""From floats that nearly have their directions to short rationals that have them exactly.

The unknowns are the lengths of the edges, in units of their directions, and every inner face must
close. The free lengths are rounded, as coarsely as the clearance allows, and fix the others.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, point
from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.sketch import Direction, Draft, Sketch
from ..._plane.faces import darts
from ..merit import LARGE
from ..palettes import unit_vectors
from ..relaxation.linear import numerics
from ..relaxation.mesh import Mesh, Points, Reals, packed, rational
from ..relaxation.proximity import Proximity
from ..relaxation.symmetry import symmetries
from . import tuning
from .elimination import Row, Solutions
from .rounding import in_turn, projected

_latest: list[tuple[object, tuple[Point, ...] | None]] = []
"""The search makes a large draft exact to test it, and `make-exact` then asks for the same."""


def exact_parts(sketch: Sketch) -> tuple[tuple[Point, ...] | None, ...]:
    least = sketch.aims.min_clearance
    keys = [_key(part.drafts[0], part.constraints, least) for part in sketch.parts]
    known = {
        key: exact_points(part.drafts[0], part.constraints, least)
        for key, part in dict(zip(keys, sketch.parts, strict=True)).items()
    }
    _latest.clear()
    return tuple(known[key] for key in keys)


def exact_points(
    draft: Draft, constraints: Constraints, least: float | None
) -> tuple[Point, ...] | None:
    """They keep the clearance `least` if they can. None if the directions are impossible."""
    key = _key(draft, constraints, least)
    for known, points in _latest[:]:
        if known == key:
            return points
    with numerics():
        points = _piece(draft, constraints, least)
    _latest[:] = [(key, points)]
    return points


def _key(draft: Draft, constraints: Constraints, least: float | None) -> object:
    directions = draft.directions is not None and tuple(draft.directions.items())
    return *draft[:4], directions, draft.crossings, constraints.key, least


def _piece(draft: Draft, constraints: Constraints, least: float | None) -> tuple[Point, ...] | None:
    if draft.outer is None:
        return (point(0, 0),)
    if draft.points is None or draft.directions is None:
        return None
    if draft.is_exact:
        return tuple((mpq(x), mpq(y)) for x, y in draft.points)
    points = packed(draft.points)
    if len(points) == 2:
        x, y = draft.directions.get((0, 1), (1, 0))
        backward = ((points[1] - points[0]) / complex(x, y)).real < 0
        return point(0, 0), point(-x, -y) if backward else point(x, y)
    mesh = Mesh(draft.rotation, draft.outer, draft.crossings, constraints)
    recover = partial(recovered, mesh, Proximity(mesh), points, draft.directions, least)
    # Every coarse rounding that is tried may flip a thin face. The search has tested a fine one.
    found = recover(tidy=True) or (recover() if mesh.size <= LARGE else None)
    return tuple(found) if found else None


def recovered(
    mesh: Mesh,
    proximity: Proximity,
    points: Points,
    directions: Mapping[Dart, Direction],
    least: float | None = None,
    *,
    tidy: bool = False,
) -> list[Point] | None:
    """A verified drawing near `points`. If `tidy`, it is symmetric and its numbers are short."""
    if _already_exact(mesh, points, directions):
        return rational(points)
    lengths, clearance = _Lengths(mesh, points, directions), proximity.clearance(points)
    accepted = min(clearance, tuning.ACCEPTED / math.sqrt(mesh.size))
    share = tuning.KEPT if mesh.size <= LARGE else tuning.LARGE_KEPT
    enough = max(least or 0, accepted, share * clearance)
    ties = lengths.ties(points, tuning.SYMMETRY_TOLERANCE * proximity.least(points)) if tidy else []
    fallback, most = None, 0.0
    for equations in ([ties] if ties else []) + [[]]:
        solutions = Solutions(lengths.closings() + equations, len(lengths.vectors))
        roundings = lengths.roundings(solutions, points, tidy)
        for kept, values in _best_first(roundings, proximity, enough):
            if kept <= most:
                continue
            exact = lengths.placed(solutions.solution([int(value) for value in values]))
            if mesh.is_drawn_by(exact):
                if kept >= enough:
                    return exact
                fallback, most = exact, kept
    return fallback


def _best_first(
    roundings: Iterator[tuple[float, Reals, Points]], proximity: Proximity, enough: float
) -> list[tuple[float, Reals]]:
    """Each with its clearance. Among those that have `enough`, a coarse unit counts too."""
    ranked, good_in_a_row = [], 0
    for unit, values, drawn in roundings:
        kept = proximity.clearance(drawn)
        good = kept >= enough
        ranked.append(((good, kept * unit ** (tuning.COARSE_GAIN * good)), kept, values))
        good_in_a_row = (good_in_a_row + 1) * good
        if good_in_a_row >= tuning.GOOD_IN_A_ROW:
            break
    ranked.sort(key=lambda entry: entry[0], reverse=True)
    return [(kept, values) for _, kept, values in ranked]


def _already_exact(mesh: Mesh, points: Points, directions: Mapping[Dart, Direction]) -> bool:
    if (np.rint(points) != points).any() or np.abs(points).max() > 1e6:
        return False
    vectors = zip(mesh.edges, mesh.vectors(points).tolist(), strict=True)
    parallel = all(
        vector.real * directions[edge][1] == vector.imag * directions[edge][0]
        for edge, vector in vectors
        if edge in directions
    )
    return parallel and mesh.is_drawn_by(rational(points))


class _Lengths:
    """An edge with a direction has one unknown, a positive one. Any other has its x and its y."""

    def __init__(self, mesh: Mesh, points: Points, directions: Mapping[Dart, Direction]) -> None:
        self._mesh, self._directions = mesh, directions
        units = unit_vectors(directions.values())
        size = round(max((math.hypot(*units[d]) for d in directions.values()), default=1))
        self.vectors: list[Direction] = []
        self._unknowns: list[range] = []
        for edge, vector in zip(mesh.edges, mesh.vectors(points).tolist(), strict=True):
            first = len(self.vectors)
            if edge in directions:
                x, y = units[directions[edge]]
                self.vectors.append((x, y) if x * vector.real + y * vector.imag > 0 else (-x, -y))
            else:
                self.vectors += (size, 0), (0, size)
            self._unknowns.append(range(first, len(self.vectors)))
        self._tree = [(0, w) for w in mesh.rotation[0]]
        seen = {0, *mesh.rotation[0]}
        for _, v in self._tree:
            self._tree += ((v, w) for w in mesh.rotation[v] if w not in seen)
            seen.update(mesh.rotation[v])

    def _terms(self, dart: Dart) -> Iterator[tuple[int, int, int]]:
        sign = 1 if dart[0] < dart[1] else -1
        for j in self._unknowns[self._mesh.edge_number[dart]]:
            yield j, sign * self.vectors[j][0], sign * self.vectors[j][1]

    def closings(self) -> list[Row]:
        rows: list[Row] = []
        for walk in self._mesh.cycles():
            across: Counter[int] = Counter()
            upward: Counter[int] = Counter()
            for j, x, y in (term for dart in darts(walk) for term in self._terms(dart)):
                across[j] += x
                upward[j] += y
            rows += dict(across), dict(upward)
        return rows

    def ties(self, points: Points, tolerance: float) -> list[Row]:
        """Edges that a symmetry of the drawing exchanges are equally long."""
        turns, mirrors = symmetries(self._mesh, points - points.mean(), tolerance)
        rows = []
        for image in (symmetry.image.tolist() for symmetry in turns[:1] + mirrors[:1]):
            for own, (u, v) in zip(self._unknowns, self._mesh.edges, strict=True):
                other = self._unknowns[self._mesh.edge_number[image[u], image[v]]]
                a, b = (math.hypot(*self.vectors[unknowns[0]]) for unknowns in (own, other))
                if (
                    own != other
                    and len(own) == len(other) == 1
                    and abs(a / b - 1) < tuning.EQUAL_UNITS
                ):
                    rows.append({own[0]: 1, other[0]: -1})
        return rows

    def roundings(
        self, solutions: Solutions, points: Points, tidy: bool
    ) -> Iterator[tuple[float, Reals, Points]]:
        """For ever finer units: the unit, whole free values near `points`, and their drawing."""
        if not solutions.free:
            return
        mesh, vectors = self._mesh, packed(self.vectors)
        coarsest = np.abs(mesh.vectors(points)).min() / np.abs(vectors).min()
        if mesh.size <= LARGE:
            units = coarsest * 0.5 ** np.array(
                tuning.TIDY_HALVINGS if tidy else tuning.FINE_HALVINGS
            )
            basis = solutions.basis()
            if not np.isfinite(basis).all():
                return
            values = in_turn(mesh, self._float_placed(basis), points, units)
            lengths = basis @ values
        else:
            units = coarsest * 0.5 ** np.array(tuning.LARGE_HALVINGS)
            edges = mesh.vectors(projected(mesh, points, self._directions))
            wanted = (edges.repeat([len(own) for own in self._unknowns]) / vectors).real
            values = np.rint(wanted[solutions.free, None] / units)
            lengths = solutions.float_solutions(values)
        directed = [unknowns[0] for unknowns in self._unknowns if len(unknowns) == 1]
        positive = (lengths[directed] > 1e-9).all(axis=0) & np.isfinite(lengths).all(axis=0)
        drawn = self._float_placed(lengths)
        for i in np.nonzero(positive)[0]:
            yield float(units[i]), values[:, i], drawn[:, i] * units[i]

    def _float_placed(self, lengths: Reals) -> Points:
        """`placed`, for each column."""
        mesh, firsts = self._mesh, [own[0] for own in self._unknowns]
        edges = np.add.reduceat(lengths * packed(self.vectors)[:, None], firsts)
        parents, children = np.array(self._tree).T
        steps = edges[mesh.edges_of(parents, children)] * np.sign(children - parents)[:, None]
        points = np.zeros((mesh.size, lengths.shape[1]), dtype=np.complex128)
        for (u, v), step in zip(self._tree, steps, strict=True):
            points[v] = points[u] + step
        return points

    def placed(self, lengths: Sequence[mpq]) -> list[Point]:
        points = [point(0, 0)] * self._mesh.size
        for u, v in self._tree:
            points[v] = points[u]
            for j, x, y in self._terms((u, v)):
                points[v] = along(points[v], lengths[j], point(x, y))
        return points
