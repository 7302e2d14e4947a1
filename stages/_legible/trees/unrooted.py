"""A tree on any palette with a ray for each edge at a vertex, packed tightly.

The rays are settled first, by heavy paths. Lengths follow from the leaves up: a subtree is known by
its convex hull, and is pushed out along its edge until a line parts it from its neighbours.
"""

from __future__ import annotations

import cmath
import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ..palettes import Palette, unit_vectors
from .directed import DirectedPaths
from .heavy_paths import HeavyPath, HeavyPaths

_GAP = 0.7
"""The least distance between parts, in shortest edges. Above sin 45° it lengthens many edges."""
_TILTS = tuple(cmath.rect(1, math.radians(angle)) for angle in (0, 30, -30, 55, -55))
"""The lines that may part neighbours on a path lean so. More of them pack a little tighter."""
_FAR = 1e9
"""A ray is taken for a segment that is so many gaps long."""
_ROUNDING = 1e-6
"""A length that is whole but for this much is not rounded up."""

Hull = list[complex]


class UnrootedLayout(NamedTuple):
    points: list[complex]
    """Whole numbers."""
    rotation: Rotation
    clearance: float
    """The drawing has at least this."""


def unrooted_layout(rotation: Rotation, palette: Palette, *, ordered: bool) -> UnrootedLayout:
    """If `ordered`, the rotation system is kept."""
    units = unit_vectors(palette)
    rays = [sign * complex(*units[d]) for sign in (1, -1) for d in palette]
    return _packed(HeavyPaths(rotation, rays, ordered=ordered), rays, rotation if ordered else None)


def directed_layout(
    rotation: Rotation, palette: Palette, constraints: Constraints
) -> UnrootedLayout:
    """Every edge flows, and no slope of the palette is level."""
    way, units = complex(*FLOW_VECTORS[constraints.flow or "down"]), unit_vectors(palette)
    both = (sign * complex(*units[d]) for sign in (1, -1) for d in palette)
    rays = sorted(both, key=lambda ray: cmath.phase(1j * ray / way) % math.tau)
    return _packed(DirectedPaths(rotation, rays, constraints.flowing), rays, None)


