"""Lower bounds on the slopes of a connected graph, for one embedding and for all."""

from __future__ import annotations

from ....pipeline.exact.topology import Dart, Rotation
from ..._plane.faces import darts, faces, reach
from ..embeddings.exhaustive import settle
from .cores import core_of, evident_proof
from .corner_flow import Walks, least_slopes


def evident_bound(rotation: Rotation) -> int:
    """What degrees and cliques force, in any embedding and with crossings too."""
    return evident_proof(rotation).bound


def embedding_bound(rotation: Rotation, outer: Dart | None) -> int:
    if outer is None:
        return 0
    return least_slopes(*faces_and_outer(rotation, outer), evident_bound(rotation))


def faces_and_outer(rotation: Rotation, outer: Dart) -> tuple[Walks, int]:
    """The faces, and the number of the outer one."""
    walks = faces(rotation, range(len(rotation)))
    return walks, next(f for f, w in enumerate(walks) if outer[0] in w and outer in darts(w))


def graph_bound(rotation: Rotation, reached: int, effort: float = 1.0) -> int:
    """A bound for all embeddings: `reached`, which is that of one, if no other has a lower one."""
    evident = evident_bound(rotation)
    proven = reached > evident and settle(rotation, reached - 1, effort).forcing
    return reached if proven else evident


def is_overbraced(rotation: Rotation, by: int = 1) -> bool:
    """Whether n vertices of a core span 2n − 3 + `by` edges, so that slopes agree only by luck.

    n points have 2n coordinates, of which a shift and a scaling take three. Each edge with a set
    slope is one equation on the rest (Laman's count), so further edges are in general too many.
    """
    for degree in (3, 4):
        core = core_of(rotation, degree)
        seen: set[int] = set()
        for piece in (reach(core, v, seen) for v in core if v not in seen):
            if sum(len(core[w]) for w in piece) // 2 >= 2 * len(piece) - 3 + by:
                return True
    return False
