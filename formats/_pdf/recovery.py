"""The graph that a page shows, with its labels and a word on all that was left out."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from gmpy2 import mpq

from ...pipeline.io.building import Builder
from ...pipeline.io.found import Arrows, Found
from ...pipeline.ir.graph import Graph
from ...pipeline.report.messages import note
from ...pipeline.report.phrases import amount, listing
from .._picture.scene import XY
from .._picture.spacing import Grid, between, distance_to_box, nearest_share
from .figure import LONGEST_LABEL, Figure, figure_of
from .marks import Marks
from .nodes import Node, Nodes
from .phrases import BULLETS, Phrase, phrases_of

_CAPTION = re.compile(r"Fig(?:ure|\.) ?\d")


class Labels(NamedTuple):
    of_vertices: dict[Node, str]
    of_links: dict[int, str]
    unused: list[Phrase]


def recover(marks: Marks, origin: str, page: int) -> Graph | None:
    phrases = phrases_of(marks.glyphs)
    figure = figure_of(marks, phrases)
    if figure is None:
        return None
    near = figure.box.grown(max(figure.box.width, figure.box.height) * 4)
    labels = _labels(
        figure,
        [p for p in phrases if p.text not in BULLETS and not distance_to_box(p.centre, near)],
    )
    ids = _ids(figure.vertices, labels.of_vertices)
    builder = Builder(origin)
    for node in figure.vertices:
        x, y = (mpq(round(1000 * value), 1000) for value in node.centre)
        colour = _own(node.fill) or _own(node.stroke)
        label = labels.of_vertices.get(node, "" if labels.of_vertices else None)
        builder.vertices.append(Found(ids[node], {}, label=label, colour=colour, point=(x, y)))
    painted = set()
    for i, link in enumerate(figure.links):
        # A line painted twice, as under a halo, is one edge.
        key = frozenset(link[:2]), frozenset(link.points), link.arrows
        ends = ids[link.source], ids[link.target]
        if key in painted:
            continue
        painted.add(key)
        arrows: Arrows = ("none", "forward", "both")[sum(link.arrows)]
        if link.arrows == (True, False):
            ends = ends[::-1]
        colour = _own(link.stroke.path.stroke)
        builder.edges.append(Found(ends, {}, None, labels.of_links.get(i), colour, arrows=arrows))
    graph = builder.build()
    note(
        f"{origin}: from the picture on page {page}, {len(graph.vertices):,} vertices and "
        f"{len(graph.edges):,} edges were recovered; compare them with the page"
    )
    for doubt in _doubts(figure, labels, ids):
        builder.warn(doubt)
    return graph


def _own(colour: str | None) -> str | None:
    return None if colour in ("#000000", "#ffffff") else colour


def _ids(vertices: Sequence[Node], labels: dict[Node, str]) -> dict[Node, str]:
    """The label where it is unique; else a number, in the order of painting."""
    uses = Counter(labels.values())
    spare = (name for k in count(1) if (name := f"v{k}" if labels else str(k)) not in uses)
    named = {node: text for node, text in labels.items() if uses[text] == 1 and "\n" not in text}
    return {node: named.get(node) or next(spare) for node in vertices}


def _labels(figure: Figure, phrases: Sequence[Phrase]) -> Labels:
    """Text inside a vertex is its label. Other text goes to the nearest vertex or edge."""
    vertices = Nodes(figure.vertices, 30)
    inside: dict[Node, list[Phrase]] = defaultdict(list)
    outside = []
    for phrase in phrases:
        holding = [n for n in vertices.near(phrase.centre, 0) if n.distance(phrase.centre) <= 0]
        if holding:
            inside[min(holding, key=lambda n: math.dist(phrase.centre, n.centre))].append(phrase)
        else:
            outside.append(phrase)
    labels = Labels({}, {}, [])
    for node, held in inside.items():
        # Beside a label in the very middle, other text has strayed in.
        own = [p for p in held if math.dist(p.centre, node.centre) < 0.25 * p.size][:1] or held
        lines = [p for p in held if p in own or abs(p.centre[0] - node.centre[0]) < 0.1 * p.size]
        labels.of_vertices[node] = "\n".join(phrase.text for phrase in lines)
        outside += (phrase for phrase in held if phrase not in lines)
    pieces: Grid[tuple[int, tuple[XY, XY]]] = Grid(
        max(30, figure.box.width / 200, figure.box.height / 200)
    )
    for i, link in enumerate(figure.links):
        for segment in pairwise(link.points):
            pieces.add_along(segment, (i, segment))

    offers: list[tuple[float, int, Node | int]] = []
    for k, phrase in enumerate(outside):
        if len(phrase.text) > LONGEST_LABEL or _CAPTION.match(phrase.text):
            continue
        reach = 1.3 * phrase.size
        for node in vertices.near(phrase.centre, reach + phrase.box.width + phrase.box.height):
            gap = distance_to_box(node.centre, phrase.box) - node.size / 2
            if gap < reach and node not in inside:
                offers.append((gap, k, node))
        for i, segment in set(pieces.near(phrase.box.grown(reach))):
            # A label of an edge is close to it, unlike that of an axis, and near its middle.
            foot = between(segment, nearest_share(phrase.centre, segment))
            if distance_to_box(foot, phrase.box) < phrase.size:
                aside = distance_to_box(_middle(figure.links[i].points), phrase.box)
                offers.append((math.dist(foot, phrase.centre) + aside, k, i))
    taken: set[int] = set()
    for _, k, owner in sorted(offers, key=lambda offer: offer[:2]):
        if k not in taken and owner not in labels.of_vertices and owner not in labels.of_links:
            taken.add(k)
            if isinstance(owner, Node):
                labels.of_vertices[owner] = outside[k].text
            else:
                labels.of_links[owner] = outside[k].text
    left = (phrase for k, phrase in enumerate(outside) if k not in taken)
    # Where words are vertices, one further out may be a vertex on no edge.
    reach = 100 if any(node.kind == "text" for node in figure.vertices) else 0
    labels.unused.extend(p for p in left if distance_to_box(p.centre, figure.box) <= reach)
    return labels


def _middle(points: Sequence[XY]) -> XY:
    return between((points[(len(points) - 1) // 2], points[len(points) // 2]), 0.5)


def _doubts(figure: Figure, labels: Labels, ids: dict[Node, str]) -> Iterator[str]:
    def places(points: list[XY]) -> str:
        return listing((f"({x:.0f}, {y:.0f})" for x, y in points), 4) + " pt"

    bent = [link for link in figure.links if not link.straight and link.source is not link.target]
    if bent:
        names = listing(f"{ids[link.source]} -- {ids[link.target]}" for link in bent)
        yield f"{amount(len(bent), 'curved or bent edge')} kept, but not the course: {names}"
    if figure.crossed:
        names = listing(ids[node] for node in figure.crossed)
        yield f"a line that runs straight through a vertex is read as an edge on each side: {names}"
    vertices = Nodes(figure.vertices, 30)
    if overlapping := [
        ids[node]
        for node in figure.vertices
        if any(
            other is not node and other.distance(node.centre) < node.radius + 1
            for other in vertices.near(node.centre, node.radius + 1)
        )
    ]:
        yield f"vertices touch, and edges between them may be hidden: {listing(overlapping)}"
    if lines := figure.loose_lines:
        where = places([_middle(stroke.path.points) for stroke in lines])
        yield f"{amount(len(lines), 'line')} left out for not joining two vertices, at {where}"
    if shapes := figure.loose_shapes:
        where = places([node.centre for node in shapes])
        yield f"{amount(len(shapes), 'shape')} on no edge left out, at {where}"
    if labels.unused:
        texts = listing(repr(phrase.text) for phrase in labels.unused)
        yield f"text that labels no vertex or edge left out: {texts}"
