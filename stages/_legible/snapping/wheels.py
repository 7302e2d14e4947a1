"""Rays on which a wheel closes.

Round a vertex that lies on triangles alone, the rays fix the ratio of each spoke to the next. These
ratios must multiply to 1, as in Ceva's theorem. Pulling hits on such rays only by luck, so they are
looked for among the choices that differ from the present one in a few edges.
"""

from __future__ import annotations

from functools import cache
from itertools import combinations, product

import numpy as np

from ..relaxation.mesh import Indices, Mask, Mesh
from . import tuning
from .orientations import Rays


def closed_wheels(
    mesh: Mesh, rays: Rays, chosen: Indices, late: Indices, random: np.random.Generator
) -> dict[int, float]:
    """New bearings for the edges of the wheels that have a late spoke."""
    stuck = np.zeros(mesh.size, dtype=bool)
    stuck[mesh.tail[late]] = stuck[mesh.head[late]] = True
    chosen, fixed = chosen.copy(), np.zeros(len(chosen), dtype=bool)
    for hub in np.nonzero(mesh.wheel_hubs() & stuck)[0].tolist():
        ring = np.array(mesh.rotation[hub])
        if len(ring) <= tuning.WHEEL_SPOKES:
            tails = np.append(np.full_like(ring, hub), ring)
            heads = np.append(ring, np.roll(ring, -1))
            edges = mesh.edges_of(tails, heads)
            options = _closing(rays, chosen[edges], tails > heads, fixed[edges])
            if len(options):
                chosen[edges] = options[random.integers(min(len(options), tuning.WHEEL_OPTIONS))]
                fixed[edges] = True
    return {e: float(rays.angles[chosen[e]]) for e in np.nonzero(fixed)[0].tolist()}


def _closing(rays: Rays, now: Indices, backward: Mask, fixed: Mask) -> Indices:
    """A row for each choice that closes, the nearest first. The spokes come before the rim."""
    changes = _changes(len(now))
    options = np.clip(now + changes[~changes[:, fixed].any(axis=1)], 0, len(rays.angles) - 1)
    spokes, rim = np.hsplit(rays.angles[options] + np.pi * backward, 2)
    following = np.roll(spokes, -1, axis=1)
    at_hub, one, other = np.sin([following - spokes, rim - spokes, rim - following])
    proper = (np.minimum(np.minimum(at_hub, one), other) > 1e-6).all(axis=1)
    closed = np.abs(one.prod(axis=1) - other.prod(axis=1)) < 1e-11
    return np.compress(proper & closed, options, axis=0)


@cache
def _changes(edges: int) -> Indices:
    """Every way to move a few edges on to a neighbouring ray, by rising number."""
    rows = []
    for count in range(tuning.WHEEL_CHANGES + 1):
        for moved, signs in product(
            combinations(range(edges), count), product((-1, 1), repeat=count)
        ):
            step = dict(zip(moved, signs, strict=True))
            rows.append([step.get(e, 0) for e in range(edges)])
    return np.array(rows)
