"""What a worker does with a chunk. It touches no file, so it can run on any machine."""

from __future__ import annotations

import json
import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from time import perf_counter
from typing import Any, NamedTuple

from ... import __version__
from ...pipeline.engine.runner import run_calls
from ...pipeline.io.files import render, unopened_graphs
from ...pipeline.io.merging import merged
from ...pipeline.ir.drawing import Drawing
from ...pipeline.ir.planarisation import Planarisation
from ...pipeline.recipe.checking import Call, check_recipe
from ...pipeline.report.errors import FewslopesError, InputError, InternalError
from ...pipeline.report.messages import collected
from ...pipeline.report.phrases import FAULT_HINT, exception_text
from .inputs import Part


class Order(NamedTuple):
    """What is to be done with every graph."""

    recipe: bytes
    """Pickled, so that a worker recognises it without loading it again."""
    formats: tuple[tuple[str, str], ...]
    """The name and the extension of each format to write."""
    version: str = __version__


class Result(NamedTuple):
    lines: list[str]
    files: dict[str, bytes]
    """By their path within the output folder."""
    seconds: float = 0.0


def draw_chunk(order: Order, parts: Sequence[Part]) -> Result:
    if order.version != __version__:
        raise InputError(f"a worker has fewslopes {__version__}, not {order.version}")
    calls = _calls(order.recipe)
    start = perf_counter()
    lines = []
    files: dict[str, bytes] = {}
    for part in parts:
        graphs = list(_graphs(part, calls))
        for number, opened in enumerate(graphs, part.source.record or 1):
            several = len(graphs) > 1 or part.source.record
            stem = f"{part.input.stem}/{number}" if several else part.input.stem
            facts, made = _outcome(opened, calls, order, stem)
            lines.append(_line(part, number, facts))
            files |= made
    return Result(lines, files, perf_counter() - start)


def failed(part: Part, error: FewslopesError) -> Result:
    return Result([_line(part, part.source.record or 1, _failure(error))], {})


@lru_cache(1)
def _calls(recipe: bytes) -> list[Call]:
    return check_recipe(pickle.loads(recipe))


def _graphs(part: Part, calls: Sequence[Call]) -> Iterator[Callable[[], object]]:
    """For each graph, a function that gives the recipe's input or raises the graph's error."""

    def raising(error: Exception) -> Callable[[], object]:
        def opened() -> object:
            raise error

        return opened

    if part.failure:
        yield raising(part.failure)
    elif part.source.record or calls[0].step.name != "parse":
        yield lambda: part.source
    else:
        count = 0
        try:
            with suppress(InputError):  # It was given already, in the place of a graph.
                for opened in unopened_graphs(part.source.with_options(**calls[0].arguments)):
                    yield opened
                    count += 1
        except Exception as error:
            yield raising(error)
        else:
            if not count:
                yield lambda: part.source  # `parse` says that it holds no graph.


def _outcome(
    opened: Callable[[], object], calls: Sequence[Call], order: Order, stem: str
) -> tuple[dict[str, Any], dict[str, bytes]]:
    files = {}
    with collected() as messages:
        try:
            drawing = run_calls(calls, _as_parsed(opened(), calls[0]))
            facts = _facts(drawing)
            if drawing.claimed_crossings or any(Planarisation in c.stage.gives for c in calls):
                facts |= {"crossings": drawing.crossings, "crossing_angle": drawing.crossing_angle}
            files = {stem + ending: render(drawing, name) for name, ending in order.formats}
        except FewslopesError as error:
            facts = _failure(error)
        except Exception as error:
            facts = _failure(InternalError(exception_text(error), hint=FAULT_HINT))
    if files:
        facts["files"] = list(files)
    if messages:
        facts["messages"] = [str(message) for message in messages]
    return facts, files


def _as_parsed(given: object, parse: Call) -> object:
    """A stored drawing is read whole, and `parse` would take its graph."""
    if not isinstance(given, Drawing):
        return given
    return given.graph if parse.arguments.get("multi") == "keep" else merged(given.graph)


def _facts(drawing: Drawing) -> dict[str, Any]:
    return {
        "vertices": len(drawing.graph.vertices),
        "edges": len(drawing.graph.all_edges),
        "family": drawing.family,
        "max_degree": drawing.max_degree,
        "slopes": drawing.slopes,
        "bound": drawing.bound,
        "lower_bound": drawing.lower_bound,
        "lower_bound_scope": drawing.lower_bound_scope,
        "optimal": drawing.optimal,
        "clearance": drawing.clearance,
    }


def _failure(error: FewslopesError) -> dict[str, Any]:
    cause = f"{error.place}: {error.cause}" if error.place else error.cause
    facts = {"error": cause, "status": error.exit_status}
    return facts | {"hint": error.hint} if error.hint else facts


def _line(part: Part, number: int, facts: dict[str, Any]) -> str:
    return json.dumps({"input": part.input.path, "graph": number, **facts}) + "\n"
