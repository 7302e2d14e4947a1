"""The steps of the paper's construction, between a plane graph and its drawing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple

from gmpy2 import mpq

from ..exact.geometry import Point, Slope
from ..exact.topology import Dart, Rotation
from .frozen import FrozenDict
from .plane import PlaneGraph

SubRotation = Mapping[int, tuple[int, ...]]
"""A rotation system on some of the vertices."""


@dataclass(frozen=True, eq=False)
class Contraction:
    """A plane graph whose contractible degree-2 vertices have become edges."""

    undone_by: ClassVar[str] = "reinsert-flags"

    plane: PlaneGraph
    rotation: Rotation
    """What is left; a contracted vertex has no neighbours."""
    outer: tuple[Dart | None, ...]
    """The outer dart of each component."""
    paths: Mapping[Dart, tuple[int, ...]]
    """For each new edge, the vertices that it stands for, from its first end to its second."""


class Flag(NamedTuple):
    """A connected part outside the frame, and the one or two vertices that hold it."""

    kind: Literal["c-flag", "wz-flag", "outer-part"]
    ends: tuple[int, ...]
    vertices: tuple[int, ...]


class Pocket(NamedTuple):
    """A part with O(Δ) edges that is drawn inside a triangle."""

    corners: tuple[int, ...]
    """Three corners, or two if the third is to be a point in the face left of their dart."""
    vertices: tuple[int, ...]


class CycleTree(NamedTuple):
    """A 2-frame without the pseudotree's cycle: a 3-connected cycle-tree."""

    rotation: SubRotation
    top: int
    """The cycle-vertex whose removal leaves a path-tree."""
    root: int
    """ρ, the root of that path-tree."""
    pocket: Pocket | None
    """What was taken out with the disposable edge."""


@dataclass(frozen=True, eq=False)
class Frame:
    """One component, split into its 2-frame and the flags."""

    kind: Literal["point", "triangle", "cycle-tree", "cycle-pseudotree", "other"]
    rotation: SubRotation
    """The 2-frame: what a layout stage has to draw."""
    outer: Dart | None
    cycle: tuple[int, ...]
    """The 2-frame's outer walk, clockwise."""
    one_frame: tuple[int, ...]
    """The vertices that are left when only c-flags and outer parts are removed."""
    subdivisions: Mapping[Dart, tuple[int, ...]]
    """The vertices that separate the ends of a frame edge, and will be spaced along it."""
    flags: tuple[Flag, ...]
    disposable: Dart | None = None
    cycle_tree: CycleTree | None = None


@dataclass(frozen=True, eq=False)
class Frames:
    """The frame of every component."""

    undone_by: ClassVar[str] = "readd-edge"

    contraction: Contraction
    frames: tuple[Frame, ...]

    def with_placements(self) -> list[tuple[Frame, Placement | None]]:
        """Each frame, with what an earlier layout stage has made of it."""
        return [(frame, None) for frame in self.frames]

    def laid_out(self, placements: Sequence[Placement | None]) -> FrameLayout:
        """These frames with a placement for each, or None to leave one to a later stage."""
        return FrameLayout(self.contraction, self.frames, tuple(placements))


class SpqNode(NamedTuple):
    """A node of a canonical SPQ-tree, which is a tuple of nodes with parents first."""

    kind: Literal["S", "P", "Q"]
    root: int
    left: int
    right: int
    children: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Placement:
    """A drawing of one 2-frame that keeps its rotation system and outer face."""

    points: Mapping[int, Point]
    bound: int | None = None
    """A proven limit on the slopes of this frame, if the layout has one."""
    spq_tree: tuple[SpqNode, ...] = ()
    slope_classes: Mapping[Slope, str] = field(default_factory=FrozenDict)


@dataclass(frozen=True, eq=False)
class FrameLayout(Frames):
    """Frames with positions."""

    placements: tuple[Placement | None, ...]

    def with_placements(self) -> list[tuple[Frame, Placement | None]]:
        return list(zip(self.frames, self.placements, strict=True))


class TwoTerminal(NamedTuple):
    """A plane partial 2-tree on a frame edge: its two ends, and its edges at each."""

    apex: int
    root: int
    at_apex: tuple[int, ...]
    """Counter-clockwise, like `at_root`."""
    at_root: tuple[int, ...]


class OpenComponent(NamedTuple):
    points: Mapping[int, Point]
    thinness: mpq
    """θ, shared by all the rhombi of this component."""
    max_degree: int
    """The Δ that fixes their slopes."""
    pending: TwoTerminal | None
    """The disposable edge with all that hangs on it; its rhombus has been kept free."""


@dataclass(frozen=True, eq=False)
class OpenDrawing:
    """Every component drawn, but for its disposable edge."""

    undone_by: ClassVar[str] = "readd-edge"

    layout: FrameLayout
    components: tuple[OpenComponent, ...]
