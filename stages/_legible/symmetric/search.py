"""A drawing that shows the symmetries of its embedding, on as few slopes as it can."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, takewhile
from typing import Any

import numpy as np
from gmpy2 import mpq

from ....pipeline.checks.symmetry import symmetries_shown
from ....pipeline.exact.geometry import Point
from ....pipeline.exact.topology import Dart
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Direction, Draft
from ..bounds.lower import evident_bound, is_overbraced
from ..flow.palettes import flow_bound, flow_palettes
from ..merit import LEAST_ANGLE, Standard
from ..palettes import direction_of, even_palette, spread_subset
from ..progress import Budget
from ..recovery.lengths import recovered
from ..relaxation.mesh import Mesh, Points, bearings, extent, packed, rational, unpacked
from ..relaxation.penalties import flow_vector
from ..relaxation.proximity import Proximity
from ..relaxation.start import spread_out
from ..relaxation.symmetry import Group, Symmetry, symmetries
from ..relaxation.tuning import TOO_FINE
from ..snapping.attempt import Attempt
from ..snapping.orientations import Orientation, Rays, Start
from ..snapping.tuning import SYMMETRIC_PACE
from . import tuning
from .embeddings import mirrors_of
from .regular import EXACT_TURNS, regular_direction, regular_palette, symmetric_rounding


def symmetric_start(draft: Draft, constraints: Constraints) -> Start:
    """The draft's own points may come from the user or from a flow, and be lopsided."""
    assert draft.outer is not None and draft.points is not None
    mesh = Mesh(draft.rotation, draft.outer, (), constraints)
    if constraints.flow is None:
        return unbuckled(Start(draft._replace(points=unpacked(spread_out(mesh))), constraints))
    points = packed(draft.points)
    for image in mirrors_of(draft.rotation, draft.outer, constraints):
        twins = np.array([image[v] for v in range(mesh.size)])
        mirror = Symmetry(twins, flow_vector(constraints) ** 2, True)
        mean = Group((), mirror).average(points - points.mean())
        if Proximity(mesh).clearance(mean) > TOO_FINE and mesh.is_drawn_by(rational(mean)):
            points = spread_out(mesh, mean)
            break
    return Start(draft._replace(points=unpacked(points)), constraints)


def unbuckled(start: Start) -> Start:
    """A start that has lost its symmetry in relaxing gets it back, if it is still near to it."""
    mesh, points = start.mesh, start.points - start.points.mean()
    turns, mirrors = symmetries(mesh, points, tuning.BUCKLED * extent(points))
    order = len(turns) + 1
    steps = (round(cmath.phase(turn.factor) * order / math.tau) for turn in turns)
    turns = [
        turn._replace(factor=cmath.exp(1j * math.tau * step / order))
        for turn, step in zip(turns, steps, strict=True)
    ]
    mean = Group(tuple(turns), mirrors[0] if mirrors else None).average(points)
    moved = np.abs(mean - points).max() > tuning.REGULAR * extent(points) / 2
    if moved and start.proximity.clearance(mean) > TOO_FINE and mesh.is_drawn_by(rational(mean)):
        return Start(
            start.draft._replace(points=unpacked(spread_out(mesh, mean))), mesh.constraints
        )
    return start


