"""The stage `keep`."""

from __future__ import annotations

import math
from dataclasses import replace

from ..pipeline.checks.verification import violations
from ..pipeline.exact.sweep import survey
from ..pipeline.io.files import as_it_stands
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.report.errors import InputError, RefusalError
from ..pipeline.report.messages import warn
from ..pipeline.report.phrases import listing
from ._legible.bounds.audit import audited
from .restate import restate


def keep(graph: Graph) -> Drawing:
    """Take the positions in the input for the drawing.

    Requires: a position for every vertex, and no vertex on another or on an edge. Edges may cross.
    Ensures:  exactly those positions. A stored drawing keeps its claims if they are true.
    """
    known = graph.known_points
    if missing := [graph.name(v) for v in range(len(graph.vertices)) if v not in known]:
        cause = "there is no position to keep" + (f" for {listing(missing)}" if known else "")
        hint = "--recipe tidy fills in what is missing" if known else "--recipe any lays it out"
        raise InputError(cause, graph.place, hint)
    if conflict := survey(graph, graph.points or (), math.inf).conflict:
        hint = "--recipe tidy moves them apart, and `fewslopes convert` paints them as they are"
        raise RefusalError(f"the positions are no drawing: {conflict}", graph.place, hint)
    if stored := _stored(graph):
        faults = violations(stored)
        if not faults:
            stored, faults = audited(stored)
        if not faults:
            return stored
        warn(f"the stored claims are false, and are derived anew: {'; '.join(faults)}")
    return restate(as_it_stands(graph).with_its_crossings(), lower_bound=False)


def _stored(graph: Graph) -> Drawing | None:
    """What the file claimed to be, unless a stage has changed the layout or the edges since."""
    stored = graph.stored
    if stored is None or stored.points != graph.points:
        return None
    if [v.id for v in stored.graph.vertices] != [v.id for v in graph.vertices]:
        return None
    same_edges = [edge[:2] for edge in stored.graph.edges] == [edge[:2] for edge in graph.edges]
    return replace(stored, graph=graph) if same_edges else None
