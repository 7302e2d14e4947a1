"""Tests the certificate of a lower bound. Nothing here is shared with the code that finds one.

A bound says that one slope fewer is not enough. Fewer still are then not enough either, since a
drawing need not use every slope that it may.
"""

from __future__ import annotations

from itertools import pairwise
from weakref import WeakKeyDictionary

from ..exact.induced import leftmost_vertices
from ..exact.sweep import Survey
from ..ir.certificate import Certificate
from ..ir.drawing import Drawing
from ..ir.graph import Graph
from .angles import Rings, demand, face_walks
from .every_embedding import some_embedding_fits

PATIENCE = 5_000_000
"""The corners that a test may look at: some seconds, and many times what a search may claim."""

_confirmed: WeakKeyDictionary[Graph, set[tuple[Certificate, int]]] = WeakKeyDictionary()
"""Going through embeddings is dear, and a drawing is verified more than once."""


def certificate_fault(drawing: Drawing, seen: Survey, patience: int = PATIENCE) -> str | None:
    """Why the drawing's certificate does not prove its lower bound; None if it does.

    Requires: `seen` is the drawing's survey, and has no conflict.
    """
    graph, certificate, bound = drawing.graph, drawing.certificate, drawing.lower_bound
    if certificate is None or not bound:
        return None
    kind, vertices = certificate
    members = set(vertices)
    if not members or not all(v in range(len(graph.vertices)) for v in members):
        return "it does not name vertices of the graph"
    among = {v: tuple(w for w in seen.rotation[v] if w in members) for v in sorted(members)}
    if kind == "degree":
        degree = max(len(seen.rotation[v]) for v in members)
        return None if degree > 2 * (bound - 1) else f"the degree is only {degree}"
    if kind == "hull":
        least = min(map(len, among.values()))
        return None if least >= bound else f"one of its vertices has {least} neighbours among them"
    if kind == "clique":
        complete = all(len(ring) == len(members) - 1 for ring in among.values())
        enough = len(members) >= max(bound, 3)
        return None if complete and enough else f"its vertices are no clique of {max(bound, 3)}"
    if seen.crossings:
        return "it takes a planar drawing for granted"
    if kind in ("shortage", "surplus"):
        if drawing.lower_bound_scope == "graph":
            return "it speaks of one embedding only"
        return _angles_fault(seen, kind, members, bound - 1)
    if kind == "embeddings":
        confirmed = _confirmed.setdefault(graph, set())
        if (certificate, bound) not in confirmed:
            if fault := _embeddings_fault(among, bound - 1, patience):
                return fault
            confirmed.add((certificate, bound))
        return None
    return f"there is no kind {kind!r}"


def _angles_fault(seen: Survey, kind: str, members: set[int], slopes: int) -> str | None:
    outside = {dart for _, dart in leftmost_vertices(seen)}

    def wanted(walk: list[int]) -> int:
        return demand(walk, slopes, outer=not outside.isdisjoint(pairwise([*walk, walk[0]])))

    spare = sum(2 * slopes - len(seen.rotation[v]) for v in members if seen.rotation[v])
    if kind == "shortage":
        enclosed = face_walks({v: seen.rotation[v] for v in members})
        proven = sum(max(0, wanted(walk)) for walk in enclosed) > spare
    else:
        walks = face_walks(dict(enumerate(seen.rotation)))
        proven = sum(wanted(walk) for walk in walks if not members.isdisjoint(walk)) < spare
    return None if proven else f"its vertices and their faces have angles for {slopes}"


def _embeddings_fault(subgraph: Rings, slopes: int, patience: int) -> str | None:
    fits = some_embedding_fits(subgraph, slopes, patience)
    if fits is None:
        return "its subgraph has too many embeddings to go through"
    return f"its subgraph has an embedding with angles for {slopes}" if fits else None
