"""The stage `aim`."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, Literal

from gmpy2 import mpq

from ..pipeline.exact.topology import Dart
from ..pipeline.ir.constraints import Constraints, Flow
from ..pipeline.ir.drawing import NON_PLANAR
from ..pipeline.ir.frozen import FrozenDict
from ..pipeline.ir.plane import Component, PlaneGraph
from ..pipeline.ir.sketch import Aims, Draft, Part, Plan, Tracing
from ..pipeline.report.errors import RecipeError, RefusalError
from ..pipeline.report.messages import warn
from ._legible.palettes import chosen_palette
from ._steering.few_pins import with_pins_last
from ._steering.flow import with_flow
from ._steering.pins import Like, Pin, is_mostly_pinned, with_pins

Directions = Literal["orthogonal", "hexagonal", "octilinear"] | Sequence[mpq | str] | None

_MOST_VERTICES = 20_000
"""The search takes about a minute there."""
_HIGH_DEGREE = 200
"""The work grows with the square of a degree, and no page shows so many edges apart."""


def aim(
    plane: PlaneGraph,
    *,
    directions: Directions = None,
    max_slopes: int | None = None,
    min_clearance: float | None = None,
    effort: float = 1.0,
    seed: int = 0,
    max_vertices: int | None = None,
    like: Like = None,
    pin: Pin = None,
    flow: Flow | None = None,
    root: Hashable | None = None,
    symmetry: bool = False,
    max_crossings: int | None = None,
    min_crossing_angle: float | None = None,
) -> Plan:
    """Say what the search for a legible drawing is to reach, and how hard it is to try.

    Requires: any plane graph.
    Ensures:  a part for each component that is not mostly pinned, or none at all if the graph is
              too large. Pins that no drawing can have are refused.

    Options:
        directions: use only these slopes: a name, or a list of slopes such as `0, 1/2, -2,
            vertical`. If they are not reached the graph is refused.
        max-slopes: give up clearance to stay within so many slopes, and refuse if that fails.
        min-clearance: spend slopes to keep vertices this far from edges, as a share of the longer
            side, and refuse if that fails. A small value trades it for fewer slopes.
        effort: multiplies the number of steps that the search may take.
        seed: another seed gives another drawing.
        max-vertices: a graph with more vertices, trees aside, is drawn by `certified`. So is
            one with a degree above both 200 and a tenth of this number. Unset, the limits are
            20,000 vertices and degree 200.
        like: an earlier drawing. Every vertex that it has, by id, keeps exactly its coordinates.
        pin: these vertices keep exactly their positions in the input; `marked` names those that
            have Graphviz's `!` or `pin=true`. Unset, those are kept where that can be done, if
            other vertices have no position.
        flow: every directed edge points strictly this way.
        root: this vertex is alone at the top, or where the flow starts. The edges of a tree flow
            away from it.
        symmetry: show the largest symmetry, and spend slopes on it.
        max-crossings: refuse a drawing with more crossings.
        min-crossing-angle: refuse a drawing in which edges cross at a smaller angle, in degrees.
    """
    aims = Aims(chosen_palette(directions), max_slopes, min_clearance, effort, seed)
    constraints = Constraints(
        max_crossings=max_crossings,
        min_crossing_angle=min_crossing_angle,
        uncrossed=_uncrossed(plane),
        min_clearance=min_clearance,
        directions=aims.directions,
        effort=effort,
    )
    constraints = with_flow(constraints, plane.graph, flow, root)
    constraints = with_pins(constraints, plane, aims, like, pin)
    constraints = replace(constraints, symmetry=symmetry)  # The pins alone need not show it.
    if isinstance(plane, Tracing):
        return Plan(plane, aims, (), replace(constraints, places=plane.places))
    constraints = with_pins_last(constraints, plane)
    searched = [
        c for c in plane.components if symmetry or not is_mostly_pinned(c.vertices, constraints)
    ]
    size, degree = _searched_size(plane, searched)
    most_degree = max(_HIGH_DEGREE, (max_vertices or 0) // 10)
    max_vertices = _MOST_VERTICES if max_vertices is None else max_vertices
    if size <= max_vertices and degree <= most_degree:
        return Plan(plane, aims, tuple(_part(plane, c) for c in searched), constraints)
    if constraints.pins_optional:
        constraints = replace(constraints, pins=FrozenDict())
    if size > max_vertices:
        cause = f"the graph has {size:,} vertices, and the legible search stops at {max_vertices:,}"
    else:
        cause = f"a vertex has degree {degree:,}, and the legible search stops at {most_degree:,}"
    needed = max(size, 10 * degree * (degree > _HIGH_DEGREE))
    remedy = f"--set aim.max-vertices={needed} searches all the same"
    if directions or constraints.oriented or symmetry or plane.family == NON_PLANAR:
        raise RefusalError(cause, plane.graph.place, remedy)
    warn(f"{cause}: it is drawn by the certified construction; {remedy}")
    return Plan(plane, aims, (), constraints)


def check_aim_options(
    *,
    directions: Directions,
    max_slopes: int | None,
    min_clearance: float | None,
    effort: float,
    seed: int,
    max_vertices: int | None,
    max_crossings: int | None = None,
    min_crossing_angle: float | None = None,
    **others: Any,
) -> None:
    chosen_palette(directions)
    if max_slopes is not None and max_slopes < 1:
        raise RecipeError(f"max-slopes must be at least 1, not {max_slopes}")
    if min_clearance is not None and not 0 <= min_clearance <= 1:
        cause = f"min-clearance must be from 0 to 1, not {min_clearance:g}"
        raise RecipeError(cause, hint="it is a share of the picture's longer side, such as 1/50")
    if not 0 < effort <= 1000:
        raise RecipeError(f"effort must be above 0 and at most 1000, not {effort:g}")
    if seed < 0 or (max_vertices or 0) < 0:
        raise RecipeError(f"{'seed' if seed < 0 else 'max-vertices'} must not be negative")
    if max_crossings is not None and max_crossings < 0:
        raise RecipeError("max-crossings must not be negative")
    if min_crossing_angle is not None and not 0 <= min_crossing_angle <= 90:
        raise RecipeError(f"min-crossing-angle must be from 0 to 90, not {min_crossing_angle:g}")


def _uncrossed(plane: PlaneGraph) -> tuple[Dart, ...]:
    indices = plane.planarisation.uncrossed if plane.planarisation else ()
    return tuple((min(u, v), max(u, v)) for u, v, *_ in map(plane.graph.edges.__getitem__, indices))


def _searched_size(plane: PlaneGraph, components: Sequence[Component]) -> tuple[int, int]:
    """The vertices and the largest degree of the components with a cycle. Trees need no search."""
    each = ([len(plane.rotation[v]) for v in component.vertices] for component in components)
    degrees = [degree for own in each if sum(own) >= 2 * len(own) for degree in own]
    return len(degrees), max(degrees, default=0)


def _part(plane: PlaneGraph, component: Component) -> Part:
    local = {v: i for i, v in enumerate(component.vertices)}
    rotation = tuple(tuple(local[w] for w in plane.rotation[v]) for v in component.vertices)
    outer = component.outer and (local[component.outer[0]], local[component.outer[1]])
    return Part(
        component.vertices, (Draft(rotation, outer),), crossed=component.family == NON_PLANAR
    )
