"""The stage `contract`."""

from __future__ import annotations

from ..pipeline.ir.frames import Contraction
from ..pipeline.ir.plane import PlaneGraph
from ._paper.framing import contracted


def contract(plane: PlaneGraph) -> Contraction:
    """Replace degree-2 vertices by edges, so that the layout sees only the branching.

    Requires: a plane graph.
    Ensures:  the result is simple; a degree-2 vertex remains only if it lies on a triangle.
    Undo:     `reinsert-flags` spaces the vertices along their edge, which adds no slope.
    """
    return contracted(plane)
