"""From a 2-frame to a 3-connected cycle-tree, with a top vertex and a root for its path-tree.

Removing a disposable edge alone can leave a flag, whichever edge it is. So the *run* goes: all
the edges of the pseudotree's cycle whose outer side sees one cycle-vertex d.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.frames import CycleTree, Pocket, SubRotation
from .._plane.faces import darts, face, face_walker, reach
from .._plane.rings import Rings
from .._plane.trees import peel
from .path_tree import upper_boundary


def to_cycle_tree(frame: SubRotation, cycle: Sequence[int]) -> tuple[CycleTree, Dart | None]:
    """The cycle-tree of a frame with four or more cycle-vertices, and its disposable edge."""
    outer = set(cycle)
    inner = [v for v in frame if v not in outer]
    peeled = peel(frame, inner)
    if len(peeled) == len(inner):
        return CycleTree(frame, *_top_and_root(frame, outer, peeled, ()), None), None

    ring = _inner_cycle(frame, set(inner).difference(peeled))
    beyond = list(map(face_walker(frame), ((v, u) for u, v in darts(ring))))
    runs = Counter(v for walk in beyond for v in walk if v in outer)
    d = min(runs, key=runs.__getitem__)  # The shortest run leaves the smallest pocket.
    rings = Rings(frame, frame)
    if runs[d] == len(ring):
        first, rest = 0, []
        pocket = _cut_flag(frame, rings, outer, ring, d)
    else:
        sees = [d in walk for walk in beyond]
        first = next(i for i in range(len(ring)) if sees[i] and not sees[i - 1])
        turned = ring[first:] + ring[:first]
        run, rest = turned[: runs[d] + 1], turned[runs[d] + 1 :]
        pocket = _cut_run(frame, rings, run, d)
    rotation = rings.frozen()
    place = cycle.index(d)
    near_d = (cycle[place - 1], d, cycle[(place + 1) % len(cycle)])
    tree = peel(rotation, [v for v in rotation if v not in outer])
    top, root = _top_and_root(rotation, outer, tree, near_d)
    # The upper boundary is drawn straight but for its root. The rest of the cycle must bend, or
    # the disposable edge would fall on it.
    boundary = upper_boundary(rotation, outer, top)
    root = next((v for v in rest if v in boundary), root)
    return CycleTree(rotation, top, root, pocket if pocket.vertices else None), darts(ring)[first]


def _inner_cycle(frame: SubRotation, members: set[int]) -> list[int]:
    """The pseudotree's cycle. Nothing is left inside it, so it is a face."""
    start = min(members)
    walks = (face(frame, (start, w)) for w in frame[start] if w in members)
    return next(walk for walk in walks if members.issuperset(walk))


def _cut_run(frame: SubRotation, rings: Rings, run: list[int], d: int) -> Pocket:
    """Remove a run from u to v, and join u and v to d (Cases B.2 to C)."""
    u, v = run[0], run[-1]
    for end, dart in ((u, (run[1], u)), (v, (v, run[-2]))):
        if d not in rings.ccw[end]:
            leaving = dict(darts(face(frame, dart)))
            rings.add_chord((end, leaving[end]), (d, leaving[d]))
    if len(run) == 2:
        rings.remove_edge(u, v)
        return Pocket((u, v, d), ())
    part = reach(frame, run[1], {u, v, d})
    for w in part:
        rings.remove_vertex(w)
    return Pocket((u, v, d), tuple(part))


def _cut_flag(frame: SubRotation, rings: Rings, outer: set[int], ring: list[int], d: int) -> Pocket:
    """Replace the (w,d)-flag that holds the whole cycle by the edge wd (Case B.1)."""
    towards = dict.fromkeys(ring, d)  # For each tree-vertex, its neighbour nearer to the cycle.
    order = list(ring)
    for v in order:
        for child in frame[v]:
            if child not in outer and child not in towards:
                towards[child] = v
                order.append(child)
    # w is the farthest vertex from the cycle that has every spoke to the other cycle-vertices
    # at or beyond it.
    spokes = {v: sum(x in outer and x != d for x in frame[v]) for v in order}
    total = sum(spokes.values())
    for w in reversed(order):
        if spokes[w] == total:
            break
        spokes[towards[w]] = spokes.get(towards[w], 0) + spokes[w]
    seen = {w, d}
    reach(frame, next(v for v in outer if v != d), seen)
    part = [v for v in frame if v not in seen]
    on_left = d not in rings.ccw[w] or rings.ccw[w][d] not in seen
    if d not in rings.ccw[w]:
        rings.insert_after(w, next(x for x in frame[w] if x not in seen), d)
        rings.insert_after(d, next(x for x in frame[d] if x not in seen), w)
    for v in part:
        rings.remove_vertex(v)
    return Pocket((w, d) if on_left else (d, w), tuple(part))


def _top_and_root(
    rotation: SubRotation, outer: set[int], peeled: list[int], barred: Collection[int]
) -> tuple[int, int]:
    """A root as central as possible, since depth costs digits, and a top vertex that sees it."""
    walk_from = face_walker(rotation)
    for root in reversed(peeled):
        seen = (v for w in rotation[root] for v in walk_from((root, w)))
        tops = [v for v in seen if v in outer and v not in barred]
        if tops:
            break
    return min(tops, key=lambda v: len(rotation[v])), root
