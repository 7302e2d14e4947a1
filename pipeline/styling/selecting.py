"""Which vertices, edges or faces a rule speaks of, and what their attributes are."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from gmpy2 import mpq

from ..exact.geometry import Slope, slope
from ..io.values import exact
from ..ir.drawing import Drawing
from ..ir.graph import Edge, Graph, steady_text
from ..ir.rules import Degrees, Kind, Pair, Range, Rule
from ..report.errors import RecipeError
from ..report.phrases import listing

ANGLE_TOLERANCE = 1.0
"""In degrees: how far a slope may be from the angle by which a rule names it."""
BUILT_IN: dict[Kind, tuple[str, ...]] = {
    "vertices": ("id", "label", "degree"),
    "edges": ("label", "source", "target", "role", "class"),
    "faces": ("id", "sides"),
}
"""What counts as an attribute, unless the file has one of that name."""


class Selector:
    def __init__(self, drawing: Drawing, peers: Sequence[Graph] = ()) -> None:
        """What only its peers have, in a series or in other panels, is passed over."""
        self.drawing, self.graph, self._peers = drawing, drawing.graph, peers
        self._edges = self.graph.all_edges

    def count(self, kind: Kind) -> int:
        if kind == "faces":
            return len(self.drawing.faces)
        return len(self.graph.vertices if kind == "vertices" else self._edges)

    def chosen(self, rule: Rule, kind: Kind) -> list[int]:
        found: Iterable[int] = range(self.count(kind))
        if rule.named is not None:
            found = dict.fromkeys(self._named(rule, self.names(rule), kind))
        for attribute, test in rule.where.items():
            found = [i for i in found if _passes(self.value(kind, i, attribute), test)]
        if rule.roles:
            found = [e for e in found if self._built_in(kind, e, "role") in rule.roles]
        if rule.slopes:
            slopes = self.slopes
            found = [e for e in found if e in slopes and _is_among(slopes[e], rule.slopes)]
        return list(found)

    def value(self, kind: Kind, i: int, attribute: str) -> Any:
        """None if it has no such attribute."""
        if kind != "faces":
            own = (self.graph.vertices if kind == "vertices" else self._edges)[i].attributes
            if attribute in self.attributes[kind]:
                value = own.get(attribute)
                return None if isinstance(value, float) and math.isnan(value) else value
        return self._built_in(kind, i, attribute) if attribute in BUILT_IN[kind] else None

    @cached_property
    def attributes(self) -> dict[Kind, set[str]]:
        """The names that the file gives."""
        return {kind: set(attributes_in(self.graph, kind)) for kind in BUILT_IN}

    @cached_property
    def straight(self) -> dict[int, int]:
        """For each edge that is no loop, the one in `graph.edges` between the same vertices."""
        found = {e: e for e in range(len(self.graph.edges))}
        for e, edge in enumerate(self.graph.extra_edges, len(found)):
            if edge.source != edge.target:
                found[e] = self._between[_ends(edge)][0]
        return found

    @cached_property
    def slopes(self) -> dict[int, Slope]:
        points, edges = self.drawing.points, self._edges
        return {e: slope(points[edges[e].source], points[edges[e].target]) for e in self.straight}

    @cached_property
    def _between(self) -> dict[frozenset[int], list[int]]:
        found = defaultdict(list)
        for e, edge in enumerate(self._edges):
            found[_ends(edge)].append(e)
        return dict(found)

    @cached_property
    def _degrees(self) -> list[int]:
        degrees = [0] * len(self.graph.vertices)
        for edge in self._edges:
            degrees[edge.source] += 1
            degrees[edge.target] += 1
        return degrees

    def _built_in(self, kind: Kind, i: int, attribute: str) -> Any:
        match kind, attribute:
            case "vertices", "id":
                return self.graph.name(i)
            case "vertices", "label":
                return self.graph.vertices[i].label
            case "vertices", _:
                return self._degrees[i]
            case "faces", "id":
                return f"f{i}"
            case "faces", _:
                return sum(len(walk) for walk in self.drawing.faces[i].walks if len(walk) > 1)
            case _, "label":
                return self._edges[i].label
            case _, "source" | "target":
                return self.graph.name(getattr(self._edges[i], attribute))
        names = self.drawing.roles if attribute == "role" else self.drawing.slope_classes
        return names[self.straight[i]] if names and i in self.straight else None

    def names(self, rule: Rule) -> Sequence[Any]:
        """Where ids are tuples, as in a grid, what was read as a list may be one vertex or edge."""
        names, graph = rule.named or (), self.graph
        if rule.subject == "vertices" and len(names) > 1 and has_vertex(graph, names):
            return names if all(has_vertex(graph, name) for name in names) else [names]
        if rule.subject == "edges" and len(names) == 2 and not has_vertex(graph, names[0].source):
            whole = Pair(tuple(names[0][:2]), tuple(names[1][:2]))
            return [whole] if has_vertex(graph, whole.source) else names
        return names

    def _named(self, rule: Rule, names: Sequence[Any], kind: Kind) -> list[int]:
        if kind == "faces":
            return [f for name in names for f in self._faces(rule, name)]
        if kind == "vertices":
            return [v for name in names if (v := self.vertex(rule, name)) is not None]
        if rule.subject == "path":
            return [e for step in pairwise(names) for e in self.along(rule, Pair(*step))]
        return [e for pair in names for e in self._joining(rule, pair)]

    def vertex(self, rule: Rule, name: Hashable) -> int | None:
        try:
            return self.graph.index_of(name)
        except RecipeError as error:
            if any(has_vertex(graph, name) for graph in self._peers):
                return None
            raise rule.error(error.cause, error.hint) from None

    def along(self, rule: Rule, step: Pair, *, needed: bool = True) -> list[int]:
        """The edges by which a walk can take this step: against an arrow only if it has to."""
        forward = self._joining(rule, step._replace(directed=True), needed=False)
        return forward or self._joining(rule, step, needed=needed)

    def _joining(self, rule: Rule, pair: Pair, *, needed: bool = True) -> list[int]:
        u, v = self.vertex(rule, pair.source), self.vertex(rule, pair.target)
        if u is None or v is None:
            return []
        found = self._between.get(frozenset((u, v)), [])
        if pair.directed:
            edges = self._edges
            found = [e for e in found if edges[e].source == u or edges[e].arrows != "forward"]
        if needed and not found and not any(_has_edge(peer, pair) for peer in self._peers):
            sign = "->" if pair.directed else "--"
            neighbours = listing(map(self.graph.name, self.graph.neighbours[u])) or "none"
            hint = f"the neighbours of {pair.source} are {neighbours}"
            raise rule.error(f"there is no edge {pair.source} {sign} {pair.target}", hint)
        return found

    def _faces(self, rule: Rule, name: str | Sequence[Hashable]) -> list[int]:
        faces = self.drawing.faces
        hint = f"the faces are f0 to f{len(faces) - 1}, as `fewslopes info --faces` lists them"
        if name in ("inner", "outer"):
            return [f for f, face in enumerate(faces) if face.outer == (name == "outer")]
        if isinstance(name, str):
            found, spelt = [f for f in [int(name[1:])] if f < len(faces)], name
        else:
            found, spelt = self._faces_at(rule, name), f"with the vertices {listing(name)}"
        if len(found) > 1:
            raise rule.error(f"there are several faces {spelt}", "name more of its vertices")
        if not found and not self._peers:
            raise rule.error(f"there is no face {spelt} in this drawing", hint)
        return found

    def _faces_at(self, rule: Rule, names: Sequence[Hashable]) -> list[int]:
        """One with just these vertices goes before one with more, and inner before outer."""
        vertices = [self.vertex(rule, name) for name in names]
        if None in vertices:
            return []
        wanted = {self.graph.vertices[v].id for v in vertices if v is not None}
        ranks = {
            f: (len(face.vertices) > len(wanted), face.outer)
            for f, face in enumerate(self.drawing.faces)
            if wanted <= set(face.vertices)
        }
        return [f for f, rank in ranks.items() if rank == min(ranks.values())]


def attributes_in(graph: Graph, kind: Kind) -> Iterator[str]:
    """The names that the file gives, with repeats."""
    if kind == "vertices":
        yield from (name for vertex in graph.vertices for name in vertex.attributes)
    elif kind == "edges":
        yield from (name for edge in graph.all_edges for name in edge.attributes)


def text_of(value: Any) -> str:
    """An attribute's value as a picture prints it."""
    if isinstance(value, bool):
        return str(value).lower()
    # Twelve digits drop what only binary arithmetic has added, as in 0.1 + 0.2.
    return f"{value:.12g}" if isinstance(value, float) else steady_text(value)


