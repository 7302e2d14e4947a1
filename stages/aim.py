"""The stage `aim`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from gmpy2 import mpq

from ..pipeline.ir.plane import Component, PlaneGraph
from ..pipeline.ir.sketch import Aims, Draft, Part, Plan
from ..pipeline.report.errors import RecipeError, RefusalError
from ..pipeline.report.messages import warn
from ._legible.palettes import chosen_palette

Directions = Literal["orthogonal", "hexagonal", "octilinear"] | Sequence[mpq | str] | None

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
    max_vertices: int = 2000,
) -> Plan:
    """Say what the search for a legible drawing is to reach, and how hard it is to try.

    Requires: any plane graph.
    Ensures:  a part for each component, or none at all if the graph is too large.

    Options:
        directions: use only these slopes: a name, or a list of slopes such as `0, 1/2, -2,
            vertical`. If they are not reached the graph is refused.
        max-slopes: give up room to stay within so many slopes, and refuse if that fails.
        min-clearance: spend slopes to keep vertices this far from edges, as a share of the longer
            side, and refuse if that fails. A small value trades room for fewer slopes.
        effort: multiplies the number of steps that the search may take.
        seed: another seed gives another drawing.
        max-vertices: a graph with more vertices, lone ones aside, is drawn by `certified`. So is
            one with a degree above both 200 and a tenth of this number.
    """
    aims = Aims(chosen_palette(directions), max_slopes, min_clearance, effort, seed)
    size, degree = sum(1 for ring in plane.rotation if ring), plane.graph.max_degree
    most_degree = max(_HIGH_DEGREE, max_vertices // 10)
    if size <= max_vertices and degree <= most_degree:
        return Plan(plane, aims, tuple(_part(plane, component) for component in plane.components))
    if size > max_vertices:
        cause = f"the graph has {size:,} vertices, and the legible search stops at {max_vertices:,}"
    else:
        cause = f"a vertex has degree {degree:,}, and the legible search stops at {most_degree:,}"
    needed = max(size, 10 * degree * (degree > _HIGH_DEGREE))
    remedy = f"--set aim.max-vertices={needed} searches all the same"
    if directions:
        raise RefusalError(cause, plane.graph.place, remedy)
    warn(f"{cause}: it is drawn by the certified construction; {remedy}")
    return Plan(plane, aims, ())


def check_aim_options(
    *,
    directions: Directions,
    max_slopes: int | None,
    min_clearance: float | None,
    effort: float,
    seed: int,
    max_vertices: int,
) -> None:
    chosen_palette(directions)
    if max_slopes is not None and max_slopes < 1:
        raise RecipeError(f"max-slopes must be at least 1, not {max_slopes}")
    if min_clearance is not None and not 0 <= min_clearance <= 1:
        cause = f"min-clearance must be from 0 to 1, not {min_clearance:g}"
        raise RecipeError(cause, hint="it is a share of the picture's longer side, such as 1/50")
    if not 0 < effort <= 1000:
        raise RecipeError(f"effort must be above 0 and at most 1000, not {effort:g}")
    if seed < 0 or max_vertices < 0:
        raise RecipeError(f"{'seed' if seed < 0 else 'max-vertices'} must not be negative")


def _part(plane: PlaneGraph, component: Component) -> Part:
    local = {v: i for i, v in enumerate(component.vertices)}
    rotation = tuple(tuple(local[w] for w in plane.rotation[v]) for v in component.vertices)
    outer = component.outer and (local[component.outer[0]], local[component.outer[1]])
    return Part(component.vertices, (Draft(rotation, outer),))
