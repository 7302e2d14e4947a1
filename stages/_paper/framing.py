"""From a plane graph to its frames and flags."""

from __future__ import annotations

from collections.abc import Sequence

from ...pipeline.exact.topology import Dart, Rotation
from ...pipeline.ir.frames import Contraction, Flag, Frame, Frames
from ...pipeline.ir.frozen import FrozenDict
from ...pipeline.ir.plane import PlaneGraph
from .._plane.faces import degrees, face, reach
from .._plane.family import PARTIAL_TWO_TREES, frame_kind
from .._plane.reduction import Reduction
from .disposable import to_cycle_tree


def contracted(plane: PlaneGraph) -> Contraction:
    rotation = list(plane.rotation)
    outer_darts = []
    paths: dict[Dart, tuple[int, ...]] = {}
    for vertices, outer, _ in plane.components:
        if near := {w for v in vertices if len(rotation[v]) == 2 for w in (v, *rotation[v])}:
            reduction = Reduction(rotation, sorted(near), outer)
            reduction.contract()
            rings, outer = reduction.rings, reduction.outer
            for v in {v for step in reduction.log for v in step}:
                rotation[v] = rings.ring(v) if v in rings.ccw else ()
            paths.update(reduction.paths())
        outer_darts.append(outer)
    return Contraction(plane, tuple(rotation), tuple(outer_darts), FrozenDict(paths))


def framed(contraction: Contraction) -> Frames:
    rotation = contraction.rotation
    frames = []
    for component, outer in zip(contraction.plane.components, contraction.outer, strict=True):
        vertices = [v for v in component.vertices if rotation[v] or outer is None]
        if component.family in PARTIAL_TWO_TREES:
            frames.append(_point_frame(rotation, vertices, outer[0] if outer else vertices[0]))
        else:
            frames.append(_frame(rotation, vertices, outer))
    return Frames(contraction, tuple(frames))


def _point_frame(rotation: Rotation, vertices: Sequence[int], top: int) -> Frame:
    """All of a partial 2-tree hangs at one vertex, which has to be on the outer face."""
    flags = _flags(rotation, vertices, {top}, set())
    return Frame("point", FrozenDict({top: ()}), None, (), (top,), FrozenDict(), flags, None, None)


def _frame(rotation: Rotation, vertices: Sequence[int], outer: Dart | None) -> Frame:
    outside = set(face(rotation, outer)) if outer else set()
    subdivisions: dict[Dart, tuple[int, ...]] = {}
    log: list[tuple[int, ...]] = []
    if min(degrees(rotation, vertices)) <= 2:
        reduction = Reduction(rotation, vertices, outer)
        reduction.reduce()
        frame, frame_outer = reduction.rings.frozen(), reduction.outer
        subdivisions, log = reduction.paths(), reduction.log
    else:
        frame, frame_outer = FrozenDict({v: rotation[v] for v in vertices}), outer
    cycle = tuple(face(frame, frame_outer)) if frame_outer else ()
    kind = frame_kind(frame, frame, cycle)
    cycle_tree = disposable = None
    if kind in ("cycle-tree", "cycle-pseudotree"):
        cycle_tree, disposable = to_cycle_tree(frame, cycle)
    if disposable:  # What hangs on it goes with it, as one flag.
        subdivisions.pop((min(disposable), max(disposable)), None)
    held = {*frame, *(v for path in subdivisions.values() for v in path)}
    flags = _flags(rotation, vertices, held, outside)

    block = set(frame)
    for v, *ends in reversed(log):
        if len(ends) == 2 and block.issuperset(ends):
            block.add(v)
    block.difference_update(*(flag.vertices for flag in flags if flag.kind == "outer-part"))
    return Frame(
        kind,
        frame,
        frame_outer,
        cycle,
        one_frame=tuple(sorted(block)),
        subdivisions=FrozenDict(subdivisions),
        flags=flags,
        disposable=disposable,
        cycle_tree=cycle_tree,
    )


def _flags(
    rotation: Rotation, vertices: Sequence[int], held: set[int], outside: set[int]
) -> tuple[Flag, ...]:
    """The components that are left without the `held` vertices."""
    seen = set(held)
    flags = []
    for start in vertices:
        if start not in seen:
            part = tuple(reach(rotation, start, seen))
            ends = tuple(sorted({w for v in part for w in rotation[v] if w in held}))
            if not outside.isdisjoint(part):
                flags.append(Flag("outer-part", ends, part))
            else:
                flags.append(Flag("c-flag" if len(ends) == 1 else "wz-flag", ends, part))
    return tuple(flags)
