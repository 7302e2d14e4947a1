"""The stage `encircle`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Part, Sketch
from ..pipeline.report.errors import RecipeError
from ._crossings.shares import local_paths


def encircle(sketch: Sketch, *, allowance: float = 5.0) -> Sketch:
    """Draw symmetric components with crossings as textbooks do: on regular polygons, or as boxes.

    Requires: any sketch.
    Ensures:  a component that is so drawn has one draft, an exact one, which the stages that
              follow leave alone. It keeps all the limits of `aim`.

    Options:
        allowance: such a drawing may have so many times the crossings of the planarisation. With 1
            symmetry never costs a crossing.
    """
    flow = sketch.constraints.flow
    if sketch.plane.planarisation is None or not (flow or any(p.crossed for p in sketch.parts)):
        return sketch
    from ._legible.crossed.parts import is_drawn
    from ._legible.rings.choice import encircled

    paths = local_paths(sketch)
    planned = [sum(len(path) - 2 for path in own) // 2 for own in paths]
    limit = sketch.constraints.max_crossings
    spare = float("inf") if limit is None else limit - sum(planned)
    parts: list[Part] = []
    for part, fewest in zip(sketch.parts, planned, strict=True):
        # The planarisation knows nothing of the crossings that a flow brings.
        most = fewest + spare if flow and allowance > 1 else min(allowance * fewest, fewest + spare)
        if not is_drawn(part) and (draft := encircled(part, sketch.aims, most)):
            bound = part.lower_bound if part.crossed else None
            part = part._replace(drafts=(draft,), lower_bound=bound, crossed=True)
            spare += fewest - len(draft.crossings)
        parts.append(part)
    return replace(sketch, parts=tuple(parts))


def check_encircle_options(*, allowance: float) -> None:
    if not allowance >= 0:
        raise RecipeError(f"allowance must not be negative, as {allowance:g} is")
