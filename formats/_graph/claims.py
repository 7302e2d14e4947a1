"""What a stored drawing says of itself, in the same words in every format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...pipeline.exact.crossings import crossing_pairs
from ...pipeline.exact.geometry import Point
from ...pipeline.exact.sweep import survey
from ...pipeline.io.building import Builder
from ...pipeline.io.files import as_it_stands
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.messages import FalseClaim, emit

EDGE_CLAIMS = {"role": "roles", "slope_class": "slope_classes"}
"""The stored name of each, and its field in `Drawing`."""


def stored(item: Graph | Drawing) -> tuple[Graph, Sequence[Point] | None, dict[str, Any] | None]:
    """The graph, its positions, and its claims if they form the drawing that they claim."""
    if isinstance(item, Graph):
        return item, item.points, None
    seen = survey(item.graph, item.points, len(item.claimed_crossings))
    if seen.conflict:
        return item.graph, item.points, None
    claims = {
        "family": item.family,
        "max_degree": item.max_degree,
        "slopes": seen.slopes,
        "bound": item.bound,
        "lower_bound": item.lower_bound,
        "lower_bound_scope": item.lower_bound_scope,
        "optimal": None if item.lower_bound is None else seen.slopes <= item.lower_bound,
    }
    if seen.crossings or item.graph.extra_edges:
        claims["crossings"] = len(seen.crossings)
    return item.graph, item.points, claims


def edge_claims(item: Graph | Drawing) -> dict[str, Sequence[str]]:
    columns = {name: getattr(item, field, None) for name, field in EDGE_CLAIMS.items()}
    return {name: column for name, column in columns.items() if column}


def claimed_drawing(
    graph: Graph, claims: dict[str, Any], columns: dict[str, list[Any]], builder: Builder
) -> Drawing:
    """The drawing that a file claims to be. Whether the claims are true is for the verifier."""
    fields: dict[str, Any] = {
        name: claims.get(name) for name in ("bound", "lower_bound", "lower_bound_scope")
    }
    fields["family"] = claims.get("family", "planar")
    sound = {
        "family": isinstance(fields["family"], str),
        "bound": type(fields["bound"]) in (int, type(None)),
        "lower_bound": type(fields["lower_bound"]) in (int, type(None)),
        "lower_bound_scope": fields["lower_bound_scope"] in (None, "embedding", "graph"),
    }
    for name, right in sound.items():
        if not right:
            raise builder.error(f"'{name}' cannot be {fields[name]!r}", builder.graph.where)
    for name, column in columns.items():
        if column and len(column) == len(graph.edges) and all(type(v) is str for v in column):
            fields[EDGE_CLAIMS[name]] = tuple(column)
        elif any(column):
            builder.warn(f"'{name}' is ignored, as it is not given once for every edge")
    drawing = as_it_stands(graph, **fields)
    if claims.get("crossings"):
        drawing = replace(drawing, claimed_crossings=crossing_pairs(graph, drawing.points))
    for name in ("max_degree", "slopes", "crossings"):
        if claims.get(name) is not None and claims[name] != getattr(drawing, name):
            claim = f"it says that '{name}' is {claims[name]}, but it is {getattr(drawing, name)}"
            emit(FalseClaim("warning", f"{builder.origin}: {claim}"))
    return drawing
