"""The arithmetic of a plan. A point's reach is its coordinate along u, measured from the apex."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import mpq

from ....pipeline.exact.geometry import Point, along, floor_log2, power_of_two
from ..limits import Budget
from .rays import Basis, Rays

Reach = int
"""Stands for a reach, by its place among those that the steps compute."""
UNIT: Reach = 0


class Move(NamedTuple):
    """Puts a vertex on a ray of its apex."""

    vertex: int
    apex: int
    reach: Reach
    basis: Basis
    ray: int


class Divide(NamedTuple):
    reach: Reach
    divisor: int


class Shrink(NamedTuple):
    """For pendant parts: so that they stray a quarter slot at most from `ray`, or else to half.

    They may shrink freely, and a power of two keeps their numbers short.
    """

    reach: Reach
    ray: int | None


class Meet(NamedTuple):
    """Follows `ray` from a node to the ray of its gate. Both come with their lifts.

    Computes the gate's reach from the apex, and then from the node in the child's basis.
    """

    reach: Reach
    rising: bool
    start: tuple[int, int]
    ray: int
    goal: tuple[int, int]


Step = Move | Divide | Shrink | Meet


def place(
    plan: Iterable[Step], u: Point, v: Point, rays: Rays, points: dict[int, Point], budget: Budget
) -> None:
    """Add to `points`, with u and v as the first basis."""
    reaches = [mpq(1)]
    directions: dict[tuple[Basis, int], Point] = {}
    shares: dict[tuple[object, ...], tuple[mpq, mpq]] = {}
    for step in plan:
        reach = reaches[step.reach]
        if isinstance(step, Move):
            if (direction := directions.get(key := (step.basis, step.ray))) is None:
                a, b = along(step.basis.u, rays(step.ray), step.basis.v)
                direction = directions[key] = a * u[0] + b * v[0], a * u[1] + b * v[1]
            points[step.vertex] = p = along(points[step.apex], reach, direction)
            budget.spend(p)
        elif isinstance(step, Meet):
            if (share := shares.get(step[1:])) is None:
                share = shares[step[1:]] = _meeting(step, rays)
            reaches += reach * share[0], reach * share[1]
        elif isinstance(step, Shrink):
            factor = 2 if step.ray is None else rays(step.ray) * rays.fineness
            reaches.append(power_of_two(floor_log2(reach * factor) - 2))
        else:
            reaches.append(reach / step.divisor)


def _meeting(step: Meet, rays: Rays) -> tuple[mpq, mpq]:
    """The two reaches of the gate, for a node at reach 1."""
    start, goal = (rays(ray) * (1 << lift) for ray, lift in (step.start, step.goal))
    t = rays(step.ray)
    if step.rising:
        length = (goal - start) / (1 + goal * (1 + t))
        return 1 - length * (1 + t), length
    length = (start - goal) / (1 - goal * t)
    return 1 - length * t, length
