"""Shift and scale what is in a scene."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypeVar, cast

from .scene import (
    XY,
    Course,
    Dots,
    End,
    Item,
    Layer,
    Lines,
    Link,
    Name,
    Node,
    Paths,
    Pen,
    Polygons,
    Region,
    Text,
)

T = TypeVar("T", bound=Item | Layer)


def moved(items: Iterable[T], dx: float, dy: float, factor: float = 1.0) -> list[T]:
    """Scaled about the origin, then shifted."""
    move = _Move(dx, dy, factor)
    return [cast(T, move.layer(i) if isinstance(i, Layer) else move.item(i)) for i in items]


class _Move(NamedTuple):
    dx: float
    dy: float
    factor: float

    def point(self, p: XY) -> XY:
        return p[0] * self.factor + self.dx, p[1] * self.factor + self.dy

    def course(self, course: Course) -> Course:
        return [tuple(map(self.point, step)) for step in course]

    def name(self, name: Name) -> Name:
        return Name(name.text, self.point(name.at))

    def end(self, end: End) -> End:
        return End(end.name and self.name(end.name), end.trim * self.factor, end.head)

    def pen(self, pen: Pen) -> Pen:
        k = self.factor
        return pen if k == 1 else Pen(pen.colour, pen.width * k, tuple(d * k for d in pen.dash))

    def text(self, text: Text) -> Text:
        about = tuple(map(self.name, text.about))
        return text._replace(at=self.point(text.at), size=text.size * self.factor, about=about)

    def layer(self, layer: Layer) -> Layer:
        return Layer(layer.name, [self.item(item) for item in layer.items])

    def item(self, item: Item) -> Item:
        to, k = self.point, self.factor
        match item:
            case Link(course, source, target, pen, tags):
                ends = self.end(source), self.end(target)
                return Link(self.course(course), *ends, self.pen(pen), tags)
            case Node(name, outline, fill, rim, inside, tags):
                outline, texts = outline if k == 1 else outline.scaled(k), map(self.text, inside)
                return Node(self.name(name), outline, fill, rim and self.pen(rim), [*texts], tags)
            case Region(walks, shade, tags):
                return Region([[self.name(name) for name in walk] for walk in walks], shade, tags)
            case Lines(segments, colour, width, dash):
                pen = self.pen(Pen(colour, width, dash))
                return Lines([(to(p), to(q)) for p, q in segments], *pen)
            case Dots(centres, fill, radius, rim):
                return Dots([to(p) for p in centres], fill, radius * k, rim and self.pen(rim))
            case Polygons(outlines, colour):
                return Polygons([[to(p) for p in outline] for outline in outlines], colour)
            case Paths(courses, rim, fill, closed):
                return Paths([*map(self.course, courses)], rim and self.pen(rim), fill, closed)
            case Text():
                return self.text(item)
