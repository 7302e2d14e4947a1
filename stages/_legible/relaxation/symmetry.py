"""The turns and mirrors that map a plane graph onto itself and keep its outer face."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....pipeline.exact.topology import Dart
from ..symmetric.automorphisms import image_of
from .mesh import Indices, Mesh, Points


class Symmetry(NamedTuple):
    """Vertex `image[v]` lies at `factor` times the point of v, or of its conjugate."""

    image: Indices
    factor: complex
    mirror: bool

    def turned(self, turn: complex) -> Symmetry:
        """The same symmetry after the drawing is multiplied by the unit `turn`."""
        return self._replace(factor=self.factor * turn * turn) if self.mirror else self

    def pulled_back(self, points: Points) -> Points:
        moved = points[self.image] / self.factor
        return moved.conj() if self.mirror else moved


class Group(NamedTuple):
    turns: tuple[Symmetry, ...]
    """All but the identity."""
    mirror: Symmetry | None

    @property
    def order(self) -> int:
        return (len(self.turns) + 1) * (2 if self.mirror else 1)

    def average(self, points: Points) -> Points:
        """The nearest symmetric drawing, or step."""
        points = sum((turn.pulled_back(points) for turn in self.turns), points)
        points = points / (len(self.turns) + 1)
        return (points + self.mirror.pulled_back(points)) / 2 if self.mirror else points


def symmetries(
    mesh: Mesh, points: Points, tolerance: float
) -> tuple[list[Symmetry], list[Symmetry]]:
    """The turns, in order, and a mirror of each kind that a drawing shows about the origin."""
    walk = mesh.walks[0]
    size = len(walk)

    def fitting(maps: Iterator[Indices | None], mirror: bool) -> Symmetry | None:
        for image in maps:
            if image is not None:
                factor = complex(np.vdot(points.conj() if mirror else points, points[image]))
                found = Symmetry(image, factor / (abs(factor) or 1), mirror)
                if np.abs(found.pulled_back(points) - points).max() < tolerance:
                    return found
        return None

    shifts = (s for s in range(1, size) if size % s == 0)
    turn = fitting((_image(mesh, (walk[s], walk[(s + 1) % size]), False) for s in shifts), False)
    turns = [turn] if turn else []
    while turn and (turn.image[turns[-1].image] != np.arange(mesh.size)).any():
        last = turns[-1]
        turns.append(Symmetry(turn.image[last.image], turn.factor * last.factor, False))
    period = range(size // (len(turns) + 1))
    mirror = fitting((_image(mesh, (walk[s], walk[s - 1]), True) for s in period), True)
    mirrors = [mirror] if mirror else []
    if mirror and turn and len(turns) % 2:
        mirrors.append(Symmetry(turn.image[mirror.image], turn.factor * mirror.factor, True))
    return turns, mirrors


def _image(mesh: Mesh, target: Dart, mirror: bool) -> Indices | None:
    """The automorphism that takes the outer dart to `target`, if there is one."""
    assert mesh.outer is not None
    image = image_of(mesh.rotation, mesh.outer, target, mirror)
    return None if image is None else np.array([image[v] for v in range(mesh.size)])
