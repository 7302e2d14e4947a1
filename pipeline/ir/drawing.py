"""A finished drawing."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from numbers import Rational, Real
from os import PathLike
from typing import Any, NamedTuple

from gmpy2 import mpq

from ..exact import measures
from ..exact.crossings import crossing_pairs
from ..exact.geometry import Point, slope
from ..exact.sweep import survey
from ..exact.topology import Crossing
from ..report.errors import VerificationError
from ..report.phrases import listing
from .certificate import Certificate, Scope
from .constraints import UNCONSTRAINED, Constraints
from .faces import Face, drawn_faces, dual_graph
from .frames import FrameLayout
from .frozen import FrozenDict
from .graph import Graph, Vertex
from .plane import PlaneGraph
from .style import Style, Tones

NON_PLANAR = "non-planar"
"""The family of a drawing with crossings."""


class Page(NamedTuple):
    """A page that explains a drawing. A PDF shows these in place of the bare picture."""

    title: str
    caption: str
    drawing: Drawing | None
    """None for the drawing that is being explained."""
    tones: Tones | None = None
    """Without them the colours follow the drawing's style."""


@dataclass(frozen=True, eq=False, repr=False)
class Drawing:
    """Exact positions for a graph, and what is promised about them."""

    graph: Graph
    positions: Mapping[Hashable, Point]
    """Exact (x, y) by the caller's own vertices, y upward."""
    family: str = "planar"
    bound: int | None = None
    """The proven limit on `slopes`, if there is one."""
    plane: PlaneGraph | None = None
    """The embedding that `verify` holds the drawing to."""
    lower_bound: int | None = None
    lower_bound_scope: Scope | None = None
    """Whether `lower_bound` holds for this embedding or for all (with crossings: all drawings)."""
    roles: tuple[str, ...] | None = None
    """For each edge: cycle, tree, flag or disposable."""
    slope_classes: tuple[str, ...] | None = None
    """For each edge, the paper's class: black, orange, blue, magenta, red, or other."""
    construction: FrameLayout | None = None
    """The steps that led here, if the paper's construction made this drawing."""
    pages: tuple[Page, ...] = ()
    """What the stage `explain` has to say."""
    style: Style = Style()  # noqa: RUF009 (it is frozen)
    claimed_crossings: frozenset[Crossing] = frozenset()
    """The pairs of `graph.edges` that cross. `verify` holds the drawing to exactly these."""
    constraints: Constraints = UNCONSTRAINED
    """What the author demanded of the layout. `verify` holds the drawing to it."""
    certificate: Certificate | None = None
    """What forces `lower_bound`. `verify` tests it."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "positions", _exact_positions(self.graph, self.positions))

    def __repr__(self) -> str:
        bound = "" if self.bound is None else f", bound={self.bound}"
        crossed = f", crossings={self.crossings}" if self.claimed_crossings else ""
        return (
            f"<Drawing family={self.family!r}, vertices={len(self.graph.vertices)}, "
            f"edges={len(self.graph.edges)}, slopes={self.slopes}{crossed}{bound}>"
        )

    def _repr_svg_(self) -> str | None:
        """How Jupyter shows a drawing. A huge one would only swell the notebook."""
        from ..engine.output import as_svg

        return as_svg(self) if len(self.graph.vertices) <= 10_000 else None

    @classmethod
    def of(cls, plane: PlaneGraph, points: Sequence[Point], **fields: Any) -> Drawing:
        """The drawing of `plane` that puts vertex i at `points[i]`."""
        positions = {v.id: p for v, p in zip(plane.graph.vertices, points, strict=True)}
        return cls(plane.graph, positions, plane.family, plane=plane, **fields)

    def with_positions(self, positions: Mapping[Any, Any]) -> Drawing:
        """A copy with other positions. Ints, fractions and floats are all taken exactly.

        If the embedding changes, the family and the bounds become those of the new one. A drawing
        with crossings may get others in this way; one without may get none.
        """
        from ..engine.moving import after_moving

        return after_moving(self, replace(self, positions=positions))

    def with_its_crossings(self) -> Drawing:
        """A copy that claims whatever crossings it has, and so passes `verify` with them."""
        found = crossing_pairs(self.graph, self.points)
        if found == self.claimed_crossings:
            return self
        changed = replace(self, claimed_crossings=found, family=NON_PLANAR if found else "planar")
        if self.claimed_crossings:
            return changed
        # All that was proven took a planar drawing for granted.
        unbounded = replace(changed, lower_bound=None, lower_bound_scope=None, certificate=None)
        return replace(unbounded, plane=None, bound=None)

    def write(self, path: str | PathLike[str], format: str | None = None, **options: Any) -> None:
        """Write a file in the format that its extension names.

        The options are those of the stage `export`, laid over the ones that the recipe set.
        """
        from ..engine.output import write_drawing

        write_drawing(self, path, format, options)

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The positions in the order of `graph.vertices`."""
        return tuple(self.positions[vertex.id] for vertex in self.graph.vertices)

    @cached_property
    def slopes(self) -> int:
        """The number of distinct slopes, counted exactly."""
        points = self.points
        seen = survey(self.graph, points, len(self.claimed_crossings))  # Known from `verify`.
        if seen.conflict is None:
            return seen.slopes
        return len({slope(points[e.source], points[e.target]) for e in self.graph.edges})

    @cached_property
    def clearance(self) -> float:
        """The least distance from a vertex to an edge not its own, over the longer side."""
        return measures.clearance(self.graph, self.points)

    @cached_property
    def crossings(self) -> int:
        """The number of pairs of edges that cross in the straight simple graph, counted exactly."""
        return len(crossing_pairs(self.graph, self.points))

    @cached_property
    def crossing_angle(self) -> float | None:
        """The least angle at which two edges cross, in degrees; None if none do."""
        pairs = crossing_pairs(self.graph, self.points)
        return measures.least_crossing_angle(self.graph, self.points, pairs)

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """The faces of the straight simple graph, the outer one first. Refused with crossings."""
        return drawn_faces(self.graph, self.points)

    @cached_property
    def dual(self) -> Graph:
        """The graph whose vertex i is `faces[i]`, with an edge across each of `graph.edges`."""
        return dual_graph(self.graph, self.faces)

    @property
    def max_degree(self) -> int:
        return self.graph.max_degree

    @property
    def optimal(self) -> bool | None:
        """Whether `slopes` meets `lower_bound`; None if there is no lower bound."""
        return None if self.lower_bound is None else self.slopes <= self.lower_bound

    @property
    def flow_bound(self) -> int | None:
        """No drawing with its flow and its root has fewer slopes; None if it has neither.

        Edges that all leave a vertex with the flow, or all reach it, have a slope each.
        """
        flowing, root = self.constraints.flowing, self.constraints.root
        counts = [max(Counter(ends).values()) for ends in zip(*flowing, strict=True)]
        counts += [] if root is None else [len(self.graph.neighbours[root])]
        return max(counts, default=None)


