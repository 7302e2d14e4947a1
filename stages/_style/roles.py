"""The part that each edge plays in the construction, for a drawing that it did not make."""

from __future__ import annotations

from dataclasses import replace

from ...pipeline.ir.drawing import Drawing
from ...pipeline.report.errors import RefusalError


def with_roles(drawing: Drawing) -> Drawing:
    if drawing.roles is not None:
        return drawing
    if drawing.crossings:
        raise RefusalError("only the edges of a planar drawing have roles", drawing.graph.place)
    from .._paper.roles import edge_roles
    from ..embed import embed

    plane = drawing.plane or embed(replace(drawing.graph, points=drawing.points))
    return replace(drawing, roles=tuple(edge_roles(plane)))
