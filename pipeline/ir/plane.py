"""A graph with its embedding."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..exact.topology import Dart, Rotation
from .graph import Graph
from .planarisation import Planarisation

Given = Literal["nothing", "outer", "rotation", "embedding"]
"""What the user fixed of an embedding. `outer` is the vertices of the outer face, and no more."""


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
    given_by_component: tuple[Given, ...] = ()
    """Set if `given` is too coarse, and some component is freer than it says. Ask `given_in`."""

    def given_in(self, component: int) -> Given:
        """What the user fixed in the component with this number."""
        return self.given_by_component[component] if self.given_by_component else self.given