class _Positions(FrozenDict[Hashable, Point]):
    """Known to be exact and to suit `vertices`, so a copy of the drawing need not look again."""

    vertices: tuple[Vertex, ...]


def _exact_positions(graph: Graph, given: Mapping[Hashable, Any]) -> FrozenDict[Hashable, Point]:
    if isinstance(given, _Positions) and given.vertices is graph.vertices:
        return given
    if missing := [v.id for v in graph.vertices if v.id not in given]:
        raise VerificationError(f"the drawing gives no position for {listing(missing)}")
    if len(given) != len(graph.vertices):
        known = {v.id for v in graph.vertices}
        others = listing(name for name in given if name not in known)
        raise VerificationError(f"the drawing gives a position for {others}: no such vertex")
    converted = {}
    for name, p in given.items():
        if type(p) is not tuple or len(p) != 2 or type(p[0]) is not mpq or type(p[1]) is not mpq:
            try:
                x, y = p
                converted[name] = _exact(x), _exact(y)
            except (TypeError, ValueError):
                cause = f"the position of {name} is {p!r}, not a pair of finite numbers"
                raise VerificationError(cause) from None
    positions = _Positions({**given, **converted})
    positions.vertices = graph.vertices
    return positions


def _exact(value: object) -> mpq:
    if isinstance(value, Rational):
        return mpq(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal) and value.is_finite():
        return mpq(*value.as_integer_ratio())
    if isinstance(value, Real) and math.isfinite(value):
        return mpq(float(value))
    raise ValueError(value)
