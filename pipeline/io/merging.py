"""Makes a graph simple, and says what that costs."""

from __future__ import annotations

from dataclasses import replace

from ..ir.graph import Edge, Graph
from ..report.messages import warn
from ..report.phrases import amount, listing

_HINT = "--recipe any keeps them, as does --set parse.multi=keep"


def merged(graph: Graph) -> Graph:
    """`graph` without loops, and with each set of parallel edges merged into its first."""
    if not graph.extra_edges:
        return graph
    edges = {_pair(edge): edge for edge in graph.edges}
    loops = [edge for edge in graph.extra_edges if edge.source == edge.target]
    parallel = [edge for edge in graph.extra_edges if edge.source != edge.target]
    for edge in parallel:
        edges[_pair(edge)] = _with_arrows_of(edge, edges[_pair(edge)])
    if loops:
        places = listing(dict.fromkeys(graph.name(edge.source) for edge in loops))
        _warn(graph, f"{amount(len(loops), 'loop')} dropped, at {places}", loops)
    if parallel:
        pairs = dict.fromkeys(f"{graph.name(e.source)} -- {graph.name(e.target)}" for e in parallel)
        text = f"{amount(len(parallel), 'parallel edge')} merged into the first: {listing(pairs)}"
        _warn(graph, text, [edge for edge in parallel if edge.label != edges[_pair(edge)].label])
    return replace(graph, edges=tuple(edges.values()), extra_edges=())


def _pair(edge: Edge) -> tuple[int, int]:
    return min(edge.source, edge.target), max(edge.source, edge.target)


def _with_arrows_of(parallel: Edge, edge: Edge) -> Edge:
    if parallel.arrows == "none" or edge.arrows == "both":
        return edge
    if parallel.arrows == "forward" and parallel.source == edge.source:
        return edge._replace(arrows="forward")
    if parallel.arrows == "forward" and edge.arrows == "none":
        return edge._replace(source=edge.target, target=edge.source, arrows="forward")
    return edge._replace(arrows="both")


def _warn(graph: Graph, text: str, lost: list[Edge]) -> None:
    if labels := list(dict.fromkeys(f"'{edge.label}'" for edge in lost if edge.label)):
        subject = "label {} is" if len(labels) == 1 else "labels {} are"
        text += f"; the {subject.format(listing(labels))} lost"
    warn(f"{graph.origin}: {text}; {_HINT}" if graph.origin else f"{text}; {_HINT}")
