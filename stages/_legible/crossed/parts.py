"""Which components of a sketch are straightened, and with which share of the planarisation."""

from __future__ import annotations

from ....pipeline.ir.sketch import Draft, Part, Sketch
from ..._crossings.shares import local_paths
from .straightening import straightened


def straightened_parts(sketch: Sketch) -> tuple[Part, ...]:
    known: dict[object, tuple[Draft, ...]] = {}

    def drawn(part: Part, own: list[tuple[int, ...]]) -> Part:
        if not part.crossed or part.drafts[0].is_exact:
            return part
        if (key := (tuple(own), part.constraints.key)) not in known:
            known[key] = straightened(part, own, sketch.aims)
        return part._replace(drafts=known[key])

    return tuple(map(drawn, sketch.parts, local_paths(sketch)))
