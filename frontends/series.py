"""Several graphs in one layout, scale and frame: G and G − e, or the steps of an algorithm.

Their union is laid out once, so that each step leaves room for the others. If that is refused, as
when the union is not planar, one graph is drawn and each further one is drawn like those before.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..pipeline.engine.runner import Observer, advance, run_calls
from ..pipeline.exact.geometry import Point
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.ir.series import framed_like
from ..pipeline.ir.union import Union, union_of
from ..pipeline.recipe.checking import Call
from ..pipeline.report.errors import RecipeError, RefusalError
from ..pipeline.report.messages import collected, each_once, emit, note

_CHAINS = 6
"""So many orders and seeds are tried when the union cannot be drawn."""


class _Phases(NamedTuple):
    reading: Sequence[Call]
    layout: Sequence[Call]
    """From a graph to the verified drawing."""
    finish: Sequence[Call]

    @classmethod
    def of(cls, calls: Sequence[Call]) -> _Phases:
        def all_are(kinds: Sequence[type], wanted: type) -> bool:
            return all(issubclass(kind, wanted) for kind in kinds)

        start = next(i for i, call in enumerate(calls) if not all_are(call.stage.gives, Graph))
        if not start:
            raise RecipeError("a series needs a recipe that begins by reading a graph")
        drawn = next(i for i, call in enumerate(calls) if all_are(call.stage.gives, Drawing))
        end = max([drawn, *(i for i, call in enumerate(calls) if call.step.name == "verify")]) + 1
        return cls(calls[:start], calls[start:end], calls[end:])


def run_series(
    recipes: Sequence[Sequence[Call]], sources: Sequence[Source], observer: Observer | None = None
) -> list[Drawing]:
    """A drawing of each source. Each has a checked recipe, and the first of these lays all out."""
    if not sources:
        return []
    phases = list(map(_Phases.of, recipes))
    with each_once():
        graphs = [advance(p.reading, s, observer) for p, s in zip(phases, sources, strict=True)]
        drawings = _laid_out(phases[0].layout, graphs, observer)
        drawings = [
            run_calls(own.finish, framed_like(drawing, drawings), observer)
            if own.finish
            else drawing
            for own, drawing in zip(phases, drawings, strict=True)
        ]
    return [framed_like(drawing, drawings) for drawing in drawings]


def _laid_out(
    calls: Sequence[Call], graphs: Sequence[Graph], observer: Observer | None
) -> list[Drawing]:
    names = [call.step.name for call in calls]
    if len(graphs) == 1 or "keep" in names:
        return [run_calls(calls, graph, observer) for graph in graphs]
    union = union_of(graphs)
    try:
        whole = _quiet_if_refused(calls, union.graph, observer)
    except RefusalError as error:
        # Arrows that go round in a circle between them cannot all flow one way in any layout.
        if "aim" not in names or union.graph in graphs or "directed cycle" in error.cause:
            raise
        return _chained(calls, graphs, union, observer)
    if union.graph not in graphs and any(graph.rotation for graph in graphs):
        note("a series is laid out as the union of its graphs, so their rotations are let go")
    return [_share(whole, graph, own) for graph, own in zip(graphs, union.members, strict=True)]


def _share(whole: Drawing, graph: Graph, vertices: Sequence[int]) -> Drawing:
    from ..stages.restate import restate

    if graph is whole.graph:
        return whole
    positions = {own.id: whole.points[v] for own, v in zip(graph.vertices, vertices, strict=True)}
    return restate(Drawing(graph, positions).with_its_crossings())


def _chained(
    calls: Sequence[Call], graphs: Sequence[Graph], union: Union, observer: Observer | None
) -> list[Drawing]:
    """Each graph leads in turn, the largest first. Its own refusal needs no other try."""
    leaders = sorted(range(len(graphs)), key=lambda i: -len(graphs[i].edges))
    for attempt in range(_CHAINS):
        lap, rank = divmod(attempt, len(graphs))
        leader, points = leaders[rank], dict[int, Point]()
        with collected() as said:
            drawings = {leader: run_calls(_aimed(calls, {}, lap), graphs[leader], observer)}
            with suppress(RefusalError):
                for i in sorted(range(len(graphs)), key=lambda i: abs(i - leader)):
                    pairs = zip(graphs[i].vertices, union.members[i], strict=True)
                    like = {own.id: points[v] for own, v in pairs if v in points}
                    if i != leader:
                        drawings[i] = run_calls(_aimed(calls, like, lap), graphs[i], observer)
                    points.update(zip(union.members[i], drawings[i].points, strict=True))
        if len(drawings) == len(graphs):
            for message in said:
                emit(message)
            return [drawings[i] for i in range(len(graphs))]
    cause = "no layout that suits all graphs of the series was found, though one may exist"
    raise RefusalError(
        cause, hint="--recipe any lets edges cross; another aim.seed searches elsewhere"
    )


def _aimed(calls: Sequence[Call], like: Mapping[Hashable, Point], lap: int) -> list[Call]:
    def changed(call: Call) -> Call:
        seed = {"seed": call.arguments.get("seed", 0) + lap}
        return call._replace(
            arguments={**call.arguments, **seed, **({"like": like} if like else {})}
        )

    return [changed(call) if call.step.name == "aim" else call for call in calls]


def _quiet_if_refused(calls: Sequence[Call], graph: Graph, observer: Observer | None) -> Drawing:
    with collected() as said:
        drawing = run_calls(calls, graph, observer)
    for message in said:
        emit(message)
    return drawing
