"""The symmetric drawings near a given one, with some vertices pinned. All in floats."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping

import numpy as np

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.constraints import Constraints
from ..relaxation.mesh import Points, Reals, extent, wrapped
from ..relaxation.penalties import flow_vector
from ..relaxation.symmetry import Group, Symmetry
from ..rings.orbits import cycles_of
from . import tuning
from .automorphisms import image_of
from .embeddings import marks_of


def resembled_groups(rotation: Rotation, points: Points, constraints: Constraints) -> list[Group]:
    """Those that keep the order round each vertex, and that the drawing roughly shows."""
    turns: dict[int, Symmetry] = {}
    mirrors = []
    for symmetry in _resembled(rotation, points - points.mean(), constraints):
        lengths = sorted(map(len, cycles_of(symmetry.image.tolist())))
        order, angle = lengths[-1], cmath.phase(symmetry.factor) % math.tau
        if symmetry.mirror:
            mirrors.append(symmetry)
        elif lengths[:2][-1] == order > 1 and round(angle * order / math.tau) == 1:
            turns[order] = symmetry._replace(factor=cmath.rect(1, math.tau / order))
    if constraints.flow:
        return [Group((), m._replace(factor=flow_vector(constraints) ** 2)) for m in mirrors]
    groups: dict[bytes, Group] = {}
    for own in ((), *(_powers(turn, order) for order, turn in turns.items())):
        for group in (Group(own, mirror) for mirror in (*mirrors, None)):
            images = sorted(member.image.tobytes() + bytes(member.mirror) for member in _all(group))
            groups.setdefault(b"".join(images), group)
    return [group for group in groups.values() if group.order > 1]


def nearest_symmetric(
    rotation: Rotation, points: Points, group: Group, pins: Mapping[int, complex], *, turning: bool
) -> Points | None:
    """None if the pins contradict the group. The axis keeps its way unless it may be `turning`.

    The drawing is averaged over the group, and its centre and axis are moved to suit the pins. Each
    pin then fixes its orbit, and the other vertices follow as on springs.
    """
    middle, side = points.mean(), extent(points)
    regular, tilt = group.average(points - middle), 0.0
    if group.mirror and turning:
        tilt = (math.pi / 8 - cmath.phase(group.mirror.factor) / 2) % (math.pi / 4) - math.pi / 8
        tilt *= abs(tilt) < tuning.UPRIGHT
    if not pins:
        return np.asarray(middle + regular * cmath.exp(1j * tilt))
    from scipy.optimize import least_squares

    members, held, due = _all(group), np.array(list(pins)), np.full(len(points), np.nan * 1j)
    due[held] = list(pins.values())

    def frame(move: Reals) -> tuple[complex, complex]:
        return middle + side * complex(*move[:2]), cmath.exp(1j * (tilt + turning * move[2]))

    def orbits(move: Reals) -> Points:
        """A row for each member: where the pin of its image would put each vertex."""
        centre, turn = frame(move)
        return np.array([member.pulled_back((due - centre) / turn) for member in members])

    def misses(move: Reals) -> Reals:
        rows = orbits(move)[:, held]
        apart = np.nan_to_num(rows - rows[0]).ravel() / side
        return np.concatenate([apart.real, apart.imag, tuning.INERTIA * move])

    found = least_squares(misses, np.zeros(3), gtol=None)
    if np.abs(found.fun).max() > tuning.REGULAR:
        return None
    rows, (centre, turn) = orbits(found.x), frame(found.x)
    fixed = np.asarray(np.isfinite(rows).any(axis=0))
    springs = np.zeros((len(points),) * 2)
    for v, ring in enumerate(rotation):
        springs[v, list(ring)] = 1 / np.maximum(
            np.abs(regular[list(ring)] - regular[v]), 1e-9 * side
        )
    moves = np.zeros_like(regular)
    moves[fixed] = np.nanmean(rows[:, fixed], axis=0) - regular[fixed]
    means = springs / springs.sum(axis=1, keepdims=True) * ~fixed[:, None]
    return np.asarray(
        centre + turn * (regular + np.linalg.solve(np.eye(len(regular)) - means, moves))
    )


def mean_turn(rotation: Rotation, before: Points, after: Points) -> float:
    """Of the edges, in degrees."""
    u, v = np.array([(u, v) for u, ring in enumerate(rotation) for v in ring if u < v]).T
    turns = wrapped(np.angle(after[v] - after[u]) - np.angle(before[v] - before[u]))
    return math.degrees(np.abs(turns).mean())


def _resembled(rotation: Rotation, points: Points, constraints: Constraints) -> Iterator[Symmetry]:
    marks = np.array(marks_of(rotation, constraints))
    first = int(np.bincount(marks - marks.min())[marks - marks.min()].argmin())
    dart, alike = (first, rotation[first][0]), np.nonzero(marks == marks[first])[0].tolist()
    for target in ((v, w) for v in alike for w in rotation[v]):
        for mirror in (False, True):
            if found := image_of(rotation, dart, target, mirror):
                image = np.array([found[v] for v in range(len(points))])
                fit = np.vdot(points.conj() if mirror else points, points[image])
                alike_enough = abs(fit) > tuning.RESEMBLANCE * np.vdot(points, points).real
                if alike_enough and (marks[image] == marks).all():
                    yield Symmetry(image, complex(fit / abs(fit)), mirror)


def _powers(turn: Symmetry, order: int) -> tuple[Symmetry, ...]:
    powers = [turn]
    for _ in range(order - 2):
        last = powers[-1]
        powers.append(Symmetry(turn.image[last.image], turn.factor * last.factor, False))
    return tuple(powers)


def _all(group: Group) -> list[Symmetry]:
    """The identity comes first."""
    some = (*group.turns, group.mirror)[0]
    turns = [Symmetry(np.arange(len(some.image) if some else 0), 1, False), *group.turns]
    if (mirror := group.mirror) is None:
        return turns
    return turns + [Symmetry(t.image[mirror.image], t.factor * mirror.factor, True) for t in turns]
