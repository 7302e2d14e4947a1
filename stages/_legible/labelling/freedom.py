"""The ways in which a drawing can move and keep its slopes, its pins and its symmetry."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np
from gmpy2 import lcm, mpq

from ....pipeline.checks.symmetry import generators_shown
from ....pipeline.checks.verification import violations
from ....pipeline.exact.geometry import Point, centroid, minus
from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import FLOW_VECTORS
from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.sketch import Direction
from ..._plane.faces import components, reach
from ..palettes import direction_of
from ..recovery.elimination import Row, Solutions
from ..recovery.finish import shortened
from ..recovery.upright import about_centroid
from ..relaxation.mesh import Points
from . import tuning


class Freedom:
    """Linear equations that stay true at any scale. Vertex v has the unknowns 2v and 2v + 1."""

    def __init__(
        self, drawing: Drawing, directions: Mapping[Dart, Direction] | None, *, alike: bool = True
    ) -> None:
        """The edges get these `directions`, or else keep their own.

        In a rooted tree siblings stay level, and if `alike`, equal subtrees stay alike.
        """
        self._drawing, points = drawing, drawing.points
        edges = (edge[:2] for edge in drawing.graph.edges)
        directions = directions or {(u, v): direction_of(points[u], points[v]) for u, v in edges}
        rows = [_row([(u, y, -x), (v, -y, x)]) for (u, v), (x, y) in directions.items()]
        rows += [*_likenesses(drawing, alike=alike), *_similar(drawing.constraints.pins)]
        self._solutions = Solutions(rows, 2 * len(points))
        basis = np.linalg.qr(self._solutions.basis())[0]
        self.motions: Points = basis[::2] + 1j * basis[1::2]
        """A column for each; they are orthonormal."""

    def nearest(self, points: Points) -> Points:
        return np.asarray(self.motions @ (self.motions.conj().T @ points).real)

    def symmetric_motions(self) -> Points | None:
        """Those that keep the symmetries of every component; None if none shows any."""
        graph, points = self._drawing.graph, self._drawing.points
        near, misses = np.array(about_centroid(points)), []
        for vertices in (list(c) for c in components(graph.neighbours) if len(c) > 2):
            local = {v: i for i, v in enumerate(vertices)}
            rings = [[local[w] for w in graph.neighbours[v]] for v in vertices]
            at, moves = (each[vertices] - each[vertices].mean(0) for each in (near, self.motions))
            for image, mirror in generators_shown(rings, [points[v] for v in vertices]):
                factor = np.vdot(at.conj() if mirror else at, at[image]) / np.vdot(at, at)
                misses.append(moves[image] - factor * (moves.conj() if mirror else moves))
        if not misses:
            return None
        miss = np.vstack(misses)
        squares, sums = np.linalg.eigh((miss.conj().T @ miss).real)
        return np.asarray(self.motions @ sums[:, squares < tuning.NEARLY_SYMMETRIC**2])

    def exact(self, points: Points) -> Drawing | None:
        """The verified drawing at exact points near these."""
        solutions, wanted = self._solutions, points.view(np.float64)
        for unit in tuning.UNITS:
            values = solutions.solution([round(wanted[j] * unit) for j in solutions.free])
            if np.abs(np.array(values, dtype=np.float64) / unit - wanted).max() < tuning.SETTLED:
                found = shortened(list(zip(values[::2], values[1::2], strict=True)))
                other = moved(self._drawing, _in_place(found, self._drawing))
                least = other.constraints.min_clearance
                if not violations(other) and (not least or other.clearance >= least):
                    return other
        return None


def moved(drawing: Drawing, points: Sequence[Point]) -> Drawing:
    vertices = drawing.graph.vertices
    return replace(drawing, positions={v.id: p for v, p in zip(vertices, points, strict=True)})


def _in_place(points: Sequence[Point], drawing: Drawing) -> Sequence[Point]:
    """Scaled and shifted onto the pins, or to about where the sketch is."""
    pins, before = drawing.constraints.pins, drawing.points
    if not pins and not drawing.constraints.places:
        return points
    fixed = list(pins) if len(pins) > 1 else range(len(points))
    old, new = (
        sum(max(values) - min(values) for values in zip(*(at[v] for v in fixed), strict=True))
        for at in (before, points)
    )
    scale = mpq(old) / mpq(new)
    if len(pins) < 2:
        scale = mpq(Fraction(f"{float(scale):.2e}"))
    first = next(iter(pins), None)
    if first is None:
        middle = centroid(before)
        first = min(fixed, key=lambda v: sum(map(abs, minus(before[v], middle))))
    (x0, y0), steps = before[first], (minus(p, points[first]) for p in points)
    return [(x0 + scale * x, y0 + scale * y) for x, y in steps]


def _similar(pins: Mapping[int, Point]) -> Iterator[Row]:
    """The pinned vertices are only scaled and shifted together, which can be undone."""
    if len(pins) < 2:
        return
    (first, origin), *others = pins.items()
    offsets = {(v, axis): p[axis] - origin[axis] for v, p in others for axis in (0, 1)}
    far, way = max(offsets, key=lambda key: abs(offsets[key]))
    for (v, axis), offset in offsets.items():
        whole = lcm(offset.denominator, offsets[far, way].denominator)
        a, b = int(offsets[far, way] * whole), int(offset * whole)
        own, other = (a * (1 - axis), a * axis), (b * (1 - way), b * way)
        terms = [(v, *own), (first, other[0] - own[0], other[1] - own[1])]
        yield _row([*terms, (far, -other[0], -other[1])])


def is_rooted_forest(drawing: Drawing) -> bool:
    return bool(_away_from_roots(drawing))


def _away_from_roots(drawing: Drawing) -> Sequence[Dart]:
    """All edges, if the drawing is one of rooted trees; else none."""
    flowing, edges = drawing.constraints.flowing, len(drawing.graph.edges)
    ways = flowing, [(head, tail) for tail, head in flowing]
    return next((darts for darts in ways if len({head for _, head in darts}) == edges), ())


def _likenesses(drawing: Drawing, *, alike: bool) -> Iterator[Row]:
    constraints, points, darts = drawing.constraints, drawing.points, _away_from_roots(drawing)
    if constraints.flow is None or not darts:
        return
    children: list[list[int]] = [[] for _ in points]
    for v, w in sorted(darts, key=lambda dart: points[dart[1]]):
        children[v].append(w)
    roots = set(range(len(points))).difference(w for _, w in darts)
    x, y = FLOW_VECTORS[constraints.flow]
    models: dict[object, int] = {}
    model: dict[int, int] = {}
    for v in (v for root in sorted(roots) for v in reversed(reach(children, root, set()))):
        subtree = tuple((minus(points[w], points[v]), model[w]) for w in children[v])
        model[v] = twin = models.setdefault(subtree, v) if alike else v
        for w, like in zip(children[v], children[twin], strict=True):
            first = children[v][0]
            if twin != v:
                yield _row([(w, x, y), (v, -x, -y), (like, -x, -y), (twin, x, y)])
            elif w != first and minus(points[w], points[first])[abs(y)] == 0:
                yield _row([(w, x, y), (first, -x, -y)])


def _row(terms: Sequence[tuple[int, int, int]]) -> Row:
    """An equation, from vertices with the factors of their x and their y."""
    row: Counter[int] = Counter()
    for v, across, up in terms:
        row[2 * v] += across
        row[2 * v + 1] += up
    return {unknown: factor for unknown, factor in row.items() if factor}
