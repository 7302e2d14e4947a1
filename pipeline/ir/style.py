"""How a drawing is to be painted. `export` documents each field as one of its options."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, NamedTuple, get_args

from ..report.errors import RecipeError
from .graph import Graph
from .rules import Rule

Colouring = Literal["none", "slope", "role", "class", "file"]
Nodes = Literal["dot", "circle", "box"]

POINTS_PER = {"pt": 1.0, "in": 72.0, "mm": 72 / 25.4, "cm": 72 / 2.54}
TEXT_WIDTH, TEXT_HEIGHT = 160 * POINTS_PER["mm"], 220 * POINTS_PER["mm"]
"""Unless a size is given, a picture fits the text of an A4 or letter page."""
LONGEST_PAGE = 14400.0
"""In points: the most that PDF viewers must accept, and within TeX's largest dimension."""

Tone = Literal["ink", "faint", "blue", "vermilion", "green", "orange", "purple"]


class Tones(NamedTuple):
    vertices: Sequence[Tone]
    edges: Sequence[Tone]
    key: Mapping[Tone, str]
    """What each tone stands for. Those that no edge has are not shown."""


@dataclass(frozen=True)
class Style:
    width: str | float | None = None
    labels: bool | None = None
    font_size: float = 8.0
    math: bool = False
    colour: Colouring | str = "none"
    legend: bool = True
    arrows: bool = False
    background: str = "white"
    zoom: Hashable | None = None
    magnify: float | None = None
    dpi: float = 300.0
    height: str | float | None = None
    nodes: Nodes | None = None
    vertex_label: str | None = None
    edge_label: str | None = None
    highlight: Sequence[Hashable] = ()
    look: Literal["plain", "file"] = "plain"
    font: Literal["sans", "serif"] | Path = "sans"
    dual: bool = False
    overlay: bool = False
    rules: tuple[Rule, ...] = field(default=(), repr=False)
    """From the stage `style`."""
    series: tuple[Graph, ...] = field(default=(), repr=False)
    """Graphs with points in this drawing's coordinates, whose scale and frame it shares."""

    def __post_init__(self) -> None:
        for name in ("labels", "math", "legend", "arrows", "dual", "overlay"):
            value = getattr(self, name)
            if not isinstance(value, bool) and (name, value) != ("labels", None):
                raise _wrong(name, value, "true or false")
        for name in ("colour", "vertex_label", "edge_label"):
            value = getattr(self, name)
            if not (isinstance(value, str) and value) and (value is not None or name == "colour"):
                raise _wrong(name, value, "the name of an attribute")
        if self.nodes not in (None, *get_args(Nodes)):
            raise _wrong("nodes", self.nodes, "dot, circle or box")
        if self.look not in ("plain", "file"):
            raise _wrong("look", self.look, "plain or file")
        object.__setattr__(self, "highlight", _vertices(self.highlight))
        object.__setattr__(self, "font", _font(self.font))
        if not re.fullmatch("white|dark|none|#[0-9a-fA-F]{6}", str(self.background)):
            raise _wrong("background", self.background, "white, dark, none or '#rrggbb'")
        for name, side in (("width", self.width_in_points), ("height", self.height_in_points)):
            if side is not None and not 14 <= side <= LONGEST_PAGE:
                raise _wrong(name, getattr(self, name), "between 5mm and 200in")
        _require_between("font_size", self.font_size, 1, 200)
        _require_between("dpi", self.dpi, 10, 4800)
        if self.magnify is not None:
            _require_between("magnify", self.magnify, 1, 1e308)
            if self.zoom is None:
                raise RecipeError("export.magnify needs export.zoom, the vertex to look at")

    @property
    def options(self) -> dict[str, Any]:
        """Those of `export`."""
        return {key: value for key, value in vars(self).items() if key not in ("rules", "series")}

    def of_the_page(self) -> Style:
        """Without all that speaks of one drawing's vertices."""
        return replace(self, zoom=None, magnify=None, highlight=(), rules=(), series=())

    @property
    def width_in_points(self) -> float | None:
        return _side("width", self.width)

    @property
    def height_in_points(self) -> float | None:
        return _side("height", self.height)


def in_points(length: object) -> float | None:
    """None if this is no length."""
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(pt|in|mm|cm)?\s*", str(length))
    return float(match[1]) * POINTS_PER[match[2] or "pt"] if match else None


def _side(name: str, length: object) -> float | None:
    if length is not None and in_points(length) is None:
        raise _wrong(name, length, "a length such as 80mm, 8cm, 3.3in or 240pt")
    return in_points(length)


def _vertices(value: Any) -> tuple[Hashable, ...]:
    if isinstance(value, str):
        return tuple(name.strip() for name in value.split(",") if name.strip())
    names = tuple(value) if isinstance(value, Iterable) else (value,)
    if not all(isinstance(name, Hashable) for name in names):
        raise _wrong("highlight", value, "a list of vertices")
    return names


def _font(value: object) -> object:
    if not isinstance(value, str | PathLike):
        raise _wrong("font", value, "sans, serif or the path of a font file")
    return value if value in ("sans", "serif") else Path(value)


def _require_between(name: str, value: object, least: float, most: float) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not least <= value <= most:
        raise _wrong(name, value, f"a number from {least:g} to {most:g}")


def _wrong(name: str, value: object, expected: str) -> RecipeError:
    return RecipeError(f"export.{name} must be {expected}, not {value!r}")
