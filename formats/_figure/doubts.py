"""What a user should check in a recovered graph, and where on the page."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...pipeline.report.phrases import amount, listing
from .._picture.scene import XY
from .._picture.spacing import distance_to_box, overlap
from .captions import is_wordy_title
from .labels import middle
from .marks import UNREAD, bounds
from .nodes import WORD_MARGIN, Node, Nodes
from .page import Page
from .panels import Panel
from .strokes import grazed

_MARGIN = 10
"""In points: what lies this near a figure may have been meant as part of it."""
_WORD_REACH = 100
"""Where words are vertices, one this many points out may be a vertex on no edge."""


class Doubt(NamedTuple):
    text: str
    places: list[XY]


def doubts_on_vertices(page: Page, panel: Panel, ids: dict[Node, str]) -> Iterator[Doubt]:
    vertices = Nodes(panel.vertices, 30)
    touching = [
        node
        for node in panel.vertices
        if any(
            other is not node and other.distance(node.centre) < node.radius + 1
            for other in vertices.near(node.centre, node.radius + 1)
        )
    ]
    suspects = {
        "a line that passes a vertex off its centre is read as an edge on each side": [
            stop.node for stop in page.figure.crossed if stop.node in ids and not stop.is_exact
        ],
        "a line that runs across a vertex is not read as ending there": [
            node for link in panel.links for node in grazed(link, vertices)
        ],
        "vertices touch, and edges between them may be hidden": touching,
    }
    for text, nodes in suspects.items():
        if distinct := list(dict.fromkeys(nodes)):
            names = listing(ids[node] for node in distinct)
            yield Doubt(f"{text}: {names}", [node.centre for node in distinct])
    joined = {node for link in panel.links for node in link[:2]}
    if len(joined) < len(ids) / 2:
        yield Doubt("most vertices are on no edge: it may be no graph, or lines were missed", [])


def doubts_on_leftovers(page: Page, panel: Panel) -> Iterator[Doubt]:
    worded = any(node.kind == "text" for node in panel.vertices)
    around = panel.box.grown(WORD_MARGIN if worded else _MARGIN)
    of_axes = {path.number for axis in page.axes for path in axis.paths}
    if lines := [
        middle(stroke.path.points)
        for stroke in page.figure.loose_lines
        if stroke.path.number not in of_axes and overlap(bounds(stroke.path.points), around)
    ]:
        text = f"{amount(len(lines), 'line')} left out for not joining two vertices"
        text += f", at {_places(lines)}"
        if len(lines) > max(3, len(panel.links) / 2):
            text += "; with so many, it may be a chart or a table"
        yield Doubt(text, lines)
    others = [other.box for other in page.panels if not overlap(other.box, around)]
    if shapes := [
        node.centre
        for node in page.figure.loose_shapes
        if all(
            distance_to_box(node.centre, box) > distance_to_box(node.centre, around)
            for box in others
        )
    ]:
        text = f"{amount(len(shapes), 'shape')} on no edge left out"
        yield Doubt(f"{text}, at {_places(shapes)}", shapes)
    reach = _WORD_REACH if worded else 0
    if unused := [
        phrase
        for phrase in page.labels.unused
        if distance_to_box(phrase.centre, panel.box) <= reach
        and phrase.text != UNREAD
        and not is_wordy_title(phrase, panel.box)
    ]:
        texts = listing(repr(phrase.text) for phrase in unused)
        places = [phrase.centre for phrase in unused]
        yield Doubt(f"text that labels no vertex or edge left out: {texts}", places)


def _places(points: list[XY]) -> str:
    return listing((f"({x:.0f}, {y:.0f})" for x, y in points), 4) + " pt"
