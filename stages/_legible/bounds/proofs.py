"""Finds the certificate for a lower bound of a finished drawing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ....pipeline.checks.certificates import certificate_fault
from ....pipeline.exact.sweep import survey
from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.certificate import Certificate, Scope
from ....pipeline.ir.drawing import Drawing
from ....pipeline.ir.graph import Graph
from ....pipeline.ir.plane import PlaneGraph
from ..embeddings.exhaustive import settle
from .cores import Proof, evident_proof
from .corner_flow import Steps, outer_slack
from .lower import embedding_bound, faces_and_outer

_CONFIRMING_WORK = 600_000
"""The corners that the verifier may need for a claim on all embeddings, at effort 1. It allows
itself several times as many, since another order of the vertices can take it longer."""
_MOST_CONFIRMING_EFFORT = 3
_CUTS_TRIED = 10
"""From so many faces and vertices a cut is grown, and the smallest is the certificate."""


class _Piece(NamedTuple):
    """A component with a cycle, in numbers of its own."""

    vertices: tuple[int, ...]
    rotation: Rotation
    outer: Dart


def best_proof(plane: PlaneGraph, any_embedding: bool) -> tuple[Proof, Scope]:
    """The best bound for a graph that is not drawn yet: for its embedding, or else for all."""
    best = evident_proof(plane.graph.neighbours)
    bound = max((embedding_bound(p.rotation, p.outer) for p in _pieces(plane)), default=0)
    too_high, tried = bound + 1, bound
    while best.bound < tried:  # A bisection, after a first try at the top.
        if certificate := next(_certificates(plane.graph, plane, tried, "graph", 1.0), None):
            best = Proof(tried, certificate)
        elif any_embedding:
            too_high = tried
        else:
            found = _certificates(plane.graph, plane, bound, "embedding", 1.0)
            return Proof(bound, next(found)), "embedding"
        tried = (best.bound + too_high) // 2
    return best, "graph"


def with_best_lower_bound(drawing: Drawing, plane: PlaneGraph | None) -> Drawing:
    """`plane` is the embedding that the drawing shows; None if it has crossings."""
    bounds = [embedding_bound(piece.rotation, piece.outer) for piece in _pieces(plane)]
    bound = max([evident_proof(drawing.graph.neighbours).bound, *bounds])
    for scope in ("graph", "embedding"):
        if proven := with_lower_bound(drawing, plane, bound, scope):
            return proven
    return drawing


def with_lower_bound(
    drawing: Drawing, plane: PlaneGraph | None, bound: int, scope: Scope, effort: float = 1.0
) -> Drawing | None:
    """The drawing with this claim and a certificate that the verifier takes; None if none is found.

    `plane` is the embedding that the drawing shows; None if it has crossings.
    """
    claiming = replace(drawing, lower_bound=bound, lower_bound_scope=scope, certificate=None)
    if bound <= 0:
        return claiming
    seen = survey(drawing.graph, drawing.points, len(drawing.claimed_crossings))
    if seen.conflict:
        return None
    patience = round(_CONFIRMING_WORK * min(max(effort, 1), _MOST_CONFIRMING_EFFORT))
    for certificate in _certificates(drawing.graph, plane, bound, scope, effort):
        certified = replace(claiming, certificate=certificate)
        if certificate_fault(certified, seen, patience) is None:
            return certified
    return None


def _certificates(
    graph: Graph, plane: PlaneGraph | None, bound: int, scope: Scope, effort: float
) -> Iterator[Certificate]:
    evident = evident_proof(graph.neighbours)
    if evident.certificate and evident.bound >= bound:
        yield evident.certificate
        return
    for piece in _pieces(plane):
        if scope == "embedding":
            if local := _smallest_cut(piece, bound - 1):
                yield Certificate(local.kind, tuple(piece.vertices[v] for v in local.vertices))
        elif vertices := settle(piece.rotation, bound - 1, effort).forcing:
            yield Certificate("embeddings", tuple(piece.vertices[v] for v in vertices))


def _pieces(plane: PlaneGraph | None) -> Iterator[_Piece]:
    if plane is None:
        return
    for vertices, outer, family in plane.components:
        if outer and family != "tree":
            local = {v: i for i, v in enumerate(vertices)}
            rotation = tuple(tuple([local[w] for w in plane.rotation[v]]) for v in vertices)
            yield _Piece(vertices, rotation, (local[outer[0]], local[outer[1]]))


def _smallest_cut(piece: _Piece, slopes: int) -> Certificate | None:
    """Few vertices at which the angles do not add up, if there are any."""
    walks, outer = faces_and_outer(piece.rotation, piece.outer)
    steps = Steps(walks, outer, slopes)
    best, most = None, len(piece.vertices)
    if outer_slack(piece.rotation, walks[outer], slopes) < 0:
        best = Certificate("shortage", tuple(sorted(set(walks[outer]))))
        most = len(best.vertices) - 1
    for v in steps.unplaced[:_CUTS_TRIED]:
        if cut := steps.surplus(v, most):
            best, most = Certificate("surplus", tuple(sorted(cut.vertices))), len(cut.vertices) - 1
    for f in steps.hungry[:_CUTS_TRIED]:
        if cut := steps.shortage([f], most):
            best, most = Certificate("shortage", tuple(sorted(cut.vertices))), len(cut.vertices) - 1
    return best
