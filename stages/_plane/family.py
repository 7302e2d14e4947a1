"""Naming the family of a plane graph."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from ...pipeline.exact.topology import Dart, Rotation
from ...pipeline.ir.drawing import NON_PLANAR
from ...pipeline.ir.graph import Graph
from ...pipeline.ir.plane import Component, PlaneGraph
from .faces import Adjacency, components, degrees, face, reach
from .reduction import Reduction

PARTIAL_TWO_TREES = ("tree", "outerplanar", "partial-2-tree")
FAMILIES = (
    *PARTIAL_TWO_TREES,
    "halin",
    "cycle-tree",
    "cycle-pseudotree",
    "nested-pseudotree",
    "pseudotree-frame",
    "planar",
)
"""The families of connected graphs. A graph is named by the first that it belongs to."""

_CHAINS = (
    ("tree", "forest", "outerplanar", "partial-2-tree"),
    ("halin", "cycle-tree", "cycle-pseudotree", "nested-pseudotree", "pseudotree-frame"),
)
"""Each family lies within those after it."""

FrameKind = Literal["point", "triangle", "cycle-tree", "cycle-pseudotree", "other"]


class Nesting(NamedTuple):
    """How the inner vertices lie in the outer walk."""

    cycles: int | None
    """The number of independent cycles among the inner vertices; None unless they are connected."""
    touched: int
    """How many outer vertices have an inner neighbour."""
    chordless: bool
    """Whether the outer vertices induce a cycle."""
    halin: bool


def nesting(rotation: Adjacency, vertices: Collection[int], walk: Sequence[int]) -> Nesting:
    outer = set(walk)
    inner = [v for v in vertices if v not in outer]
    spokes = [w for v in inner for w in rotation[v] if w in outer]
    cycles = None
    if inner and len(reach(rotation, inner[0], set(outer))) == len(inner):
        cycles = (sum(degrees(rotation, inner)) - len(spokes)) // 2 - len(inner) + 1
    among_outer = sum(degrees(rotation, outer)) - len(spokes)
    chordless = len(outer) == len(walk) >= 3 and among_outer == 2 * len(outer)
    halin = (
        chordless
        and cycles == 0
        and len(spokes) == len(walk)
        and min(degrees(rotation, vertices)) >= 3
    )
    return Nesting(cycles, len(set(spokes)), chordless, halin)


def frame_kind(rotation: Adjacency, vertices: Collection[int], walk: Sequence[int]) -> FrameKind:
    """Which case of the construction a frame with this outer walk falls under."""
    if not walk:
        return "point"
    cycles, _, chordless, _ = nesting(rotation, vertices, walk)
    if not chordless or cycles not in (0, 1):
        return "other"
    if len(walk) == 3:
        return "triangle"
    return "cycle-pseudotree" if cycles else "cycle-tree"


def family_of(
    rotation: Adjacency, vertices: Collection[int], outer: Dart | None, *, k4_free: bool = False
) -> str:
    """The family of one component. `k4_free` says that it is known to have no K4 minor."""
    if outer is None or sum(degrees(rotation, vertices)) < 2 * len(vertices):
        return "tree"
    walk = face(rotation, outer)
    if len(set(walk)) == len(vertices):
        return "outerplanar"
    if k4_free:
        return "partial-2-tree"
    cycles, touched, chordless, halin = nesting(rotation, vertices, walk)
    nested = cycles in (0, 1)
    # A connected inside that touches three outer vertices makes a K4 minor.
    if not nested or touched < 3:
        reduction = Reduction(rotation, vertices, outer)
        reduction.reduce()
        if reduction.outer is None:
            return "partial-2-tree"
        if not nested:
            frame = reduction.rings.frozen()
            kind = frame_kind(frame, frame, face(frame, reduction.outer))
            return "planar" if kind == "other" else "pseudotree-frame"
    if halin:
        return "halin"
    if chordless:
        return "cycle-pseudotree" if cycles else "cycle-tree"
    return "nested-pseudotree"


def belongs_to(family: str, wider: str) -> bool:
    """Whether all plane graphs that are named `family` are also of the family `wider`."""
    if wider == family or (wider == "planar" and family != NON_PLANAR):
        return True
    return any(family in chain and wider in chain[chain.index(family) :] for chain in _CHAINS)


def family_of_union(parts: Sequence[Component]) -> str:
    """The family of a whole graph, from those of its components."""
    if not parts:
        return "empty"
    widest = max((part.family for part in parts), key=FAMILIES.index)
    if len(parts) == 1 or widest in ("outerplanar", "partial-2-tree", "planar"):
        return widest
    return "forest" if widest == "tree" else "union"


def plane_graph(
    graph: Graph,
    rotation: Rotation,
    outer_darts: Collection[Dart],
    given: Literal["nothing", "rotation", "embedding"] = "embedding",
) -> PlaneGraph:
    """Name the families of a planar rotation system with an outer dart for each component."""
    dart_at = {dart[0]: dart for dart in outer_darts}
    parts = []
    for vertices in components(rotation):
        outer = next((dart_at[v] for v in vertices if v in dart_at), None)
        parts.append(Component(vertices, outer, family_of(rotation, vertices, outer)))
    return PlaneGraph(graph, rotation, tuple(parts), family_of_union(parts), given)
