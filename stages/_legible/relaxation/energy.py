"""An energy that keeps a drawing planar and well spread, and Newton steps that lower it.

It adds up a barrier between each vertex and each edge near it, a barrier against narrow corners,
a pull on every edge, a wall round the picture, and whatever draws edges or vertices to a goal.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from . import tuning
from .linear import solve, summed
from .mesh import Indices, Mesh, Points, Reals, bearings, centred, extent, wrapped
from .proximity import Gaps, Proximity, collisions, measured

Barrier = Literal["soft", "firm", "hard"]
"""How a barrier grows as a gap d closes: as log² d, as 1/d², or as 1/d⁴."""


class Goal(NamedTuple):
    """Bearings for the edges, or places for the vertices, and how strongly each is wanted."""

    bearings: Reals | None = None
    places: Points | None = None
    weight: float | Reals = 0.0


class _State(NamedTuple):
    points: Points
    gaps: Gaps
    vectors: Points
    bearings: Reals
    angles: Reals
    outside: Points
    """From the nearest point within the wall to each vertex."""
    energy: float
    """Without the goal."""


class _Terms(NamedTuple):
    """Terms f(q), each a function of three vertices."""

    triples: Indices
    gradients: Points
    """Of q, at each of the three."""
    first: Reals
    """f′(q)."""
    second: Reals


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
        square: bool = True,
        barrier: Barrier = "firm",
    ) -> None:
        """Corners below the angle `corner` are resisted; the wall is a square or a circle."""
        self._mesh, self._proximity = mesh, proximity
        self._corner, self._square, self._barrier = corner, square, barrier
        self._pull, self._wall = tuning.PULL / slack**4, tuning.WALL / slack**2
        self._damping = tuning.DAMPING / slack**4
        self._half_side = natural_side(mesh.size) * slack * (0.5 if square else tuning.ROUND_BOX)
        self._state = self._evaluated(points, proximity.near(points, tuning.REACH))
        self._edges = np.tile([mesh.tail, mesh.head, mesh.head], 2)
        self._drag = np.full(len(mesh.edges), tuning.FIRST_DRAG)
        self.project: Callable[[Points], Points] | None = None
        """If set, every step goes through it."""
        self.share = 1.0
        """How much of the last step was taken."""

    @property
    def points(self) -> Points:
        return self._state.points

    @property
    def bearings(self) -> Reals:
        return self._state.bearings

    @property
    def work(self) -> float:
        """The cost of a step, in usual steps. Many near pairs make it dear."""
        listed = len(self._state.gaps.distance) if self._proximity.all is None else 0
        return max(1, listed / (tuning.USUAL_PAIRS * self._mesh.size))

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
        stretch = float(stretches.max())
        if not math.isfinite(stretch):
            drag *= tuning.DRAG_ON_OVERFLOW
            return math.inf
        drag *= np.minimum(np.maximum((2 * stretches) ** 2, tuning.DRAG_FALL), tuning.DRAG_RISE)
        drag += tuning.LEAST_DRAG
        share = tuning.MOST_STRETCH / max(stretch, tuning.MOST_STRETCH)
        before = now.gaps
        if self._proximity.all is None:
            before = measured(
                now.points, self._proximity.triples(now.points, tuning.REACH, share * step)
            )
        energy = now.energy + _miss(now, goal)
        for _ in range(tuning.HALVINGS):
            points = now.points + share * step
            after = measured(points, before.triples)
            hits = np.nonzero(after.distance < tuning.GAP_KEPT * before.distance)[0]
            hits = hits if len(hits) else collisions(now.points, share * step, before, after)
            if len(hits):
                hit = np.zeros(mesh.size, dtype=bool)
                hit[before.triples[:, hits]] = True
                drag[hit[mesh.tail] | hit[mesh.head]] *= tuning.DRAG_ON_HIT
            else:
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

    def _evaluated(self, points: Points, gaps: Gaps) -> _State:
        vectors, angles = self._mesh.vectors(points), self._mesh.angles(points)
        crowding = 1 / gaps.distance[gaps.distance < tuning.REACH] - 1 / tuning.REACH
        pinch = np.maximum(self._corner / angles - 1, 0)
        if self._barrier == "hard":
            crowding *= crowding
        elif self._barrier == "soft":
            crowding, pinch = np.log1p(tuning.REACH * crowding), np.log1p(pinch)
        if self._square:
            flat = points.view(np.float64)
            inside = np.minimum(np.maximum(flat, -self._half_side), self._half_side)
            outside = (flat - inside).view(np.complex128)
        else:
            outside = points * (1 - self._half_side / np.maximum(np.abs(points), self._half_side))
        energy = crowding @ crowding + tuning.CORNER * (pinch @ pinch)
        energy += self._pull * np.vdot(vectors, vectors).real
        energy += self._wall * np.vdot(outside, outside).real
        return _State(points, gaps, vectors, bearings(vectors), angles, outside, float(energy))

    def _newton(self, goal: Goal) -> Points:
        """Each term f(q) adds f′·∇q to the gradient and f″·∇q·∇qᵀ to the matrix."""
        now, size = self._state, 2 * self._mesh.size
        kinds = zip(self._gaps(), self._corners(), self._springs(goal), strict=True)
        triples, gradients, first, second = (np.concatenate(kind, axis=-1) for kind in kinds)
        slots = np.concatenate([2 * triples, 2 * triples + 1])
        rows = np.concatenate([gradients.real, gradients.imag])
        force = 2 * self._wall * now.outside
        outside = now.outside.view(np.float64) != 0
        diagonal = self._damping + 2 * self._wall * outside
        if goal.places is not None:
            force += goal.weight * (now.points - goal.places)
            diagonal += goal.weight
        gradient = summed(slots, rows * first, size) + force.view(np.float64)
        rows *= np.sqrt(second)
        return solve(slots, rows, diagonal, -gradient, size // 2).view(np.complex128)

    def _gaps(self) -> _Terms:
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
        gradients = np.array([away, (foot - 1) * away, -foot * away])
        return _Terms(gaps.triples[:, near], gradients, first, second)

    def _corners(self) -> _Terms:
        narrow = np.nonzero(self._state.angles < self._corner)[0]
        triples, angles = self._mesh.corners[:, narrow], self._state.angles[narrow]
        apex, before, after = self._state.points[triples].conj()
        opening, closing = 1j / (before - apex), 1j / (after - apex)
        ratio, outer = self._corner / angles, 2 * tuning.CORNER / angles
        if self._barrier == "soft":
            log = np.log(ratio)
            first, second = -outer * log, outer * (1 + log) / angles
        else:
            first, second = outer * ratio * (1 - ratio), outer * ratio * (3 * ratio - 2) / angles
        return _Terms(triples, np.array([closing - opening, opening, -closing]), first, second)

    def _springs(self, goal: Goal) -> _Terms:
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
        return _Terms(self._edges, np.array([-both, both, 0 * both]), first, second)


def _miss(state: _State, goal: Goal) -> float:
    if goal.bearings is not None:
        error = wrapped(state.bearings - goal.bearings)
    elif goal.places is not None:
        error = np.abs(state.points - goal.places)
    else:
        return 0.0
    return float(error @ (error * goal.weight)) / 2
