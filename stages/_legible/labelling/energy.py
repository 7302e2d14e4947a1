"""The energy of one round of stretching: overlaps, and a barrier between vertices and edges."""

from __future__ import annotations

import numpy as np

from ....pipeline.ir.constraints import Constraints
from ..relaxation.mesh import Indices, Points, Reals
from ..relaxation.penalties import flow_vector
from . import tuning
from .boxes import Apart, joined
from .places import along

REACH = 2 * tuning.MOVE
"""Things that are further apart cannot meet in one round."""


class Energy:
    """The axes of its conditions are fixed, so it is convex."""

    def __init__(self, anchors: Points, wanted: Apart, needed: Apart, floor: float) -> None:
        """The gaps that are `needed` stay above `floor`, or nearly as wide as they are."""
        self._anchors, self._all, self._soft = anchors, joined([wanted, needed]), len(wanted.near)
        self._floors = np.minimum(floor, 0.9 * needed.measured(anchors))

    def lowered(self, motions: Points, drag: Reals) -> Points:
        """The anchors after a few Newton steps. `drag` is the cost of a sum of the motions."""
        (near, far, axis, _), moved, amounts = self._all, self._anchors, np.zeros(len(drag))
        energy, first, second = self._at(moved)
        for _ in range(tuning.NEWTON_STEPS):
            [on] = np.nonzero(second)
            rates = along(motions[far[on]] - motions[near[on]], axis[on, None])
            matrix = (rates.T * second[on]) @ rates + drag
            step = -np.linalg.solve(matrix, first[on] @ rates + drag @ amounts)
            left = tuning.MOVE - np.abs(moved - self._anchors).max()
            step *= min(1, left / (np.abs(motions @ step).max() + 1e-300))
            for trial in (amounts + step / 2**k for k in range(tuning.HALVINGS)):
                value, slopes, bends = self._at(there := self._anchors + motions @ trial)
                if (value := value + float(trial @ drag @ trial) / 2) < energy:
                    amounts, moved, energy, first, second = trial, there, value, slopes, bends
                    break
            else:
                break
        return moved

    def _at(self, anchors: Points) -> tuple[float, Reals, Reals]:
        """With its first derivative by each distance, and a bound on the second."""
        distances, soft, knee = self._all.measured(anchors), self._soft, tuning.LINEAR_ABOVE
        overlaps = np.maximum(self._all.distance[:soft] - distances[:soft], 0)
        roots = np.hypot(1, overlaps / knee)
        gaps = distances[soft:] - self._floors
        pinches = np.maximum(np.log(self._all.distance[soft:] / gaps), 0)
        energy = knee**2 * (roots - 1).sum() + tuning.BARRIER * pinches @ pinches / 2
        first = np.append(-overlaps / roots, -tuning.BARRIER * pinches / gaps)
        stiffness = tuning.BARRIER * (pinches > 0) * (1 + pinches) / gaps**2
        second = np.append((overlaps > 0) / roots, stiffness)
        return energy if gaps.min() > 0 else np.inf, first, second


def clearances(ends: Indices, points: Points, constraints: Constraints) -> Apart:
    """That vertices keep off each other and off edges, and that the root stays ahead."""
    lone = np.setdiff1d(np.arange(len(points)), ends)
    tails, heads = np.append(ends[0], lone), np.append(ends[1], lone)
    vectors, offsets = points[heads] - points[tails], points[:, None] - points[tails]
    foot = np.clip(along(offsets, vectors) / np.maximum(np.abs(vectors) ** 2, 1e-300), 0, 1)
    towards = foot * vectors - offsets
    vertices = np.arange(len(points))[:, None]
    others = (vertices != tails) & (vertices != heads)
    v, e = np.nonzero(others & (np.abs(towards) < tuning.GAP + REACH))
    # An edge is a condition too: its ends keep their order.
    near, far = [v, v, ends[0]], [tails[e], heads[e], ends[1]]
    axes = [towards[v, e], towards[v, e], vectors[: ends.shape[1]]]
    if constraints.root is not None:
        far.append(np.delete(np.arange(len(points)), constraints.root))
        near.append(np.full_like(far[-1], constraints.root))
        axes.append(np.full(len(far[-1]), flow_vector(constraints)))
    axis = np.concatenate(axes)
    gaps = np.full(len(axis), tuning.GAP)
    return Apart(np.concatenate(near), np.concatenate(far), axis / np.abs(axis), gaps)
