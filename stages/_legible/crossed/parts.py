"""Which components of a sketch are straightened, and how many crossings each may have."""

from __future__ import annotations

from dataclasses import replace

from ....pipeline.ir.sketch import Draft, Part, Sketch
from ..._crossings.shares import local_paths
from ..relaxation.mesh import packed
from .layers import follows_flow
from .straightening import straightened


def straightened_parts(sketch: Sketch) -> tuple[Part, ...]:
    parts, paths = list(sketch.parts), local_paths(sketch)
    counts = [
        len(part.drafts[0].crossings) or sum(len(path) - 2 for path in own) // 2
        for part, own in zip(parts, paths, strict=True)
    ]
    known: dict[object, tuple[Draft, ...]] = {}
    for i, part in enumerate(parts):
        if is_drawn(part):
            continue
        demands = part.constraints
        if demands.max_crossings is not None:
            left = demands.max_crossings - sum(counts) + counts[i]
            demands = replace(demands, max_crossings=max(left, 0))
        if (key := (tuple(paths[i]), demands.key)) not in known:
            known[key] = straightened(len(part.vertices), paths[i], demands, sketch.aims)
        # A bound that was proven for planar drawings does not hold for these.
        bound = part.lower_bound if part.crossed else None
        parts[i] = part._replace(drafts=known[key], lower_bound=bound, crossed=True)
        counts[i] = len(known[key][0].crossings)
    return tuple(parts)


def is_drawn(part: Part) -> bool:
    """A planar component that no planar drawing lets flow is drawn with crossings too."""
    points, constraints = part.drafts[0].points, part.constraints
    if points is None:
        return False
    return len(points) < 3 or not constraints.flow or follows_flow(packed(points), constraints)
