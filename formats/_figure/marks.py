"""What a page paints: paths and phrases, in points on the page as it is shown, y upward."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .._picture.scene import XY, Box

BULLETS = frozenset("•∙●◦∘○■□")
UNREAD = "\ufffc"
"""The text of a phrase whose letters are mere outlines."""
LONGEST_LABEL = 40
"""In characters. A longer phrase is running text."""
CAP_HEIGHT = 0.68
"""The height of a phrase's box, in units of its size."""


class Path(NamedTuple):
    """One subpath, with its curves flattened."""

    points: list[XY]
    corners: list[int]
    """The points at which a piece of the path starts or ends."""
    curves: int
    closed: bool
    stroke: str | None
    fill: str | None
    width: float
    dash: str | None
    heads: tuple[bool, bool]
    """Arrowheads at its start and end that are no paths of their own."""
    number: int
    """Later paths lie on top."""
    group: int
    """The same for paths that are painted in one go."""


class Phrase(NamedTuple):
    text: str
    box: Box
    size: float
    math: bool = False
    """Whether what stands between dollars is TeX."""

    @property
    def centre(self) -> XY:
        return self.box.centre


@dataclass
class Marks:
    paths: list[Path] = field(default_factory=list)
    phrases: list[Phrase] = field(default_factory=list)
    images: int = 0
    hidden_layers: dict[str, None] = field(default_factory=dict)
    """Those whose marks were passed over."""


def text_width(text: str, size: float) -> float:
    """An estimate, for a file that does not hold its fonts."""
    shares = (0.28 if c in " .,:;'!|()ijlft" else 0.68 if c.isupper() else 0.52 for c in text)
    return size * sum(shares)


def bounds(points: Sequence[XY]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def common(a: Box, b: Box) -> Box:
    return Box(*map(max, a[:2], b[:2]), *map(min, a[2:], b[2:]))
