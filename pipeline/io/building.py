"""Makes a simple `Graph` from what a reader found, and says what it had to leave out."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ..ir.frozen import FrozenDict
from ..ir.graph import NO_ATTRIBUTES, Edge, Graph, Vertex
from ..report.phrases import amount, listing
from .found import Arrows, Findings, Found
from .given_embedding import take_embedding
from .given_positions import take_positions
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
        edges, doubled = self._simple_edges(index)
        rotation, outer_darts = take_embedding(self, index, edges, doubled)
        points = take_positions(self)
        vertices = tuple(
            [Vertex(found.id, *_appearance(found, _VERTEX_LABEL_KEYS)) for found in self.vertices]
        )
        attributes = FrozenDict(self.graph.attributes | (self.graph.literal or {}))
        return Graph(vertices, edges, attributes, points, rotation, outer_darts, self.origin)

    def _simple_edges(self, index: dict[Hashable, int]) -> tuple[tuple[Edge, ...], set[int]]:
        """The edges, and the vertices at which parallel ones were merged."""
        edges: dict[int, Edge] = {}
        loops, merged, to_groups, doubled = [], [], [], set[int]()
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
            elif u == v:
                loops.append(source)
            elif (key := u * n + v if u < v else v * n + u) not in edges:
                edges[key] = Edge(u, v, found.arrows, *_appearance(found, _EDGE_LABEL_KEYS))
            else:
                merged.append(f"{source} -- {target}")
                doubled.update((u, v))
                edges[key] = _with_arrows(edges[key], u, found.arrows)
        if to_groups:
            self.warn(f"{amount(len(to_groups), 'edge')} to a group dropped: {listing(to_groups)}")
        if loops:
            self.warn(f"{amount(len(loops), 'loop')} dropped, at {listing(dict.fromkeys(loops))}")
        if merged:
            pairs = listing(dict.fromkeys(merged))
            self.warn(f"{amount(len(merged), 'parallel edge')} merged into the first: {pairs}")
        return tuple(edges.values()), doubled


def _with_arrows(edge: Edge, source: int, arrows: Arrows) -> Edge:
    """`edge`, with the arrowheads too of a parallel edge that starts at `source`."""
    if arrows == "none" or edge.arrows == "both":
        return edge
    if arrows == "forward" and source == edge.source:
        return edge._replace(arrows="forward")
    if arrows == "forward" and edge.arrows == "none":
        return edge._replace(source=edge.target, target=edge.source, arrows="forward")
    return edge._replace(arrows="both")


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
    if found.literal:
        attributes |= found.literal
    return label, colour, FrozenDict(attributes) if attributes else NO_ATTRIBUTES
