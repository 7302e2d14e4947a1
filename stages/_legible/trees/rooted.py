"""A rooted tree as in a textbook, on as many slopes as a vertex has children.

The method is Reingold and Tilford's, with the roles exchanged: the slopes are fixed, so siblings
are moved apart by lowering them together. A subtree's shape depends on nothing outside it.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from operator import sub
from typing import NamedTuple, TypeVar

from ....pipeline.ir.constraints import Flow
from ..flow.palettes import turn_of, turned
from ..palettes import Palette

_Drift = TypeVar("_Drift", int, Fraction)


class _Contour:
    """One side of a subtree: its x on every level, from the lowest up, less `shift`."""

    def __init__(self) -> None:
        self.values, self.shift = [0], 0

    def cover(self, other: _Contour) -> None:
        """Let a contour that is no longer hide the top of this one."""
        offset = other.shift - self.shift
        self.values[-len(other.values) :] = [x + offset for x in other.values]

    def rise(self, drift: int, levels: int) -> None:
        """Go up an edge to the parent, which is at x = 0."""
        self.values += (drift * level - self.shift for level in reversed(range(levels)))


class _Subtree(NamedTuple):
    left: _Contour
    right: _Contour
    leftmost: int
    rightmost: int

    @property
    def height(self) -> int:
        return len(self.left.values)


class _Fan(NamedTuple):
    """The edges from a vertex to its children."""

    levels: int
    drifts: Sequence[int]
    """How far each moves aside on one level."""


def rooted_points(
    children: Mapping[int, Sequence[int]],
    palette: Palette,
    slopes: int,
    flow: Flow,
    mirrored: Collection[int] = (),
) -> dict[int, complex]:
    """Whole-number points. `children` lists parents first, and their children counter-clockwise.

    No slope of the palette is level. At most `slopes` of them are used, enough for the children.
    At the `mirrored` vertices ties are broken the other way.
    """
    turn = turn_of(flow)
    shares = sorted(Fraction(-x, y) for x, y in (turned(d, turn.conjugate()) for d in palette))
    if len(shares) > slopes:
        shares = list(min(_even_choices(shares, slopes), key=_unlike_a_fan))
    fall = math.lcm(*(share.denominator for share in shares))
    drifts = [int(share * fall) for share in shares]
    gap = min((b - a for a, b in pairwise(drifts)), default=1)

    subtrees: dict[int, _Subtree] = {}
    fans: dict[int, _Fan] = {}
    for v in reversed(list(children)):
        if below := [subtrees.pop(w) for w in children[v]]:
            fans[v] = _best_fan(below, drifts, gap, -1 if v in mirrored else 1)
            subtrees[v] = _joined(below, fans[v])
        else:
            subtrees[v] = _Subtree(_Contour(), _Contour(), 0, 0)

    points = {next(iter(children)): 0j}
    for v, (levels, own) in reversed(fans.items()):
        for w, drift in zip(children[v], own, strict=True):
            points[w] = points[v] + complex(drift, -fall) * levels * turn
    return points


def _unlike_a_fan(shares: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
    """How far slopes are from being centred, and from spanning a right angle."""
    return abs(shares[0] + shares[-1]), abs(shares[-1] - shares[0] - 2)


def _best_fan(below: Sequence[_Subtree], drifts: Sequence[int], gap: int, hand: int) -> _Fan:
    """The most nearly centred; then the shortest, the narrowest, and the best balanced."""
    needs = [(i, j, _overlap(below[i], below[j]) + gap) for i, j in _facing(below)]

    def fan(chosen: Sequence[int]) -> _Fan:
        levels = (-(-need // (chosen[j] - chosen[i])) for i, j, need in needs)
        return _Fan(max([1, *levels]), chosen)

    def faults(fan: _Fan) -> tuple[int, ...]:
        first, last = fan.drifts[0], fan.drifts[-1]
        return (
            abs(first + last),
            fan.levels,
            last - first,
            abs(sum(_reach(below, fan))),
            hand * first,
        )

    return min(map(fan, _even_choices(drifts, len(below))), key=faults)


def _even_choices(drifts: Sequence[_Drift], count: int) -> Iterator[Sequence[_Drift]]:
    """So many evenly spaced drifts from the middle, with every stride that fits."""
    if count == 1:
        least = min(drift * drift for drift in drifts)
        yield from ([drift] for drift in drifts if drift * drift == least)
        return
    for stride in range(1, (len(drifts) - 1) // (count - 1) + 1):
        spare = len(drifts) - 1 - stride * (count - 1)
        for first in sorted({spare // 2, spare - spare // 2}):
            yield drifts[first::stride][:count]
    if len(drifts) % 2 > count % 2:  # Without the middle one they can be centred.
        yield [d for i, d in enumerate(drifts) if 0 < abs(i - len(drifts) // 2) <= count // 2]


def _facing(below: Sequence[_Subtree]) -> Iterator[tuple[int, int]]:
    """The pairs of siblings that have only lower subtrees between them."""
    visible: list[int] = []
    for j, subtree in enumerate(below):
        while visible and below[visible[-1]].height <= subtree.height:
            yield visible.pop(), j
        if visible:
            yield visible[-1], j
        visible.append(j)


def _overlap(first: _Subtree, second: _Subtree) -> int:
    """How far apart two roots must be for their subtrees just to touch."""
    a, b = first.right, second.left
    return int(max(map(sub, reversed(a.values), reversed(b.values)))) + a.shift - b.shift


def _reach(below: Sequence[_Subtree], fan: _Fan) -> tuple[int, int]:
    placed = [(tree, drift * fan.levels) for tree, drift in zip(below, fan.drifts, strict=True)]
    leftmost = min(tree.leftmost + x for tree, x in placed)
    return min(0, leftmost), max(0, *(tree.rightmost + x for tree, x in placed))


def _joined(below: Sequence[_Subtree], fan: _Fan) -> _Subtree:
    """The subtree of the parent. It takes over the contours of the children."""
    for tree, drift in zip(below, fan.drifts, strict=True):
        tree.left.shift += drift * fan.levels
        tree.right.shift += drift * fan.levels
    left = _seen_from_outside([tree.left for tree in below])
    right = _seen_from_outside([tree.right for tree in reversed(below)])
    left.rise(fan.drifts[0], fan.levels)
    right.rise(fan.drifts[-1], fan.levels)
    return _Subtree(left, right, *_reach(below, fan))


def _seen_from_outside(contours: Sequence[_Contour]) -> _Contour:
    """The outermost comes first."""
    seen = contours[0]
    for contour in contours[1:]:
        if len(contour.values) > len(seen.values):
            contour.cover(seen)
            seen = contour
    return seen
