"""The embeddings of a component that have the most symmetry.

Every face of the core is tried as the outer one. Where the core can be flipped, a random walk
looks for rotation systems with many faces alike, since a symmetry maps faces onto each other.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from random import Random

from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.constraints import Constraints
from ....pipeline.ir.plane import Given
from ....pipeline.ir.sketch import Aims, Draft
from ..._plane.faces import darts, face, faces
from ..bounds.cores import Core
from ..embeddings.flips import flipped_at
from ..flow.order import longest_paths
from . import tuning
from .automorphisms import Automorphism, automorphisms, refined
from .planting import PendantTrees


def symmetries_of(rotation: Rotation, outer: Dart, constraints: Constraints) -> list[Automorphism]:
    """Those that a drawing with this embedding can show. A flow allows one mirror at most."""
    return _allowed(_group(rotation, outer, constraints), constraints)


def mirrors_of(
    rotation: Rotation, outer: Dart, constraints: Constraints
) -> list[Mapping[int, int]]:
    """All that a flow may allow, though not together."""
    return [image for image, mirror in _group(rotation, outer, constraints) if mirror]


def _group(rotation: Rotation, outer: Dart, constraints: Constraints) -> list[Automorphism]:
    colour = dict(enumerate(marks_of(rotation, constraints)))
    return automorphisms(rotation, face(rotation, outer), colour)


def symmetric_drafts(
    usual: Sequence[Draft], given: Given, aims: Aims, constraints: Constraints
) -> list[tuple[int, Draft]]:
    """Drafts that keep what is given, with the numbers of their symmetries, the most first."""
    rotation = usual[0].rotation
    embeddings = [(draft.rotation, draft.outer) for draft in usual if draft.outer]
    effort = aims.effort * (tuning.DEMANDED_EFFORT if constraints.symmetry else 1)
    if given == "rotation":
        embeddings += ((rotation, dart) for dart in _outer_darts(rotation, constraints, effort))
    elif given == "nothing":
        trees = PendantTrees(rotation, marks_of(rotation, constraints), constraints.root)
        embeddings += _free(trees, usual, constraints, effort, Random(aims.seed))
    found: dict[tuple[int, int], Draft] = {}  # Equal marks mostly mean the same picture.
    for embedding in embeddings:
        order = len(symmetries_of(*embedding, constraints))
        if order > 1:
            found.setdefault((order, len(face(*embedding))), Draft(*embedding))
    return [(marks[0], found[marks]) for marks in sorted(found, reverse=True)]


def marks_of(rotation: Rotation, constraints: Constraints) -> list[int]:
    """A symmetry keeps the degrees, the root, and how far down the flow each vertex is."""
    size = len(rotation)
    depths = longest_paths(size, constraints.flowing)
    if constraints.root is not None:
        depths[constraints.root] = -1
    return [depth * size + len(ring) for depth, ring in zip(depths, rotation, strict=True)]


def _allowed(group: list[Automorphism], constraints: Constraints) -> list[Automorphism]:
    return group[:1] + [g for g in group if g.mirror][:1] if constraints.flow else group


def _outer_darts(rotation: Rotation, constraints: Constraints, effort: float) -> Iterator[Dart]:
    """Of the faces that a symmetry keeps, the most symmetric of each length."""
    colour = refined(dict(enumerate(rotation)), dict(enumerate(marks_of(rotation, constraints))))
    best: dict[int, tuple[int, Dart]] = {}
    work: Counter[int] = Counter()
    for walk in faces(rotation, range(len(rotation))):
        order = best.get(len(walk), (1,))[0]
        # No more symmetries keep a face than it has corners of one colour, taken either way.
        most = 2 * min(Counter(colour[v] for v in walk).values())
        if most > order and work[len(walk)] < tuning.WORK * effort:
            group = _allowed(automorphisms(rotation, walk, colour), constraints)
            work[len(walk)] += len(walk) + len(rotation) * (len(group) - 1)
            if len(group) > order:
                best[len(walk)] = len(group), (walk[0], walk[1])
    return (dart for _, dart in best.values())


def _free(
    trees: PendantTrees,
    usual: Sequence[Draft],
    constraints: Constraints,
    effort: float,
    random: Random,
) -> Iterator[tuple[Rotation, Dart]]:
    if len(trees.core) == 1:
        [centre] = trees.core
        rotation = trees.round_centre(turning=constraints.flow is None)
        yield rotation, (centre, rotation[centre][-1])
        return
    colour = refined(trees.core, trees.kind)
    is_path = sum(map(len, trees.core.values())) < 2 * len(trees.core)
    if len(set(colour.values())) == len(colour) and not is_path:
        return
    cores = [{v: tuple(w for w in d.rotation[v] if w in colour) for v in colour} for d in usual]
    found: dict[tuple[int, ...], tuple[Core, list[int], list[Automorphism]]] = {}
    work = tuning.WORK * effort
    for core in _with_faces_alike(cores, colour, effort, random):
        # Of faces with the same colours, a symmetry most likely maps one onto the other.
        unlike = {_colours(walk, colour): walk for walk in faces(core, core)}
        for colours, walk in sorted(unlike.items(), key=lambda item: -len(item[0])):
            if work > 0 and (constraints.root is None or constraints.root in walk):
                group = _allowed(automorphisms(core, walk, colour), constraints)
                work -= len(walk) + len(core) * (len(group) - 1)
                if len(group) > 1:
                    found.setdefault((len(group), len(walk), *colours), (core, walk, group))
        if work <= 0:
            break
    for marks in sorted(found, reverse=True)[: tuning.PLANTINGS]:
        core, walk, group = found[marks]
        space = {dart: float(len(other)) for other in faces(core, core) for dart in darts(other)}
        space |= dict.fromkeys(darts(walk), float("inf"))
        planted = (trees.planted(core, part, space) for part in _subgroups(group))
        if whole := next(filter(None, planted), None):
            yield whole, (walk[0], walk[1])


def _subgroups(group: list[Automorphism]) -> Iterator[list[Automorphism]]:
    """The group itself, its turns, and a mirror of either kind."""
    yield group
    turns = [g for g in group if not g.mirror]
    if 1 < len(turns) < len(group):
        yield turns
        yield from ([group[0], g] for g in group[len(turns) :][:2])


def _colours(walk: Sequence[int], colour: Mapping[int, int]) -> tuple[int, ...]:
    return tuple(sorted(colour[v] for v in walk))


def _with_faces_alike(
    cores: list[Core], colour: Mapping[int, int], effort: float, random: Random
) -> Iterator[Core]:
    """The given rotation systems, and then those on a walk towards fewer kinds of faces."""
    yield from (core for i, core in enumerate(cores) if core not in cores[:i])
    core = cores[0]
    branches = [v for v, ring in core.items() if len(ring) > 2]
    walks = faces(core, core)
    kinds = len({_colours(walk, colour) for walk in walks})
    face_of = {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}
    flips = min(tuning.FLIPS_A_VERTEX * len(branches), tuning.FLIP_WORK / len(core))
    for _ in range(round(flips * effort)):
        if flipped := flipped_at(core, walks, face_of, random.choice(branches), random):
            yield flipped
            other_walks = faces(flipped, flipped)
            other_kinds = len({_colours(walk, colour) for walk in other_walks})
            if other_kinds <= kinds or random.random() < tuning.SETBACK:
                core, walks, kinds = flipped, other_walks, other_kinds
                face_of = {dart: f for f, walk in enumerate(walks) for dart in darts(walk)}
