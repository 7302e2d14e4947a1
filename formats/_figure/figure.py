"""Which of the marks on a page are vertices, and which lines join them."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import Box
from .._picture.spacing import between, distance_to_box
from .arrowheads import take_arrowheads, with_midway_heads
from .marks import BULLETS, LONGEST_LABEL, Marks, Path, bounds
from .nodes import TOUCH, WORD_MARGIN, Node, Nodes, merged, node_of, node_of_text
from .strokes import (
    Link,
    Stop,
    Stroke,
    distance_to_course,
    links,
    passed,
    without_chance_stops,
    without_grids,
    without_repeats,
)


class Figure(NamedTuple):
    vertices: list[Node]
    links: list[Link]
    crossed: list[Stop]
    """The vertices through which a line runs straight on."""
    loose_lines: list[Stroke]
    loose_shapes: list[Node]
    """Like `loose_lines`, these lie among the graph but are no part of it."""
    scenery: list[Path]
    """Frames, and all the lines that are no edges."""
    box: Box


def figure_of(marks: Marks) -> Figure | None:
    """None if no line joins two vertices."""
    if not marks.paths:
        return None
    short = (p for p in marks.phrases if p.text not in BULLETS and len(p.text) <= LONGEST_LABEL)
    words = Nodes(map(node_of_text, short), 30)
    strokes, nodes, strays = take_arrowheads(*_lines_and_shapes(marks, words), words)
    nodes = merged(nodes)
    frames = _frames(strokes, nodes)
    nodes = nodes.without(frames)
    ends = _attach(strokes, nodes)
    _attach_to_words(strokes, words)

    blank = {node for node in nodes.all if _is_blank(node, frames)}
    # Polygons in the course of a line are mostly arrowheads, and blank shapes back a label.
    ended = nodes.without(node for node in nodes.all if node not in ends)
    solid = nodes.without(
        n
        for n in nodes.all
        if n not in ends and (n in blank or n.kind == "polygon" or _on(n, ended))
    )
    stops = {stroke: passed(stroke.path, solid, ends) for stroke in strokes}
    stops = without_chance_stops(stops, ended)
    found = without_grids(strokes, [link for s in strokes for link in links(s, stops[s])])
    loops = [link for link in found if link.source is link.target]
    found = _credible([link for link in found if not _is_baseline(link)])
    if not found:
        return None

    joined = dict.fromkeys(node for link in found for node in link[:2])
    box = Box.around(node.box for node in joined)
    vertices = Nodes(joined, nodes.cell)
    others = [n for n in nodes.all if n not in joined and n not in blank and not _on(n, vertices)]
    alike = set(_lookalikes(others, list(joined)))
    lone = {node for node in alike if _is_near(node, box)}
    found += [loop for loop in loops if loop.source in lone]
    used = {link.stroke for link in found}
    crossed = (
        stop
        for stroke in strokes
        for stop in stops[stroke]
        if stroke in used and stop.in_passing and stop.node not in (e.node for e in stroke.ends)
    )
    kept = joined.keys() | lone
    left = (node for node in others if node not in lone)
    left_out = [node for node in left if node in alike or not distance_to_box(node.centre, box)]
    loose = [s for s in strokes if s not in used and _is_among(s, stops[s], box, vertices)]
    shapes = strays + left_out
    spare = [*(s.path for s in loose), *(n.path for n in shapes if n.path and n.kind == "polygon")]
    found, heads = with_midway_heads(without_repeats(found), spare)
    idle = (
        stroke.path._replace(heads=(stroke.ends[0].arrow, stroke.ends[1].arrow))
        for stroke in strokes
        if stroke not in used
    )
    return Figure(
        [node for node in (*nodes.all, *words.all) if node in kept],
        found,
        [stop for stop in crossed if stop.node in joined],
        [stroke for stroke in loose if stroke.path.number not in heads],
        [node for node in shapes if not (node.path and node.path.number in heads)],
        [*idle, *(node.path for node in frames if node.path)],
        box,
    )


def _lines_and_shapes(marks: Marks, words: Nodes) -> tuple[list[Stroke], Nodes]:
    paths = marks.paths
    shapes = {path.number: node for path in paths if (node := node_of(path))}
    for node in shapes.values():
        node.holds_text = any(
            math.dist(word.centre, node.centre) < node.radius / 2 and word.size < node.size
            for word in words.within(node.box)
        )
    bullets = [node_of_text(phrase) for phrase in marks.phrases if phrase.text in BULLETS]
    extent = bounds([p for path in paths for p in path.points])
    cell = max(extent.width, extent.height, 500) / max(40, math.sqrt(len(shapes)))
    nodes = Nodes([*shapes.values(), *bullets], cell)
    cycles = [node for node in nodes.all if node.path and _is_cycle(node, node.path, nodes)]
    lines = [path for path in paths if path.number not in shapes]
    lines += [node.path for node in cycles if node.path]
    return [Stroke.of(path) for path in lines if path.stroke], nodes.without(cycles)


def _is_cycle(node: Node, path: Path, nodes: Nodes) -> bool:
    """A closed path through vertices is a cycle of edges or a shaded face; through one, a loop."""
    around = node.box.grown(node.size / 8)  # Its corners may stop short of the centres.
    if not any(other.size < node.size / 2 for other in nodes.within(around)):
        return False
    centres = [s.node.centre for s in passed(path, nodes) if s.node.size < node.size / 2]
    bare_curve = path.curves and not path.fill and not node.holds_text
    if bare_curve and any(distance_to_course(p, path.points) < TOUCH / 2 for p in centres):
        return True
    # The rings of one vertex count once.
    return sum(math.dist(p, q) > TOUCH for p, q in pairwise(centres + centres[:1])) >= 3


def _attach(strokes: Sequence[Stroke], nodes: Nodes) -> set[Node]:
    for stroke in strokes:
        for end in () if stroke.path.closed else stroke.ends:
            end.node = nodes.at_end(end.at, end.heading)
    return {end.node for stroke in strokes for end in stroke.ends if end.node}


def _frames(strokes: Sequence[Stroke], nodes: Nodes) -> list[Node]:
    """Backgrounds, axes and the boxes of clusters: the shapes that hold a line and its ends."""
    _attach(strokes, nodes)
    frames = dict.fromkeys(
        n for n in nodes.all if n.kind == "box" and n.radius > 45 and not n.stroke
    )
    for stroke in strokes:
        first, last = (end.node for end in stroke.ends)
        held = [first, last] if first is not last else []
        held += [stop.node for stop in passed(stroke.path, nodes)] if stroke.path.closed else []
        for node in filter(None, held):
            for other in nodes.near(node.centre, 0):
                larger = other.radius > 1.15 * node.radius and other.size > 1.15 * node.size
                if larger and other not in frames and _holds(other, node):
                    frames[other] = None
        if first is last and first and first not in frames:
            # Both ends may have fallen to a background, for want of anything else.
            length = math.dist(*(end.at for end in stroke.ends))
            if length > 12 and all(first.distance(end.at) < -2 for end in stroke.ends):
                frames[first] = None
    return [node for node in nodes.all if node in frames]


def _holds(outer: Node, inner: Node) -> bool:
    return outer.distance(inner.centre) < -0.9 * inner.radius


def _attach_to_words(strokes: Sequence[Stroke], words: Nodes) -> None:
    shaped = any(a.node and b.node and a.node is not b.node for a, b in (s.ends for s in strokes))
    aims = [
        (end, other, word)
        for stroke in strokes
        if not stroke.path.closed and (stroke.length > 7 or any(e.arrow for e in stroke.ends))
        for end, other in (stroke.ends, stroke.ends[::-1])
        if not end.node and (word := words.aimed_at(end.at, end.heading))
    ]
    lines = Counter(word for *_, word in aims)
    for end, other, word in aims:
        # Among drawn vertices, a single line from one of them to some words is a pointer.
        if lines[word] > 1 or not shaped or not other.node or other.node.kind == "text":
            end.node = word


def _is_baseline(link: Link) -> bool:
    """Whether it runs along a side of the box at one of its ends, as an axis does under a bar."""
    for node, piece in (link.source, link.points[:2]), (link.target, link.points[:-3:-1]):
        length = math.dist(*piece)
        if node.kind == "box" and not node.is_dot and length > 8:
            probes = (between((piece[0], piece[1]), along / length) for along in (2, 5, 8))
            if all(abs(node.distance(probe)) < 0.3 for probe in probes):
                return True
    return False


def components(found: Sequence[Link]) -> Iterator[tuple[list[Node], list[Link]]]:
    by_node: dict[Node, list[Link]] = defaultdict(list)
    for link in found:
        by_node[link.source].append(link)
        by_node[link.target].append(link)
    seen: set[Node] = set()
    for start in by_node:
        if start in seen:
            continue
        part = [start]
        seen.add(start)
        for node in part:
            for other in (end for link in by_node[node] for end in link[:2]):
                if other not in seen:
                    seen.add(other)
                    part.append(other)
        yield part, list(dict.fromkeys(link for node in part for link in by_node[node]))


def _credible(found: Sequence[Link]) -> list[Link]:
    """Drop what rules, fraction bars and ticks give: loops alone, or upright trees of words."""
    kept: set[Node] = set()
    for part, own in components(found):
        words = sum(node.kind == "text" for node in part)
        boxes = {frozenset(link[:2]): bounds(link.points) for link in own}
        slanted = any(min(box.width, box.height) > 3 for box in boxes.values())
        unruly = len(part) > 2 and (slanted or len(boxes) >= len(part) or words < len(part))
        directed = any(any(link.arrows) for link in own)
        if len(part) > 1 and (not words or unruly or directed):
            kept.update(part)
    return [link for link in found if link.source in kept]


def _is_blank(node: Node, frames: Sequence[Node]) -> bool:
    """Whether a shape has the colour of what lies behind it, and so does not show."""
    behind = (
        f.fill for f in reversed(frames) if f.fill and not distance_to_box(node.centre, f.box)
    )
    return {node.fill, node.stroke} <= {None, next(behind, "#ffffff")}


def _on(node: Node, vertices: Nodes) -> bool:
    """A letter drawn as an outline within a vertex, or its shadow."""
    return any(
        vertex.distance(node.centre) < 0
        and (node.size < 0.8 * vertex.size or (vertex.stroke and not node.stroke))
        for vertex in vertices.near(node.centre, 0)
    )


def _lookalikes(others: Sequence[Node], joined: Sequence[Node]) -> list[Node]:
    """The shapes that look like vertices. A shape round a label grows with it."""

    def look(node: Node) -> tuple[str, bool, bool]:
        return node.kind, node.path is None, node.box.width > 1.2 * node.box.height

    heights: dict[tuple[str, bool, bool], set[float]] = defaultdict(set)
    for node in joined:
        heights[look(node)].add(round(node.box.height, 1))
    return [
        node
        for node in others
        if any(
            abs(math.log(node.box.height / (h or 0.05))) < (0.7 if h > 9 else 0.25)
            for h in heights[look(node)]
        )
    ]


def _is_near(node: Node, box: Box) -> bool:
    """A layout by forces throws lone vertices far out; a bullet there belongs to a list."""
    return distance_to_box(node.centre, box) <= max(box.width, box.height) * (
        3 if node.path else 0.2
    )


def _is_among(stroke: Stroke, stops: Sequence[Stop], box: Box, vertices: Nodes) -> bool:
    """Whether a line that gave no edge might have been meant as one."""
    first, last = (end.node for end in stroke.ends)
    if first and first is last and not any(end.arrow for end in stroke.ends):
        return False
    places = [*(end.at for end in stroke.ends), *(stop.node.centre for stop in stops)]
    # The margin round a word does not show, so a line may end well short of it.
    at_word = any(node.kind == "text" for p in places for node in vertices.near(p, WORD_MARGIN))
    return at_word or any(vertices.near(p, 2) or not distance_to_box(p, box) for p in places)
