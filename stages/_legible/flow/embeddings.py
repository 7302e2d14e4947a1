"""Finding upward embeddings where the embedding is free.

A pendant tree fits into any upward drawing, so only the core counts. The problem is NP-hard. Random
flips solve most cases, and the SAT solver decides the rest unless they are large.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from random import Random

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.planarity import planar_rotation
from ..bounds.cores import Core
from ..embeddings.flips import flipped_at
from . import tuning
from .order import sorted_down
from .planting import faces_by_dart, planted
from .satisfying import solved
from .upward import Rings, Upward, WideCorners


class NoUpwardDrawingError(Exception):
    """It is proven that there is none."""


def upward_embeddings(
    rotation: Rotation, down: Collection[Dart], root: int | None, effort: float, random: Random
) -> list[Upward]:
    """Some embeddings of a connected graph in which the darts `down` point down; perhaps none."""
    core, pendant = _peeled(rotation, root)
    if len(core) == 1:
        [v] = core
        return [planted(Upward({v: []}, {v: []}, v), pendant, down)]
    directed = all((v, w) in down or (w, v) in down for v, ring in core.items() for w in ring)
    found: list[Upward] = []
    for orientation in islice(orientations(core, down, root, random), 1 if directed else None):
        if rings := _bimodal_rings(core, orientation):
            share = effort if directed else effort / tuning.ORIENTATIONS
            found += _by_flips(rings, orientation, root, share, random)
        elif directed:
            raise NoUpwardDrawingError
    if not found:
        verdict = solved(core, down, root, effort)
        if verdict == "impossible":
            raise NoUpwardDrawingError
        if isinstance(verdict, Upward):
            orientation = {(v, w) for v, below in verdict.below.items() for w in below}
            rings = {v: verdict.ring(v) for v in core}
            found = [verdict, *_by_flips(rings, orientation, root, effort, random)]
    return [planted(upward, pendant, down) for upward in found]


def orientations(
    rings: Rings, down: Collection[Dart], root: int | None, random: Random
) -> Iterator[set[Dart]]:
    """Ways to direct all edges with no cycle, with few sources, and with `down` among them."""
    for _ in range(tuning.ORIENTATIONS):
        rank = {v: i for i, v in enumerate(sorted_down(rings, down, root, random))}
        yield {(v, w) for v, ring in rings.items() for w in ring if rank[v] < rank[w]}


def _peeled(rotation: Rotation, root: int | None) -> tuple[Core, list[Dart]]:
    """The core, which keeps the root, and the darts that lead away from it, parents first."""
    degree = list(map(len, rotation))
    leaves = [v for v, d in enumerate(degree) if d == 1 and v != root]
    gone: dict[int, int] = {}
    for v in leaves:
        for parent in (w for w in rotation[v] if w not in gone):
            gone[v] = parent
            degree[parent] -= 1
            if degree[parent] == 1 and parent != root:
                leaves.append(parent)
    kept = (v for v in range(len(rotation)) if v not in gone)
    core = {v: tuple(w for w in rotation[v] if w not in gone) for v in kept}
    return core, [(parent, v) for v, parent in reversed(gone.items())]


def _bimodal_rings(core: Rings, down: Collection[Dart]) -> Core | None:
    """A planar rotation system in which the edges that leave a vertex are consecutive.

    Each vertex is split into an upper and a lower half. If it can be, all sources and sinks are on
    one face, which makes it upward, or else all of one kind. None proves that none is upward.
    """
    vertices = list(core)
    upper = {v: 2 * i for i, v in enumerate(vertices)}
    top, bottom = 2 * len(core), 2 * len(core) + 1
    edges = [(i, i + 1) for i in upper.values()]
    edges += ((upper[v] + 1, upper[w]) for v in core for w in core[v] if (v, w) in down)
    sources = [(top, upper[v]) for v in core if all((v, w) in down for w in core[v])]
    sinks = [(upper[v] + 1, bottom) for v in core if all((w, v) in down for w in core[v])]
    trials = [[*sources, *sinks, (top, bottom)]]
    if len(sources) + len(sinks) > 2:
        trials += sources, sinks, []
    for extra in trials:
        neighbours: list[list[int]] = [[] for _ in range(bottom + 1)]
        for a, b in (*edges, *extra):
            neighbours[a].append(b)
            neighbours[b].append(a)
        if split := planar_rotation(neighbours):
            rings = {}
            for v, i in upper.items():
                ring = (*_after(split[i], i + 1), *_after(split[i + 1], i))
                rings[v] = tuple(vertices[half // 2] for half in ring if half < top)
            return rings
    return None


def _after(ring: Sequence[int], first: int) -> tuple[int, ...]:
    place = ring.index(first)
    return (*ring[place + 1 :], *ring[:place])


def _by_flips(
    rings: Core,
    down: Collection[Dart],
    root: int | None,
    effort: float,
    random: Random,
) -> list[Upward]:
    """Walk among the embeddings towards those that are upward, and collect them."""
    branches = [v for v, ring in rings.items() if len(ring) > 2]
    work = tuning.FLIP_WORK * effort
    corners = WideCorners(rings, down, root)
    face_of = faces_by_dart(corners.walks)
    found = list(islice(corners.embeddings(), tuning.OUTER_FACES))
    for _ in range(round(tuning.FLIPS_A_VERTEX * len(branches) * effort)):
        if len(found) >= tuning.FINDS or work < 0:
            break
        if flipped := flipped_at(rings, corners.walks, face_of, random.choice(branches), random):
            work -= len(rings)
            trial = WideCorners(flipped, down, root)
            found += islice(trial.embeddings(), tuning.OUTER_FACES)
            if trial.faults <= max(corners.faults, 0) or random.random() < tuning.SETBACK:
                rings, corners, face_of = flipped, trial, faces_by_dart(trial.walks)
    return found
