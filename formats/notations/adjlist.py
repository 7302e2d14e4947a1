"""Adjacency lists: `1: 2 3 4` as in House of Graphs, or `1 2 3 4` as networkx writes them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.io.adjacency import is_plane, unanswered, without_answers
from ...pipeline.ir.graph import Graph
from .._graph.plain import number_or_text
from .._text.bare_lists import bare_lists, multiline_lists
from .._text.listing import Entry, Listing
from .._text.marked_lists import marked_lists
from .._text.neighbours import Lists, require_mutual
from .._text.reading import Draft, Reading, notation

TITLE = "adjacency lists"

_SAYS_ORDER = r"(?im)^\s*(?:#|%|//).*?(?:(counter|anti)[- ]?clockwise|clockwise|rotation|cyclic)"


def grammar(reading: Reading) -> Iterator[Graph]:
    for listing in marked_lists(reading) or multiline_lists(reading) or bare_lists(reading):
        yield _graph(reading, listing)


def _graph(reading: Reading, listing: Listing) -> Graph:
    draft, lists = reading.draft(), listing.lists
    for entry in listing.entries:
        draft.mention(entry.head, entry.at)
    one_way = [(v, w) for v, w in unanswered(lists) if v not in lists.get(w, ())]
    arcs = {(v, w) for v, neighbours in lists.items() for w in neighbours if v != w}
    # Each edge is listed from both ends, or from one. A mixture is a digraph, or has a slip.
    mixed = 0 < len(one_way) < len(arcs)
    if mixed and not (listing.directed or draft.directed or reading.asked):
        require_mutual(draft, lists, "if they list the arcs of a digraph, set parse.directed=true")
    directed = draft.directed or mixed or (listing.directed and bool(unanswered(lists)))
    for entry in listing.entries:
        _add_arcs(draft, entry, directed)
    if not directed:
        draft.edges = without_answers(draft.edges)
    if arcs and not unanswered(lists):
        _keep_order(reading, draft, lists)
    return draft.build()


def _add_arcs(draft: Draft, entry: Entry, directed: bool) -> None:
    for i, name in enumerate(entry.neighbours):
        draft.mention(name, entry.at)
        edge = draft.join(entry.head, name, entry.at, directed=directed)
        if entry.data:
            data = entry.data[i]
            edge.attributes = data if isinstance(data, dict) else {"weight": number_or_text(data)}


def _keep_order(reading: Reading, draft: Draft, lists: Lists) -> None:
    """An order that is planar, and not merely sorted, is taken for a rotation system."""
    said = re.search(_SAYS_ORDER, reading.text.whole[:4096])
    rank = {v: i for i, v in enumerate(lists)}
    rings = [list(ring) for ring in lists.values() if len(ring) > 2]
    in_order = all(ring == sorted(ring, key=rank.__getitem__) for ring in rings)
    if not said and (in_order or all(ring == sorted(ring) for ring in rings)):
        return
    if is_plane(lists):
        turn = 1 if said and said[1] else -1
        for vertex in draft.vertices:
            vertex.attributes["rotation"] = list(lists[vertex.id][::turn])
        sense = "counter-clockwise" if turn == 1 else "clockwise"
        draft.note(f"the neighbours are drawn {sense} as listed; embed.source=free lets that go")
    elif said:
        draft.warn("the order of the neighbours is let go, as no planar drawing has it")


FORMAT = notation(
    grammar,
    TITLE,
    description="a vertex and its neighbours a line, as of House of Graphs and networkx",
    extensions=(".adjlist",),
)
