"""Checks what a plug-in stage gave at once, before it can confuse the stages that follow."""

from __future__ import annotations

from dataclasses import is_dataclass, replace
from typing import Any, TypeVar

from ..checks.planarisations import planarisation_fault
from ..checks.plans import pieces_fault, plan_fault
from ..checks.verification import violations
from ..checks.well_formed import graph_fault, plane_fault
from ..ir.drawing import Drawing
from ..ir.frames import Frame, FrameLayout, Placement
from ..ir.frozen import FrozenDict
from ..ir.graph import Graph
from ..ir.planarisation import Planarisation
from ..ir.plane import PlaneGraph
from ..ir.sketch import Draft, Pieces, Plan
from ..ir.snapshots import frame_drawing
from ..plugins.stage import Stage
from ..report.errors import RecipeError, VerificationError
from ..report.phrases import listing, noun
from .carrying import carried_over
from .moving import after_moving, with_true_family

_T = TypeVar("_T")


def accepted(stage: Stage, given: object, result: object) -> object:
    """`result` with exact numbers, if it is of the type that the stage promised."""
    if not isinstance(result, stage.gives):
        found = "None" if result is None else f"a value of type {type(result).__name__}"
        cause = f"plug-in stage '{stage.name}' should give {noun(stage.gives)}, but gave {found}"
        hint = (
            "values are immutable, so a stage has to return its result" if result is None else None
        )
        raise RecipeError(cause, hint=hint)
    result = carried_over(given, result)
    if isinstance(result, FrameLayout):
        if len(result.placements) != len(result.frames):
            cause = f"{len(result.placements)} placements for {len(result.frames)} frames"
            raise VerificationError(cause, hint="give None for a frame that is left to others")
        graph = result.contraction.plane.graph
        placements = [p and _exact(graph, frame, p) for frame, p in result.with_placements()]
        return result.laid_out(placements)
    if isinstance(result, Plan):
        parts = (part._replace(drafts=tuple(map(_frozen, part.drafts))) for part in result.parts)
        return replace(result, parts=tuple(parts))
    if isinstance(result, Drawing):
        return _with_true_claims(given, result)
    return result


def _frozen(draft: Draft) -> Draft:
    """Later stages hash a draft, so lists and arrays become tuples."""
    if not isinstance(draft, Draft):
        return draft
    rows: dict[str, Any] = {"rotation": draft.rotation, "points": draft.points}
    changes = {
        name: tuple(map(tuple, given))
        for name, given in rows.items()
        if given is not None and not all(type(row) is tuple for row in (given, *given))
    }
    return draft._replace(**changes) if changes else draft


def _with_true_claims(given: object, result: Drawing) -> Drawing:
    """A plug-in that places vertices need not know what that does to the family and the bounds."""
    if isinstance(given, Drawing):
        if result.certificate is given.certificate and _subject(result) != _subject(given):
            result = replace(result, certificate=None)
        if result.positions == given.positions or graph_fault(result.graph):
            return result
        return after_moving(given, result)
    plane = _held(given, PlaneGraph)
    if plane is None or result.plane or result.claimed_crossings or graph_fault(result.graph):
        return result
    if plane.given == "nothing":
        return with_true_family(replace(result, family=plane.family))
    # A drawing made from scratch is still held to the embedding that the user gave.
    return replace(result, family=plane.family, plane=plane)


def _subject(drawing: Drawing) -> tuple[object, ...]:
    """What its certificate is for, and what the numbers in it refer to."""
    ids = [vertex.id for vertex in drawing.graph.vertices]
    return drawing.lower_bound, drawing.lower_bound_scope, ids


def require_usable(given: object, result: object) -> None:
    """Up to `embed` a stage may change the graph; from there on it is drawing that graph."""
    before, after = _held(given, Graph), _held(result, Graph)
    if after and after is not before and (fault := graph_fault(after)):
        raise VerificationError(fault)
    if isinstance(result, Planarisation) and (fault := planarisation_fault(result)):
        raise VerificationError(fault)
    plane = _held(result, PlaneGraph)
    if plane and plane is not _held(given, PlaneGraph) and (fault := plane_fault(plane)):
        raise VerificationError(fault)
    if before and after and before is not after and not isinstance(result, Graph | PlaneGraph):
        _require_same(before, after)
    if isinstance(result, Plan) and (fault := plan_fault(result, _held(given, Plan))):
        raise VerificationError(fault)
    if isinstance(result, Pieces) and (fault := pieces_fault(result, _held(given, Plan))):
        raise VerificationError(fault)
    if isinstance(result, FrameLayout):
        graph = result.contraction.plane.graph
        for frame, placement in result.with_placements():
            if placement and (faults := violations(frame_drawing(graph, frame, placement))):
                raise VerificationError(f"the frame fails verification: {'; '.join(faults)}")


def _exact(graph: Graph, frame: Frame, placement: Placement) -> Placement:
    if not isinstance(placement, Placement):
        cause = f"a placement is of type {type(placement).__name__}"
        raise VerificationError(cause, hint="wrap the points of a frame in fewslopes.Placement")
    points = frame_drawing(graph, frame, placement).points
    return replace(placement, points=FrozenDict(zip(frame.rotation, points, strict=True)))


def _held(value: Any, kind: type[_T]) -> _T | None:
    """The graph, or the plane graph, that an IR value is about."""
    if isinstance(value, kind):
        return value
    for link in ("graph", "plane", "contraction", "layout", "sketch"):
        if is_dataclass(inner := getattr(value, link, None)) and (found := _held(inner, kind)):
            return found
    return None


def _require_same(before: Graph, after: Graph) -> None:
    def parts(graph: Graph) -> dict[object, str]:
        ids = [vertex.id for vertex in graph.vertices]
        edges = ((ids[e.source], ids[e.target]) for e in graph.edges)
        named: dict[object, str] = {("vertex", v): f"vertex {v}" for v in ids}
        return named | {frozenset(ends): f"edge {ends[0]}–{ends[1]}" for ends in edges}

    old, new = parts(before), parts(after)
    for verb, these, those in (("drops", old, new), ("adds", new, old)):
        if odd := [name for part, name in these.items() if part not in those]:
            hint = "only a stage from Graph to Graph, before 'embed', may change the graph"
            raise VerificationError(f"it {verb} {listing(odd)}", hint=hint)
