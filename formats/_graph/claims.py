"""What a stored drawing says of itself, in the same words in every format."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, get_args

from ...pipeline.exact.crossings import MANY_CROSSINGS
from ...pipeline.exact.geometry import Point
from ...pipeline.exact.sweep import left_to_right, survey
from ...pipeline.io.building import Builder
from ...pipeline.io.files import as_it_stands
from ...pipeline.ir.certificate import Certificate, Kind
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.graph import Graph
from ...pipeline.report.messages import FalseClaim, emit
from .plain import written_ids

EDGE_CLAIMS = {"role": "roles", "slope_class": "slope_classes"}
"""The stored name of each, and its field in `Drawing`."""


def stored(
    item: Graph | Drawing, *, ids_last: bool = False
) -> tuple[Graph, Sequence[Point] | None, dict[str, Any] | None]:
    """The graph, its positions, and its claims if they form the drawing that they claim.

    Editors give vertices new ids. So unless `ids_last`, a certificate names its vertices by their
    places from left to right.
    """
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
    if item.certificate and item.lower_bound:
        kind, vertices = item.certificate
        if ids_last:
            ids = written_ids(item.graph)
            claims["certificate"] = {"kind": kind, "vertices": [ids[v] for v in vertices]}
        else:
            members = set(vertices)
            places = [place for place, v in enumerate(seen.order) if v in members]
            claims["certificate"] = {"kind": kind, "places": places}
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
        "crossings": type(claims.get("crossings")) in (int, type(None)),
    }
    for name, right in sound.items():
        if not right:
            raise builder.error(f"'{name}' cannot be {claims[name]!r}", builder.graph.where)
    for name, column in columns.items():
        if column and len(column) == len(graph.edges) and all(type(v) is str for v in column):
            fields[EDGE_CLAIMS[name]] = tuple(column)
        elif any(column):
            builder.warn(f"'{name}' is ignored, as it is not given once for every edge")
    drawing = as_it_stands(graph, certificate=_certificate(graph, claims), **fields)
    names = ["max_degree", "slopes", "optimal"]
    if claims.get("crossings"):
        seen = survey(graph, drawing.points, max(claims["crossings"], MANY_CROSSINGS))
        drawing = replace(drawing, claimed_crossings=frozenset(seen.crossings))
        if seen.conflict:
            emit(FalseClaim("warning", f"{builder.origin}: {seen.conflict}"))
        else:
            names.append("crossings")
    for name in names:
        if claims.get(name) is not None and claims[name] != getattr(drawing, name):
            said, true = json.dumps(claims[name], default=str), json.dumps(getattr(drawing, name))
            claim = f"it says that '{name}' is {said}, but it is {true}"
            emit(FalseClaim("warning", f"{builder.origin}: {claim}"))
    return drawing


def _certificate(graph: Graph, claims: dict[str, Any]) -> Certificate | None:
    """One that cannot be understood is as good as none: `check` then looks for its own."""
    found = claims.get("certificate")
    if not isinstance(found, dict) or found.get("kind") not in get_args(Kind):
        return None
    index: dict[object, int]
    if "places" in found:
        index = dict(enumerate(left_to_right(graph.points or ())))
    else:
        index = {vertex.id: v for v, vertex in enumerate(graph.vertices)}
    try:
        vertices = sorted(index[name] for name in found.get("places") or found["vertices"])
    except (KeyError, TypeError):
        return None
    return Certificate(found["kind"], tuple(vertices))