def _packed(tree: HeavyPaths, rays: Sequence[complex], kept: Rotation | None) -> UnrootedLayout:
    packing = _Packing(tree, rays)
    for path in reversed(tree.paths):
        packing.pack(path)

    points = [0j] * len(tree.children)
    rings: list[list[tuple[int, int]]] = [[] for _ in points]
    for v, children in tree.children.items():
        for w in children:
            ray = tree.ray_to[w]
            points[w] = points[v] + packing.length[w] * rays[ray]
            rings[v].append((ray, w))
            rings[w].append(((ray + len(rays) // 2) % len(rays), v))
    side = max(sum(_extents(points, axis)) for axis in (1, 1j))
    drawn = tuple(tuple(w for _, w in sorted(ring)) for ring in rings)
    return UnrootedLayout(points, kept or drawn, packing.gap / side)


class _Packing:
    def __init__(self, tree: HeavyPaths, rays: Sequence[complex]) -> None:
        self._tree, self._rays = tree, rays
        self.gap = _GAP * min(map(abs, rays))
        self.length: dict[int, int] = {}
        """Of the edge to each vertex from its parent, in multiples of its ray."""
        self._hulls: dict[int, Hull] = {}
        """Of the subtrees that are packed but not yet placed, each about its own root."""

    def pack(self, path: HeavyPath) -> None:
        """Place a path and all that hangs from it, given the hulls of the lighter subtrees."""
        onward = _unit(self._rays[path.ray])
        aside = -1j * onward
        drops = [self._heading(row[0]) for row in path.rows[1:]]
        corners: Hull = []
        last_row: Hull = []
        end = 0j
        for number, row in enumerate(path.rows):
            beads = [self._bead(v) for v in row]
            above, below = _extents((z for bead in beads for z in bead), aside)
            # The edges between the rows cross their margins, and are in the way there.
            blocked = [list(bead) for bead in beads]
            if number:
                blocked[0].append(-above * drops[number - 1] / _along(drops[number - 1], aside))
            if number < len(drops):
                blocked[-1].append(below * drops[number] / _along(drops[number], aside))
            places = self._string(row, blocked, onward * (-1) ** number)
            hull = [place + z for place, bead in zip(places, beads, strict=True) for z in bead]
            if number:
                need = _extents(last_row, aside)[1] + above + self.gap
                end += self._stretch(row[0], need / _along(drops[number - 1], aside))
            corners += (end + z for z in hull)
            last_row = [z - places[-1] for z in hull]
            end += places[-1]
        self._hulls[path.rows[0][0]] = _convex_hull(corners)

    def _string(self, row: list[int], beads: list[Hull], onward: complex) -> list[complex]:
        """Set beads one after another, and give their places from the first.

        Only those at the ends cross the row's line, so its two sides fill up independently.
        """
        axes = [onward * tilt for tilt in _TILTS]
        filled = {side: [_extents(beads[0], axis)[1] for axis in axes] for side in (1j, -1j)}
        places = [0j]
        for u, v, bead in zip(row, row[1:], beads[1:], strict=False):
            spans = {}
            for side in filled:
                half = [z for z in bead if v == row[-1] or _along(z, side * onward) > 0]
                if half:
                    spans[side] = [_extents([0j, *half], axis) for axis in axes]
            least = abs(places[-1]) + max(self._lead(u, onward), self._lead(v, -onward))
            for side, own in spans.items():
                pairs = zip(filled[side], own, _TILTS, strict=True)
                need = min((front + back + self.gap) / t.real for front, (back, _), t in pairs)
                least = max(least, need)
            places.append(places[-1] + self._stretch(v, least - abs(places[-1])))
            for side, own in spans.items():
                filled[side] = [
                    max(front, _along(places[-1], axis) + ahead)
                    for front, (_, ahead), axis in zip(filled[side], own, axes, strict=True)
                ]
        return places

    def _lead(self, v: int, heading: complex) -> float:
        """How far an edge must run from v before its end is clear of the other edges there."""
        angles = [self._heading(w) / heading for w in self._tree.children[v]]
        sines = [abs(z.imag) for z in angles if z.real > 0 and abs(z.imag) > _ROUNDING]
        return self.gap / min(sines, default=1)

    def _bead(self, v: int) -> Hull:
        """Place the lighter subtrees at v, the smallest first, and give all their corners."""
        tree, lap = self._tree, len(self._rays)
        back = tree.ray_to[v] + lap // 2
        step = {w: (tree.ray_to[w] - back) % lap for w in tree.children[v]}
        light = sorted((w for w in step if w in self._hulls), key=tree.size.__getitem__)
        # A subtree keeps off the nearest edges of larger ones, and those go round the rest of it.
        larger = sorted([0, lap, *(step[w] for w in step if w not in self._hulls)])
        walls = {}
        for w in reversed(light):
            place = bisect_left(larger, step[w])
            walls[w] = larger[place - 1], larger[place]
            larger.insert(place, step[w])

        taken: list[int] = []
        placed: dict[int, Hull] = {}
        for w in light:
            hull, heading = self._hulls.pop(w), self._heading(w)
            low, high = walls[w]
            between = taken[bisect_right(taken, low) : bisect_left(taken, high)]
            if len(hull) == 1:  # Leaves clear each other if each clears the edges next to it.
                place = bisect_left(larger, step[w])
                low, high, between = larger[place - 1], larger[place + 1], []
            distance = self.gap
            for other in (low, high, *between):
                ray = _unit(self._rays[(back + other) % lap])
                obstacle = placed.get(other) or [ray * _FAR * self.gap]
                distance = max(distance, self._parting(hull, heading, [0j, *obstacle], ray))
            root = self._stretch(w, distance)
            placed[step[w]] = [root + z for z in hull]
            insort(taken, step[w])
        return [0j, *(z for hull in placed.values() for z in hull)]

    def _parting(self, hull: Hull, heading: complex, obstacle: Hull, ray: complex) -> float:
        """How far out a hull must be for a line to part it from an obstacle along another ray."""
        axes = (heading, -ray, 1j * ray, -1j * ray, _unit(heading - ray))
        return min(
            (_extents(obstacle, axis)[1] + _extents(hull, axis)[0] + self.gap) / speed
            for axis in axes
            if (speed := _along(heading, axis)) > _ROUNDING
        )

    def _heading(self, v: int) -> complex:
        return _unit(self._rays[self._tree.ray_to[v]])

    def _stretch(self, v: int, least: float) -> complex:
        """Make the edge to v at least so long, and give it as a vector."""
        ray = self._rays[self._tree.ray_to[v]]
        self.length[v] = max(1, math.ceil(least / abs(ray) - _ROUNDING))
        return self.length[v] * ray


def _unit(z: complex) -> complex:
    return z / abs(z)


def _along(z: complex, axis: complex) -> float:
    return z.real * axis.real + z.imag * axis.imag


def _extents(points: Iterable[complex], axis: complex) -> tuple[float, float]:
    """How far points reach from the origin against a unit axis, and with it."""
    x, y = axis.real, axis.imag
    values = [z.real * x + z.imag * y for z in points]
    return -min(values), max(values)


def _convex_hull(points: Hull) -> Hull:
    """By Andrew's monotone chain."""
    if len(points) < 4:
        return points
    points = sorted(points, key=lambda z: (z.real, z.imag))
    hull: Hull = []
    for sweep in (points, points[::-1]):
        chain: Hull = []
        for z in sweep:
            while len(chain) > 1 and _along(z - chain[-1], 1j * (chain[-1] - chain[-2])) <= 0:
                chain.pop()
            chain.append(z)
        hull += chain[:-1]
    return hull
