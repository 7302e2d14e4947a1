"""The directions of the edges at an apex. Rays are counted in half slots, from −1 on."""

from __future__ import annotations

from functools import cache
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, point, power_of_two


class Basis(NamedTuple):
    """Ray τ has direction u + τ·v, in terms of the first basis. `sense` is det(u, v)."""

    u: Point
    v: Point
    sense: int


FIRST = Basis(point(1, 0), point(0, 1), 1)


@cache
def child(basis: Basis, rising: bool) -> Basis:
    (ux, uy), (vx, vy), sense = basis
    if rising:
        return Basis((vx - ux, vy - uy), (-ux, -uy), sense)
    return Basis((-vx, -vy), (-ux, -uy), -sense)


class Demands(NamedTuple):
    """What a drawing asks of its rays."""

    wide: set[int]
    """The slots that must be four times as steep as the next, and a quarter of the one before."""
    lifts: dict[int, int]
    """For a slot, how many nodes lie between it and the half slot before, each twice as steep."""


class Rays:
    """Each slot is a quarter of the one before. A run that asks for less shares one halving."""

    def __init__(self, demands: Demands | None = None, slots: int = 0) -> None:
        self._slots = [mpq(1, 4)]
        """From slot −1 on. Those beyond the list are all wide."""
        self.fineness = mpq(1)
        """How much smaller pendant parts must be: the square of the finest step between slots."""
        wide, lifts = demands or Demands(set(), {})
        wide = {0, *wide}
        for far, group in groupby(range(slots + 1), lambda k: not wide.isdisjoint((k - 1, k))):
            run, start = list(group), self._slots[-1]
            if far:
                for k in run:
                    self._slots.append(self._slots[-1] / (4 << lifts.get(k, 0)))
            else:
                steps = 2 << (len(run) - 1).bit_length()
                self._slots += (start * (steps - i) / steps for i in range(1, len(run) + 1))
                self.fineness = min(self.fineness, mpq(1, steps * steps))

    def __call__(self, half_slots: int) -> mpq:
        index, half = divmod(half_slots + 2, 2)
        if index + half >= len(self._slots):
            return self._slots[-1] * power_of_two(2 * len(self._slots) - 4 - half_slots)
        if not half:
            return self._slots[index]
        before, after = self._slots[index : index + 2]
        return before / 2 if 4 * after <= before else (before + after) / 2


HALVING = Rays()
"""Serves every graph, at two bits a slot: slot k is 4^−(k+2)."""
