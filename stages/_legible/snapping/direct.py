"""Paths, cycles and rooted trees, which need no search."""

from __future__ import annotations

import math

from ....pipeline.ir.constraints import UNCONSTRAINED, Constraints
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.sketch import Aims, Draft
from ..._plane.faces import face, reach
from ..merit import used
from ..palettes import even_palette, primitive, spread_subset, unit_vectors
from ..trees.drafts import origin_of, rooted_draft


def drawn_directly(
    draft: Draft, aims: Aims, constraints: Constraints = UNCONSTRAINED
) -> Draft | None:
    """None for a graph that needs the search, or if the clearance is too small."""
    if draft.is_exact and (not aims.directions or used(draft) <= set(aims.directions)):
        return draft
    if origin_of(draft.rotation, constraints):
        return rooted_draft(draft, constraints, aims, 0) or (draft if draft.is_exact else None)
    if draft.is_exact:
        return draft
    if constraints.flowing or constraints.root is not None:
        return None
    return _path_or_cycle(draft, aims)


def _path_or_cycle(draft: Draft, aims: Aims) -> Draft | None:
    """A path as a line, or a cycle as a square."""
    rotation, size = draft.rotation, len(draft.rotation)
    if draft.outer is None or max(map(len, rotation)) > 2:
        return None
    ends = [v for v, ring in enumerate(rotation) if len(ring) == 1]
    palette = aims.directions or even_palette(2)
    if ends:
        order, (x, y) = reach(rotation, ends[0], set()), palette[0]
        points, clearance = [complex(x * i, y * i) for i in range(size)], 1 / (size - 1)
    elif size > 3 and len(palette) > 1 and aims.max_slopes != 1:
        pair = spread_subset(palette, 2)
        across, up = (complex(*unit_vectors(pair)[direction]) for direction in pair)
        order, points = face(rotation, draft.outer), _parallelogram(size, across, up)
        clearance = 1 / math.ceil(size / 4)
    else:
        return None
    if size > 2 and clearance < (aims.min_clearance or 0):
        return None
    at = dict(zip(order, points, strict=True))
    vectors = {(u, v): at[v] - at[u] for u, ring in enumerate(rotation) for v in ring if u < v}
    directions = {edge: primitive(round(z.real), round(z.imag)) for edge, z in vectors.items()}
    places = tuple((at[v].real, at[v].imag) for v in range(size))
    return draft._replace(points=places, directions=FrozenDict(directions))


def _parallelogram(size: int, across: complex, up: complex) -> list[complex]:
    """Clockwise from a corner. The top of an odd cycle has one edge more than the bottom."""
    rows = size // 4
    bottom, top = size // 2 - rows, size - size // 2 - rows
    unit = bottom * top if size % 2 else 1
    width, height = bottom * unit * across, rows * unit * up
    sides = (
        (0, height, rows),
        (height, width, top),
        (height + width, -height, rows),
        (width, -width, bottom),
    )
    return [corner + side * i / count for corner, side, count in sides for i in range(count)]
