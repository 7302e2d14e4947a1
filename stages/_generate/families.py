"""The entry to the generators."""

from __future__ import annotations

from random import Random
from typing import Literal

from ...pipeline.exact.topology import Dart
from ...pipeline.ir.graph import Edge, Graph, Vertex
from ...pipeline.report.errors import InputError
from ...pipeline.report.messages import note
from .._plane.faces import faces
from .growth import Growth
from .nested import CYCLE_PLACES, CyclePlace, random_nested

SMALLEST = {
    "tree": 1,
    "outerplanar": 3,
    "partial-2-tree": 3,
    "halin": 4,
    "cycle-tree": 4,
    "cycle-pseudotree": 8,
    "nested-pseudotree": 10,
    "planar": 3,
}
"""The families, each with the fewest vertices that its generator takes."""

_FLAGGED = ("cycle-tree", "cycle-pseudotree", "nested-pseudotree")
_FRAMED = ("halin", *_FLAGGED)


def generate(
    family: str,
    vertices: int,
    *,
    max_degree: int = 5,
    seed: int = 0,
    shape: Literal["bushy", "deep"] = "bushy",
    flags: float | None = None,
    cycle: CyclePlace | None = None,
) -> Graph:
    """A random connected member of a family, with its rotation system and outer face.

    No degree exceeds `max_degree`, and one reaches it unless the vertices are too few. A bushy
    graph has logarithmic depth and a deep one linear depth. `flags` is the share of vertices
    outside the frame, a half by default; with 0, cycle-trees and cycle-pseudotrees are
    3-connected. `cycle` places the pseudotree's cycle, which the seed does by default.
    """
    _check(family, vertices, max_degree, flags, cycle)
    rng = Random(f"{family} {seed}")
    if vertices == 1:
        return Graph((Vertex("0"),), (), rotation=((),))
    if family not in _FRAMED:
        graph = _unframed(family, vertices, max_degree, rng, shape == "deep")
        if family == "outerplanar":
            return _shuffled(graph, graph.pick())
        walk = max(faces(graph.frozen(), graph.ccw), key=len)
        return _shuffled(graph, (walk[0], walk[1]))
    if flags is None:
        flags = 0 if family == "halin" else 0.5
    if family.endswith("pseudotree") and cycle is None:
        cycle = rng.choice(CYCLE_PLACES) if flags and rng.random() < 0.5 else "frame"
    if max_degree == 3 and vertices % 2 and not flags and family != "nested-pseudotree":
        vertices += 1
        note(f"a graph with all degrees 3 has an even number of vertices; made {vertices:,}")
    return _shuffled(
        *random_nested(
            vertices,
            max_degree,
            rng,
            deep=shape == "deep",
            flags=flags,
            halin=family == "halin",
            place=cycle,
            outer_parts=family == "nested-pseudotree",
        )
    )


def _check(
    family: str, vertices: int, max_degree: int, flags: float | None, cycle: CyclePlace | None
) -> None:
    if family not in SMALLEST:
        raise InputError(f"unknown family '{family}'", hint=f"choose from {', '.join(SMALLEST)}")
    if vertices < SMALLEST[family]:
        raise InputError(f"family '{family}' needs at least {SMALLEST[family]} vertices")
    least = 3 if family in _FRAMED else 2
    if max_degree < least:
        raise InputError(f"family '{family}' needs a maximum degree of at least {least}")
    if flags is not None and family not in _FLAGGED:
        raise InputError(f"family '{family}' has no flags", hint=f"these do: {', '.join(_FLAGGED)}")
    if flags is not None and not 0 <= flags <= 1:
        raise InputError(f"the share of flags must lie between 0 and 1, not {flags}")
    if cycle is not None and not family.endswith("pseudotree"):
        raise InputError(f"family '{family}' has no inner cycle to place")
    if flags == 0 and cycle not in (None, "frame"):
        raise InputError("without flags the inner cycle can only lie in the frame")


def _unframed(family: str, size: int, max_degree: int, rng: Random, deep: bool) -> Growth:
    graph = Growth({0: [1], 1: [0]}, max_degree, rng, deep)
    graph.grow_at([(0, 1), (1, 0)], outside=family == "outerplanar")
    last = 1
    while graph.has_spare_degree(0) and len(graph) < size:
        if family == "tree":
            graph.leaf(0, 1)
        else:
            last = graph.ear(0, last if family != "partial-2-tree" else 1)
    if family == "tree":
        graph.fill(size, leaves=0.9, ears=0)
    elif family == "outerplanar":
        graph.fill(size, leaves=0.15, ears=0.7)
    elif family == "partial-2-tree":
        while len(graph) < size:
            graph.bushy_flag(*graph.pick(), size)
            graph.fill(min(size, len(graph) + 3 * max_degree), leaves=0.15, ears=0.65)
    else:
        while len(graph) < size:
            if rng.random() < 0.45:
                graph.fill(len(graph) + 1, leaves=0.5, ears=0.1)
            else:
                _split_face(graph, size)
    return graph


def _split_face(graph: Growth, size: int) -> None:
    """Join two nearby places on a face, each a vertex or a new point on an edge."""
    rng = graph.rng
    first = second = graph.pick()
    for _ in range(rng.randint(1, 5)):
        second = graph.next_dart(*second)
    if set(first) == set(second):
        return
    ends = []
    for u, v in first, second:
        if len(graph) < size and (not graph.has_spare_degree(u) or rng.random() < 0.5):
            u = graph.subdivide(u, v)
        ends.append((u, v))
    (a, _), (b, _) = ends
    if a != b and b not in graph.ccw[a] and graph.has_spare_degree(a) and graph.has_spare_degree(b):
        graph.chord(*ends)


def _shuffled(graph: Growth, outer: Dart) -> Graph:
    """Number the vertices at random, so that their order tells nothing of the structure."""
    order = list(graph.ccw)
    graph.rng.shuffle(order)
    index = {v: i for i, v in enumerate(order)}
    rotation = tuple(tuple([index[w] for w in graph.ring(v)]) for v in order)
    return Graph(
        tuple(Vertex(str(v)) for v in range(len(order))),
        tuple(Edge(u, v) for u, ring in enumerate(rotation) for v in sorted(ring) if u < v),
        rotation=rotation,
        outer_darts=((index[outer[0]], index[outer[1]]),),
    )
