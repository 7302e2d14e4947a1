"""Which components of a sketch are straightened, and with which share of the planarisation."""

from __future__ import annotations

from ....pipeline.ir.sketch import Draft, Part, Sketch
from .straightening import straightened


def straightened_parts(sketch: Sketch) -> tuple[Part, ...]:
    planarisation = sketch.plane.planarisation
    assert planarisation is not None
    home = {v: i for i, part in enumerate(sketch.parts) for v in part.vertices}
    numbers = [{v: i for i, v in enumerate(part.vertices)} for part in sketch.parts]
    paths: list[list[tuple[int, ...]]] = [[] for _ in sketch.parts]
    for path in planarisation.paths:
        local = numbers[home[path[0]]]
        paths[home[path[0]]].append(tuple(local.setdefault(v, len(local)) for v in path))
    known: dict[object, tuple[Draft, ...]] = {}

    def drawn(part: Part, own: list[tuple[int, ...]]) -> Part:
        if not part.crossed:
            return part
        if (key := (tuple(own), part.constraints.key)) not in known:
            known[key] = straightened(part, own, sketch.aims)
        return part._replace(drafts=known[key])

    return tuple(map(drawn, sketch.parts, paths))
