"""The stage `contract`."""

from __future__ import annotations

from ..pipeline.ir.frames import Contraction
from ..pipeline.ir.plane import PlaneGraph
from ._paper.framing import contracted
from ._paper.partial_two_trees import with_best_embedding


def contract(plane: PlaneGraph) -> Contraction:
    """Replace degree-2 vertices by edges, so that the layout sees only the branching.

    Requires: a plane graph.
    Ensures:  the result is simple; a degree-2 vertex remains only if it lies on a triangle.
              A partial 2-tree whose embedding is free gets one that takes few slopes.
    Undo:     `reinsert-flags` spaces the vertices along their edge, which adds no slope.
    """
    return contracted(with_best_embedding(plane))
