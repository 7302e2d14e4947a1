"""What is on a page. Lengths are in points (1/72 in), y grows upward, colours are #rrggbb."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from ...pipeline.text.fonts import FontChoice
from .outlines import Outline

XY = tuple[float, float]
Segment = tuple[XY, XY]
Course = Sequence[Sequence[XY]]
"""A start, and then steps: one point for a line, and three for a Bézier curve."""
Align = Literal["left", "center", "right"]
BASELINE = 0.34
"""In ems: how far below the centre of its vertex a label of one line stands."""
ALIGN_SHARE = {"left": 0.0, "center": 0.5, "right": 1.0}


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

    def holds(self, other: Box) -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)


class Pen(NamedTuple):
    """Its strokes have round caps and joins."""

    colour: str
    width: float
    dash: tuple[float, ...] = ()
    """Lengths on and off, in turn."""


class Tag(NamedTuple):
    """A rule that has had its say in how something looks. TikZ makes a style of it."""

    name: str
    settles: frozenset[str]
    """Some of colour, fill, width, dash, size and label-colour."""


# Plain shapes, which every format can paint.


class Lines(NamedTuple):
    segments: Sequence[Segment]
    colour: str
    width: float
    dash: tuple[float, ...] = ()


class Dots(NamedTuple):
    centres: Sequence[XY]
    colour: str | None
    radius: float
    rim: Pen | None = None


class Polygons(NamedTuple):
    outlines: Sequence[Sequence[XY]]
    colour: str


class Paths(NamedTuple):
    """Filled together, so that one within another is a hole. The fill is for closed ones."""

    courses: Sequence[Course]
    pen: Pen | None
    fill: str | None = None
    closed: bool = False


class Text(NamedTuple):
    """One line, held at the side that faces its vertex: in a wider font it grows away."""

    at: XY
    """On the baseline."""
    text: str
    colour: str
    size: float
    align: Align = "left"
    math: bool = False
    """Whether what stands between dollar signs is TeX."""
    about: tuple[Name, ...] = ()
    """Its vertex, or the ends of its edge."""
    tags: tuple[Tag, ...] = ()


Shape = Lines | Dots | Polygons | Paths | Text


# The parts of a graph. TikZ keeps them as such, and other formats paint their plain shapes.


class Name(NamedTuple):
    """A vertex, of the drawing or of its dual, by which others are placed."""

    text: str
    at: XY


class Node(NamedTuple):
    name: Name
    outline: Outline
    fill: str | None
    pen: Pen | None
    inside: Sequence[Text] = ()
    tags: tuple[Tag, ...] = ()

    @property
    def at(self) -> XY:
        return self.name.at

    def reach(self, angle: float) -> float:
        """From the centre to the outside of the outline."""
        return self.outline.reach(angle) + (self.pen.width / 2 if self.pen else 0.0)

    @property
    def box(self) -> Box:
        (x, y), (across, up) = self.at, self.outline[1:3]
        return Box(x - across, y - up, x + across, y + up).grown(
            self.pen.width / 2 if self.pen else 0
        )


class End(NamedTuple):
    name: Name | None
    """None where a zoom has cut the edge."""
    trim: float = 0.0
    """How far short of the vertex's centre the edge stops."""
    head: bool = False


class Link(NamedTuple):
    course: Course
    """From centre to centre."""
    source: End
    target: End
    pen: Pen
    tags: tuple[Tag, ...] = ()


class Region(NamedTuple):
    """A shaded face. A corner without a name is one of the frame."""

    walks: Sequence[Sequence[Name]]
    fill: str
    tags: tuple[Tag, ...] = ()


Item = Shape | Node | Link | Region


class Layer(NamedTuple):
    name: str
    items: Sequence[Item]
    """Back to front."""


class Scene(NamedTuple):
    width: float
    height: float
    background: str | None
    contents: Sequence[Shape | Layer]
    """Back to front."""
    description: str
    font: FontChoice = "sans"

    @property
    def layers(self) -> list[Layer]:
        """Shapes that stand in none make one of their own, at the back."""
        loose = [part for part in self.contents if not isinstance(part, Layer)]
        layers = [Layer("page", loose), *(p for p in self.contents if isinstance(p, Layer))]
        return [layer for layer in layers if layer.items]

    @property
    def texts(self) -> list[Text]:
        found: list[Text] = []
        for item in (item for layer in self.layers for item in layer.items):
            if isinstance(item, Text | Node):
                found += item.inside if isinstance(item, Node) else [item]
        return found

    @property
    def tint(self) -> str | None:
        """The background for a format that goes on paper, where white is left unpainted."""
        return None if self.background == "#ffffff" else self.background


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
