"""From lists of neighbours to a graph, for all the notations that have such lists."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...pipeline.io.adjacency import unanswered
from ...pipeline.io.building import Builder
from ...pipeline.io.found import Found

Lists = Mapping[str, Sequence[str]]


def require_mutual(builder: Builder, lists: Lists, hint: str | None = None) -> None:
    for v, w in unanswered(lists)[:1]:
        answer = "does not" if v not in lists.get(w, ()) else "does not as often"
        cause = f"the lists do not agree: {v} lists {w}, but {w} {answer} list {v}"
        raise builder.error(cause, builder.mention(v).where, hint)


def add_rotation_system(builder: Builder, clockwise: Lists) -> None:
    """Add the edges of mutual lists, in which a loop stands twice, and keep their order."""
    order = {v: i for i, v in enumerate(clockwise)}
    for v, ring in clockwise.items():
        vertex = builder.mention(v)
        vertex.attributes["rotation"] = list(ring[::-1])
        later = [w for w in ring if order[w] > order[v]] + [v] * ((ring.count(v) + 1) // 2)
        builder.edges += [Found((v, w), {}, vertex.where) for w in later]
