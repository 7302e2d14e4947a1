"""The rays of a palette, and the ways to lay a start drawing on them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....pipeline.ir.constraints import UNCONSTRAINED, Constraints
from ....pipeline.ir.sketch import Draft, Part
from ..merit import LARGE
from ..palettes import Palette
from ..relaxation.energy import normalised
from ..relaxation.mesh import Indices, Mesh, Points, Reals, bearings, packed, wrapped
from ..relaxation.penalties import flow_vector, flowing_darts
from ..relaxation.proximity import Proximity
from ..relaxation.symmetry import Group, Symmetry, symmetries
from . import tuning


class Orientation(NamedTuple):
    """How the start is turned, and the symmetry that it is to keep."""

    turn: float
    group: Group | None = None
    shear: float = 0
    """Under a flow, which allows no turn: how far aside a point moves for each step along it."""


class Rays:
    def __init__(self, palette: Palette) -> None:
        self.palette = palette
        angles = np.array([math.atan2(y, x) for x, y in palette])
        self.angles = np.concatenate([angles + i * math.pi for i in range(-3, 3)])
        self._borders = (self.angles[1:] + self.angles[:-1]) / 2
        self.gap = min(float(np.diff(self.angles).min()), math.pi / 2)

    def nearest(self, angles: Reals) -> Indices:
        return np.searchsorted(self._borders, angles)

    def miss(self, angles: Reals) -> Reals:
        angles = wrapped(angles)
        return np.asarray(angles - self.angles[self.nearest(angles)])


class Start:
    """A draft, ready to be snapped many times."""

    def __init__(self, draft: Draft, constraints: Constraints = UNCONSTRAINED) -> None:
        assert draft.outer is not None and draft.points is not None
        self.draft = draft
        self.mesh = Mesh(draft.rotation, draft.outer, draft.crossings, constraints)
        self.proximity = Proximity(self.mesh)
        self.points, self.slack = normalised(self.proximity, packed(draft.points))
        self.clearance = self.proximity.clearance(self.points)
        self.corner = min(tuning.VISIBLE_CORNER, float(self.mesh.angles(self.points).min()))
        """An angle that every corner can have, and that is wide enough to see."""

    def obeys_flow(self) -> bool:
        constraints = self.mesh.constraints
        depths, (u, v) = (self.points / flow_vector(constraints)).real, flowing_darts(self.mesh)
        leads = constraints.root is None or (depths <= depths[constraints.root]).sum() == 1
        return bool(leads and (depths[u] < depths[v]).all())

    def oriented(self, orientation: Orientation) -> Points:
        points, way = (
            self.points * cmath.exp(1j * orientation.turn),
            flow_vector(self.mesh.constraints),
        )
        points = points + 1j * way * orientation.shear * (points / way).real
        if not orientation.group:
            return points
        # A symmetric nudge, or edges midway between two rays would each choose by rounding.
        nudge = np.exp(1j * np.arange(len(points)) ** 2) * self.proximity.least(points)
        return orientation.group.average(points - points.mean() + nudge / tuning.NUDGE)

    def varied(self, rays: Rays, share: float) -> Orientation:
        """The likeliest orientation for a `share` of 0, and others for those up to 1."""
        if self.mesh.constraints.flow:
            return Orientation(0, shear=tuning.SHEAR * ((2 * share + 1) % 2 - 1))
        return Orientation(self.aligned(rays) + math.pi * share)

    def aligned(self, rays: Rays) -> float:
        """The least turn that brings the edges nearest to the rays."""
        turns = np.linspace(0, math.pi / 2, tuning.TRIED_TURNS).repeat(2) * np.tile(
            [1, -1], tuning.TRIED_TURNS
        )
        angles = bearings(self.mesh.vectors(self.points))[:: 1 + self.mesh.size // LARGE]
        misses = np.abs(rays.miss(angles + turns[:, None])).mean(axis=1).round(2)
        return float(turns[np.argmin(misses)])

    def lies_on(self, rays: Rays, turn: float) -> bool:
        """Whether it is snapped already when so turned, as a piece of a tiling may be."""
        misses = rays.miss(bearings(self.mesh.vectors(self.points)) + turn)
        return bool(np.abs(misses).max() < tuning.ARRIVED)

    def symmetric_orientations(self, rays: Rays) -> Iterator[Orientation]:
        """Those in which the palette shares a symmetry of the start, the richest first."""
        turns, mirrors = self._symmetries

        def kept(angles: Reals) -> bool:
            return bool(
                np.abs(rays.miss(angles)).max() < min(tuning.NEARLY_SYMMETRIC, rays.gap / 4)
            )

        if self.mesh.constraints.flow:
            way = flow_vector(self.mesh.constraints)
            if kept(2 * cmath.phase(way) - rays.angles):
                along = (m for m in mirrors if abs(m.factor - way**2) < tuning.NEARLY_SYMMETRIC)
                yield from (Orientation(0, Group((), m._replace(factor=way**2))) for m in along)
            return

        # Turns that each fit the palette by chance need not form a group.
        fit = [kept(rays.angles + cmath.phase(turn.factor)) for turn in turns]
        order = len(turns) + 1
        step = next(s for s in range(1, order + 1) if order % s == 0 and all(fit[s - 1 :: s]))
        shared = tuple(turns[step - 1 :: step])
        axes = [math.pi / 2, 0.0, math.pi / 4][: 2 if len(rays.palette) % 2 else 3]
        if kept(rays.angles + math.pi / 2):
            del axes[1]
        for subgroup in (shared, ()) if shared else ((),):
            for axis in (axis for axis in axes if kept(2 * axis - rays.angles)):
                for mirror in mirrors:
                    turn = axis - cmath.phase(mirror.factor) / 2
                    yield Orientation(turn, Group(subgroup, mirror.turned(cmath.exp(1j * turn))))
            if subgroup:
                yield Orientation(self.aligned(rays), Group(subgroup, None))

    @cached_property
    def _symmetries(self) -> tuple[list[Symmetry], list[Symmetry]]:
        return symmetries(self.mesh, self.points - self.points.mean(), tuning.SYMMETRY_TOLERANCE)


def starts_of(part: Part) -> list[Start]:
    """The drafts that are not snapped yet; all of them if a plug-in has kept no such draft."""
    drafts = [draft for draft in part.drafts if draft.directions is None] or part.drafts
    starts = [Start(draft, part.constraints) for draft in drafts]
    return [start for start in starts if not part.constraints.flow or start.obeys_flow()]
