"""Snapping a whole graph, so that its components share their slopes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from ....pipeline.ir.sketch import Aims, Direction, Draft, Part, Sketch
from ..merit import slopes_of, used
from ..palettes import palette_of
from . import tuning
from .search import least_bound, searched


def snapped_parts(sketch: Sketch) -> tuple[Part, ...]:
    """The hardest component goes first, and the others try the slopes that are already there."""
    parts, aims = list(sketch.parts), sketch.aims
    search = _remembering(parts)
    present: set[Direction] = set()
    hardness = [(least_bound(part), len(part.vertices)) for part in parts]
    for i in sorted(range(len(parts)), key=hardness.__getitem__, reverse=True):
        best = search(parts[i], _within(aims, present)) if present else None
        if best := best or search(parts[i], aims):
            parts[i] = led_by(parts[i], best)
            present |= used(best)
    return sharing_slopes(parts, aims)


def sharing_slopes(parts: Sequence[Part], aims: Aims) -> tuple[Part, ...]:
    """Redraw components with the slopes of the one that has the most, if that saves any."""
    leading = max((used(part.drafts[0]) for part in parts), key=len)
    search = _remembering(parts)
    redrawn = [
        part
        if used(part.drafts[0]) <= leading
        else led_by(part, search(part, _within(aims, leading)))
        for part in parts
    ]
    return tuple(min(parts, redrawn, key=total_slopes))


def total_slopes(parts: Sequence[Part]) -> int:
    drafts = [part.drafts[0] for part in parts]
    stray = sum(slopes_of(draft) - len(used(draft)) for draft in drafts)
    return len(set().union(*map(used, drafts))) + stray


def led_by(part: Part, best: Draft | None) -> Part:
    return part._replace(drafts=(best, *part.drafts)) if best else part


def likeness(part: Part) -> object:
    """Equal for components that are copies of each other, which are drawn only once."""
    return part.constraints.key, *(draft[:4] for draft in part.drafts)


def shares_of(parts: Sequence[Part]) -> Callable[[Part], float]:
    """How much of a whole budget a component gets."""
    total = sum(len(part.vertices) for part in parts if len(part.vertices) > 2) or 1
    return lambda part: math.sqrt(len(part.vertices) / total)


def _within(aims: Aims, directions: set[Direction]) -> Aims:
    return aims._replace(
        directions=palette_of(directions), effort=aims.effort / tuning.SHARING_EFFORT
    )


def _remembering(parts: Sequence[Part]) -> Callable[[Part, Aims], Draft | None]:
    known: dict[object, Draft | None] = {}
    share = shares_of(parts)

    def search(part: Part, aims: Aims) -> Draft | None:
        if (key := (likeness(part), aims)) not in known:
            known[key] = searched(part, aims, share(part))
        return known[key]

    return search
