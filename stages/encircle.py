"""The stage `encircle`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.ir.sketch import Part, Sketch
from ..pipeline.report.errors import RecipeError
from ._crossings.shares import local_paths


def encircle(sketch: Sketch, *, allowance: float = 5.0) -> Sketch:
    """Draw highly symmetric components with crossings on concentric regular polygons.

    Requires: any sketch.
    Ensures:  a component that is so drawn has one draft, an exact one, which the stages that
              follow leave alone. It keeps all the limits of `aim`.

    Options:
        allowance: the polygons may have so many times the crossings of the planarisation. With 1
            symmetry never costs a crossing.
    """
    if not any(part.crossed for part in sketch.parts):
        return sketch
    from ._legible.rings.choice import encircled

    paths = local_paths(sketch)
    planned = [sum(len(path) - 2 for path in own) // 2 for own in paths]
    limit = sketch.constraints.max_crossings
    spare = float("inf") if limit is None else limit - sum(planned)
    parts: list[Part] = []
    for part, fewest in zip(sketch.parts, planned, strict=True):
        most = min(allowance * fewest, fewest + spare)
        if part.crossed and (draft := encircled(part, sketch.aims, most)):
            part, spare = part._replace(drafts=(draft,)), spare + fewest - len(draft.crossings)
        parts.append(part)
    return replace(sketch, parts=tuple(parts))


def check_encircle_options(*, allowance: float) -> None:
    if not allowance >= 0:
        raise RecipeError(f"allowance must not be negative, as {allowance:g} is")
