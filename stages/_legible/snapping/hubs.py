"""Choosing a ray for each edge: mostly the nearest, but with a flow and at hubs not any will do.

Two edges that want one ray must push their neighbours on to the next free ray. At a hub that is too
far away for pulling to find it.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from ..relaxation.mesh import Indices, Mesh, Reals, wrapped
from ..relaxation.penalties import flow_vector, flowing_darts
from . import tuning
from .orientations import Rays


class Hubs:
    def __init__(self, mesh: Mesh, rays: Rays) -> None:
        self._rays, self._slopes = rays, len(rays.palette)
        hubs = [v for v, ring in enumerate(mesh.rotation) if len(ring) >= tuning.HUB]
        self._fans = []
        """For each hub its edges, counter-clockwise, and which of them point at it."""
        for v in sorted(hubs, key=lambda v: len(mesh.rotation[v])):
            edges = np.array([mesh.edge_number[v, w] for w in mesh.rotation[v]])
            self._fans.append((edges, mesh.head[edges] == v))
        flowing = [(mesh.edge_number[u, v], u > v) for u, v in flowing_darts(mesh).T.tolist()]
        self._flowing, backward = np.array(flowing, dtype=np.intp).reshape(-1, 2).T
        way = cmath.phase(flow_vector(mesh.constraints))
        self._ways = way + math.pi * backward
        """For each flowing edge, the bearing in the middle of its half of the plane."""
        aside = wrapped(rays.angles - way)
        aside = aside[np.abs(aside) < math.pi / 2 - 1e-9]
        self._aside = aside.min(initial=math.pi), aside.max(initial=-math.pi)

    def nearest(self, bearings: Reals) -> Indices:
        """As `Rays.nearest`, but the edges at a hub take distinct rays, in their order."""
        bearings = self._with_flow(bearings)
        chosen, slopes = self._rays.nearest(bearings), self._slopes
        for edges, inward in self._fans:
            outward = (bearings[edges] + math.pi * inward) % (2 * math.pi) - 2 * math.pi
            wanted = np.interp(outward, self._rays.angles, np.arange(6 * slopes))
            rays = _distinct(_unrolled(wanted, 2 * slopes), 2 * slopes)
            chosen[edges] = (rays + slopes * inward) % (2 * slopes) + 2 * slopes
        if self._fans and len(self._flowing):
            return self._rays.nearest(self._with_flow(self._rays.angles[chosen]))
        return chosen

    def _with_flow(self, bearings: Reals) -> Reals:
        """Turn the flowing edges in between the outermost rays that they may have."""
        if not len(self._flowing):
            return bearings
        bearings = bearings.copy()
        aside = np.clip(wrapped(bearings[self._flowing] - self._ways), *self._aside)
        bearings[self._flowing] = self._ways + aside
        return bearings


def _unrolled(places: Reals, lap: int) -> Reals:
    """Places round a circle, as numbers that rise by one lap but for small steps back."""
    steps = (np.diff(places, append=places[0]) + lap / 4) % lap - lap / 4
    # A reflex corner may pass for a step back.
    steps[np.argmin(steps)] += lap - steps.sum()
    return np.asarray(places[0] + np.cumsum(steps) - steps)


def _distinct(wanted: Reals, lap: int) -> Indices:
    """Whole numbers near these that rise strictly, and by less than a lap in all.

    Whole numbers rise strictly just if, less their ranks, they never fall. So this is isotonic
    regression: the sequence that never falls and misses least, at its worst, runs midway between
    the greatest value so far and the least still to come. A lap before and a lap after close the
    circle.
    """
    count = len(wanted)
    ranks = np.arange(count)
    laps = np.concatenate([wanted - ranks + i * (lap - count) for i in (-1, 0, 1)])
    greatest_so_far = np.maximum.accumulate(laps)
    least_to_come = np.minimum.accumulate(laps[::-1])[::-1]
    midway = ((greatest_so_far + least_to_come) / 2)[count : 2 * count]
    # Halves must round alike in every lap, whatever error the floats have.
    return np.asarray(np.floor(midway + 0.5001).astype(np.intp) + ranks)
