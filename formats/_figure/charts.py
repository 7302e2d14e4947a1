"""Tells axes and their ticks from a graph, and charts and tables from graphs."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._picture.scene import XY, Box
from .._picture.spacing import Grid, distance_to_box, square
from .figure import Figure
from .marks import Path, Phrase, bounds
from .nodes import TOUCH, Node, Nodes
from .panels import Panel
from .strokes import Link

_SHORTEST_AXIS = 30
_LONGEST_TICK = 9
"""Both in points."""
_TICK_TEXT_GAP = 1.8
"""How far the text of a tick stands from its axis at most, in units of its size."""
_NUMBER = re.compile(r"[-+−]?[0-9]*[.,]?[0-9]+")


class Axis(NamedTuple):
    region: Box
    """What it measures."""
    paths: list[Path]
    """The line, and its tick marks."""
    texts: list[Phrase]

    def measures(self, p: XY) -> bool:
        return distance_to_box(p, self.region) <= TOUCH


def axes_of(figure: Figure, phrases: Sequence[Phrase]) -> list[Axis]:
    """Straight lines that are no edges, with tick marks, a scale, or arrows at a right angle."""
    ticks: Grid[Path] = Grid(30)
    for path in figure.scenery:
        if len(path.points) == 2 and math.dist(*path.points) <= _LONGEST_TICK:
            ticks.add(bounds(path.points), path)
    texts: Grid[Phrase] = Grid(30)
    for phrase in phrases:
        texts.add(phrase.box, phrase)
    reach = _TICK_TEXT_GAP * max((phrase.size for phrase in phrases), default=0)
    vertices, axes = Nodes(figure.vertices, 30), []
    lines = list(_long_lines(figure.scenery))
    arrows = [line for path, line in lines if any(path.heads)]
    for path, line in lines:
        marks = {t.number: t for t in ticks.near(line.grown(TOUCH)) if _is_tick(t, line)}
        places = [tick.points[0][_along(line)] for tick in marks.values()]
        beside = [
            phrase
            for phrase in dict.fromkeys(texts.near(line.grown(reach)))
            if _gap(phrase.box, line) <= _TICK_TEXT_GAP * phrase.size
        ]
        named = _at_ticks(beside, places, line)
        # The labels of vertices on a line of a grid could pass for a scale.
        if not named and not vertices.within(line.grown(TOUCH)):
            named = _scale(beside, line, figure.box.centre)
        if len(named) >= 2 or len(marks) >= 3 or (any(path.heads) and _partner(line, arrows)):
            axes.append(Axis(line, [path, *marks.values()], named))
    found = [axis.region for axis in axes]
    return [axis._replace(region=_region(axis.region, found)) for axis in axes]


def _partner(line: Box, lines: Sequence[Box]) -> Box | None:
    """One that meets it at a right angle."""
    across = (other for other in lines if _along(other) != _along(line))
    return next((other for other in across if _gap(other, line) <= _LONGEST_TICK), None)


def _region(line: Box, axes: Sequence[Box]) -> Box:
    if other := _partner(line, axes):
        return Box.around([line, other])
    left, bottom, right, top = line  # A lone axis may have its chart on either side.
    return Box(left - line.height, bottom - line.width, right + line.height, top + line.width)


def _long_lines(paths: Sequence[Path]) -> Iterator[tuple[Path, Box]]:
    for path in paths:
        for piece in () if path.curves else pairwise(path.points):
            box = bounds(piece)
            if min(box.width, box.height) < 0.1 and max(box.width, box.height) > _SHORTEST_AXIS:
                yield path, box


def _along(line: Box) -> int:
    """The coordinate that changes along it."""
    return int(line.height > line.width)


def _gap(a: Box, b: Box) -> float:
    return math.hypot(*(max(a[k] - b[k + 2], 0, b[k] - a[k + 2]) for k in (0, 1)))


def _is_tick(path: Path, line: Box) -> bool:
    box = bounds(path.points)
    across = _along(box) != _along(line) and min(box.width, box.height) < 0.1
    return across and _gap(box, line) <= TOUCH


def _at_ticks(phrases: list[Phrase], places: list[float], line: Box) -> list[Phrase]:
    """The longest row of phrases that each stand at a tick mark."""
    along = _along(line)
    at_one = [
        phrase
        for phrase in phrases
        if any(abs(phrase.centre[along] - place) < 0.5 * phrase.size for place in places)
    ]
    return max(_rows(at_one, line), key=len, default=[])


def _scale(phrases: list[Phrase], line: Box, figure: XY) -> list[Phrase]:
    """Three or more numbers that grow evenly along the line, on its side away from the figure."""
    along, level = _along(line), line[1 - _along(line)]
    away = [
        phrase
        for phrase in phrases
        if _NUMBER.fullmatch(phrase.text)
        and (phrase.centre[1 - along] - level) * (figure[1 - along] - level) < 0
    ]
    for row in _rows(away, line):
        scale = sorted(
            (p.centre[along], float(p.text.replace("−", "-").replace(",", "."))) for p in row
        )
        rates = [(w - v) / (y - x) for (x, v), (y, w) in pairwise(scale) if y > x]
        if len(rates) >= 2 and all(math.isclose(r, rates[0], rel_tol=0.1) and r for r in rates):
            return row
    return []


def _rows(phrases: list[Phrase], line: Box) -> list[list[Phrase]]:
    """Phrases on one side of the line that keep the same distance from it."""
    across = 1 - _along(line)

    def offset(phrase: Phrase) -> float:
        return math.copysign(_gap(phrase.box, line) + 10, phrase.centre[across] - line[across])

    rows: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=offset):
        if not rows or offset(phrase) - offset(rows[-1][0]) > 0.4 * phrase.size:
            rows.append([])
        rows[-1].append(phrase)
    return rows


def charts_among(panels: Sequence[Panel], axes: Sequence[Axis]) -> dict[Panel, str]:
    """Those that may be charts or tables, each with what suggests it."""
    charts = {}
    for panel in panels:
        if len(_abutting(panel.vertices)) > len(panel.vertices) / 3:
            charts[panel] = "its boxes abut, as the cells of a table or the bars of a chart do"
    for axis in {axis.region: axis for axis in axes}.values():
        within = [panel for panel in panels if axis.measures(panel.box.centre)]
        if within and (sign := _sign_of_chart(Panel.of(within))):
            charts |= dict.fromkeys(within, f"it has an axis, and {sign}")
    return charts


def _sign_of_chart(panel: Panel) -> str | None:
    links = panel.links
    degrees = Counter(node for link in links for node in link[:2])
    sparse = len(links) < len(degrees)
    if (sparse and max(degrees.values()) <= 2) or _are_series(links):
        return "lines that run from dot to dot as series of data do"
    if all(map(_is_upright, links)) and sparse:
        return "only level and upright lines"
    return "most of its dots are on no line" if len(degrees) < len(panel.vertices) / 2 else None


def _abutting(vertices: Sequence[Node]) -> list[Node]:
    """The boxes that share a corner with another."""
    boxes = [node for node in vertices if node.kind == "box"]
    corners: Grid[tuple[Node, XY]] = Grid(30)
    for node in boxes:
        for corner in node.box.corners:
            corners.add(square(corner, 0), (node, corner))
    return [
        node
        for node in boxes
        if any(
            other is not node and math.dist(corner, place) < TOUCH
            for corner in node.box.corners
            for other, place in corners.near(square(corner, TOUCH))
        )
    ]


def _are_series(links: Sequence[Link]) -> bool:
    """Whether most edges belong to long lines that never turn back in x."""
    steps = defaultdict(list)
    for link in links:
        steps[link.stroke].append(link.target.centre[0] - link.source.centre[0])
    series = [xs for xs in steps.values() if len(xs) > 2 and (min(xs) > 0 or max(xs) < 0)]
    return sum(map(len, series)) > 0.6 * len(links)


def _is_upright(link: Link) -> bool:
    box = bounds(link.points)
    return min(box.width, box.height) < 0.1
