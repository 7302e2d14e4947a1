"""A plane graph that grows by local steps, none of which raises its treewidth above 2."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from random import Random

from ...pipeline.exact.topology import Dart
from .._plane.rings import Rings

_RECENT = 4


class Growth(Rings):
    """The graph, and the darts at which it may grow. A new part lies left of its dart."""

    def __init__(
        self, rotation: Mapping[int, Sequence[int]], max_degree: int, rng: Random, focus: float
    ) -> None:
        """`focus` is the chance that a step builds on the last one, which makes the graph deep."""
        super().__init__(rotation, rotation)
        self.max_degree = max_degree
        self.rng = rng
        self._focus = focus
        self._unused = max(rotation) + 1
        self._pool: list[Dart] = []
        self._open: set[Dart] = set()
        self._outside = False

    def __len__(self) -> int:
        return len(self.ccw)

    def has_spare_degree(self, v: int) -> bool:
        return len(self.ccw[v]) < self.max_degree

    def all_darts(self) -> list[Dart]:
        return [(u, v) for u, ring in self.ccw.items() for v in ring]

    def grow_at(self, darts: Iterable[Dart], *, outside: bool = False) -> None:
        """Grow at these darts from now on; if `outside`, only in the face that they make up."""
        self._pool = list(darts)
        self.rng.shuffle(self._pool)
        self._open = set(self._pool)
        self._outside = outside

    def pick(self) -> Dart:
        pool, rng = self._pool, self.rng
        while True:
            among = min(_RECENT, len(pool)) if rng.random() < self._focus else len(pool)
            i = len(pool) - 1 - rng.randrange(among)
            if pool[i] in self._open:
                return pool[i]
            pool[i] = pool[-1]
            pool.pop()

    def leaf(self, u: int, v: int) -> int:
        w = self._new(u)
        self.insert_after(u, v, w)
        self._offer((u, w), (w, u))
        return w

    def subdivide(self, u: int, v: int) -> int:
        w = self._new(u, v)
        self.replace(u, v, w)
        self.replace(v, u, w)
        for a, b in (u, v), (v, u):
            if (a, b) in self._open:
                self._open.remove((a, b))
                self._offer((a, w), (w, b))
        return w

    def ear(self, u: int, v: int) -> int:
        """Add a vertex that makes a triangle with the edge uv."""
        w = self._new(u, v)
        self.insert_after(u, v, w)
        self.insert_after(v, self.cw[v][u], w)
        self._offer((u, w), (w, v))
        if self._outside:
            self._open.discard((u, v))
        else:
            self._offer((w, u), (v, w))
        return w

    def chord(self, first: Dart, second: Dart) -> None:
        self.add_chord(first, second)
        self._offer((first[0], second[0]), (second[0], first[0]))

    def fill(self, size: int, leaves: float, ears: float, cycle: Collection[int] = ()) -> None:
        """Grow to `size` vertices by leaves, ears and subdivisions, tried with these chances.

        Within a `cycle`, the inner vertices stay connected and gain no cycle of their own.
        """
        while len(self) < size:
            u, v = self.pick()
            roll = self.rng.random()
            if roll >= leaves + ears:
                self.subdivide(u, v)
            elif not self.has_spare_degree(u):
                continue
            elif roll < leaves:
                if u not in cycle:
                    self.leaf(u, v)
            elif self.has_spare_degree(v) and (not cycle or u in cycle or v in cycle):
                self.ear(u, v)

    def bushy_flag(self, w: int, z: int, size: int) -> None:
        """Grow a tree at w whose leaves are joined to z, until z is full or `size` is reached."""
        ends, rng = [w], self.rng
        while self.has_spare_degree(z) and len(self) < size:
            i = rng.randrange(len(ends))
            if not self.has_spare_degree(ends[i]) or rng.random() < 0.15:
                ends[i] = self.subdivide(ends[i], z)
            else:
                ends.append(self.ear(*rng.choice(((ends[i], z), (z, ends[i])))))

    def _new(self, *ring: int) -> int:
        w = self._unused
        self._unused += 1
        self.set_ring(w, ring)
        return w

    def _offer(self, *darts: Dart) -> None:
        self._pool += darts
        self._open.update(darts)
