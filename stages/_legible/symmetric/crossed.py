"""Symmetric starts for a component with crossings, which has no embedding to read them from.

Random automorphisms of the graph are raised to the powers that a turn or a mirror could show. A
stress layout is then averaged over each in every step.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from itertools import cycle, islice

import numpy as np

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.sketch import Aims, Draft
from ..crossed.drafts import draft_of
from ..crossed.stress import stress_layout
from ..flow.order import longest_paths
from ..flow.palettes import pointed_darts
from ..relaxation.mesh import Indices, Mesh, Points
from ..relaxation.penalties import flow_vector
from ..relaxation.proximity import Proximity
from ..relaxation.symmetry import Group, Symmetry
from ..relaxation.tuning import TOO_FINE
from ..rings.orbits import cycles_of, distances_in, random_automorphism
from . import tuning
from .embeddings import marks_of


def crossed_groups(rings: Rotation, constraints: Constraints, aims: Aims) -> list[Group]:
    """Each is made of one turn, or of one mirror that is upright or along the flow."""
    if len(rings) > tuning.LARGEST_CROSSED:
        return []
    distances, random = distances_in(rings), np.random.default_rng(aims.seed)
    profiles = np.column_stack([np.sort(distances), marks_of(rings, constraints)])
    colours = np.unique(profiles, axis=0, return_inverse=True)[1].reshape(-1)
    found: dict[tuple[int, ...], Indices] = {}
    for _ in range(math.ceil(tuning.SAMPLES * aims.effort)):
        image = random_automorphism(distances, colours[:, None] == colours, random)
        if image is not None:
            order = math.lcm(*map(len, cycles_of(image.tolist())))
            for part in (part for part in range(2, len(rings) + 1) if order % part == 0):
                power = _power(image, order // part)
                found[tuple(power.tolist())] = power
    return [group for image in found.values() for group in _motions(image, rings, constraints)]


def crossed_starts(
    rings: Rotation, groups: list[Group], constraints: Constraints, aims: Aims
) -> list[tuple[Draft, Group]]:
    """Sound drawings within the limit on crossings; first those with few and wide gaps."""
    edges = [(u, v) for u, ring in enumerate(rings) for v in ring if u < v]
    random, limit, found = np.random.default_rng(aims.seed), constraints.max_crossings, []
    way, depths = flow_vector(constraints), _depths(rings, constraints)
    has_level_edge = any(depths[u] == depths[v] for u, v in edges)
    for group in islice(cycle(groups), math.ceil(tuning.STRESS_STARTS * aims.effort)):
        # Off their levels, so that edges within one do not run through its vertices.
        levels = depths + random.random(len(rings)) / 2 * has_level_edge

        def project(points: Points, group: Group = group, levels: Points = levels) -> Points:
            if constraints.flow:
                points = way * (levels + 1j * (points / way).imag)
            elif group.mirror:  # First the axis that fits best is set upright.
                fit = np.vdot(points.conj(), points[group.mirror.image])
                points = points * cmath.exp(0.5j * cmath.phase(group.mirror.factor * fit.conj()))
            return group.average(points - points.mean())

        points = stress_layout(len(rings), edges, random, project)
        draft = draft_of(edges, points)
        mesh = Mesh(draft.rotation, draft.outer, draft.crossings)
        clearance, count = Proximity(mesh).clearance(points), len(draft.crossings)
        if clearance > TOO_FINE and (limit is None or count <= limit):
            found.append(((1 + count) / clearance**0.5, draft, group))
    return [entry[1:] for entry in sorted(found, key=lambda entry: entry[0])]


def _depths(rings: Rotation, constraints: Constraints) -> Points:
    if constraints.root is not None and not constraints.flowing:
        return np.array(distances_in(rings)[constraints.root], dtype=complex)
    depths = np.array(longest_paths(len(rings), pointed_darts(rings, constraints)), dtype=complex)
    if constraints.root is not None:
        depths[constraints.root] = -1
    return depths


def _power(image: Indices, exponent: int) -> Indices:
    power = np.empty_like(image)
    for own in cycles_of(image.tolist()):
        power[own] = np.roll(own, -(exponent % len(own)))
    return power


def _motions(image: Indices, rings: Rotation, constraints: Constraints) -> Iterator[Group]:
    lengths = sorted(map(len, cycles_of(image.tolist())))
    order, fixed = lengths[-1], {v for v, w in enumerate(image.tolist()) if v == w}
    # What a mirror leaves in place lies on its axis, and so must be paths.
    if order == 2 and all(len(fixed.intersection(rings[v])) <= 2 for v in fixed):
        yield Group((), Symmetry(image, flow_vector(constraints) ** 2, True))
    if len(fixed) <= 1 and lengths[len(fixed)] == order and not constraints.flow:
        turn = math.tau / order
        turns = (
            Symmetry(_power(image, k), cmath.rect(1, k * turn), False) for k in range(1, order)
        )
        yield Group(tuple(turns), None)
