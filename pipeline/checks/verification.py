"""The exact check that every drawing passes before it is written."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..exact.crossings import crossing_name
from ..exact.geometry import Point
from ..exact.induced import leftmost_vertices, outer_walks, same_cycle
from ..exact.sweep import Survey, edge_name, survey
from ..ir.drawing import Drawing
from ..ir.graph import Graph
from ..ir.plane import PlaneGraph
from ..report.errors import VerificationError
from ..report.phrases import listing
from .certificates import certificate_fault
from .constraints import unmet


def first_conflict(graph: Graph, points: Sequence[Point]) -> str | None:
    """Name a crossing, a touching, an overlap or two vertices at one point; None if none exists."""
    return survey(graph, points).conflict


def violations(drawing: Drawing, *, embedding: bool = True) -> list[str]:
    """What is wrong with a drawing, one line for each kind of fault; empty if it is sound.

    With `embedding`, it is also held to its `plane`, if it has one, and to its constraints.
    """
    seen = survey(drawing.graph, drawing.points, len(drawing.claimed_crossings))
    if fault := _crossing_fault(drawing, seen) or seen.conflict:
        return [fault]
    found: list[str] = []
    if seen.crossings and drawing.plane is not None:
        found.append("it has crossings, and so cannot have the embedding in `plane`")
    elif embedding and drawing.plane is not None:
        found += _embedding_faults(drawing.graph, seen, drawing.plane)
    if embedding:
        found += unmet(drawing, drawing.constraints)
    if drawing.bound is not None and seen.slopes > drawing.bound:
        found.append(f"it has {seen.slopes} slopes, more than its bound of {drawing.bound}")
    # A lower bound for one embedding says nothing of a drawing that may have left it.
    binding = embedding or drawing.lower_bound_scope == "graph"
    if binding and drawing.lower_bound is not None and seen.slopes < drawing.lower_bound:
        found.append(
            f"it has {seen.slopes} slopes, fewer than its lower bound of {drawing.lower_bound}"
        )
    elif fault := certificate_fault(drawing, seen):
        found.append(f"its certificate does not prove {drawing.lower_bound} slopes: {fault}")
    return found


def require_sound(drawing: Drawing, *, embedding: bool = True) -> None:
    if found := violations(drawing, embedding=embedding):
        raise VerificationError(f"the drawing fails verification: {'; '.join(found)}")


def _crossing_fault(drawing: Drawing, seen: Survey) -> str | None:
    graph, claimed = drawing.graph, drawing.claimed_crossings
    for crossing in seen.crossings:
        if crossing not in claimed:
            return f"{crossing_name(graph, crossing)} cross, which the drawing does not claim"
    if seen.conflict or len(seen.crossings) == len(claimed):
        return None
    e, f = min(claimed.difference(seen.crossings))
    if not 0 <= e < f < len(graph.edges):
        return f"the claimed crossing {e, f} is not two places in `graph.edges`, in rising order"
    return f"{crossing_name(graph, (e, f))} do not cross, though the drawing claims it"


def _embedding_faults(graph: Graph, seen: Survey, plane: PlaneGraph) -> Iterator[str]:
    if fault := _graph_fault(graph, plane):
        yield fault
        return
    turned = [v for v, ring in enumerate(seen.rotation) if not same_cycle(ring, plane.rotation[v])]
    if turned:
        if all(same_cycle(a[::-1], b) for a, b in zip(seen.rotation, plane.rotation, strict=True)):
            yield "it is the mirror image of its embedding"
        else:
            v = turned[0]
            drawn, due = (listing(map(graph.name, r[v])) for r in (seen.rotation, plane.rotation))
            yield (
                f"the order of the edges has changed at {listing(map(graph.name, turned))}: "
                f"counter-clockwise round {graph.name(v)} come {drawn}, not {due}"
            )
        return

    walks = outer_walks(seen)
    outside = {dart: i for i, walk in enumerate(walks) for dart in walk}
    due_darts = [part.outer for part in plane.components if part.outer is not None]
    if inside := [edge_name(graph, dart) for dart in due_darts if dart not in outside]:
        yield f"the outer face has changed: it is not the face to the left of {listing(inside)}"
    elif len({outside[dart] for dart in due_darts}) < len(walks):
        yield "its embedding does not give an outer face for every component"
    for v, _ in leftmost_vertices(seen):
        if seen.floor[v] < len(seen.darts) and seen.darts[seen.floor[v]] not in outside:
            host = edge_name(graph, seen.darts[seen.floor[v]])
            yield f"the component of {graph.name(v)} lies inside a face at edge {host}"
            break


def _graph_fault(graph: Graph, plane: PlaneGraph) -> str | None:
    if plane.graph is not graph:
        drawn, due = ([v.id for v in g.vertices] for g in (graph, plane.graph))
        if drawn != due:
            odd = sorted(map(str, set(drawn) ^ set(due)))
            return f"its vertices are not those of its embedding: {listing(odd) or 'other order'}"
        ours, theirs = ({(min(e[:2]), max(e[:2])) for e in g.edges} for g in (graph, plane.graph))
        if ours != theirs:
            odd = [edge_name(graph, dart) for dart in sorted(ours ^ theirs)]
            return f"its edges are not those of its embedding: {listing(odd)}"
    if len(plane.rotation) != len(graph.vertices):
        return "its embedding does not give a rotation for every vertex"
    return None