class SymmetricSearch:
    """`best` is an exact draft, and `order` the number of symmetries that it shows."""

    def __init__(self, start: Start, aims: Aims, budget: Budget, more_than: int = 1) -> None:
        self._start, self._aims, self._budget = start, aims, budget
        self._standard = Standard.of(aims, start.mesh.size, start.clearance)
        draft, constraints = start.draft, start.mesh.constraints
        bound = draft.lower_bound or evident_bound(draft.rotation)
        self._floor = max(bound, flow_bound(draft.rotation, constraints), 2)
        unasked = tuning.UNASKED_STEPS * aims.effort / math.sqrt(start.mesh.size)
        unasked /= 1 + is_overbraced(draft.rotation, 3)  # Then attempts seldom succeed.
        self._steps = budget.total if constraints.symmetry else min(budget.total, unasked)
        self.best: Draft | None = None
        self.order, self._cost = more_than, 0.0

    def run(self, upright: Group | None = None) -> None:
        """The start has the symmetries `upright`, or else those of its outer face."""
        start, aims, tried = self._start, self._aims, math.inf
        orientations = [Orientation(0, upright)] if upright else self._upright()
        if orientations and not aims.directions:
            group = orientations[0].group
            assert group is not None
            if start.mesh.constraints.flow is None:
                self._on_regular_palettes(orientations)
                tried = group.order
            points = start.points * cmath.exp(1j * orientations[0].turn)
            self._unsnapped(group.average(points - points.mean()), group)
        if start.mesh.constraints.flow or not self.best:
            self._on_usual_palettes(upright, below=tried)

    def _upright(self) -> list[Orientation]:
        """With all symmetries, and each kind of mirror upright in turn; first across an edge."""
        start, mesh = self._start, self._start.mesh
        points = start.points - start.points.mean()
        turns, mirrors = symmetries(mesh, points, tuning.REGULAR * extent(points))
        if mesh.constraints.flow:
            along = flow_vector(mesh.constraints) ** 2
            upright = (m for m in mirrors if abs(m.factor - along) < tuning.REGULAR)
            return [Orientation(0, Group((), m._replace(factor=along))) for m in upright]
        mirrors.sort(key=lambda mirror: sum(mirror.image[v] == v for v in mesh.walks[0]))
        found = []
        for mirror in mirrors:
            turn = (math.pi - cmath.phase(mirror.factor)) / 2
            found.append(Orientation(turn, Group(tuple(turns), mirror._replace(factor=-1))))
        return found or [Orientation(0, Group(tuple(turns), None))] * bool(turns)

    def _on_regular_palettes(self, orientations: Sequence[Orientation]) -> None:
        group = orientations[0].group
        assert group is not None
        turns = len(group.turns) + 1
        step = turns if turns % 2 else turns // 2
        least = step * math.ceil(self._floor / step)
        for slopes in range(least, least + step * tuning.PALETTES, step):
            if not self._is_hopeful(group, slopes):
                return
            for level in (True, False):
                rays = Rays(regular_palette(slopes, turns, level=level))
                for orientation in orientations:
                    if not group.mirror:
                        orientation = orientation._replace(turn=self._start.aligned(rays))
                    self._attempt(rays, orientation)

    def _on_usual_palettes(self, upright: Group | None, below: float) -> None:
        """With a limit on the slopes, or a flow, a lesser symmetry may be all that fits."""
        for rays in takewhile(lambda _: self._budget.spent < self._steps, self._usual_rays()):
            own = self._start.symmetric_orientations(rays)
            fitting = [Orientation(0, upright)] if upright else own
            options = [pair for each in fitting for pair in _with_fewer_turns(each)]
            for order, orientation in sorted(options, key=lambda pair: -pair[0]):
                if order < below:
                    self._attempt(rays, orientation)

    def _usual_rays(self) -> Iterator[Rays]:
        aims, flow = self._aims, self._start.mesh.constraints.flow
        sizes = range(self._floor, (aims.most_slopes or self._floor + tuning.PALETTES) + 1)
        for slopes in dict.fromkeys([*islice(sizes, tuning.PALETTES), *sizes[-1:]]):
            if aims.directions:
                yield Rays(spread_subset(aims.directions, slopes))
            else:
                yield from map(
                    Rays, flow_palettes(slopes, flow) if flow else [even_palette(slopes)]
                )

    def _attempt(self, rays: Rays, orientation: Orientation) -> None:
        group, budget = orientation.group, self._budget
        assert group is not None
        if self._is_hopeful(group, len(rays.palette)) and budget.spent < self._steps:
            found = Attempt(self._start, rays, orientation, SYMMETRIC_PACE, budget).run(0)
            if found:
                self._make_exact(found.points, found.directions, group)

    def _is_hopeful(self, group: Group, slopes: int) -> bool:
        allowed = slopes <= (self._aims.most_slopes or slopes)
        return allowed and (group.order, -slopes) > (self.order, -self._cost)

    def _unsnapped(self, points: Points, group: Group) -> None:
        """The last resort: only edges that the symmetry makes parallel share a slope."""
        mesh, turns = self._start.mesh, len(group.turns) + 1
        unit = self._start.proximity.least(points) / tuning.GRID
        self._offer(symmetric_rounding(points, group, unit), group.order)
        if turns not in EXACT_TURNS:
            angles = ((bearings(mesh.vectors(points)) + tuning.PARALLEL) % math.pi).tolist()
            directions, last = {}, -math.inf
            for angle, edge in sorted(zip(angles, mesh.edges, strict=True)):
                last = last if angle - last < tuning.PARALLEL else angle
                directions[edge] = regular_direction(last - tuning.PARALLEL, turns)
            if self._is_hopeful(group, len(set(directions.values()))):
                self._make_exact(points, directions, group)

    def _make_exact(
        self, points: Points, directions: Mapping[Dart, Direction], group: Group
    ) -> None:
        """Rational directions may close too few faces. Then as many as will are kept."""
        mesh, proximity = self._start.mesh, self._start.proximity
        for tidy in (True, False):
            if self._offer(recovered(mesh, proximity, points, directions, tidy=tidy), group.order):
                return
        if self._aims.directions or not mesh.constraints.symmetry:
            return
        classes: dict[Direction, dict[Dart, Direction]] = {}
        for edge, direction in directions.items():
            classes.setdefault(direction, {})[edge] = direction
        kept: dict[Dart, Direction] = {}
        for parallel in sorted(classes.values(), key=len, reverse=True)[: tuning.CLASSES]:
            self._budget.spend(tuning.RECOVERY)
            if self._offer(recovered(mesh, proximity, points, kept | parallel), group.order):
                kept |= parallel

    def _offer(self, exact: Sequence[Point] | None, order: int) -> bool:
        """Whether a drawing is sound and regular to the eye. The best so far is kept."""
        mesh = self._start.mesh
        if exact is None or not mesh.is_drawn_by(exact):
            return False
        tolerance = tuning.NEARLY_REGULAR if self._aims.most_slopes else tuning.REGULAR
        if symmetries_shown(mesh.rotation, exact, mpq(tolerance)) < order:
            return False
        points = packed([(float(x), float(y)) for x, y in exact])
        directions = {(u, v): direction_of(exact[u], exact[v]) for u, v in mesh.edges}
        slopes = len(set(directions.values()))
        angle = mesh.least_angle(points)
        if angle < LEAST_ANGLE and not mesh.constraints.symmetry:
            return False
        cost = self._standard.cost(slopes, self._start.proximity.clearance(points), angle)
        cost += tuning.FALSE_PARALLEL * (slopes - _slopes_to_the_eye(mesh, points))
        if cost < math.inf and (order, -cost) > (self.order, -self._cost):
            places: Any = tuple(exact)
            self.best = self._start.draft._replace(points=places, directions=FrozenDict(directions))
            self.order, self._cost = order, cost
        return True


def _with_fewer_turns(orientation: Orientation) -> Iterator[tuple[int, Orientation]]:
    """It, and those that keep only every second or third turn; each with its group's order."""
    group = orientation.group
    assert group is not None
    turns = len(group.turns) + 1
    for step in (1, 2, 3):
        if step == 1 or (turns % step == 0 and step < turns):
            part = group._replace(turns=group.turns[step - 1 :: step])
            yield part.order, orientation._replace(group=part)


def _slopes_to_the_eye(mesh: Mesh, points: Points) -> int:
    angles = np.sort(bearings(mesh.vectors(points)) % math.pi)
    return int((np.diff(angles, append=angles[0] + math.pi) > tuning.LOOKS_PARALLEL).sum())