def angle_of_slope(value: Slope) -> float:
    return math.pi / 2 if value is None or abs(value) > 10**9 else math.atan(float(value))


def _ends(edge: Edge) -> frozenset[int]:
    return frozenset((edge.source, edge.target))


def has_vertex(graph: Graph, name: Hashable) -> bool:
    try:
        graph.index_of(name)
    except RecipeError:
        return False
    return True


def _has_edge(graph: Graph, pair: Pair) -> bool:
    if not has_vertex(graph, pair.source) or not has_vertex(graph, pair.target):
        return False
    ends = frozenset((graph.index_of(pair.source), graph.index_of(pair.target)))
    return any(_ends(edge) == ends for edge in graph.all_edges)


def _passes(value: Any, test: Sequence[Any] | Range) -> bool:
    number = exact(value)
    if isinstance(test, Range):
        least, most, above, below = (limit if limit is None else mpq(limit) for limit in test)
        return number is not None and (
            (least is None or number >= least)
            and (most is None or number <= most)
            and (above is None or number > above)
            and (below is None or number < below)
        )
    return value is not None and any(
        text_of(value) == text_of(wanted) or (number is not None and number == exact(wanted))
        for wanted in test
    )


def _is_among(value: Slope, wanted: Sequence[Fraction | Degrees | None]) -> bool:
    def matches(one: Fraction | Degrees | None) -> bool:
        if isinstance(one, Degrees):
            off = (math.degrees(angle_of_slope(value)) - one.angle + 90) % 180 - 90
            return abs(off) <= ANGLE_TOLERANCE
        return bool(value == (one if one is None else mpq(one)))

    return any(map(matches, wanted))
