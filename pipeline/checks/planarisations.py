"""What the stages take for granted of a planarisation. Only a plug-in can break it."""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise

from ..ir.planarisation import Planarisation


def planarisation_fault(planarisation: Planarisation) -> str | None:
    graph, paths = planarisation.graph, planarisation.paths
    if len(paths) != len(graph.edges):
        return f"it has {len(paths)} paths for {len(graph.edges)} edges"
    names = [f"{graph.name(edge.source)}–{graph.name(edge.target)}" for edge in graph.edges]
    numbers = range(len(graph.vertices), len(graph.vertices) + sum(map(len, paths)))
    edges_at = defaultdict(list)
    for edge, path, name in zip(graph.edges, paths, names, strict=True):
        if len(path) < 2 or (path[0], path[-1]) != edge[:2]:
            return f"the path of {name} does not run from {edge.source} to {edge.target}"
        if len(set(path)) < len(path):
            return f"the edge {name} passes a point twice"
        for crossing in path[1:-1]:
            if crossing not in numbers:
                return f"{crossing!r} on {name} is no crossing: they count on from {numbers.start}"
            edges_at[crossing].append(name)
    for crossing in numbers[: len(edges_at)]:
        if len(on := edges_at[crossing]) != 2:
            return f"crossing {crossing} is on {', '.join(on) or 'no edge'}, and not on two edges"
    for e in planarisation.uncrossed:
        if e not in range(len(paths)):
            return f"`uncrossed` holds {e!r}, which is no index of an edge"
        if len(paths[e]) > 2:
            return f"the edge {names[e]} has a crossing, and is listed as uncrossed"
    import networkx as nx

    if not nx.is_planar(nx.Graph([segment for path in paths for segment in pairwise(path)])):
        return "the graph is still not planar when each crossing is a vertex"
    return None
