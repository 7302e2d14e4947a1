"""A symmetry together with a sketch or with pins, which leave the drawing no free place or turn.

Each component is bent into the largest symmetry that is near and sound. The search for a tidy
drawing then lowers the slopes, and takes only what still passes the check of symmetry.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...pipeline.checks.constraints import constraint_faults
from ...pipeline.checks.symmetry import TOLERANCE, symmetries_shown
from ...pipeline.exact.geometry import Point, floor_log2, power_of_two
from ...pipeline.exact.sweep import survey
from ...pipeline.exact.topology import Rotation
from ...pipeline.ir.constraints import Constraints
from ...pipeline.ir.frozen import FrozenDict
from ...pipeline.ir.sketch import Pieces, Plan, Tracing
from ...pipeline.report.errors import RefusalError
from ...pipeline.report.messages import note
from ...pipeline.report.phrases import listing
from .._legible.crossed.drafts import draft_of
from .._legible.relaxation.mesh import Points, extent
from .._legible.relaxation.symmetry import Group
from .._legible.symmetric import tuning
from .._legible.symmetric.automorphisms import refined
from .._legible.symmetric.embeddings import symmetries_of
from .._legible.symmetric.nearest import mean_turn, nearest_symmetric, resembled_groups
from .._legible.symmetric.showing import name_of, warn_of_fewer
from .._steering.impossible import induced_subgraph
from .._steering.results import not_found
from .pinned.extension import extended
from .tidy.following import followed


def symmetric_sketch(
    plan: Plan, tracing: Tracing, turn: float | None
) -> tuple[Plan, Tracing, float | None]:
    """The sketch made symmetric, to be followed in its place; and what is left of the `turn`."""
    bending, used = _Bending(plan, tracing.points), 0.0
    for component in bending.components:
        if (most := component.symmetries_of_embedding()) == 1:
            note(f"no symmetry was found that {component.name} can show as it is sketched")
            bending.orders[component.vertices[0]] = 1
        else:
            limit = tuning.SKETCH_TURN if turn is None else turn
            used = max(used, bending.bend(component, [component.own], most, limit))
    plan, tracing = bending.result()
    return plan, tracing, turn and turn - used


def symmetric_round_pins(
    pieces: Pieces, fitted: Sequence[Point] | None
) -> tuple[Pieces, list[Point] | None]:
    """`fitted` is the drawing with each piece moved onto its pins unbent, if there is one."""
    sketch, demands = pieces.sketch, pieces.sketch.constraints
    if fitted and not any(constraint_faults(sketch.plane.graph, fitted, demands)):
        return pieces, list(fitted)
    plain = replace(sketch, constraints=replace(demands, symmetry=False))
    if (points := extended(replace(pieces, sketch=plain))) is None:
        return pieces, None
    bending = _Bending(sketch, points)
    drawn = {part.vertices: own for part, own in zip(sketch.parts, pieces.points, strict=True)}
    for component in bending.components:
        if (most := demands.symmetries.get(component.vertices[0], 2)) > 1:
            starts = [component.own, *component.fitted(drawn.get(component.vertices))]
            bending.bend(component, starts, most, None)
    plan, tracing = bending.result()
    if list(tracing.points) != points:
        points = followed(plan, tracing, tuning.PINNED_TURN)
    constraints = replace(plan.constraints, places=demands.places)
    return replace(pieces, sketch=replace(sketch, constraints=constraints)), points


class _Shape(NamedTuple):
    order: int
    points: list[Point]
    turn: float = 0.0
    """Of the edges from where they were, on average."""


class _Component:
    """In its own numbers, and in floats that have it about the origin and of about unit size."""

    def __init__(
        self, plan: Plan, vertices: tuple[int, ...], demands: Constraints, points: Sequence[Point]
    ) -> None:
        self.vertices, self.demands = vertices, demands
        self.name = name_of(plan.plane.graph, vertices)
        self.graph = induced_subgraph(plan.plane.graph, vertices)
        self.exact = [points[v] for v in vertices]
        side = max(max(values) - min(values) for values in zip(*self.exact, strict=True))
        self._origin, self._unit = self.exact[0], power_of_two(floor_log2(side))
        (x0, y0), self._edges = self._origin, [edge[:2] for edge in self.graph.edges]
        self.own = np.array(
            [complex((x - x0) / self._unit, (y - y0) / self._unit) for x, y in self.exact]
        )

    def symmetries_of_embedding(self) -> int:
        draft = draft_of(self._edges, self.own)
        assert draft.outer is not None
        if draft.crossings:
            groups = resembled_groups(draft.rotation, self.own, self.demands)
            return max((group.order for group in groups), default=1)
        return len(symmetries_of(draft.rotation, draft.outer, self.demands))

    def fitted(self, piece: Sequence[Point] | None) -> Iterator[Points]:
        """A free drawing and its mirror image, laid as near to the pins as they go."""
        held = list(self.demands.pins)
        held = held if len(held) > 1 else list(range(len(self.own)))
        drawn = np.array([complex(*point) for point in piece or ()])
        flipped = drawn.conj() * (-1 if self.demands.flow in ("down", "up") else 1)
        for points in (drawn, flipped) if piece else ():
            points = points - points[held].mean()
            factor = np.vdot(points[held], self.own[held]) / np.vdot(points[held], points[held])
            if factor:
                yield (
                    points * (abs(factor) if self.demands.flow else factor) + self.own[held].mean()
                )

    def candidates(self, starts: Sequence[Points], limit: float | None) -> Iterator[_Shape]:
        """The most symmetric first."""
        pins = {v: complex(self.own[v]) for v in self.demands.pins}
        options: list[tuple[Group, Rotation, Points]] = []
        for start in starts if len(self.own) <= tuning.LARGEST_CROSSED else ():
            rotation = draft_of(self._edges, start).rotation
            options += (
                (g, rotation, start) for g in resembled_groups(rotation, start, self.demands)
            )
        as_it_is = symmetries_shown(self.graph.neighbours, self.exact)
        for order in sorted(
            {as_it_is, *(group.order for group, *_ in options)} - {1}, reverse=True
        ):
            if order == as_it_is and limit is None:
                yield _Shape(order, self.exact)
            found = []
            for group, rotation, start in (
                option for option in options if option[0].order == order
            ):
                near = nearest_symmetric(
                    rotation, start, group, pins, turning=not self.demands.flow
                )
                if near is not None:
                    found.append((mean_turn(rotation, start, near), near))
            for turn, near in sorted(found, key=lambda pair: pair[0]):
                if limit is None or turn <= limit:
                    yield _Shape(order, self._rounded(near), turn)
            if order == as_it_is:
                yield _Shape(order, self.exact)

    def _rounded(self, points: Points) -> list[Point]:
        grain, (x, y), pins = self._unit / tuning.GRAINS, self._origin, self.demands.pins
        places = np.round(points * tuning.GRAINS, 6).tolist()
        return [
            pins.get(v) or (x + grain * round(z.real), y + grain * round(z.imag))
            for v, z in enumerate(places)
        ]

    def obstacle(self) -> str | None:
        """Why no drawing with these pins has a symmetry, if that is evident.

        A symmetry keeps the colours of the vertices. So it permutes the colours that are pinned
        whole, and keeps their centroid and each vertex that alone has its distance from that.
        """
        pins, rings = self.demands.pins, dict(enumerate(self.graph.neighbours))
        if len(pins) == len(rings):
            shown = symmetries_shown(self.graph.neighbours, self.exact)
            return "every vertex is pinned" if shown == 1 else None
        colour = refined(rings, {v: len(ring) for v, ring in rings.items()})
        free = {colour[v] for v in rings if v not in pins}
        if not (closed := [v for v in pins if colour[v] not in free]):
            return None
        points, slack = self.own - self.own[closed].mean(), float(TOLERANCE) * extent(self.own)
        rivals = {v: [w for w in closed if w != v and colour[w] == colour[v]] for v in closed}
        radii = np.abs(points)
        fixed = [v for v in closed if (np.abs(radii[rivals[v]] - radii[v]) > slack).all()]
        if fixed and radii[far := max(fixed, key=radii.__getitem__)] > slack:
            aside = np.abs((points[fixed] / points[far]).imag) * radii[far]
            if aside.max() > slack:
                names = listing(map(self.graph.name, fixed))
                return f"{names} would have to lie on one axis, which their pins do not allow"
        return None


class _Bending:
    def __init__(self, plan: Plan, points: Sequence[Point]) -> None:
        self._plan, self._points = plan, list(points)
        groups = [c.vertices for c in plan.plane.components if len(c.vertices) > 2]
        shares = zip(groups, plan.constraints.split(groups), strict=True)
        self.components = [_Component(plan, *share, points) for share in shares]
        self.orders = dict(plan.constraints.symmetries)
        self._crossings = len(survey(plan.plane.graph, points, np.inf).crossings)

    def bend(
        self, component: _Component, starts: Sequence[Points], most: int, limit: float | None
    ) -> float:
        """Returns how far its edges have turned on average, which is at most the `limit`."""
        for order, own, turn in component.candidates(starts, limit):
            moved: Mapping[int, Point] = dict(zip(component.vertices, own, strict=True))
            points = [moved.get(v, point) for v, point in enumerate(self._points)]
            if symmetries_shown(component.graph.neighbours, own) >= order and self._is_sound(
                points
            ):
                self._points, self.orders[component.vertices[0]] = points, order
                warn_of_fewer(order, most, component.name)
                return turn
        place = self._plan.plane.graph.place
        if reason := component.obstacle():
            cause = f"no drawing exists that shows a symmetry of {component.name}: {reason}"
            raise RefusalError(cause, place)
        if limit is None:
            raise not_found(self._plan)
        cause = f"no symmetry of {component.name} was found near the sketch, though one may exist"
        raise RefusalError(cause, place, "a larger follow.turn lets it stray further")

    def _is_sound(self, points: Sequence[Point]) -> bool:
        plane, demands = self._plan.plane, replace(self._plan.constraints, symmetry=False)
        seen = survey(plane.graph, points, np.inf if self._crossings else 0)
        if seen.conflict or (isinstance(plane, Tracing) and len(seen.crossings) > self._crossings):
            return False
        pairs = [(plane.graph.edges[e][:2], plane.graph.edges[f][:2]) for e, f in seen.crossings]
        return not any(constraint_faults(plane.graph, points, demands, pairs))

    def result(self) -> tuple[Plan, Tracing]:
        plane, points = self._plan.plane, tuple(self._points)
        places, orders = FrozenDict(enumerate(points)), FrozenDict(self.orders)
        constraints = replace(self._plan.constraints, places=places, symmetries=orders)
        embedding = plane.graph, plane.rotation, plane.components, plane.family
        tracing = Tracing(*embedding, points=points, places=places)
        return replace(self._plan, constraints=constraints), tracing
