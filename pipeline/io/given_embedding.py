"""Reads the attributes `rotation` and `outer_edge`. Whether they are planar is for `embed`."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from ..exact.topology import Dart, Rotation
from ..ir.graph import Edge
from ..report.errors import InputError
from ..report.phrases import listing
from .found import Findings

_HINT = "`rotation` lists each neighbour's id once, counter-clockwise"


def take_embedding(
    builder: Findings, index: dict[Hashable, int], edges: Sequence[Edge], doubled: set[int]
) -> tuple[Rotation | None, tuple[Dart, ...]]:
    """The rotation system and the outer darts. The attributes that held them are removed."""
    rings = [found.attributes.get("rotation") for found in builder.vertices]
    # Some editors store an angle under that name, or leave the column blank.
    stated = [ring for ring in rings if ring is not None and not isinstance(ring, float)]
    blank = all(isinstance(ring, str) and not ring for ring in stated)
    rotated = bool(stated) and not (blank and edges)
    outer = builder.graph.attributes.pop("outer_edge", None)
    if not rotated and outer is None:
        return None, ()
    neighbours: list[set[int]] = [set() for _ in rings]
    for edge in edges:
        neighbours[edge.source].add(edge.target)
        neighbours[edge.target].add(edge.source)
    errors = []
    for names in _namings(builder, index):
        reading = _Reading(builder, names, neighbours)
        try:
            darts = () if outer is None else reading.outer_darts(outer)
            rotation = reading.rotation(rings, doubled) if rotated else None
            break
        except InputError as error:
            errors.append(error)
    else:
        if not builder.embedding_may_be_stale:
            raise errors[0]
        builder.warn(f"the stored embedding is let go: {errors[0].cause}")
        rotation, darts = None, ()
    for found in builder.vertices if rotated else ():
        found.attributes.pop("rotation", None)
    return rotation, darts


def _namings(builder: Findings, index: dict[Hashable, int]) -> Iterator[dict[Hashable, int]]:
    """By id; then by label, where networkx and igraph put the ids when they number the vertices."""
    yield {str(name): i for name, i in index.items()} | index
    for key in ("label", "name", "id"):
        names: dict[Hashable, int] = {
            str(found.attributes.get(key, found.label)): i
            for i, found in enumerate(builder.vertices)
        }
        if len(names) == len(index):
            yield names
    # networkx names the vertices of GML by their labels, and forgets the numbers that we wrote.
    if any("fewslopes_id" in found.attributes for found in builder.vertices):
        yield {str(i): i for i in range(len(index))}


class _Reading:
    def __init__(self, builder: Findings, names: dict[Hashable, int], neighbours: list[set[int]]):
        self.builder, self.names, self.neighbours = builder, names, neighbours

    def rotation(self, rings: list[Any], doubled: set[int]) -> Rotation | None:
        rotation, ambiguous = [], []
        for v, (value, due) in enumerate(zip(rings, self.neighbours, strict=True)):
            ring = [] if value is None else self._vertices(self._words(value))
            if len(ring) != len(due) or not due.issuperset(ring) or len(set(ring)) != len(ring):
                ring = self._without_repeats(v, value, ring, v in doubled)
                if len(ring) > len(due):
                    ambiguous.append(self._id(v))
            rotation.append(tuple(ring))
        if ambiguous:
            self.builder.warn(
                f"the embedding is let go: parallel edges at {listing(ambiguous)} have other edges "
                "between them, so merging them leaves the order open"
            )
            return None
        return tuple(rotation)

    def _without_repeats(self, v: int, value: Any, ring: list[int], doubled: bool) -> list[int]:
        """Take out loops and neighbouring parallel edges; anything else amiss is an error."""
        due, listed = self.neighbours[v], set(ring)
        kept = [w for w in ring if w != v]
        if value is None:
            fault = "is missing, though other vertices have one"
        elif strangers := listed - due - {v}:
            named = zip(self._words(value), ring, strict=True)
            fault = f"lists non-neighbours: {listing(word for word, w in named if w in strangers)}"
        elif due - listed:
            fault = f"leaves out {listing(map(self._id, sorted(due - listed)))}"
        elif len(kept) > len(due) and not doubled:
            fault = "lists a neighbour twice"
        else:
            return [w for i, w in enumerate(kept) if w != kept[i - 1]] or kept[:1]
        cause = f"the rotation of vertex '{self._id(v)}' {fault}"
        raise self.builder.error(cause, self.builder.vertices[v].where, _HINT)

    def outer_darts(self, value: Any) -> tuple[Dart, ...]:
        words = self._words(value)
        ends = self._vertices(words)
        if -1 in ends and all(isinstance(word, list | tuple) for word in words):
            ends = self._vertices([end for pair in words for end in pair])
        darts = tuple(zip(ends[::2], ends[1::2], strict=False))
        if len(ends) % 2 or -1 in ends:
            fault = "does not name two vertices"
        elif any(v not in self.neighbours[u] for u, v in darts):
            fault = "is not an edge"
        elif len(darts) > 1 and self._share_a_component(u for u, _ in darts):
            fault = "names two edges of one component"
        else:
            return darts
        hint = 'it is "u v" for an edge with the outer face on the left of the walk from u to v'
        raise self.builder.error(f"outer_edge {value!r} {fault}", self.builder.graph.where, hint)

    def _share_a_component(self, starts: Iterable[int]) -> bool:
        reached: set[int] = set()
        for start in starts:
            if start in reached:
                return True
            frontier = {start}
            while frontier:
                reached |= frontier
                frontier = {w for v in frontier for w in self.neighbours[v] if w not in reached}
        return False

    def _words(self, value: Any) -> list[Any]:
        if not isinstance(value, str):
            return list(value) if isinstance(value, Iterable) else [value]
        if value.lstrip().startswith("["):
            with suppress(ValueError, RecursionError):
                return list(json.loads(value))
        words = value.split()
        whole = value in self.names and not all(word in self.names for word in words)
        return [value] if whole else words

    def _vertices(self, words: list[Any]) -> list[int]:
        """Their indices; -1 for a word that names none."""
        names = self.names
        with suppress(KeyError, TypeError):
            return [names[word] for word in words]
        return [names.get(str(word), -1) for word in words]

    def _id(self, v: int) -> Hashable:
        name: Hashable = self.builder.vertices[v].id
        return name
