"""Edges that the user wants without a crossing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...pipeline.ir.graph import Graph
from ...pipeline.ir.planarisation import Planarisation
from ...pipeline.report.errors import RecipeError, RefusalError
from ...pipeline.report.phrases import listing
from .subgraph import embedded, planar_subgraph

_DASH = re.compile(r"--|->|[-–]")


def named_edges(graph: Graph, names: Sequence[str]) -> tuple[int, ...]:
    """The indices of edges that are given as `a--b`, `a->b` or `a-b`."""
    if not names:
        return ()
    number = {frozenset(edge[:2]): e for e, edge in enumerate(graph.edges)}
    found = set()
    for name in names:
        meant = {number[ends] for ends in _readings(graph, name) if ends in number}
        if len(meant) != 1:
            cause = f"{'several edges are called' if meant else 'there is no edge'} {name!r}"
            raise RecipeError(cause, hint="name an edge by its two vertices, as in a--b")
        found |= meant
    return tuple(sorted(found))


def _readings(graph: Graph, name: str) -> Iterator[frozenset[int]]:
    """The names of vertices may have dashes too."""
    for dash in _DASH.finditer(name):
        with suppress(RecipeError):
            ends = name[: dash.start()], name[dash.end() :]
            yield frozenset(graph.index_of(end.strip()) for end in ends)


def _require_possible(graph: Graph, uncrossed: Sequence[int]) -> None:
    """The uncrossed edges are drawn without a crossing together with any one other edge."""
    if len(uncrossed) < 8:  # K3,3 has nine.
        return
    size, edges = len(graph.vertices), [(edge.source, edge.target) for edge in graph.edges]
    spared = [edges[e] for e in uncrossed]
    if embedded(size, spared) is None:
        cause = "no drawing exists: the uncrossed edges alone are not planar"
        raise RefusalError(cause, graph.place)
    fitting = set(planar_subgraph(size, list(dict.fromkeys(spared + edges))))
    for e, edge in enumerate(edges):
        if edge not in fitting and embedded(size, {*spared, edge}) is None:
            cause = f"no drawing exists: {_name(graph, e)} has to cross one of the uncrossed edges"
            raise RefusalError(cause, graph.place)


def require_uncrossed(planarisation: Planarisation) -> None:
    graph, paths = planarisation.graph, planarisation.paths
    if crossed := [_name(graph, e) for e in planarisation.uncrossed if len(paths[e]) > 2]:
        _require_possible(graph, planarisation.uncrossed)
        cause = (
            f"no drawing that leaves {listing(crossed)} uncrossed was found, though one may exist"
        )
        hint = "--set planarise.effort=5 searches longer, and another planarise.seed elsewhere"
        raise RefusalError(cause, graph.place, hint)


def _name(graph: Graph, edge: int) -> str:
    return "–".join(map(graph.name, graph.edges[edge][:2]))
