"""The places where a label may stand beside its vertex or its edge."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....pipeline.text.places import directions, places
from ..relaxation.mesh import Points, Reals
from . import tuning

AXES = np.array([1, -1, 1j, -1j])


class Places(NamedTuple):
    """The best come first."""

    offsets: Points
    """From the anchor to the middle of the label."""
    gaps: Reals
    """From the label to its own dot. Every other dot must be further off."""
    hemmed_in: bool = False
    """No corner is wide enough, however long the edges are. The place is the least bad one."""


CENTRED = Places(np.zeros(1, np.complex128), np.zeros(1))


def along(vectors: Points, axes: Points) -> Reals:
    return np.asarray((vectors * axes.conj()).real)


def spread(halves: Points | complex, axes: Points) -> Reals:
    """How far boxes of these half sides reach along these axes."""
    return np.asarray(np.real(halves) * np.abs(axes.real) + np.imag(halves) * np.abs(axes.imag))


def beside_edge(half: complex, vector: complex) -> Places:
    normals = np.array([1j, -1j]) * vector / abs(vector)
    return Places(normals * (spread(half, normals) + tuning.OFF_ITS_EDGE), np.zeros(2))


def beside_vertex(half: complex, leaving: Sequence[complex]) -> Places:
    """Those that its own edges leave free. The side or corner that faces the dot is a gap off."""
    bearings = tuple(sorted(round(cmath.phase(vector), 12) for vector in leaving))
    _, angles, gaps, pulls = np.array(list(places(directions(bearings)))).T
    ways = np.exp(1j * angles)
    shifts = pulls * ways / np.maximum(np.abs(ways.real), np.abs(ways.imag))
    x, y = np.clip(shifts.real, -1, 1), np.clip(shifts.imag, -1, 1)
    offsets = (tuning.DOT + gaps) * ways + x * half.real + 1j * y * half.imag
    if not leaving:
        return Places(offsets, gaps)

    rays, grown = np.exp(1j * np.array(bearings)), half + tuning.OWN_AIR
    aside = np.abs(along(offsets[:, None], 1j * rays)) - spread(grown, 1j * rays)
    before = along(offsets[:, None], AXES) - spread(grown, AXES)
    behind = np.where(along(rays[:, None], AXES) < 1e-9, before[:, None], -np.inf).max(axis=2)
    clear = np.maximum(aside, behind).min(axis=1)
    free = clear >= min(clear.max(), 0)
    return Places(offsets[free], gaps[free], hemmed_in=clear.max() < 0)
