"""A graph with its embedding."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..exact.topology import Dart, Rotation
from .graph import Graph
from .planarisation import Planarisation


class Component(NamedTuple):
    """A connected component. Components lie side by side, each with its own outer face."""

    vertices: tuple[int, ...]
    outer: Dart | None
    """A dart with the outer face on its left; None for a lone vertex."""
    family: str


@dataclass(frozen=True, eq=False)
class PlaneGraph:
    """A planar graph with a rotation system and an outer face."""

    graph: Graph
    rotation: Rotation
    components: tuple[Component, ...]
    family: str
    given: Literal["nothing", "rotation", "embedding"] = "embedding"
    """What the user fixed. A later stage may choose anew only what is left free."""
    planarisation: Planarisation | None = None
    """Set if edges may cross. A component of the family `non-planar` then has its crossings here,
    and its rotation and outer dart say nothing."""
