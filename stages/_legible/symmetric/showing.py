"""Meeting the demand for symmetry, component by component."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from ....pipeline.checks.symmetry import symmetries_shown
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.graph import Graph
from ....pipeline.ir.sketch import Aims, Draft, Part, Sketch
from ....pipeline.report.errors import RefusalError
from ....pipeline.report.messages import note, warn
from ..progress import budget_of
from ..relaxation.linear import numerics
from ..relaxation.symmetry import Group
from ..relaxation.tuning import TOO_FINE
from ..snapping.orientations import Start
from . import tuning
from .crossed import crossed_groups, crossed_starts
from .embeddings import symmetries_of
from .search import SymmetricSearch, symmetric_start


def with_symmetry_shown(sketch: Sketch) -> Sketch:
    """Each component that has a symmetry gets an exact draft that shows it, and is held to that."""
    known: dict[object, tuple[tuple[Draft, ...], int]] = {}
    parts, orders = [], {}
    for part in sketch.parts:
        key = part.constraints.key, *(draft[:4] for draft in part.drafts)
        if key not in known:
            with numerics():
                known[key] = _shown(sketch, part)
        drafts, orders[part.vertices[0]] = known[key]
        parts.append(part._replace(drafts=drafts))
    constraints = replace(sketch.constraints, symmetries=FrozenDict(orders))
    return replace(sketch, parts=tuple(parts), constraints=constraints)


def name_of(graph: Graph, component: Sequence[int]) -> str:
    whole = len(component) == len(graph.vertices)
    return "the graph" if whole else f"the component of {graph.name(component[0])}"


def warn_of_fewer(shown: int, most: int, name: str) -> None:
    if shown < most:
        warn(f"only {shown} of the {most} symmetries of {name} were reached within the aims")


def _shown(sketch: Sketch, part: Part) -> tuple[tuple[Draft, ...], int]:
    aims, constraints, graph = sketch.aims, part.constraints, sketch.plane.graph
    first, name = part.drafts[0], name_of(graph, part.vertices)
    exact: Any = first.points
    if first.is_exact and (shown := symmetries_shown(first.rotation, exact)) > 1:
        return part.drafts, shown
    is_path = set(map(len, first.rotation)) == {1, 2}
    is_path &= sum(map(len, first.rotation)) < 2 * len(first.rotation) and not constraints.flow
    if len(part.vertices) < 3 or is_path:
        return part.drafts, 2  # It is drawn as a line.

    if part.crossed:
        groups = crossed_groups(first.rotation, constraints, aims)
        orders, starts = [group.order for group in groups], _crossed(part, groups, aims)
    else:
        orders = [
            len(symmetries_of(d.rotation, d.outer, constraints)) for d in part.drafts if d.outer
        ]
        starts = _planar(part, orders)
    if max(orders, default=1) == 1:
        given = sketch.plane.given != "nothing" and not part.crossed
        where = " in the given embedding; --set embed.source=free lets it go" * given
        note(f"no symmetry was found that {name} can show{where}")
        return part.drafts, 1

    best, shown = None, 1
    with budget_of("symmetry", tuning.STEPS * aims.effort) as budget:
        for order, start, group in starts:
            if order <= shown:
                break
            if start.clearance > TOO_FINE:
                search = SymmetricSearch(start, aims, budget)
                search.run(group)
                if search.order > shown:
                    best, shown = search.best, search.order
    if best is None:
        cause = f"no drawing that shows a symmetry of {name} was found, though one may exist"
        hint = "allow more slopes" if aims.most_slopes else "--set aim.effort=5 searches longer"
        raise RefusalError(cause, graph.place, hint)
    if not constraints.pins:  # Else the pins have the last word.
        warn_of_fewer(shown, max(orders), name)
    return (best, *part.drafts), shown


def _planar(part: Part, orders: Sequence[int]) -> Iterator[tuple[int, Start, Group | None]]:
    for order, draft in sorted(zip(orders, part.drafts, strict=True), key=lambda pair: -pair[0]):
        yield order, symmetric_start(draft, part.constraints), None


def _crossed(
    part: Part, groups: list[Group], aims: Aims
) -> Iterator[tuple[int, Start, Group | None]]:
    by_order = groupby(sorted(groups, key=lambda g: -g.order), key=lambda g: g.order)
    for order, alike in by_order:
        found = crossed_starts(part.drafts[0].rotation, list(alike), part.constraints, aims)
        for draft, group in found[: tuning.DRAFTS]:
            draft = draft._replace(lower_bound=part.drafts[0].lower_bound)
            yield order, Start(draft, part.constraints), group
