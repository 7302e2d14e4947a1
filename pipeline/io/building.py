"""Makes a `Graph` from what a reader found, and says what it had to leave out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from ..ir.frozen import FrozenDict
from ..ir.graph import NO_ATTRIBUTES, Edge, Graph, Vertex
from ..report.phrases import amount, listing
from .found import Findings, Found
from .given_embedding import take_embedding
from .given_positions import marked_as_pinned, take_positions
from .values import colour_in, colour_of_channels

MOST_NESTING = 100
"""How deep the lists, groups or subgraphs of a file may lie."""
MOST_IMPLIED = 2_000_000
"""How many vertices or edges a file may call for without listing them."""

_VERTEX_LABEL_KEYS = ("Label", "LABEL", "name", "Name")
_EDGE_LABEL_KEYS = ("Label", "LABEL", "Edge Label")
_COLOUR_KEYS = ("fillcolor", "fill", "color", "colour", "Color")


class Builder(Findings):
    """A reader fills the lists in any order, and calls `build`.

    What it leaves None is looked for in the attributes: labels, colours, positions, the embedding.
    Loops and parallel edges become `Graph.extra_edges`; whether they stay is not for the reader.
    """

    def build(self) -> Graph:
        index = {found.id: i for i, found in enumerate(self.vertices)}
        if len(index) < len(self.vertices):
            twice = next(f for i, f in enumerate(self.vertices) if index[f.id] != i).id
            raise self.error(
                f"two vertices have the id '{twice}'", self.vertices[index[twice]].where
            )
        if groups := self.groups + self.clusters:
            self.warn(f"{amount(len(groups), 'group')} left out, members kept: {listing(groups)}")
        edges, extra_edges = self._edges(index)
        doubled = {v for e in extra_edges if e.source != e.target for v in (e.source, e.target)}
        rotation, outer_darts = take_embedding(self, index, edges, doubled)
        marked = marked_as_pinned(self)
        points = take_positions(self)
        known = {v: point for v, point in enumerate(points) if point}
        whole = bool(known) and len(known) == len(index)
        vertices = tuple(
            [Vertex(found.id, *_appearance(found, _VERTEX_LABEL_KEYS)) for found in self.vertices]
        )
        return Graph(
            vertices,
            edges,
            FrozenDict(self.graph.attributes | (self.graph.literal or {})),
            tuple(known.values()) if whole else None,
            rotation,
            outer_darts,
            self.origin,
            extra_edges,
            some_points=FrozenDict({} if whole else known),
            pinned=tuple(v for v in marked if v in known),
            doubts=tuple(self.doubts),
            stored_whole=self.stored_whole,
        )

    def of_simple_edges(self, values: Iterable[Any]) -> list[Any]:
        """From a value for each edge that was found, one for each of `Graph.edges`."""
        by_pair: dict[frozenset[Hashable], Any] = {}
        for found, value in zip(self.edges, values, strict=True):
            # An editor may have changed the order of parallel edges, of which one has the value.
            if len(pair := frozenset(found.id)) == 2 and by_pair.get(pair) is None:
                by_pair[pair] = value
        return list(by_pair.values())

    def _edges(self, index: dict[Hashable, int]) -> tuple[tuple[Edge, ...], tuple[Edge, ...]]:
        """The first edge of each pair of vertices, and all the others."""
        firsts: dict[int, Edge] = {}
        others, to_groups = [], []
        groups, n = set(self.groups), len(index)
        for found in self.edges:
            source, target = found.id
            u, v = index.get(source), index.get(target)
            if u is None or v is None:
                for end in found.id:
                    if end not in index and end not in groups:
                        cause = f"the edge {source} -- {target} ends at '{end}', which is no vertex"
                        raise self.error(cause, found.where)
                to_groups.append(f"{source} -- {target}")
                continue
            edge = Edge(u, v, found.arrows, *_appearance(found, _EDGE_LABEL_KEYS))
            if u == v or firsts.setdefault(u * n + v if u < v else v * n + u, edge) is not edge:
                others.append(edge)
        if to_groups:
            self.warn(f"{amount(len(to_groups), 'edge')} to a group dropped: {listing(to_groups)}")
        return tuple(firsts.values()), tuple(others)


def _appearance(found: Found, label_keys: tuple[str, ...]) -> tuple[str | None, str | None, Any]:
    """Label, colour, and the attributes that remain."""
    attributes, label, colour = found.attributes, found.label, found.colour
    if attributes:
        stated = attributes.get("label")
        if stated is not None and (label is None or label == stated):
            label = str(attributes.pop("label"))
        if label is None:
            names = (attributes[key] for key in label_keys if key in attributes)
            label = next((name for name in names if isinstance(name, str) and name), None)
        if "r" in attributes and (mixed := colour_of_channels(*map(attributes.get, "rgb"))):
            del attributes["r"], attributes["g"], attributes["b"]
            colour = colour or mixed
        for key in _COLOUR_KEYS:
            if colour is None and key in attributes:
                colour = colour_in(attributes[key])
    if found.looks:
        attributes = found.looks | attributes
    if found.literal:
        attributes |= found.literal
    return label, colour, FrozenDict(attributes) if attributes else NO_ATTRIBUTES
