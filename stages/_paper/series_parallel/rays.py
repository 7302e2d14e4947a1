"""The directions of a network's edges. Rays are counted in half slots, from −1 on."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, power_of_two


class Basis(NamedTuple):
    """Ray τ has direction u + τ·v. `sense` is the sign of det(u, v)."""

    u: Point
    v: Point
    sense: int

    def child(self, rising: bool) -> Basis:
        (ux, uy), (vx, vy), sense = self
        if rising:
            return Basis((vx - ux, vy - uy), (-ux, -uy), sense)
        return Basis((-vx, -vy), (-ux, -uy), -sense)


@lru_cache(256)
def halving_ray(half_slots: int) -> mpq:
    """Far enough apart for a branching link tree, at two bits a slot."""
    return power_of_two(-4 - half_slots)


def harmonic_ray(half_slots: int) -> mpq:
    """Enough where every link tree is a falling path, as in an outerplane graph."""
    return mpq(2, half_slots + 4)


def meeting(rising: bool, start: mpq, t: mpq, goal: mpq) -> tuple[mpq, mpq]:
    """Follow a child's ray t from the point u + start·v to the ray `goal` of the apex.

    Gives the reach of that point in the child's basis and in the parent's.
    """
    if rising:
        length = (goal - start) / (1 + goal * (1 + t))
        return length, 1 - length * (1 + t)
    length = (start - goal) / (1 - goal * t)
    return length, 1 - length * t
