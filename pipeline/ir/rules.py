"""Style rules: which vertices, edges or faces, and how they are to look. They are only data."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from ..report.errors import Place, RecipeError
from .frozen import FrozenDict

Kind = Literal["vertices", "edges", "faces"]
Subject = Literal["vertices", "edges", "path", "faces", "dual"]
Dash = Literal["solid", "dashed", "dotted"]
ShapeName = Literal[
    "dot", "square", "triangle", "diamond", "hexagon", "circle", "double-circle", "box", "none"
]
Side = Literal[
    "inside", "right", "above-right", "above", "above-left",
    "left", "below-left", "below", "below-right",
]  # fmt: skip


class Pair(NamedTuple):
    """The ends of an edge, by name."""

    source: Hashable
    target: Hashable
    directed: bool = False


class Range(NamedTuple):
    """`min` and `max` are within it, and `above` and `below` are not."""

    min: Fraction | None = None
    max: Fraction | None = None
    above: Fraction | None = None
    below: Fraction | None = None


class Degrees(NamedTuple):
    """A slope given as an angle, which few slopes meet exactly."""

    angle: float


class By(NamedTuple):
    """A look that follows an attribute."""

    attribute: str
    values: Mapping[str, Any] | None = None
    """The look for each value, if the author chooses them."""
    range: tuple[float, float] | None = None
    """The widths or sizes of the least value and of the greatest."""


@dataclass(frozen=True, eq=False)
class Rule:
    subject: Subject
    named: tuple[Any, ...] | None
    """Vertices; pairs for edges; for faces, words and tuples of vertices. None is all."""
    sets: Mapping[str, Any]
    """Each look by its key in a recipe: a value, or `By`."""
    where: Mapping[str, tuple[Any, ...] | Range] = field(default_factory=FrozenDict)
    slopes: tuple[Fraction | Degrees | None, ...] = ()
    """None is vertical."""
    roles: tuple[str, ...] = ()
    name: str | None = None
    """Of its style in TikZ."""
    key: str | None = None
    """What the legend says of it."""
    title: str = "the style rule"
    """How messages speak of it."""
    place: Place | None = None

    @property
    def kinds(self) -> list[Kind]:
        """What it selects. The dual is no part of the drawing."""
        if self.subject == "path":
            return ["edges", "vertices"]
        return [] if self.subject == "dual" else [self.subject]

    @property
    def needs_roles(self) -> bool:
        followed = (look.attribute for look in self.sets.values() if isinstance(look, By))
        return bool(self.roles) or "role" in (*self.where, *followed)

    def error(self, cause: str, hint: str | None = None) -> RecipeError:
        return RecipeError(f"{self.title}: {cause}", self.place, hint)
