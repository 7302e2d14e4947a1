"""Gives the phrases of a page to the vertices and edges that they label."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import XY, Box, Segment
from .._picture.spacing import Grid, between, distance_to_box, nearest_share
from .captions import is_short_title, is_wordy_title
from .figure import Figure
from .marks import Phrase
from .nodes import Node, Nodes
from .panels import Panel
from .strokes import Link

_REACH = 1.3
"""How far a label stands from its vertex at most, in units of its size."""

Owner = Node | Link


class Labels(NamedTuple):
    of: dict[Owner, Phrase]
    unused: list[Phrase]


def labels_inside(
    figure: Figure, phrases: Sequence[Phrase]
) -> tuple[dict[Owner, Phrase], list[Phrase]]:
    """The text within each vertex, and the other phrases."""
    vertices = Nodes(figure.vertices, 30)
    inside: dict[Node, list[Phrase]] = defaultdict(list)
    outside = []
    for phrase in phrases:
        holding = [n for n in vertices.near(phrase.centre, 0) if n.distance(phrase.centre) <= 0]
        if holding:
            inside[min(holding, key=lambda n: math.dist(phrase.centre, n.centre))].append(phrase)
        else:
            outside.append(phrase)
    labels: dict[Owner, Phrase] = {}
    for node, held in inside.items():
        # Beside a label in the very middle, other text has strayed in.
        own = [p for p in held if math.dist(p.centre, node.centre) < 0.25 * p.size][:1] or held
        lines = [p for p in held if p in own or abs(p.centre[0] - node.centre[0]) < 0.1 * p.size]
        text = "\n".join(phrase.text for phrase in lines)
        labels[node] = lines[0]._replace(text=text, math=any(phrase.math for phrase in lines))
        outside += (phrase for phrase in held if phrase not in lines)
    return labels, outside


def with_labels_beside(
    figure: Figure, panels: Sequence[Panel], inside: dict[Owner, Phrase], phrases: Sequence[Phrase]
) -> Labels:
    """Each phrase goes to the nearest vertex or edge that has no label, unless it is a title."""
    labels, taken = dict(inside), set()
    for _, k, owner in sorted(_offers(figure, phrases), key=lambda offer: offer[:2]):
        if k not in taken and owner not in labels:
            taken.add(k)
            labels[owner] = phrases[k]
    unused = [phrase for k, phrase in enumerate(phrases) if k not in taken]
    for panel in panels:
        kinds: tuple[Sequence[Owner], ...] = panel.vertices, panel.links
        for owners in kinds:
            beside = {o: labels[o] for o in owners if o in labels and o not in inside}
            titles = [owner for owner, phrase in beside.items() if _is_title(phrase, panel.box)]
            # Where most have a label beside them, what stands under the figure is one too.
            if len(beside) - len(titles) < (len(owners) - len(titles)) / 2:
                unused += [labels.pop(owner) for owner in titles]
    return Labels(labels, unused)


def _is_title(phrase: Phrase, figure: Box) -> bool:
    return is_wordy_title(phrase, figure) or is_short_title(phrase, figure)


def _offers(figure: Figure, phrases: Sequence[Phrase]) -> Iterator[tuple[float, int, Owner]]:
    """How far each phrase, by its number, is from each vertex or edge that it could label."""
    vertices = Nodes(figure.vertices, 30)
    pieces: Grid[tuple[Link, Segment]] = Grid(
        max(30, figure.box.width / 200, figure.box.height / 200)
    )
    for link in figure.links:
        for segment in pairwise(link.points):
            pieces.add_along(segment, (link, segment))
    for k, phrase in enumerate(phrases):
        reach = _REACH * phrase.size
        for node in vertices.near(phrase.centre, reach + phrase.box.width + phrase.box.height):
            gap = distance_to_box(node.centre, phrase.box) - node.size / 2
            if gap < reach:
                yield gap, k, node
        for link, segment in dict.fromkeys(pieces.near(phrase.box.grown(reach))):
            # A label of an edge is close to it, unlike that of an axis, and near its middle.
            foot = between(segment, nearest_share(phrase.centre, segment))
            if distance_to_box(foot, phrase.box) < phrase.size:
                aside = distance_to_box(middle(link.points), phrase.box)
                yield math.dist(foot, phrase.centre) + aside, k, link


def middle(points: Sequence[XY]) -> XY:
    return between((points[(len(points) - 1) // 2], points[len(points) // 2]), 0.5)
