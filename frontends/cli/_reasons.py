"""The certificate of a lower bound, in words."""

from __future__ import annotations

from typing import Any

from ...pipeline.ir.certificate import Certificate
from ...pipeline.ir.graph import Graph
from ...pipeline.report.phrases import amount, listing

_MOST_NAMED = 20


def certificate_facts(
    graph: Graph, certificate: Certificate | None, bound: int | None
) -> dict[str, Any] | None:
    if certificate is None or not bound:
        return None
    kind, vertices = certificate
    names = [graph.name(v) for v in vertices]
    named, fewer = listing(names, _MOST_NAMED), amount(bound - 1, "slope")
    degree = max(len(graph.neighbours[v]) for v in vertices)
    reasons = {
        "degree": f"vertex {named} has degree {degree}, and a slope serves only two of its edges",
        "hull": f"each of {named} has {bound} or more neighbours among them, and at a corner of "
        "their convex hull no two of these edges are parallel",
        "clique": f"{named} are pairwise adjacent, and n such vertices need n slopes",
        "shortage": f"with {fewer}, the faces that have only the vertices {named} need wider "
        "angles than these vertices can give them",
        "surplus": f"with {fewer}, the faces at {named} cannot have corners wide enough to go "
        "all round these vertices",
        "embeddings": f"with {fewer}, no embedding of the subgraph on {named} has angles that "
        "add up both round its vertices and round its faces",
    }
    return {"kind": kind, "vertices": names, "reason": reasons[kind]}
