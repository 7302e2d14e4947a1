"""An energy that keeps a drawing planar and well spread, and Newton steps that lower it.

It adds up a barrier between each vertex and each edge near it, a barrier against narrow corners,
a pull on every edge, a wall round the picture, the penalties that keep constraints, and whatever
draws edges or vertices to a goal.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from . import tuning
from .linear import System, Terms
from .mesh import Mask, Mesh, Points, Reals, bearings, centred, extent, wrapped
from .penalties import Penalty, penalties_of
from .proximity import Gaps, NearList, Proximity, collisions, measured

Barrier = Literal["soft", "firm", "hard"]
"""How a barrier grows as a gap d closes: as log² d, as 1/d², or as 1/d⁴."""


class Goal(NamedTuple):
    """Bearings for the edges, places for the vertices, or both, and how strongly each is wanted."""

    bearings: Reals | None = None
    weight: float | Reals = 0.0
    places: Points | None = None
    attraction: float | Reals = 0.0
    gap: float = 0.0
    """Narrower gaps are pressed open to this width, which is at most the reach."""


class _State(NamedTuple):
    points: Points
    gaps: Gaps
    vectors: Points
    bearings: Reals
    angles: Reals
    outside: Points
    """From the nearest point within the wall to each vertex."""
    penalties: list[Terms]
    energy: float
    """Without the goal."""


def natural_side(vertices: int) -> float:
    return tuning.SIDE * math.sqrt(vertices)


def normalised(proximity: Proximity, points: Points) -> tuple[Points, float]:
    """Scale a drawing to the energy's unit. Also gives how much larger its box is than usual."""
    points = centred(points) * (natural_side(len(points)) / extent(points))
    least = proximity.least(points)
    narrow = np.sort(proximity.near(points, 2 * least).distance)[: len(points) // 4 + 1][-1]
    slack = max(1.0, tuning.CRAMPED / min(float(narrow), 2 * least))
    return points * slack, slack


class Relaxation:
    """A drawing on its way downhill. No step lets a vertex pass through an edge."""

    def __init__(
        self,
        mesh: Mesh,
        proximity: Proximity,
        points: Points,
        slack: float,
        corner: float,
        *,
        wall: Literal["square", "round"] | None = "square",
        barrier: Barrier = "firm",
        held: Mask | None = None,
        penalties: Sequence[Penalty] = (),
    ) -> None:
        """Corners below the angle `corner` are resisted. Vertices that are `held` never move."""
        self._mesh, self._corner, self._barrier = mesh, corner, barrier
        self._corner_weight = tuning.SOFT_CORNER if barrier == "soft" else tuning.CORNER
        self._square = wall != "round"
        self._penalties = [*penalties_of(mesh, corner), *penalties]
        self._pull, self._wall = tuning.PULL / slack**4, tuning.WALL / slack**2 if wall else 0.0
        self._damping, self._longest = tuning.DAMPING / slack**4, tuning.LONGEST_MOVE * slack
        side = natural_side(mesh.size) * slack
        self._half_side = side / 2 if self._square else side * tuning.ROUND_BOX
        self._system, self._near = System(mesh.size, held), NearList(proximity, points)
        self._state = self._evaluated(points, self._near.first())
        self._edges = np.tile([mesh.tail, mesh.head], 2)
        self._drag = np.full(len(mesh.edges), tuning.FIRST_DRAG)
        self.project: Callable[[Points], Points] | None = None
        """If set, every step goes through it."""
        self.share = 1.0
        """How much of the last step was taken."""
        self.stretch = math.inf
        """The most that the whole of it would have changed an edge, over that edge's length."""

    @property
    def points(self) -> Points:
        return self._state.points

    @property
    def bearings(self) -> Reals:
        return self._state.bearings

    @property
    def angles(self) -> Reals:
        """Of the mesh's corners."""
        return self._state.angles

    @property
    def gaps(self) -> Gaps:
        return self._state.gaps

    @property
    def least_gap(self) -> float:
        return float(self._state.gaps.distance.min(initial=tuning.REACH))

    @property
    def work(self) -> float:
        """The cost of a step, in usual steps. Many near pairs make it dear."""
        return max(1, len(self._state.gaps.distance) / (tuning.USUAL_PAIRS * self._mesh.size))

    def settle(self, goal: Goal, steps: int, gain: float) -> None:
        """Step until a whole step gains less than `gain`."""
        for _ in range(steps):
            if self.step(goal) < gain:
                break

    def step(self, goal: Goal) -> float:
        """One damped Gauss–Newton step. Returns the fall in energy, per whole step."""
        self.share = 0.0
        now, mesh, drag = self._state, self._mesh, self._drag
        step = self._newton(goal)
        if self.project:
            step = self.project(step)
        stretches = np.abs(mesh.vectors(step) / now.vectors)
        stretch = self.stretch = float(stretches.max(initial=0))
        if not math.isfinite(stretch):
            drag *= tuning.DRAG_RISE
            return math.inf
        drag *= np.minimum(np.maximum((2 * stretches) ** 2, tuning.DRAG_FALL), tuning.DRAG_RISE)
        drag += tuning.LEAST_DRAG
        share = tuning.MOST_STRETCH / max(stretch, tuning.MOST_STRETCH)
        share /= max(share * float(np.abs(step).max()) / self._longest, 1)
        before = self._near.during(now.points, share * step, now.gaps)
        if before is not now.gaps:
            closer = self._crowding(before) - self._crowding(now.gaps)
            now = self._state = now._replace(gaps=before, energy=now.energy + closer)
        energy = now.energy + _miss(now, goal)
        for _ in range(tuning.HALVINGS):
            points = now.points + share * step
            after = measured(points, before.triples)
            kept = (after.distance >= tuning.GAP_KEPT * before.distance).all()
            if kept and not len(collisions(now.points, share * step, before, after)):
                trial = self._evaluated(points, after)
                gain = energy - trial.energy - _miss(trial, goal)
                if gain > 0:
                    self._state, self.share = trial, share
                    return gain / share
                if gain > -1e-11:
                    self.share = 1.0
                    break
            share /= 2
        return 0.0

    def _crowding(self, gaps: Gaps) -> float:
        crowding = np.maximum(1 / gaps.distance - 1 / tuning.REACH, 0)
        if self._barrier == "hard":
            crowding *= crowding
        elif self._barrier == "soft":
            crowding = np.log1p(tuning.REACH * crowding)
        return float(crowding @ crowding)

    def _evaluated(self, points: Points, gaps: Gaps) -> _State:
        vectors, angles = self._mesh.vectors(points), self._mesh.angles(points)
        pinch = np.maximum(self._corner / angles - 1, 0)
        if self._barrier == "soft":
            pinch = np.log1p(pinch)
        if self._square:
            flat = points.view(np.float64)
            inside = np.minimum(np.maximum(flat, -self._half_side), self._half_side)
            outside = (flat - inside).view(np.complex128)
        else:
            outside = points * (1 - self._half_side / np.maximum(np.abs(points), self._half_side))
        energy = self._crowding(gaps) + self._corner_weight * (pinch @ pinch)
        energy += self._pull * np.vdot(vectors, vectors).real
        energy += self._wall * np.vdot(outside, outside).real
        penalties = [penalty(points) for penalty in self._penalties]
        energy += sum(value for value, _ in penalties)
        terms = [terms for _, terms in penalties]
        return _State(points, gaps, vectors, bearings(vectors), angles, outside, terms, energy)

    def _newton(self, goal: Goal) -> Points:
        now = self._state
        force = 2 * self._wall * now.outside
        diagonal = self._damping + 2 * self._wall * (now.outside.view(np.float64) != 0)
        if goal.places is not None:
            force += goal.attraction * (now.points - goal.places)
            diagonal += np.broadcast_to(goal.attraction, len(force)).repeat(2)
        kinds = self._gaps(goal.gap), self._corners(), self._springs(goal), *now.penalties
        return self._system.step(kinds, force, diagonal)

    def _gaps(self, wanted: float) -> Terms:
        gaps = self._state.gaps
        near = np.nonzero(gaps.distance < tuning.REACH)[0]
        inverse, foot = 1 / gaps.distance[near], gaps.foot[near]
        away, rate = gaps.offset[near] * inverse, inverse * inverse
        if self._barrier == "soft":
            log = np.log(tuning.REACH * inverse)
            first, second = -2 * log * inverse, 2 * (1 + log) * rate
        else:
            crowding, power = inverse - 1 / tuning.REACH, 2 if self._barrier == "firm" else 4
            outer = power * rate * crowding ** (power - 2)
            first, second = -outer * crowding, outer * ((power - 1) * rate + 2 * crowding * inverse)
        if wanted:
            short = np.maximum(wanted - gaps.distance[near], 0)
            first, second = (
                first - tuning.NARROW_GAP * short,
                second + tuning.NARROW_GAP * (short > 0),
            )
        gradients = np.array([away, (foot - 1) * away, -foot * away])
        return Terms(gaps.triples.take(near, axis=1), gradients, first, second)

    def _corners(self) -> Terms:
        narrow = np.nonzero(self._state.angles < self._corner)[0]
        triples, angles = self._mesh.corners.take(narrow, axis=1), self._state.angles[narrow]
        apex, before, after = self._state.points[triples].conj()
        opening, closing = 1j / (before - apex), 1j / (after - apex)
        ratio, outer = self._corner / angles, 2 * self._corner_weight / angles
        if self._barrier == "soft":
            log = np.log(ratio)
            first, second = -outer * log, outer * (1 + log) / angles
        else:
            first, second = outer * ratio * (1 - ratio), outer * ratio * (3 * ratio - 2) / angles
        return Terms(triples, np.array([closing - opening, opening, -closing]), first, second)

    def _springs(self, goal: Goal) -> Terms:
        """Two terms for each edge: the logarithm of its length, and its bearing."""
        now = self._state
        longer = 1 / now.vectors.conj()
        both = np.concatenate([longer, 1j * longer])
        tension = 2 * self._pull * np.abs(now.vectors) ** 2
        stiffness = turning = tension + self._drag
        torque = np.zeros_like(tension)
        if goal.bearings is not None:
            torque = goal.weight * wrapped(now.bearings - goal.bearings)
            turning = stiffness + goal.weight
        first, second = np.concatenate([tension, torque]), np.concatenate([stiffness, turning])
        return Terms(self._edges, np.array([-both, both]), first, second)


def _miss(state: _State, goal: Goal) -> float:
    miss = 0.0
    if goal.bearings is not None:
        error = wrapped(state.bearings - goal.bearings)
        miss += float(error @ (error * goal.weight))
    if goal.places is not None:
        error = np.abs(state.points - goal.places)
        miss += float(error @ (error * goal.attraction))
    if goal.gap:
        error = np.maximum(goal.gap - state.gaps.distance, 0)
        miss += tuning.NARROW_GAP * float(error @ error)
    return miss / 2
