"""Takes a networkx graph, without changing it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from ..ir.graph import Graph
from .building import Builder
from .found import Arrows, Found


def from_networkx(graph: Any) -> Graph:
    import networkx

    builder = Builder(None)
    builder.graph.attributes = _copy(graph.graph)
    builder.vertices = [Found(v, _copy(data)) for v, data in graph.nodes(data=True)]
    if isinstance(graph, networkx.PlanarEmbedding):
        _add_half_edges(builder, graph)
    else:
        arrows: Arrows = "forward" if graph.is_directed() else "none"
        for u, v, data in graph.edges(data=True):
            builder.edges.append(Found((u, v), _copy(data), arrows=arrows))
    return builder.build()


def _copy(data: Mapping[Any, Any]) -> dict[str, Any]:
    return {str(key): value for key, value in data.items()}


def _add_half_edges(builder: Builder, embedding: Any) -> None:
    done: set[Hashable] = set()
    for found in builder.vertices:
        v, around = found.id, embedding.adj[found.id]
        # Our own walk, since networkx's never ends on a damaged embedding.
        ring = list(around)[:1]
        for _ in range(len(around) - 1):
            ring.append(around.get(ring[-1], {}).get("ccw"))
        found.attributes["rotation"] = ring
        for w, data in around.items():
            if w not in done or v not in embedding.adj[w]:
                own = {key: value for key, value in data.items() if key not in ("cw", "ccw")}
                builder.edges.append(Found((v, w), _copy(own)))
        done.add(v)
    for found in builder.vertices:
        found.attributes.pop("first_nbr", None)  # networkx before 3.3
