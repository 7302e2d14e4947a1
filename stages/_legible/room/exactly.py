"""From an exact drawing to one with room for its labels, and exactly as many slopes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from gmpy2 import mpq

from ....pipeline.checks.constraints import unmet
from ....pipeline.checks.verification import violations
from ....pipeline.exact.geometry import Point, minus
from ....pipeline.ir.constraints import FLOW_VECTORS
from ....pipeline.ir.drawing import Drawing
from ..._plane.faces import reach
from ..recovery.elimination import Row, Solutions
from ..recovery.finish import shortened
from ..recovery.upright import about_centroid, direction_of
from ..relaxation.linear import numerics
from ..relaxation.mesh import Points
from . import tuning
from .boxes import Boxes
from .stretching import Stretching


def with_room(
    drawing: Drawing, halves: Mapping[int, complex], page: complex, *, inside: bool
) -> Drawing:
    """`halves` has half the width and height of each label, and `page` the whole of both."""
    ends = np.array([edge[:2] for edge in drawing.graph.edges]).T

    def prepared(view: Drawing) -> tuple[Stretching, Drawing]:
        points = np.array(about_centroid(view.points))
        boxes = Boxes(ends, points, halves, inside=inside)
        return Stretching(ends, points, boxes, page, drawing.constraints), view

    def prospect(trial: tuple[Stretching, Drawing]) -> tuple[int, float]:
        """A little overlap is not worth another shape, since lengths alone can mend it."""
        stretching, view = trial
        return stretching.hemmed_in, stretching.trouble.depth - tuning.LOYALTY * (view is drawing)

    with numerics():
        trials = [prepared(drawing)]
        best, least = drawing, trials[0][0].trouble.cramped
        if least:
            trials += map(prepared, _reshaped(drawing, page, hemmed_in=trials[0][0].hemmed_in > 0))
        trials.sort(key=prospect)
        for stretching, view in trials[: tuning.SHAPES]:
            if least <= stretching.hemmed_in:
                break
            kept = [*_directions(view), *_likenesses(view)]
            stretching.run(kept)
            if stretching.trouble.cramped < least and (
                exact := _rounded(view, kept, stretching.points)
            ):
                best, least = exact, stretching.trouble.cramped
    return best


def _reshaped(drawing: Drawing, page: complex, *, hemmed_in: bool) -> Iterator[Drawing]:
    """Made taller, perhaps after a quarter turn. The slopes stay as few.

    That fills the page, and at a hub it opens the corners to the left and the right.
    """
    constraints, plane = drawing.constraints, drawing.plane
    upright = constraints.oriented or (drawing.graph.points and plane and plane.given != "nothing")
    for turned in (False,) if upright else (False, True):
        points = [(-y, x) for x, y in drawing.points] if turned else drawing.points
        width, height = (max(values) - min(values) for values in zip(*points, strict=True))
        ratio = max(1.0, page.imag / page.real * float(width / (height or width)))
        filling = max(factor for factor in tuning.TALLER if factor <= ratio)
        for taller in tuning.TALLER if hemmed_in else sorted({1, filling}):
            view = _at(drawing, [(x, y * mpq(taller)) for x, y in points])
            slopes = {direction_of(view.points[u], view.points[v]) for u, v, *_ in view.graph.edges}
            allowed = slopes.issubset(constraints.directions or slopes)
            if (turned or taller != 1) and allowed and not any(unmet(view, constraints)):
                yield view


def _rounded(drawing: Drawing, kept: Sequence[Row], points: Points) -> Drawing | None:
    """The drawing at exact points near these, which satisfy the equations."""
    solutions, wanted = Solutions(kept, 2 * len(points)), points.view(np.float64)
    for unit in tuning.UNITS:
        values = solutions.solution([round(wanted[j] * unit) for j in solutions.free])
        if np.abs(np.array(values, dtype=np.float64) / unit - wanted).max() < tuning.SETTLED:
            other = _at(drawing, shortened(list(zip(values[::2], values[1::2], strict=True))))
            if not violations(other) and other.clearance >= (other.constraints.min_clearance or 0):
                return other
    return None


def _at(drawing: Drawing, points: Sequence[Point]) -> Drawing:
    vertices = drawing.graph.vertices
    return replace(drawing, positions={v.id: p for v, p in zip(vertices, points, strict=True)})


def _directions(drawing: Drawing) -> Iterator[Row]:
    for u, v, *_ in drawing.graph.edges:
        x, y = direction_of(drawing.points[u], drawing.points[v])
        yield _row([(u, y, -x), (v, -y, x)])


def _likenesses(drawing: Drawing) -> Iterator[Row]:
    """In a rooted forest, siblings stay level, and subtrees that were drawn alike stay so."""
    constraints, points = drawing.constraints, drawing.points
    darts = constraints.flowing
    if len({head for _, head in darts}) < len(darts):
        darts = tuple((head, tail) for tail, head in darts)
    if constraints.flow is None or len({head for _, head in darts}) < len(drawing.graph.edges):
        return
    children: list[list[int]] = [[] for _ in points]
    for v, w in sorted(darts, key=lambda dart: points[dart[1]]):
        children[v].append(w)
    roots = set(range(len(points))).difference(w for _, w in darts)
    x, y = FLOW_VECTORS[constraints.flow]
    models: dict[object, int] = {}
    model: dict[int, int] = {}
    for v in (v for root in sorted(roots) for v in reversed(reach(children, root, set()))):
        shape = tuple((minus(points[w], points[v]), model[w]) for w in children[v])
        model[v] = twin = models.setdefault(shape, v)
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
