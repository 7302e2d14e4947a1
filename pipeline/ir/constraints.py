"""What an author demands of a layout, and what they would like of it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from ..exact.geometry import Point
from ..exact.topology import Dart
from .frozen import FrozenDict
from .graph import Graph

_T = TypeVar("_T")

Flow = Literal["down", "up", "right", "left"]

FLOW_VECTORS: Mapping[Flow, tuple[int, int]] = FrozenDict(
    {"down": (0, -1), "up": (0, 1), "right": (1, 0), "left": (-1, 0)}
)


@dataclass(frozen=True, eq=False)
class Constraints:
    """Demands, which `verify` checks exactly, and preferences, which only guide the search.

    A vertex is a number: its index in the graph on a `Plan` or a `Drawing`, and its index in
    `Part.vertices` on a `Part`. An edge is (u, v) with u < v.
    """

    pins: Mapping[int, Point] = field(default_factory=FrozenDict)
    """These vertices have exactly these coordinates."""
    flow: Flow | None = None
    """The way that `flowing` and `root` refer to. It is set whenever one of them is."""
    flowing: tuple[Dart, ...] = ()
    """Each of these darts points strictly the way of the flow."""
    root: int | None = None
    """It lies strictly before all other vertices: above them, if the flow is down."""
    symmetry: bool = False
    """The largest symmetry is to be shown, even if that costs slopes. See `symmetries`."""
    max_crossings: int | None = None
    """On a part it is the limit for the whole graph."""
    min_crossing_angle: float | None = None
    """In degrees."""
    uncrossed: tuple[Dart, ...] = ()
    """Edges that no other edge crosses."""

    places: Mapping[int, Point] = field(default_factory=FrozenDict)
    """A preference: where a sketch has the vertices, and so which way it has the edges."""
    pins_optional: bool = False
    """The pins came unasked. If no drawing has them, they are let go with a warning."""
    earlier: Graph | None = None
    """A preference: a drawing in the coordinates of the pins, whose scale and frame to share."""
    min_clearance: float | None = None
    """The aim of that name, for the stages that move a finished drawing."""
    directions: tuple[tuple[int, int], ...] = ()
    """Likewise."""
    pins_last: bool = False
    """The pins are so few that the finished drawing is moved onto them. No part has any."""
    symmetries: Mapping[int, int] = field(default_factory=FrozenDict)
    """With `symmetry`, the component whose first vertex this is shows so many turns and mirrors,
    the identity among them. One that is not listed shows at least two."""
    effort: float = 1.0
    """The aim of that name, for the search that the labels start."""

    @property
    def anchored(self) -> bool:
        """Whether it matters where vertices lie, so that components cannot be drawn apart."""
        return bool((self.pins and not self.pins_last) or self.places)

    @property
    def oriented(self) -> bool:
        """Whether it matters which way is up, so that a drawing must not be turned or mirrored."""
        return self.anchored or self.flow is not None

    @property
    def key(self) -> tuple[object, ...]:
        """Hashable, and equal for constraints that say the same."""
        values = vars(self).values()
        return tuple(tuple(v.items()) if isinstance(v, Mapping) else v for v in values)

    def split(self, groups: Sequence[Sequence[int]]) -> list[Constraints]:
        """For each of some disjoint groups of vertices, what concerns it, in its own numbers.

        A group lists its vertices in rising order, and no edge joins two groups.
        """
        if self is UNCONSTRAINED:
            return [self] * len(groups)
        home = {v: (g, i) for g, group in enumerate(groups) for i, v in enumerate(group)}

        def by_vertex(values: Mapping[int, _T]) -> list[Mapping[int, _T]]:
            dealt: list[dict[int, _T]] = [{} for _ in groups]
            for v, value in values.items():
                if v in home:
                    dealt[home[v][0]][home[v][1]] = value
            return [FrozenDict(each) for each in dealt]

        def by_dart(darts: Iterable[Dart]) -> list[list[Dart]]:
            dealt: list[list[Dart]] = [[] for _ in groups]
            for u, v in darts:
                if u in home and v in home:
                    dealt[home[u][0]].append((home[u][1], home[v][1]))
            return dealt

        pins, places = by_vertex({} if self.pins_last else self.pins), by_vertex(self.places)
        symmetries = by_vertex(self.symmetries)
        roots = by_vertex({} if self.root is None else {self.root: True})
        flowing, uncrossed = by_dart(self.flowing), by_dart(self.uncrossed)
        return [
            replace(
                self,
                pins=pins[g],
                flowing=tuple(flowing[g]),
                root=next(iter(roots[g]), None),
                uncrossed=tuple(uncrossed[g]),
                places=places[g],
                symmetries=symmetries[g],
            )
            for g in range(len(groups))
        ]


UNCONSTRAINED = Constraints()
