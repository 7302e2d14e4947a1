"""What is on a page. Lengths are in points (1/72 in), y grows upward, colours are #rrggbb."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

XY = tuple[float, float]
Segment = tuple[XY, XY]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, boxes: Iterable[Box]) -> Box:
        left, bottom, right, top = zip(*boxes, strict=True)
        return cls(min(left), min(bottom), max(right), max(top))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> list[XY]:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)


class Lines(NamedTuple):
    """Strokes with round caps."""

    segments: Sequence[Segment]
    colour: str
    width: float
    dash: tuple[float, ...] = ()
    """Lengths on and off, in turn."""


class Dots(NamedTuple):
    centres: Sequence[XY]
    colour: str
    radius: float


class Polygons(NamedTuple):
    outlines: Sequence[Sequence[XY]]
    colour: str


class Text(NamedTuple):
    """One line, held at the side that faces its vertex: in a wider font it grows away."""

    at: XY
    """On the baseline."""
    text: str
    colour: str
    size: float
    align: Literal["left", "center", "right"] = "left"
    math: bool = False
    """Whether what stands between dollar signs is TeX."""


Shape = Lines | Dots | Polygons | Text


class Scene(NamedTuple):
    width: float
    height: float
    background: str | None
    shapes: Sequence[Shape]
    """Back to front."""
    description: str

    @property
    def texts(self) -> list[Text]:
        return [shape for shape in self.shapes if isinstance(shape, Text)]

    @property
    def tint(self) -> str | None:
        """The background for a format that goes on paper, where white is left unpainted."""
        return None if self.background == "#ffffff" else self.background


def moved(shapes: Iterable[Shape], dx: float, dy: float, factor: float = 1.0) -> list[Shape]:
    """The shapes scaled about the origin, then shifted."""

    def to(p: XY) -> XY:
        return p[0] * factor + dx, p[1] * factor + dy

    def move(shape: Shape) -> Shape:
        match shape:
            case Lines(segments, colour, width, dash):
                segments = [(to(p), to(q)) for p, q in segments]
                return Lines(segments, colour, width * factor, tuple(d * factor for d in dash))
            case Dots(centres, colour, radius):
                return Dots([to(p) for p in centres], colour, radius * factor)
            case Polygons(outlines, colour):
                return Polygons([[to(p) for p in outline] for outline in outlines], colour)
            case Text():
                return shape._replace(at=to(shape.at), size=shape.size * factor)

    return [move(shape) for shape in shapes]


def number(value: float) -> str:
    """Four decimals at most and never an exponent, which PDF and TeX would not read."""
    text = f"{value:.4f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def pair(p: XY, separator: str = " ") -> str:
    return number(p[0]) + separator + number(p[1])


def channels(colour: str) -> tuple[float, ...]:
    """Red, green and blue, from 0 to 1."""
    return tuple(byte / 255 for byte in bytes.fromhex(colour[1:]))


def rgb(colour: str, separator: str = " ") -> str:
    return separator.join(map(number, channels(colour)))
