"""From an exact drawing to one with space for its labels, and with no more slopes.

Lengths are changed first, in the drawing as it is, turned, or taller. If labels stay cramped, the
edges are snapped anew, with the labels in the energy. If too many still are, all that is done again
for the smallest type that the painter may use.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import cycle

import numpy as np
from gmpy2 import mpq

from ....pipeline.checks.constraints import unmet
from ....pipeline.checks.symmetry import TOLERANCE
from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.sketch import Direction
from ....pipeline.text.sizes import SMALLER_TYPE
from ..flow.steepness import least_steepness
from ..flow.tuning import STEEP
from ..palettes import even_palette, palette_of, primitive
from ..progress import Budget, budget_of
from ..recovery.upright import about_centroid, directions_of
from ..relaxation.linear import numerics
from ..relaxation.mesh import Points
from ..snapping.orientations import Orientation, Rays
from ..snapping.tuning import BRISK_PACES, REPAIRS
from . import tuning
from .attempt import DrawnStart, LabelledAttempt
from .freedom import Freedom, is_rooted_forest, moved
from .sizes import Labels
from .stretching import Crowding, Stretching

_GOLDEN = (math.sqrt(5) - 1) / 2


def with_space_for(labels: Labels, drawing: Drawing) -> Drawing:
    with numerics():
        drawing, crowding = _Search(drawing, labels, again=False).run()
        if _is_serious(crowding, labels):
            smaller = labels._replace(page=labels.page / SMALLER_TYPE[-1])
            drawing, _ = _Search(drawing, smaller, again=True).run()
    return drawing


def _is_serious(crowding: Crowding, labels: Labels) -> bool:
    """Whether leader lines will not do. An outline has none to fall back on."""
    return crowding.cramped > (0 if labels.outlines else tuning.MOST_LED * len(labels.sizes))


class _Search:
    def __init__(self, drawing: Drawing, labels: Labels, *, again: bool) -> None:
        """If it is searched `again`, the drawing has been made taller for its hubs already."""
        self._again = again
        self._drawing, self._labels, self._constraints = drawing, labels, drawing.constraints
        self._ends = np.array([edge[:2] for edge in drawing.graph.edges]).T
        self._first = self._stretching(np.array(about_centroid(drawing.points)))
        self._best, self._least = drawing, self._first.crowding
        constraints, plane = drawing.constraints, drawing.plane
        self._rigid = bool(constraints.pins or constraints.places)
        """Whether every edge must keep its direction."""
        traced = drawing.graph.points and plane and plane.given != "nothing"
        at = np.array(about_centroid(drawing.points))
        axial = constraints.symmetry and _is_mirrored(at) and not _is_mirrored(1j * at)
        self._upright = bool(constraints.flow or axial or traced)

    def run(self) -> tuple[Drawing, Crowding]:
        if self._least.cramped:
            self._stretch_views(alike=True)
        if _is_serious(self._least, self._labels) and is_rooted_forest(self._drawing):
            self._first = self._stretching(np.array(about_centroid(self._drawing.points)))
            self._stretch_views(alike=False)
        if self._least.cramped and self._may_snap_anew():
            most = min(tuning.ATTEMPTS, tuning.ATTEMPT_WORK / len(self._drawing.points))
            effort = self._constraints.effort * (tuning.SECOND_EFFORT if self._again else 1)
            attempts = round(most * effort)
            with budget_of("placing labels", attempts) as budget:
                self._snap_anew(attempts, budget)
        return self._best, self._least

    def _stretching(self, points: Points) -> Stretching:
        return Stretching(self._ends, points, self._labels, self._constraints)

    def _stretch_views(self, *, alike: bool) -> None:
        def prospect(trial: tuple[Stretching, Drawing]) -> tuple[int, float]:
            """A little overlap is not worth another view, since lengths alone can mend it."""
            stretching, head_start = trial[0], tuning.HEAD_START * (trial[1] is self._drawing)
            return stretching.crowding.hemmed_in, stretching.crowding.depth - head_start

        trials = [(self._first, self._drawing)]
        trials += ((self._stretching(np.array(about_centroid(v.points))), v) for v in self._views())
        for stretching, view in sorted(trials, key=prospect)[: tuning.VIEWS]:
            if self._least.cramped <= (hemmed_in := stretching.crowding.hemmed_in):
                return
            freedom, start = Freedom(view, None, alike=alike), stretching.points
            if (symmetric := freedom.symmetric_motions()) is not None:
                self._try(stretching, freedom, symmetric)
                if self._constraints.symmetry or self._least.cramped <= hemmed_in:
                    continue
                stretching = self._stretching(start)
            self._try(stretching, freedom, freedom.motions)

    def _try(self, stretching: Stretching, freedom: Freedom, motions: Points) -> None:
        stretching.run(motions, tuning.TRIAL_ROUNDS)
        if stretching.crowding.cramped <= tuning.PROMISING * (self._least.cramped + 1):
            stretching.run(motions, tuning.ROUNDS - tuning.TRIAL_ROUNDS)
        gain = self._least.cost - stretching.crowding.cost
        if gain > tuning.GAIN and (exact := freedom.exact(stretching.points)):
            self._best, self._least = exact, stretching.crowding

    def _views(self) -> Iterator[Drawing]:
        """Made taller, perhaps after a quarter turn. The slopes stay as few.

        That fills the page, and at a hub it opens the corners to the left and the right.
        """
        drawing, page = self._drawing, self._labels.page
        for turned in () if self._rigid else (False,) if self._upright else (False, True):
            points = [(-y, x) for x, y in drawing.points] if turned else drawing.points
            width, height = (max(values) - min(values) for values in zip(*points, strict=True))
            ratio = max(1.0, page.imag / page.real * float(width / (height or width)))
            filling = max(factor for factor in tuning.TALLER if factor <= ratio)
            for_hubs = self._first.crowding.hemmed_in and not self._again
            for taller in tuning.TALLER if for_hubs else sorted({1, filling}):
                view = moved(drawing, [(x, y * mpq(taller)) for x, y in points])
                if (turned or taller != 1) and _is_allowed(view, self._constraints):
                    yield view

    def _may_snap_anew(self) -> bool:
        of_vertices = self._labels.beside or self._labels.outlines
        dictated = self._rigid or self._constraints.symmetry or is_rooted_forest(self._drawing)
        return bool(of_vertices) and not dictated and self._drawing.slopes > 1

    def _snap_anew(self, attempts: int, budget: Budget) -> None:
        drawing, constraints = self._drawing, self._constraints
        start, palette = DrawnStart(drawing), even_palette(drawing.slopes)
        if own := constraints.directions or self._upright:
            palette = palette_of(directions_of(drawing.graph.neighbours, drawing.points))
        tall = tuning.TALLER[:0:-1] if self._first.crowding.hemmed_in else tuning.TALLER[1::-1]
        rays, heights = Rays(palette), [1.0] if own else list(tall)
        succeeded = False
        for i, pace, taller in zip(range(attempts), cycle(BRISK_PACES), cycle(heights)):
            if self._least.cramped <= self._least.hemmed_in * (i >= tuning.FIRST_ATTEMPTS):
                return
            if i == tuning.FIRST_ATTEMPTS and not succeeded:
                return
            turned = constraints.flow or not self._upright
            orientation = start.varied(rays, i * _GOLDEN % 1) if turned else Orientation(0)
            with budget_of("", math.inf) as steps:
                attempt = LabelledAttempt(
                    start, rays, orientation, pace, steps, self._labels, taller
                )
                found = attempt.run(0, REPAIRS)
            if found:
                succeeded = True
                freedom = Freedom(drawing, _made_taller(found.directions, taller))
                self._try(self._stretching(freedom.nearest(found.points)), freedom, freedom.motions)
            budget.spend()


def _is_allowed(view: Drawing, constraints: Constraints) -> bool:
    slopes = directions_of(view.graph.neighbours, view.points)
    if constraints.flow in ("left", "right") and least_steepness(view.points, constraints) < STEEP:
        return False
    return slopes.issubset(constraints.directions or slopes) and not any(unmet(view, constraints))


def _is_mirrored(points: Points) -> bool:
    """In the line x = 0, by the places of the vertices alone."""
    return bool(np.abs(points[:, None] + points.conj()).min(axis=0).max() < 2 * TOLERANCE)


def _made_taller(directions: Mapping[Dart, Direction], taller: float) -> dict[Dart, Direction]:
    up, across = Fraction(taller).as_integer_ratio()
    return {edge: primitive(x * across, y * up) for edge, (x, y) in directions.items()}
