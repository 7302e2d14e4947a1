"""Pendant trees: which are alike, and how to put them back so that a symmetry is kept."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import ring_from
from ..bounds.cores import Core
from .automorphisms import Automorphism


class Sprout(NamedTuple):
    """A tree of some kind, as it is or mirrored."""

    kind: int
    mirrored: bool = False


Row = list[Sprout]
"""The trees in one corner, counter-clockwise."""


class PendantTrees:
    """What is left without them is the `core`; of a tree, its one or two central vertices."""

    def __init__(self, rotation: Rotation, marks: Sequence[int], root: int | None = None) -> None:
        """Vertices with different `marks` are unlike. The `root` stays in the core."""
        self._children: list[list[int]] = [[] for _ in rotation]
        self._kinds: dict[tuple[int, ...], int] = {}
        self._straight: set[int] = set()
        """The kinds that can be their own mirror image."""
        self.kind: dict[int, int] = {}
        """Equal for two vertices if the same hangs from them."""
        left = {v: len(ring) for v, ring in enumerate(rotation)}
        layer = [v for v, degree in left.items() if degree == 1 and v != root]
        while layer and len(left) > len(layer):
            parents = []
            for v in layer:
                self._classify(v, marks[v])
                del left[v]
                [parent] = (w for w in rotation[v] if w in left)
                self._children[parent].append(v)
                left[parent] -= 1
                parents.append(parent)
            layer = [v for v in dict.fromkeys(parents) if left[v] == 1 and v != root]
        self.core = {v: tuple(w for w in rotation[v] if w in left) for v in left}
        for v in left:
            self._classify(v, marks[v])

    def _classify(self, v: int, mark: int) -> None:
        below = self._counts(v)
        kind = self._kinds.setdefault((mark, *sorted(below.elements())), len(self._kinds))
        self.kind[v] = kind
        odd = [child for child, count in below.items() if count % 2]
        if len(odd) <= 1 and self._straight.issuperset(odd):
            self._straight.add(kind)

    def _counts(self, v: int) -> Counter[int]:
        return Counter(sorted(self.kind[w] for w in self._children[v]))

    def round_centre(self, *, turning: bool) -> Rotation:
        """For a core of one vertex: the tree, in equal sectors if it may be `turning`."""
        [centre] = self.core
        counts = self._counts(centre)
        sectors = math.gcd(*counts.values()) if turning else 1
        share = Counter({kind: count // sectors for kind, count in counts.items()})
        # The axis leaves the centre on two sides, so it has space for a second odd tree.
        odd = [kind for kind, count in share.items() if count % 2]
        opposite = Counter(odd[:1] if len(odd) == 2 and turning else [])
        sector = _palindrome(share - opposite) + [Sprout(kind) for kind in opposite]
        return self._grown({centre: sector * sectors})

    def planted(
        self, core: Core, group: Sequence[Automorphism], space: Mapping[Dart, float]
    ) -> Rotation | None:
        """An embedding that keeps the group, if one is found.

        A corner is named by the dart that it comes after. Trees go where there is the most `space`.
        """
        rows: dict[Dart, Row] = {}
        for v, ring in core.items():
            if (v, ring[0]) not in rows:
                corners = sorted(((v, w) for w in ring), key=space.__getitem__, reverse=True)
                dealt = self._dealt(core, corners, [g for g in group if g.image[v] == v])
                if dealt is None:
                    return None
                for corner, row in dealt.items():
                    for g in group:
                        rows.setdefault(
                            _moved(core, corner, g), _mirrored(row) if g.mirror else row
                        )
        rings: dict[int, list[int | Sprout]] = {v: [] for v in core}
        for v, ring in core.items():
            for w in ring:
                rings[v].append(w)
                rings[v] += rows[v, w]
        return self._grown(rings)

    def _dealt(
        self, core: Core, corners: Sequence[Dart], fixing: Sequence[Automorphism]
    ) -> dict[Dart, Row] | None:
        """The trees of a vertex, for one corner of each orbit of the symmetries that fix it."""
        left, rows, seen = self._counts(corners[0][0]), {}, set[Dart]()
        for corner in corners:
            if corner in seen:
                continue
            orbit = {_moved(core, corner, g) for g in fixing}
            seen |= orbit
            share = Counter({kind: count // len(orbit) for kind, count in left.items()})
            if any(g.mirror and _moved(core, corner, g) == corner for g in fixing):
                odd = [kind for kind, count in share.items() if count % 2]
                middle = next((kind for kind in odd if kind in self._straight), None)
                share -= Counter(kind for kind in odd if kind != middle)
            rows[corner] = _palindrome(share)
            left -= Counter({kind: count * len(orbit) for kind, count in share.items()})
        return None if left else rows

    def _grown(self, rings: Mapping[int, Sequence[int | Sprout]]) -> Rotation:
        """Replace sprouts by trees."""
        grown: dict[int, tuple[int, ...]] = {}
        work = list(rings.items())
        for v, plan in work:
            unused: dict[int, list[int]] = {}
            for w in reversed(self._children[v]):
                unused.setdefault(self.kind[w], []).append(w)
            ring = []
            for entry in plan:
                if isinstance(entry, Sprout):
                    w = unused[entry.kind].pop()
                    row = _palindrome(self._counts(w))
                    work.append((w, [v, *(_mirrored(row) if entry.mirrored else row)]))
                ring.append(w if isinstance(entry, Sprout) else entry)
            grown[v] = tuple(ring)
        return tuple(grown[v] for v in range(len(grown)))


def _palindrome(counts: Counter[int]) -> Row:
    """Pairs on either side, and the odd ones in the middle."""
    half = [Sprout(kind) for kind, count in counts.items() for _ in range(count // 2)]
    odd = [Sprout(kind) for kind, count in counts.items() if count % 2]
    return half + odd + _mirrored(half)


def _mirrored(row: Iterable[Sprout]) -> Row:
    return [Sprout(kind, not mirrored) for kind, mirrored in row][::-1]


def _moved(core: Core, corner: Dart, g: Automorphism) -> Dart:
    v, w = corner
    if g.mirror:
        w = ring_from(core[v], w)[1 % len(core[v])]
    return g.image[v], g.image[w]
