"""The verifier's own way through the embeddings of a graph: one path at a time.

Every embedding arises by adding a path to an embedding of less, so trying each place for each path
misses none. A part whose angles do not fit ends its branch: more edges only split its corners. As
in the planarity test of Demoucron, Malgrange and Pertuiset, the next path is taken from the
fragment that has the fewest faces to go into.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from .angles import Rings, Sharing, face_walks


class _Fragment(NamedTuple):
    """An edge that is not placed yet, or a component of the vertices that are not."""

    attachments: frozenset[int]
    inner: frozenset[int]


def some_embedding_fits(graph: Rings, slopes: int, patience: int) -> bool | None:
    """Whether some embedding has angles for so many slopes; None if patience runs out first.

    `graph` comes in a planar embedding. Of one that is not connected, one component is judged.
    """
    hub = max(graph, key=lambda v: len(graph[v]))
    if not graph[hub]:
        return True
    walks = face_walks(graph)
    affordable = sum(len(ring) ** 2 for ring in graph.values()) <= patience
    if affordable and _has_one_embedding(graph, walks):
        return Sharing(graph, walks, slopes).fits_with_some_outer_face()

    corners = sum(map(len, graph.values()))
    other = max(graph[hub], key=lambda v: len(graph[v]))
    waiting: list[Rings] = [{hub: (other,), other: (hub,)}]
    while waiting:
        placed = waiting.pop()
        walks = face_walks(placed)
        fragments = list(_fragments(graph, placed))
        larger = list(_extensions(graph, placed, walks, fragments)) if fragments else []
        patience -= corners + len(larger) * len(placed)
        if not fragments or len(larger) > 1:
            sharing = Sharing(placed, walks, slopes)
            fits = sharing.fits_with_some_outer_face()
            patience -= sharing.work
            if not fits:
                continue
            if not fragments:
                return True
        if patience < 0:
            return None
        waiting += larger
    return False


def _has_one_embedding(graph: Rings, walks: Sequence[Sequence[int]]) -> bool:
    """Whether the graph is a subdivided 3-connected one, which by Whitney has only its mirror.

    A part can be moved only at a cut vertex, which is twice on a face, or flipped at a separation
    pair, where two faces meet that have no path between the two in common.
    """
    corners = sum(map(len, walks))
    connected = len(graph) - corners // 2 + len(walks) == 2 and all(graph.values())
    if not connected or any(len(set(walk)) < len(walk) for walk in walks):
        return False
    face_of = {dart: f for f, walk in enumerate(walks) for dart in pairwise([*walk, walk[0]])}
    meetings: Counter[frozenset[int]] = Counter()
    sides_of_a_path: Counter[frozenset[int]] = Counter()
    for v, ring in graph.items():
        if len(ring) > 2:
            meetings.update(map(frozenset, combinations((face_of[v, w] for w in ring), 2)))
            sides_of_a_path.update(frozenset((face_of[v, w], face_of[w, v])) for w in ring)
    if any(count > 2 for count in meetings.values()):
        return False
    twice = (pair for pair, count in meetings.items() if count == 2)
    return all(sides_of_a_path[pair] == 2 for pair in twice)


def _fragments(graph: Rings, placed: Rings) -> Iterator[_Fragment]:
    reached = set(placed)
    for v, ring in placed.items():
        for w in sorted(set(graph[v]).difference(ring)):
            if w in placed and v < w:
                yield _Fragment(frozenset((v, w)), frozenset())
            elif w not in reached:
                reached.add(w)
                inner = [w]
                for x in inner:
                    fresh = [y for y in graph[x] if y not in reached]
                    reached.update(fresh)
                    inner += fresh
                attachments = (y for x in inner for y in graph[x] if y in placed)
                yield _Fragment(frozenset(attachments), frozenset(inner))


def _extensions(
    graph: Rings, placed: Rings, walks: Sequence[Sequence[int]], fragments: Sequence[_Fragment]
) -> Iterator[Rings]:
    """`placed` with one more path, in each of the places that it can have."""
    faces_at: defaultdict[int, set[int]] = defaultdict(set)
    for f, walk in enumerate(walks):
        for v in walk:
            faces_at[v].add(f)
    hosts = {
        fragment: set.intersection(*(faces_at[v] for v in fragment.attachments))
        for fragment in fragments
    }
    # What hangs at one vertex has the most places, and so comes last.
    fragment = min(fragments, key=lambda f: (len(f.attachments) == 1, len(hosts[f]), len(f.inner)))
    path = _path_through(graph, fragment)
    faces = sorted(hosts[fragment])
    first, last = path[0], path[-1]
    twins: set[int] = set()
    if all(len(ring) <= 2 for ring in placed.values()):
        del faces[1:]  # The two sides of a cycle are mirror images.
    elif len(path) == 3 and len(graph[path[1]]) == 2:
        twins = {w for w in placed[first] if set(graph[w]) == set(placed[w]) == {first, last}}
        if len(twins) == len(placed[first]):
            twins.remove(placed[first][0])
    for f in faces:
        yield from _placements(placed, path, walks[f], twins)


def _placements(
    placed: Rings, path: list[int], walk: Sequence[int], twins: set[int]
) -> Iterator[Rings]:
    """The path from each corner that its first vertex has in a face, to each that its last has.

    `twins` are placed vertices that have the same two neighbours as the path's middle.
    """
    first, last = path[0], path[-1]
    corners = list(pairwise([*walk, walk[0]]))
    inner = {b: (a, c) for a, b, c in zip(path, path[1:], path[2:], strict=False)}
    ends = [w for v, w in corners if v == last] + [path[1]] * (first == last)
    for after in (w for v, w in corners if v == first):
        if after in twins and len(ends) == 1:
            continue  # On the other side of its twin, the path gives the same but for names.
        begun = {**placed, **inner, first: _inserted(placed[first], after, path[1])}
        if last not in placed:
            yield {**begun, last: (path[-2],)}
        for w in ends:
            yield {**begun, last: _inserted(begun[last], w, path[-2])}


def _inserted(ring: tuple[int, ...], after: int, new: int) -> tuple[int, ...]:
    place = ring.index(after) + 1
    return (*ring[:place], new, *ring[place:])


def _path_through(graph: Rings, fragment: _Fragment) -> list[int]:
    """A short path between two attachments; with only one, a cycle through it, or else an edge."""
    first, *others = sorted(fragment.attachments)
    if not fragment.inner:
        return [first, *others]
    start = next(w for w in graph[first] if w in fragment.inner)
    goals = set(others or [first])
    before, queue = {start: first}, [start]
    for v in queue:
        for w in graph[v]:
            if w in goals and w != before[v]:
                path = [w, v]
                while path[-1] != first:
                    path.append(before[path[-1]])
                return path[::-1]
            if w in fragment.inner and w not in before:
                before[w] = v
                queue.append(w)
    return [first, start]
