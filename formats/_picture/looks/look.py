"""The look of one vertex, edge or face, and those of a whole drawing with their key."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ....pipeline.ir.rules import Dash, Kind, ShapeName, Side
from ..palette import Palette
from ..scene import Pen, Tag

DASHES = {"solid": (), "dashed": (3.5, 3.0), "dotted": (0.2, 2.2)}
"""On and off, in units of the stroke's width."""
HOLDING_LABELS = ("circle", "double-circle", "box", "none")
"""The shapes whose labels stand inside unless they are given a side."""
HUE_WEIGHT, HUE_GROWTH = 1.35, 1.3
"""A hue is hard to tell in a thin line or a small dot, so these grow by so much."""

_SETTLES = {"weight": "width", "growth": "size", "label_colour": "label-colour"}


class Look(NamedTuple):
    colour: str
    fill: str | None = None
    dash: Dash = "solid"
    width: float | None = None
    weight: float = 1.0
    """Without a width in points, so many times the usual one."""
    shape: ShapeName = "dot"
    size: float | None = None
    growth: float = 1.0
    """Without a diameter in points, a dot has so many times the usual one."""
    label: str | bool | None = None
    """True is its own, False none, and None its own if labels are printed at all."""
    label_side: Side | None = None
    label_colour: str | None = None
    math: bool = False
    arrows: bool = False
    hide: bool = False
    tags: tuple[Tag, ...] = ()

    @property
    def holds_label(self) -> bool:
        if self.label_side is None:
            return self.shape in HOLDING_LABELS
        return self.label_side == "inside"

    def pen(self, usual: float) -> Pen:
        width = self.width or usual * self.weight
        return Pen(self.colour, width, tuple(d * width for d in DASHES[self.dash]))

    def changed(self, changes: Mapping[str, Any], name: str | None = None) -> Look:
        """`name` is that of the style that TikZ is to make of the change."""
        tag = [Tag(name, frozenset(_SETTLES.get(key, key) for key in changes))] if name else []
        return self._replace(**changes, tags=(*self.tags, *tag))


class Sample(NamedTuple):
    """An entry of the key."""

    text: str
    kind: Kind | None = None
    """None for words alone."""
    look: Look | None = None


class Ramp(NamedTuple):
    """An entry of the key: a bar of colours between two values."""

    least: str
    most: str
    colours: Sequence[str]


class Group(NamedTuple):
    """The entries of the key for one attribute."""

    title: str
    entries: tuple[Sample | Ramp, ...]


class Dual(NamedTuple):
    look: Look
    weak: bool
    """Whether the outer face is left out."""


@dataclass
class Looks:
    palette: Palette
    vertices: list[Look]
    edges: list[Look]
    """For `graph.all_edges`."""
    faces: list[Look] = field(default_factory=list)
    """Empty until something speaks of faces."""
    dual: Dual | None = None
    key: list[Sample | Group] = field(default_factory=list)
    rose: Sequence[tuple[float, Look]] = ()
    """The angle of each slope."""

    def change(
        self, kind: Kind, which: Iterable[int], changes: Mapping[str, Any], name: str | None = None
    ) -> None:
        looks: list[Look] = getattr(self, kind)
        done: dict[Look, Look] = {}  # Most share a look, and go on sharing one.
        for i in which:
            if looks[i] not in done:
                done[looks[i]] = looks[i].changed(changes, name)
            looks[i] = done[looks[i]]
