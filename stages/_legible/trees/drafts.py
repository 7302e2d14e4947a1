"""Which trees are laid out directly, and their finished drafts."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gmpy2 import mpq

from ....pipeline.exact.geometry import point
from ....pipeline.exact.measures import clearance
from ....pipeline.exact.topology import Rotation
from ....pipeline.ir.constraints import Constraints, Flow
from ....pipeline.ir.frozen import FrozenDict
from ....pipeline.ir.graph import Edge, Graph, Vertex
from ....pipeline.ir.sketch import Aims, Draft, Part
from ..._plane.faces import ring_from
from ..._plane.trees import ordered_tree
from ..flow.palettes import along_flow, fan_palette, flow_bound
from ..palettes import even_palette, primitive, spread_subset
from ..symmetric.embeddings import symmetries_of
from ..symmetric.planting import PendantTrees
from .directed import all_directed
from .rooted import rooted_points
from .unrooted import directed_layout, unrooted_layout

SEARCHED, SEARCHED_DEGREE = 2000, 200
"""The search spreads a tree better. With more vertices or a higher degree it is too slow."""
_CLEARANCE = 0.05
"""Over √n. If a given order of edges leaves less clearance than this, more slopes are spent."""
_PALETTES = 4
"""So many larger palettes are then tried, at most."""

_REVERSED: dict[Flow, Flow] = {"down": "up", "up": "down", "left": "right", "right": "left"}


def is_tree(rotation: Rotation) -> bool:
    """For a connected graph."""
    return sum(map(len, rotation)) < 2 * len(rotation)


def finished(draft: Draft, points: Sequence[complex]) -> Draft:
    """An exact draft with these whole-number points, and the directions of its edges."""
    rings = enumerate(draft.rotation)
    vectors = {(u, v): points[v] - points[u] for u, ring in rings for v in ring if u < v}
    directions = {edge: primitive(round(z.real), round(z.imag)) for edge, z in vectors.items()}
    places: Any = tuple(point(round(z.real), round(z.imag)) for z in points)
    return draft._replace(points=places, directions=FrozenDict(directions))


def unrooted_draft(draft: Draft, aims: Aims, slopes: int, *, ordered: bool) -> Draft | None:
    """A tree on so many slopes, or on as many as it needs. None if the aims allow too few."""
    degree, size = max(map(len, draft.rotation)), len(draft.rotation)
    least, allowed = (degree + 1) // 2, aims.most_slopes or math.inf
    if least > allowed:
        return None
    slopes = int(min(max(slopes, least, 2), allowed))
    wanted = aims.min_clearance or _CLEARANCE / math.sqrt(size)
    layouts = []
    # With one slope less than the degree, every path can run straight, whatever the order.
    for count in range(slopes, int(max(slopes, min(degree - 1, allowed) * ordered)) + 1):
        palette = spread_subset(aims.directions, count) if aims.directions else even_palette(count)
        layouts.append(unrooted_layout(draft.rotation, palette, ordered=ordered))
        if layouts[-1].clearance >= wanted or len(layouts) > _PALETTES:
            break
    points, rotation, _ = max(layouts, key=lambda layout: layout.clearance)
    return finished(draft._replace(rotation=rotation), points)


def directed_drafts(
    draft: Draft, constraints: Constraints, aims: Aims, slopes: int, *, final: bool
) -> tuple[Draft, ...]:
    """A tree under a flow, with no root. There are none if the aims allow too few slopes.

    The layout is thin. Unless it is `final`, a copy for the search to spread comes first.
    """
    if constraints.flow is None or constraints.symmetry:
        return ()
    directed = replace(constraints, flowing=all_directed(draft.rotation, constraints.flowing))
    least = max(flow_bound(draft.rotation, directed), 2)
    slopes = min(max(least, slopes), aims.max_slopes or max(least, slopes))
    palette = fan_palette(slopes, constraints.flow)
    if aims.directions:
        palette = along_flow(aims.directions, constraints.flow)
        palette = spread_subset(palette, min(slopes, len(palette))) if palette else ()
    if len(palette) < least:
        return ()
    points, rotation, _ = directed_layout(draft.rotation, palette, directed)
    built = finished(draft._replace(rotation=rotation), points)
    start = Draft(rotation, draft.outer, points=tuple((z.real, z.imag) for z in points))
    return (built,) if final else (start, built)


def origin_of(rotation: Rotation, constraints: Constraints) -> tuple[int, Flow] | None:
    """If all edges of a tree lead away from one vertex, or all to it: that one, and the way."""
    size, flow = len(rotation), constraints.flow
    if flow is None or size < 2 or not is_tree(rotation) or len(constraints.flowing) < size - 1:
        return None
    tails, heads = zip(*constraints.flowing, strict=True)
    for ends, way in ((heads, flow), (tails, _REVERSED[flow])):
        if len(set(ends)) == size - 1:
            return (set(range(size)) - set(ends)).pop(), way
    return None


def in_reading_order(graph: Graph, part: Part, origin: int, way: Flow, *, ordered: bool) -> Draft:
    """A rooted tree's embedding. Its outer dart leads from the root to the last child.

    If `ordered`, their order is kept. Else the children follow the order of their edges in the
    file, from the left or from the top, unless a demanded symmetry needs another.
    """
    rotation = part.drafts[0].rotation
    if not ordered:
        local = {v: i for i, v in enumerate(part.vertices)}
        step = 1 if way in ("down", "left") else -1
        listed = [tuple(local[w] for w in graph.neighbours[v][::step]) for v in part.vertices]
        rings, work = {origin: listed[origin]}, [origin]
        for v in work:
            for w in (w for w in listed[v] if w not in rings):
                rings[w] = (v, *(x for x in listed[w] if x != v))
                work.append(w)
        rotation = tuple(rings[v] for v in range(len(rings)))
        if part.constraints.symmetry:
            trees = PendantTrees(rotation, [0] * len(rotation), origin)
            balanced = trees.round_centre(turning=False)
            if len(symmetries_of(balanced, (origin, balanced[origin][-1]), part.constraints)) > 1:
                rotation = balanced
    ring = rotation[origin]
    last = ring[-1]
    if ordered and graph.rotation is None and graph.points is not None:
        at = {v: complex(*map(float, graph.points[part.vertices[v]])) for v in (origin, *ring)}
        bearing = [cmath.phase(at[w] - at[origin]) for w in ring]
        widest = max(range(len(ring)), key=lambda i: (bearing[i] - bearing[i - 1]) % math.tau)
        last = ring[widest - 1]
    return Draft(rotation, (origin, last))


def rooted_draft(draft: Draft, constraints: Constraints, aims: Aims, slopes: int) -> Draft | None:
    """A rooted tree on the given directions, or a fan of so many. None if it misses the aims."""
    found = origin_of(draft.rotation, constraints)
    assert found is not None and draft.outer is not None
    (origin, way), needed = found, flow_bound(draft.rotation, constraints)
    ring = draft.rotation[origin]
    if draft.outer[0] == origin:
        ring = (*ring_from(ring, draft.outer[1])[1:], draft.outer[1])
    children = ordered_tree(draft.rotation, origin, ring)
    slopes, mirrored = max(slopes, needed), set[int]()
    if constraints.symmetry and len(symmetries_of(draft.rotation, draft.outer, constraints)) > 1:
        mirrored = _right_half(children)
        # An edge on the axis needs a slope along the flow, and so an odd number of them.
        slopes = min(slopes | len(ring) % 2, aims.max_slopes or slopes + 1)
    palette = along_flow(aims.directions, way) if aims.directions else fan_palette(slopes, way)
    if len(palette) < needed:
        return None
    points = rooted_points(children, palette, slopes, way, mirrored)
    draft = finished(draft, [points[v] for v in range(len(points))])
    # The search can spread a tree further, by giving up the look of a textbook.
    if aims.min_clearance and len(points) <= SEARCHED and _clearance(draft) < aims.min_clearance:
        return None
    return draft


def _clearance(draft: Draft) -> float:
    points = [(mpq(x), mpq(y)) for x, y in draft.points or ()]
    edges = tuple(Edge(*edge) for edge in draft.directions or ())
    return clearance(Graph(tuple(map(Vertex, range(len(points)))), edges), points)


def _right_half(children: Mapping[int, Sequence[int]]) -> set[int]:
    """The vertices to the right of the path that runs from the root through middle children."""
    side = {next(iter(children)): 0}
    for v, own in children.items():
        side.update((w, side[v] or 2 * i + 1 - len(own)) for i, w in enumerate(own))
    return {v for v, aside in side.items() if aside > 0}
