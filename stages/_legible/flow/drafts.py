"""The drafts of a component that has a flow or a root to keep, or the reason why there are none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from random import Random

from ....pipeline.exact.topology import Dart, Rotation
from ....pipeline.ir.constraints import FLOW_VECTORS, Constraints
from ....pipeline.ir.plane import Given
from ....pipeline.ir.sketch import Draft, Part, Plan
from ....pipeline.report.errors import RefusalError
from ..._plane.faces import darts, face
from ..bounds.lower import embedding_bound
from ..embeddings.choices import outer_vertices
from ..merit import LARGE
from ..relaxation.mesh import Points, unpacked
from ..symmetric.embeddings import symmetries_of
from . import tuning
from .embeddings import NoUpwardDrawingError, orientations, upward_embeddings
from .palettes import pointed_darts, turn_of
from .start import points_below_root, upward_points
from .upward import Upward, WideCorners

_KEPT: dict[Given, str] = {
    "nothing": "no crossing",
    "outer": "the named outer face",
    "rotation": "the given rotations",
    "embedding": "the given embedding",
}
_LET_GO = "--set embed.source=free lets the embedding go"
_WITH_CROSSINGS = "--recipe any draws it with crossings"


def flowing_drafts(
    plan: Plan, part: Part, given: Given, usual: Callable[[], Sequence[Draft]]
) -> tuple[Draft, ...]:
    """Drafts with points that meet the demands. `usual` gives those chosen with no regard to them.

    If there are none the graph is refused, unless its edges may cross.
    """
    constraints = part.constraints
    assert constraints.flow is not None
    down = set(pointed_darts(part.drafts[0].rotation, constraints))
    starts: Iterable[tuple[Rotation, Dart, Points]]
    try:
        if all(tail == constraints.root for tail, _ in down):
            chosen = _best(_round_root(constraints.root, given, usual()), constraints)
            starts = ((*embedding, points_below_root(*embedding)) for embedding in chosen)
        else:
            upwards = _upward(plan, part, given, down)
            if constraints.symmetry and given != "embedding":
                upwards += _upward_among(usual(), down, constraints.root)
            found = {_plain(upward): upward for upward in upwards}
            chosen = _best(found, constraints)
            starts = ((*embedding, upward_points(found[embedding])) for embedding in chosen)
        turn = turn_of(constraints.flow)
        drafts = tuple(Draft(*start[:2], points=unpacked(start[2] * turn)) for start in starts)
        proven = False
    except NoUpwardDrawingError:
        drafts, proven = (), True
    if drafts or plan.plane.planarisation is not None:
        return drafts

    demands = [f"every directed edge pointing {constraints.flow}"] if constraints.flowing else []
    if constraints.root is not None:
        demands.append(f"the root {plan.plane.graph.name(part.vertices[constraints.root])} first")
    kept = _KEPT[given]
    wanted = f"{kept} and {' and '.join(demands)}"
    hint = {"nothing": _WITH_CROSSINGS, "outer": "leave out embed.outer"}.get(given, _LET_GO)
    if proven:
        cause = f"no drawing exists that has {wanted}"
    else:
        cause = f"no drawing with {wanted} was found, though one may exist"
        hint += "; --set aim.effort=5 searches longer"
    raise RefusalError(cause, plan.plane.graph.place, hint)


def _round_root(
    root: int | None, given: Given, usual: Sequence[Draft]
) -> Iterator[tuple[Rotation, Dart]]:
    """Embeddings whose outer dart leaves the root."""
    assert root is not None
    for rotation, outer, *_ in usual:
        leaving = [(root, v) for v in rotation[root]]
        if given in ("outer", "embedding") and outer is not None:
            leaving = [dart for dart in darts(face(rotation, outer)) if dart[0] == root]
            if not leaving:
                raise NoUpwardDrawingError
        leaving.sort(key=lambda dart: -len(face(rotation, dart)))
        yield from ((rotation, dart) for dart in leaving[: tuning.OUTER_FACES])


def _upward(plan: Plan, part: Part, given: Given, down: set[Dart]) -> list[Upward]:
    (rotation, outer, *_), root = part.drafts[0], part.constraints.root
    random = Random(plan.aims.seed)
    found: list[Upward] = []
    if given in ("nothing", "outer"):
        found = upward_embeddings(rotation, down, root, plan.aims.effort, random)
        if given == "nothing":
            return found
        named = outer_vertices(part.drafts[0])
        found = [upward for upward in found if outer_vertices(Draft(*_plain(upward))) == named]
    rings = dict(enumerate(rotation))
    directed = 2 * len(down) == sum(map(len, rotation))
    ways = [*_as_drawn(plan, part, down), *orientations(rings, down, root, random)]
    for orientation in [down] if directed else ways:
        corners = WideCorners(rings, orientation, root)
        if given == "rotation":
            found += islice(corners.embeddings(), tuning.OUTER_FACES)
        else:
            found += filter(None, [corners.with_outer_dart(outer)])
    if directed and not found and given != "outer":
        raise NoUpwardDrawingError
    return found


def _upward_among(drafts: Sequence[Draft], down: set[Dart], root: int | None) -> Iterator[Upward]:
    """Those of some embeddings that are upward, with edges of no direction directed at random."""
    for rotation, outer, *_ in drafts:
        rings = dict(enumerate(rotation))
        corners = WideCorners(rings, next(orientations(rings, down, root, Random(0))), root)
        yield from filter(None, [corners.with_outer_dart(outer)])


def _as_drawn(plan: Plan, part: Part, down: set[Dart]) -> Iterator[set[Dart]]:
    """The directions that the user's own positions give to all edges, if they keep the flow."""
    points, flow = plan.plane.graph.points, part.constraints.flow
    if points is not None and flow is not None:
        dx, dy = FLOW_VECTORS[flow]
        depth = [(dx * x + dy * y, x, y) for x, y in map(points.__getitem__, part.vertices)]
        rings = enumerate(part.drafts[0].rotation)
        drawn = {(v, w) for v, ring in rings for w in ring if depth[v] < depth[w]}
        if down <= drawn:
            yield drawn


def _plain(upward: Upward) -> tuple[Rotation, Dart]:
    return tuple(map(upward.ring, range(len(upward.above)))), upward.outer


def _best(
    embeddings: Iterable[tuple[Rotation, Dart]], constraints: Constraints
) -> list[tuple[Rotation, Dart]]:
    """By a symmetry that is demanded, the lower bound, any symmetry, and the outer face."""

    def faults(embedding: tuple[Rotation, Dart]) -> tuple[int, ...]:
        lopsided = len(symmetries_of(*embedding, constraints)) == 1
        bound, outside = embedding_bound(*embedding), len(face(*embedding))
        return lopsided and constraints.symmetry, bound, lopsided, -outside

    ranked = sorted(dict.fromkeys(embeddings), key=faults)
    return ranked[: tuning.DRAFTS if ranked and len(ranked[0][0]) <= LARGE else 1]
