"""What is printed at the vertices when nothing else is asked for."""

from __future__ import annotations

import re

from ..ir.graph import Graph

MOST_IDS, MOST_LABELS = 40, 500
"""Unasked, mere numbers are printed on small graphs only, and names on all that a page can hold."""
_MOST_STEMS = 3
"""Ids such as v1, v2, w1 with no more stems than this only number the vertices."""


def own_text(graph: Graph, vertex: int) -> str:
    label = graph.vertices[vertex].label
    return graph.name(vertex) if label is None else label


def is_named(graph: Graph) -> bool:
    """Whether the vertices have labels, or ids that are names and not mere numbers."""
    stems = set()
    for v, vertex in enumerate(graph.vertices):
        stems.add(re.sub(r"[\W\d_]+", "", graph.name(v)))
        if vertex.label not in (None, graph.name(v)) or len(stems) > _MOST_STEMS:
            return True
    return False
