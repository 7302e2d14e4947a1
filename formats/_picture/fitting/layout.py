"""A figure laid on the page at one scale. Each part is worked out only when it is asked for."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise, takewhile
from typing import NamedTuple

from ....pipeline.ir.graph import Edge
from ....pipeline.text.sizes import Wording
from ..courses import HEAD, angle_of, end_angles, head_length, heads, points_of, shaft
from ..looks.look import Look
from ..moving import moved
from ..scene import XY, Box, Course, End, Link, Name, Node, Region
from ..spacing import square
from .bundles import Curves
from .figure import Figure
from .labels import EdgeLabel, FaceLabel, Label, Spot, VertexLabel
from .nodes import NodeMaker, Squeeze, mark, passed_by, squeeze
from .obstacles import Obstacles, Stroke, overhang
from .placing import Placed, Placer
from .sizing import Weights

_DUAL_VERTEX = {"shape": "circle", "dash": "solid", "width": None, "weight": 1.5, "growth": 1.15}
_DUAL_WEIGHT = 0.8
_CLOSE = 2.0
"""Places that cost so much more than the best are still close to their owner."""
_BORDER = 1.4
"""Round the vertices, in radii of a dot."""


class Setting(NamedTuple):
    """What all figures of a picture share."""

    scale: float
    size: float
    """Of the type."""
    weights: Weights


class Layout:
    def __init__(self, figure: Figure, setting: Setting, *, inward: bool = False) -> None:
        """If `inward`, the outermost labels first choose the places that stick out least."""
        self.figure, self.setting = figure, setting
        self._scale = setting.scale * figure.unit
        self.view = figure.view.scaled(self._scale)
        self._labels = list(self._each_label())
        first = self._innermost if inward else lambda label: next(label.spots())
        self.placed = [Placed(label, first(label), False) for label in self._labels]
        """Until `search` has run, each label stands in its first choice, unchecked."""
        self.waiting = 0
        self._own: dict[object, Spot] = {}
        self._placer: Placer | None = None

    def _innermost(self, label: Label) -> Spot:
        best = next(spots := label.spots())
        if overhang(best.box, self._drawn):
            close = takewhile(lambda spot: spot.cost < best.cost + _CLOSE, spots)
            return min([best, *close], key=lambda spot: overhang(spot.box, self._drawn))
        return best

    @cached_property
    def nodes(self) -> dict[int, Node]:
        figure, (_, size, weights) = self.figure, self.setting
        looks = figure.looks
        maker = NodeMaker(looks.vertices, figure.inside, looks.palette, size, weights)
        names = {v: Name(figure.names[v], p) for v, p in self.view.vertices.items()}
        return {v: maker.node(v, name) for v, name in names.items()}

    @cached_property
    def _curves(self) -> Curves | None:
        figure = self.figure
        if not figure.graph.extra_edges:
            return None
        size = self.setting.size
        return Curves(
            figure.graph, self.nodes, self.view.edges, figure.edges, figure.of_edges, size
        )

    @cached_property
    def links(self) -> dict[int, Link]:
        return {e: self._link(e) for e in self.figure.edges}

    def _link(self, e: int) -> Link:
        edge, look = self._edges[e], self.figure.looks.edges[e]
        source, target = self.nodes.get(edge.source), self.nodes.get(edge.target)
        course: Course
        if self._curves and e in self._curves.found:
            course = self._curves.found[e].course
        elif source and target:
            course = [(source.at,), (target.at,)]
        else:
            course = [(p,) for p in self.view.edges[e]]
        arrows = edge.arrows if look.arrows and course[0][0] != course[1][0] else "none"
        ends = self._ends(course, (source, target), (arrows == "both", arrows != "none"))
        return Link(course, *ends, look.pen(self.setting.weights.stroke), look.tags)

    @cached_property
    def _edges(self) -> Sequence[Edge]:
        return self.figure.graph.all_edges

    def _ends(
        self, course: Course, nodes: Sequence[Node | None], arrowheads: Sequence[bool]
    ) -> tuple[End, End]:
        """An edge may run on under a solid dot. It stops at any other outline, and for a head."""

        def end(i: int) -> End:
            node, head = nodes[i], arrowheads[i]
            if node is None:
                return End(None)
            stops = head or self.figure.outlined or not node.fill
            return End(node.name, node.reach(end_angles(course)[i]) if stops else 0.0, head)

        return end(0), end(1)

    @cached_property
    def regions(self) -> list[Region]:
        return moved(self.figure.faces.regions, 0, 0, self._scale)

    @cached_property
    def dual_nodes(self) -> dict[int, Node]:
        faces, prefix = self.figure.faces, self.figure.prefix
        if not faces.dual:
            return {}
        look = faces.dual.look.changed(_DUAL_VERTEX)
        return {
            f: mark(look, Name(f"{prefix}face {f}", self._scaled(p)), self.setting.weights)
            for f, p in faces.dual_poles.items()
        }

    @cached_property
    def dual_links(self) -> list[Link]:
        faces, links = self.figure.faces, []
        for (_, left, right), unscaled in faces.dual_edges.items():
            assert faces.dual
            course = [tuple(map(self._scaled, step)) for step in unscaled]
            ends = self._ends(
                course, (self.dual_nodes[left], self.dual_nodes[right]), (False, False)
            )
            look = faces.dual.look
            links.append(
                Link(course, *ends, look.pen(_DUAL_WEIGHT * self.setting.weights.stroke), look.tags)
            )
        return links

    def _scaled(self, p: XY) -> XY:
        return p[0] * self._scale, p[1] * self._scale

    @cached_property
    def squeeze(self) -> Squeeze:
        figure, looks = self.figure, self.figure.looks
        large = [v for v in figure.vertices if _is_large(looks.vertices[v])]
        arrows = any(
            looks.edges[e].arrows and self._edges[e].arrows != "none" for e in figure.edges
        )
        found = squeeze(figure.graph, self.nodes, self.view.edges, large, self.setting.size, arrows)
        dual = (piece for link in self.dual_links for piece in pairwise(points_of(link.course)))
        tight = passed_by((self.nodes[v] for v in large), dual, self.setting.size) if large else 0
        tight += self._curves.tight if self._curves else 0
        return found._replace(tight=found.tight + tight)

    @cached_property
    def _drawn(self) -> Box:
        """Round all but the labels."""
        curved = [self._link(e) for e in self._curves.found] if self._curves else []
        lines = (points_of(link.course) for link in (*curved, *self.dual_links))
        corners = (name.at for region in self.regions for walk in region.walks for name in walk)
        (radius, stroke), looks = self.setting.weights, self.figure.looks
        border = max([_BORDER * radius, *(_half_width(look, stroke) for look in set(looks.edges))])
        points = (*corners, *(p for line in lines for p in line))
        unusual = [v for v in self.figure.vertices if not _is_plain(looks.vertices[v])]
        outlines = [
            node.box for node in (*(self.nodes[v] for v in unusual), *self.dual_nodes.values())
        ]
        return Box.around(
            [self.view.box.grown(border), *(square(p, border / 2) for p in points), *outlines]
        )

    @property
    def box(self) -> Box:
        margin = 0.06 * self.setting.size
        return Box.around([self._drawn, *(placed.spot.box.grown(margin) for placed in self.placed)])

    def follow(self, other: Layout) -> None:
        """Start from the close places that the labels have at nearly this scale."""
        spots = {label: spot for label, spot, clear in other.placed if clear and not spot.leader}
        for i, (label, old) in enumerate(zip(self._labels, other._labels, strict=True)):
            if spot := spots.get(old):
                (x, y), (u, v) = old.anchor, label.anchor
                left, bottom, right, top = spot.box
                box = Box(left + u - x, bottom + v - y, right + u - x, top + v - y)
                self._own[label.key] = spot = spot._replace(box=box)
                self.placed[i] = Placed(label, spot, False)

    def _each_label(self) -> Iterator[Label]:
        figure, size, looks = self.figure, self.setting.size, self.figure.looks
        for v, wording in figure.of_vertices.items():
            yield self._beside(self.nodes[v], wording, looks.vertices[v])
        for e, wording in figure.of_edges.items():
            link, curve = self.links[e], self._curves and self._curves.found.get(e)
            yield EdgeLabel(wording, size, looks.edges[e], e, link, curve.outside if curve else 0)
        for f, wording in figure.of_faces.items():
            if f in self.dual_nodes:
                yield self._beside(self.dual_nodes[f], wording, looks.faces[f])
            elif pole := figure.faces.pole(f):
                at, radius = self._scaled(pole.at), pole.radius * self._scale
                yield FaceLabel(wording, size, looks.faces[f], at, radius)

    def _beside(self, node: Node, wording: Wording, look: Look) -> Label:
        return VertexLabel(wording, self.setting.size, look, node, self._bearings[node.name])

    @cached_property
    def _bearings(self) -> dict[Name | None, list[float]]:
        """In which edges leave each vertex. A loop counts in its middle too.

        Rounded, so that vertices with the same slopes share the work on their corners.
        """
        bearings: dict[Name | None, list[float]] = defaultdict(list)
        for course, source, target, *_ in (*self.links.values(), *self.dual_links):
            for end, angle in zip((source, target), end_angles(course), strict=True):
                bearings[end.name].append(round(angle, 12))
            if source.name == target.name:
                bearings[source.name].append(angle_of(*points_of(course, 2)[:2]))
        return bearings

    def search(self, bounds: Box, earlier: Mapping[object, Spot]) -> None:
        """Find clear places close to their owners. Labels that have none wait for `finish`."""
        if self.placed:
            nodes = (*(self.nodes[v] for v in self.figure.vertices), *self.dual_nodes.values())
            labels, earlier = self._labels, {**earlier, **self._own}
            obstacles = Obstacles(self._strokes(), nodes, bounds, self.setting.size)
            self._placer = Placer(labels, obstacles, earlier)
            self.placed = self._placer.place_closely()
            self.waiting = len(labels) - len(self.placed)

    def finish(self) -> None:
        """Find places for the labels that wait: at leader lines, or where they collide least."""
        if self._placer and self.waiting:
            self.placed, self.waiting = self._placer.place_the_rest(), 0

    def thin(self) -> None:
        """Leave out labels until the others stand clear."""
        assert self._placer
        self.placed = self._placer.thinned()

    def _strokes(self) -> Iterator[Stroke]:
        yield from (Stroke(segment, 0.0) for segment in self.view.frame)
        for e, link in (*self.links.items(), *((None, link) for link in self.dual_links)):
            for piece in pairwise(points_of(shaft(link))):
                yield Stroke(piece, link.pen.width, e)
            for tip, left, _, right in heads(link):
                yield from (Stroke((tip, barb), 0.0, e) for barb in (left, right))

    @property
    def crowded(self) -> list[Placed]:
        return [placed for placed in self.placed if not placed.clear]

    @property
    def mostly_clear(self) -> bool:
        return len(self.crowded) <= max(4, len(self.placed) // 8)


def _half_width(look: Look, usual: float) -> float:
    """Of an edge, or of its arrowhead."""
    width = look.pen(usual).width
    return max(width / 2, look.arrows * HEAD[1][1] * head_length(width))


def _is_plain(look: Look) -> bool:
    return look.shape == "dot" and look.growth == 1 and not _is_large(look)


def _is_large(look: Look) -> bool:
    return look.holds_label or look.size is not None
