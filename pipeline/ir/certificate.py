"""The short reason for a lower bound."""

from __future__ import annotations

from typing import Literal, NamedTuple

Kind = Literal["degree", "hull", "clique", "shortage", "surplus", "embeddings"]
Scope = Literal["embedding", "graph"]


class Certificate(NamedTuple):
    """Vertices that force a number of slopes. docs/verification.md gives each kind's argument.

    degree:     one vertex; a slope serves only two of its edges.
    hull:       each has so many neighbours among the others.
    clique:     so many are pairwise adjacent.
    shortage:   the faces that have only these vertices need wider angles than they can give.
    surplus:    the faces at these vertices are too small to take up the full turn round each.
    embeddings: every embedding of the subgraph that they induce has a shortage or a surplus.
    """

    kind: Kind
    vertices: tuple[int, ...]
    """Indices into `Graph.vertices`."""


def scope_text(scope: Scope | None, crossed: bool) -> str:
    """What a lower bound holds for, if it is said of a drawing with crossings or of one without."""
    if crossed:
        return "all drawings"
    return "all embeddings" if scope == "graph" else "this embedding"
