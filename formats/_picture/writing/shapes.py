"""The plain shapes that make up vertices, edges and faces."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..courses import heads, round_about, shaft
from ..scene import (
    XY,
    Course,
    Dots,
    Item,
    Lines,
    Link,
    Node,
    Paths,
    Pen,
    Polygons,
    Region,
    Segment,
    Shape,
)


def shapes_of(items: Iterable[Item]) -> Iterator[Shape]:
    """Edges and dots that look alike become one shape, which keeps large files small."""
    for _, alike in groupby(items, type):
        group = list(alike)
        yield from _edges([item for item in group if isinstance(item, Link)])
        yield from _vertices([item for item in group if isinstance(item, Node)])
        for item in group:
            if isinstance(item, Region):
                courses = [[(name.at,) for name in walk] for walk in item.walks]
                yield Paths(courses, None, item.fill, closed=True)
            elif not isinstance(item, Link | Node):
                yield item


def _edges(links: list[Link]) -> Iterator[Shape]:
    by_pen: dict[Pen, list[Link]] = defaultdict(list)
    for link in links:
        by_pen[link.pen].append(link)
    for pen, alike in by_pen.items():
        straight: list[Segment] = []
        curved: list[Course] = []
        for course in map(shaft, alike):
            if len(course) == 2 and len(course[1]) == 1:
                straight.append((course[0][0], course[1][0]))
            else:
                curved.append(course)
        if straight:
            yield Lines(straight, *pen)
        yield from (Paths([course], pen) for course in curved)
        if outlines := [head for link in alike for head in heads(link)]:
            yield Polygons(outlines, pen.colour)


def _vertices(nodes: list[Node]) -> Iterator[Shape]:
    dots: dict[tuple[str | None, float, Pen | None], list[XY]] = defaultdict(list)
    others: list[Shape] = []
    for node in (node for node in nodes if node.fill or node.pen):
        outline = node.outline
        inner = [(outline.inset(outline.doubling), None)] if outline.doubling else []
        for line, fill in ((outline, node.fill), *inner):
            if not line.is_circle:
                others.append(Paths([round_about(line, node.at)], node.pen, fill, closed=True))
            elif inner:
                others.append(Dots([node.at], fill, line.rounding, node.pen))
            else:
                dots[fill, line.rounding, node.pen].append(node.at)
    yield from (Dots(centres, *look) for look, centres in dots.items())
    yield from others
    yield from (text for node in nodes for text in node.inside)
