"""The stage `locate`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from ..pipeline.engine.runner import run_part
from ..pipeline.exact.geometry import Point
from ..pipeline.exact.induced import leftmost_vertices
from ..pipeline.exact.sweep import survey
from ..pipeline.io.given_positions import is_map
from ..pipeline.ir.drawing import NON_PLANAR
from ..pipeline.ir.frozen import FrozenDict
from ..pipeline.ir.graph import Graph
from ..pipeline.ir.plane import Component
from ..pipeline.ir.sketch import Tracing
from ..pipeline.report.messages import note, warn
from ..pipeline.report.phrases import listing
from ._plane.faces import components
from ._plane.family import plane_graph


def locate(graph: Graph, *, map: bool | None = None) -> Tracing:
    """Make a drawing of a sketch or a map: fill in missing places, and part what touches.

    Requires: any graph. If it has no two different positions, the recipe `any` makes the sketch.
    Ensures:  no vertex touches another or an edge. All other vertices are where they were.

    Options:
        map: whether distances may be given up, as in a metro map. Unset, they may if the
            positions are longitude and latitude.
    """
    from ._anchored.tidy.locating import across_the_date_line, located

    places: Mapping[int, Point] = graph.known_points
    if is_map(graph):
        places = across_the_date_line(places)
    if len(set(places.values())) < min(2, len(graph.vertices)):
        if len(graph.vertices) > 1:
            warn("the graph has no positions to follow, so it is laid out as by the recipe any")
        bare = replace(graph, points=None, some_points=FrozenDict())
        places = dict(enumerate(run_part("any", bare).points))
    elif missing := [graph.name(v) for v in range(len(graph.vertices)) if v not in places]:
        note(f"with no position of their own, these go near their neighbours: {listing(missing)}")
    points = tuple(located(graph, places))
    seen = survey(graph, points, math.inf)
    if seen.crossings:
        parts = tuple(Component(own, None, NON_PLANAR) for own in components(graph.neighbours))
        family = NON_PLANAR
    else:
        plane = plane_graph(graph, seen.rotation, [d for _, d in leftmost_vertices(seen) if d])
        parts, family = plane.components, plane.family
    return Tracing(
        graph,
        seen.rotation,
        parts,
        family,
        points=points,
        places=FrozenDict(places),
        is_map=is_map(graph) if map is None else map,
    )
